// JavaScript's two ways to ignore case. Under `u` or `v`, characters are equal if their simple case foldings are.
// Otherwise their upper cases are compared, which joins the same characters except for some that stand alone:
// the Kelvin sign, "ſ", "ß", and all beyond the BMP. ASCII is spelled out here, so that it loads no table.
import lonersAsset from "#assets/js-case-loners.txt";
import { only } from "../../terms/build.ts";
import type { Folding } from "../../terms/terms.ts";
import { peersCutBy, peersOf } from "../../unicode/case-classes.ts";
import { type CharSet, complement, has, intersection, union } from "../../unicode/char-set.ts";
import { unpackBounds } from "../../unicode/packed-numbers.ts";
import { SetUnion, unionOf } from "../../unicode/set-union.ts";

export interface CaseRule {
  /** All the characters that equal `code`, itself included. */
  equalsOf(code: number): CharSet;
  /** `set` with all that equals one of its members. */
  widen(set: CharSet): CharSet;
  readonly folding: Folding;
}

export const LONG_S = 0x17f;
export const KELVIN = 0x212a;
const CAPITAL_K = 0x4b;
const CAPITAL_S = 0x53;
const CASE_BIT = 0x20;
const ASCII_LETTERS: CharSet = [0x41, 0x5a, 0x61, 0x7a];

export const isAsciiLetter = (code: number): boolean => (code | CASE_BIT) >= 0x61 && (code | CASE_BIT) <= 0x7a;
export const isWithinAscii = (set: CharSet): boolean => set.length === 0 || set[set.length - 1] < 0x80;

/** @param strangers - The characters beyond ASCII that equal a letter in it, by that letter's capital. */
function caseRule(
  strangers: Readonly<Record<number, number>>,
  equalsByTable: (code: number) => CharSet,
  widenByTable: (set: CharSet) => CharSet,
): CaseRule {
  const letters: CharSet[] = [];

  function equalsOf(code: number): CharSet {
    if (code >= 0x80) return equalsByTable(code);
    if (!isAsciiLetter(code)) return only(code);
    const upper = code & ~CASE_BIT;
    if (letters[upper] === undefined) {
      const both = [upper, upper, upper | CASE_BIT, upper | CASE_BIT];
      letters[upper] = upper in strangers ? [...both, strangers[upper], strangers[upper]] : both;
    }
    return letters[upper];
  }

  function widen(set: CharSet): CharSet {
    if (!isWithinAscii(set)) return widenByTable(set);
    const held = intersection(set, ASCII_LETTERS);
    if (held.length === 0) return set;
    const sum = new SetUnion();
    sum.add(set);
    for (let i = 0; i < held.length; i += 2) sum.addRange(held[i] ^ CASE_BIT, held[i + 1] ^ CASE_BIT);
    for (const letter in strangers) {
      if (has(held, +letter) || has(held, +letter | CASE_BIT)) sum.add(only(strangers[letter]));
    }
    return sum.result();
  }

  return { equalsOf, widen, folding: (code) => equalsOf(code)[0] };
}

// Two characters have the same simple folding just if they have the same full one, so Ruby's table serves.
const foldingPeers = (code: number): CharSet => peersOf(code) ?? only(code);
const withFoldingPeers = (set: CharSet): CharSet => unionOf([set, ...peersCutBy(set)]);

export const SIMPLE_FOLDING: CaseRule = caseRule(
  { [CAPITAL_K]: KELVIN, [CAPITAL_S]: LONG_S },
  foldingPeers,
  withFoldingPeers,
);

let sociable: CharSet | undefined;

/** The characters whose upper case joins them to their peers by folding, if they have any. */
function sociableCharacters(): CharSet {
  sociable ??= complement(unpackBounds(lonersAsset().trimEnd()));
  return sociable;
}

export const UPPER_CASE: CaseRule = caseRule(
  {},
  (code) => (has(sociableCharacters(), code) ? intersection(foldingPeers(code), sociableCharacters()) : only(code)),
  (set) => union(set, intersection(withFoldingPeers(intersection(set, sociableCharacters())), sociableCharacters())),
);
