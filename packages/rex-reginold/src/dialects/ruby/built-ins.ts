// `\R` and `\X`, defined in the syntax itself.

import type { Node } from "../onig-common/tree.ts";
import { parse } from "./parser.ts";

/** CR LF is never split. Said with a lookahead of one character, it runs on the DFA, as an atomic group would not. */
const LINE_BREAK = String.raw`\r(?:\n|(?!\n))|[\n\v\f\u0085\u2028\u2029]`;

/** An extended grapheme cluster, after the table of regular expressions in Unicode's UAX #29. */
function graphemeSource(): string {
  const kind = (name: string): string => String.raw`\p{Grapheme_Cluster_Break=${name}}`;
  const [L, V, T, LV, LVT, extend] = ["L", "V", "T", "LV", "LVT", "Extend"].map(kind);
  const control = String.raw`${kind("Control")}\r\n`;
  const pictograph = String.raw`\p{Extended_Pictographic}`;
  const [consonant, linker, joiner] = ["Consonant", "Linker", "Extend"].map((name) => String.raw`\p{InCB=${name}}`);
  const core = [
    `${consonant}(?:${joiner}*${linker}[${joiner}${linker}]*${consonant})+`,
    `${L}*(?:${V}+|${LV}${V}*|${LVT})${T}*|${L}+|${T}+`,
    String.raw`\p{Regional_Indicator}{2}`,
    String.raw`${pictograph}(?:${extend}*\u200d${pictograph})*`,
    `[^${control}]`,
  ].join("|");
  return String.raw`(?>\r\n|[${control}]|${kind("Prepend")}*(?:${core})[${extend}${kind("SpacingMark")}\u200d]*|.)`;
}

const trees = new Map<string, Node>();

export function builtIn(name: "line break" | "grapheme"): Node {
  let tree = trees.get(name);
  if (tree === undefined) {
    const source = name === "grapheme" ? graphemeSource() : LINE_BREAK;
    tree = parse(source, {
      ignoreCase: false,
      dotAll: true,
      extended: false,
      anchors: "lines",
      plainGroups: "ignore",
    }).root;
    trees.set(name, tree);
  }
  return tree;
}
