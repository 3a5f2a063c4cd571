// The sets that have names: `\d`, `[[:alpha:]]`, `\p{Greek}`.
import { ASCII, type CharSet, intersection } from "../../unicode/char-set.ts";
import { propertyRanges, wordCharacterRanges } from "../../unicode/properties.ts";
import { propertyKey } from "../../unicode/property-names.ts";
import { failOnProperty, type SetName } from "../onig-common/set-names.ts";
import type { Scanner } from "../scanner.ts";
import type { Mode } from "./mode.ts";

export interface NamedSet {
  /** Before negation. */
  readonly set: CharSet;
  readonly negated: boolean;
  /** False if ignoring case must not lead from these members to single ones across the border of ASCII, as from "k" to the Kelvin sign. */
  readonly foldsAcrossAscii: boolean;
}

const ASCII_WORD: CharSet = [0x30, 0x39, 0x41, 0x5a, 0x5f, 0x5f, 0x61, 0x7a];
/** The ASCII sets are spelled out, so that the commonest patterns load no table. */
const SHORTHANDS: Record<string, { ascii: CharSet; name: string }> = {
  d: { ascii: [0x30, 0x39], name: "Digit" },
  h: { ascii: [0x30, 0x39, 0x41, 0x46, 0x61, 0x66], name: "XDigit" },
  s: { ascii: [0x09, 0x0d, 0x20, 0x20], name: "Space" },
  w: { ascii: ASCII_WORD, name: "Word" },
};

const known = (name: string): CharSet => propertyRanges(name) as CharSet;

/** `\d`, `\h`, `\s`, `\w` or a capital of theirs. */
export function shorthand(letter: string, { range }: Mode): NamedSet {
  const lower = letter.toLowerCase();
  const { ascii, name } = SHORTHANDS[lower];
  return { set: range === "u" ? known(name) : ascii, negated: letter !== lower, foldsAcrossAscii: lower !== "w" };
}

/** The word characters of `\w` outside a class, and of `\b`. */
export function wordSet(isAscii: boolean): CharSet {
  return isAscii ? ASCII_WORD : wordCharacterRanges();
}

export function property(scanner: Scanner, given: SetName): NamedSet {
  const set = propertyRanges(given.name) ?? failOnProperty(scanner, given);
  return { set, negated: given.negated, foldsAcrossAscii: propertyKey(given.name) !== "ascii" };
}

export function posixBracket({ name, negated }: SetName, { range }: Mode): NamedSet {
  const set = known(name === "punct" ? "XPosixPunct" : name);
  const foldsAcrossAscii = range !== "a" && name !== "word" && name !== "ascii";
  return { set: range === "a" ? intersection(set, ASCII) : set, negated, foldsAcrossAscii };
}
