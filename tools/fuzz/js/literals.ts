// The regex literals in the workspace's own node_modules: each must compile, and find what the host finds in real text.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { Random } from "../../random.ts";
import { ROOT } from "../../workspace.mjs";
import type { Batch } from "./cases.ts";
import { compareBatch, type Disagreement, Tally } from "./compare.ts";
import { likelyMatch } from "./likely-match.ts";
import { treeOf } from "./tree.ts";

const STORE = join(ROOT, "node_modules", ".pnpm");
/** Prose, tables, code, markup, data, and text that is not ASCII. */
const SAMPLES = ["README.md", "docs/playground/index.html", "docs/playground/style.css", "package.json"].map((path) =>
  readFileSync(join(ROOT, path), "utf8").slice(0, 2000),
);
const POEM = readFileSync(join(ROOT, "test/samples/poem.txt"), "utf8");
const CONTEXT_UNITS = 300;
const MOST_PIECES = 40;
const MADE_SUBJECTS = 12;
/** Enough for either side to answer for all but a literal that is exponential. */
const PATIENCE_MS = 2000;

export interface Literal {
  /** As it is written, with its slashes and flags. */
  readonly text: string;
  /** The code around its first appearance, and the nearest strings in it, which it is the likeliest to match. */
  readonly neighbours: readonly string[];
}

function* scriptsIn(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) yield* scriptsIn(join(folder, entry.name));
    else if (entry.isFile() && /(?<!\.d)\.[cm]?[jt]sx?$/.test(entry.name)) yield join(folder, entry.name);
  }
}

function addLiterals(path: string, literals: Map<string, Literal>): void {
  const code = readFileSync(path, "utf8");
  const file = ts.createSourceFile(path, code, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  const strings: string[] = [];
  for (const pending: ts.Node[] = [file]; pending.length > 0; ) {
    const node = pending.pop() as ts.Node;
    if (ts.isStringLiteralLike(node) || ts.isIdentifier(node)) strings.push(node.text.slice(0, CONTEXT_UNITS));
    else if (ts.isRegularExpressionLiteral(node) && !literals.has(node.text)) {
      const around = code.slice(Math.max(0, node.pos - CONTEXT_UNITS), node.pos + CONTEXT_UNITS);
      literals.set(node.text, { text: node.text, neighbours: [around, ...new Set(strings.slice(-MOST_PIECES))] });
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
}

/** The distinct literals of the installed packages whose folders' names pass the test. */
export function literalsOf(isWanted: (folder: string) => boolean): Literal[] {
  const literals = new Map<string, Literal>();
  for (const folder of readdirSync(STORE, { withFileTypes: true })) {
    if (!folder.isDirectory() || !isWanted(folder.name)) continue;
    for (const path of scriptsIn(join(STORE, folder.name))) addLiterals(path, literals);
  }
  return [...literals.values()];
}

const LINES = SAMPLES.flatMap((text) => text.split("\n").slice(0, 6));
const WORDS = [...new Set(SAMPLES.flatMap((text) => text.split(/[\s"]+/).slice(0, 12)))];

function batchOf({ text, neighbours }: Literal): Batch {
  const slash = text.lastIndexOf("/");
  const [source, flags] = [text.slice(1, slash), text.slice(slash + 1).replace(/[dg]/g, "")];
  const [tree, random] = [treeOf(source, flags), new Random(text.length)];
  // Over half of the literals match nothing in the real text, which would leave their groups untried.
  const made = tree ? random.times(MADE_SUBJECTS, () => likelyMatch(tree, flags, random)) : [];
  const subjects = [...neighbours, ...SAMPLES, POEM, ...LINES, ...WORDS, ...made];
  return {
    source,
    flags,
    trials: subjects.map((subject, i) => ({ subject, start: 0, asBytes: i % 4 === 3 })),
  };
}

export interface Report extends Tally {
  /** The literals that matched at least one subject. */
  readonly matchingLiterals: number;
  readonly disagreements: readonly Disagreement[];
}

/** Each literal runs as it is shipped, which is cold, and with all the fast engines from its first search. */
export function compareLiterals(literals: readonly Literal[]): Report {
  const tally = new Tally();
  let matchingLiterals = 0;
  const disagreements = literals.flatMap((literal) => {
    const { matched } = tally;
    const found = compareBatch(batchOf(literal), ["as shipped", "every fast engine"], tally, PATIENCE_MS);
    if (tally.matched > matched) matchingLiterals++;
    return found ?? [];
  });
  return { ...tally, matchingLiterals, disagreements };
}
