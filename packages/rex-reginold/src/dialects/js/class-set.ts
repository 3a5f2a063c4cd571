// What a class holds under the flag `v`: characters, and strings of other lengths. Where case is ignored, the
// characters include all their equals and each string has one spelling, so the operations need not know of case.
import { appendChoice } from "../../terms/factor.ts";
import { isSet, type Sequence, type Term } from "../../terms/terms.ts";
import { type CharSet, complement, difference, fromCodes } from "../../unicode/char-set.ts";
import { unionOf } from "../../unicode/set-union.ts";
import type { Codes } from "./emoji.ts";
import { type JsScanner, TERM_WORDS } from "./js-scanner.ts";

export interface ClassSet {
  readonly characters: CharSet;
  /** By their code points, joined with commas: as text, two lone surrogates would read as a pair. */
  readonly strings: ReadonlyMap<string, Codes>;
  /** By its syntax alone. Such a class cannot be negated, even if no string is left in it. */
  readonly mayHoldStrings: boolean;
}

const NO_STRINGS: ReadonlyMap<string, Codes> = new Map();

export const ofCharacters = (characters: CharSet): ClassSet => ({
  characters,
  strings: NO_STRINGS,
  mayHoldStrings: false,
});

export function ofStrings(scanner: JsScanner, members: readonly Codes[]): ClassSet {
  const folding = scanner.caseRule?.folding;
  const singles: number[] = [];
  const strings = new Map<string, Codes>();
  for (const codes of members) {
    scanner.spend(TERM_WORDS * (1 + codes.length));
    if (codes.length === 1) singles.push(codes[0]);
    else {
      const spelling = folding === undefined ? codes : codes.map(folding);
      strings.set(spelling.join(), spelling);
    }
  }
  return { characters: scanner.widen(fromCodes(singles)), strings, mayHoldStrings: strings.size > 0 };
}

export function unite(operands: readonly ClassSet[]): ClassSet {
  const held = operands.map(({ strings }) => strings).filter(({ size }) => size > 0);
  return {
    characters: unionOf(operands.map(({ characters }) => characters)),
    strings: held.length === 1 ? held[0] : new Map(held.flatMap((strings) => [...strings])),
    mayHoldStrings: operands.some(({ mayHoldStrings }) => mayHoldStrings),
  };
}

export function intersect(operands: readonly ClassSet[]): ClassSet {
  return {
    characters: complement(unionOf(operands.map(({ characters }) => complement(characters)))),
    strings: new Map([...operands[0].strings].filter(([key]) => operands.every(({ strings }) => strings.has(key)))),
    mayHoldStrings: operands.every(({ mayHoldStrings }) => mayHoldStrings),
  };
}

/** The first operand without all the others. */
export function subtract([whole, ...others]: readonly ClassSet[]): ClassSet {
  const unwanted = unite(others);
  return {
    characters: difference(whole.characters, unwanted.characters),
    strings: new Map([...whole.strings].filter(([key]) => !unwanted.strings.has(key))),
    mayHoldStrings: whole.mayHoldStrings,
  };
}

/** The same sets and choices, from last to first. */
function mirrored(terms: Sequence): Term[] {
  return terms
    .map((term) => (isSet(term) || term.type !== "choice" ? term : { ...term, branches: term.branches.map(mirrored) }))
    .reverse();
}

/** Appends terms that try the longest members first. They form a trie that is rooted where the reading starts. */
export function appendClassSet(scanner: JsScanner, set: ClassSet, isBackward: boolean, out: Term[]): void {
  if (set.strings.size === 0) {
    out.push(set.characters);
    return;
  }
  const branches: Sequence[] = Array.from(set.strings.values(), (codes) => codes.map((code) => scanner.setOf(code)));
  if (set.characters.length > 0) branches.push([set.characters]);
  branches.sort((a, b) => b.length - a.length);
  const trie: Term[] = [];
  appendChoice(isBackward ? branches.map(mirrored) : branches, trie);
  for (const term of isBackward ? mirrored(trie) : trie) out.push(term);
}
