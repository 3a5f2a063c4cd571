// Ignoring case. Oniguruma cuts a literal from the left into the longest pieces that one character can stand for, so
// "sss" is "ss" and "s": it matches "ßs", and not "sß". A class takes its members' long folds after its own set.
import { memoised } from "../../memoised.ts";
import { only } from "../../terms/build.ts";
import { appendChoice } from "../../terms/factor.ts";
import type { Term } from "../../terms/terms.ts";
import { type LongFold, longFoldingOf, longFoldsAt, simpleFoldingOf } from "../../unicode/case-classes.ts";
import { type CharSet, has } from "../../unicode/char-set.ts";
import { childrenOf, type Literal, type Node, type OneOf } from "../onig-common/tree.ts";
import { casesOf } from "./unicode.ts";

const casesOrSelf = (code: number): CharSet => casesOf(code) ?? only(code);

const latticeOf = memoised(({ folded, sources }: LongFold): Term => {
  const steps = folded.map((code) => [{ set: casesOrSelf(code), length: 1 }]);
  steps[0].push({ set: sources, length: folded.length });
  return { type: "lattice", steps };
});

/** Appends a set for each character, or a lattice for each piece that has a long fold. */
export function appendLiteral({ codes, case: rule }: Literal, out: Term[]): Term[] {
  if (rule !== "ignored") {
    for (let at = 0; at < codes.length; at++) out.push(rule === "exact" ? only(codes[at]) : casesOrSelf(codes[at]));
    return out;
  }
  const simple = codes.map(simpleFoldingOf);
  for (let at = 0; at < codes.length; at++) {
    const own = longFoldingOf(codes[at]);
    const folds = own === undefined ? longFoldsAt(simple, at) : longFoldsAt(own, 0);
    if (folds.length === 0) out.push(casesOrSelf(codes[at]));
    else {
      const longest = folds[folds.length - 1];
      out.push(latticeOf(longest));
      if (own === undefined) at += longest.folded.length - 1;
    }
  }
  return out;
}

/**
 * Where a folded class stands. Most of its long folds, such as "ss" in `[\w]`, are made of its own members, and add nothing
 * to an unbounded loop, nor where only the first or only the last character can matter.
 */
export type ClassPlace = "anywhere" | "in a loop" | "ending a lookahead" | "starting a lookbehind";

function termsOfClass(node: Node, needed: (fold: CharSet[], isMember: (cases: CharSet) => boolean) => boolean): Term[] {
  const [single, ...others] = new Set(childrenOf(node));
  const { set } = single as OneOf;
  const folds = others.map((fold) => childrenOf(fold).map((item) => (item as OneOf).set));
  const branches = [[set], ...folds.filter((fold) => needed(fold, (cases) => has(set, cases[0])))];
  const terms: Term[] = [];
  appendChoice(branches, terms);
  return terms;
}

export const termsOfFoldedClass: Readonly<Record<ClassPlace, (node: Node) => readonly Term[]>> = {
  anywhere: memoised((node) => termsOfClass(node, () => true)),
  "in a loop": memoised((node) => termsOfClass(node, (fold, isMember) => !fold.every(isMember))),
  "ending a lookahead": memoised((node) => termsOfClass(node, (fold, isMember) => !isMember(fold[0]))),
  "starting a lookbehind": memoised((node) => termsOfClass(node, (fold, isMember) => !isMember(fold[fold.length - 1]))),
};
