// The sets that have names: `\d`, `[[:alpha:]]`, `\p{Greek}`.
import { ASCII, type CharSet, intersection } from "../../unicode/char-set.ts";
import { propertyRanges, wordCharacterRanges } from "../../unicode/properties.ts";
import { propertyKey } from "../../unicode/property-names.ts";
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
const SHORTHANDS: Record<string, { ascii: CharSet; property: string }> = {
  d: { ascii: [0x30, 0x39], property: "Digit" },
  h: { ascii: [0x30, 0x39, 0x41, 0x46, 0x61, 0x66], property: "XDigit" },
  s: { ascii: [0x09, 0x0d, 0x20, 0x20], property: "Space" },
  w: { ascii: ASCII_WORD, property: "Word" },
};
const POSIX_NAMES = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit".split(" ");
/** Onigmo looks this far for the end of a bracket whose name it does not know. */
const LONGEST_UNKNOWN_BRACKET = 21;

const known = (name: string): CharSet => propertyRanges(name) as CharSet;

export const isShorthand = (letter: string): boolean => letter !== "" && "dDhHsSwW".includes(letter);

/** `\d`, `\h`, `\s`, `\w` or a capital of theirs. */
export function shorthand(letter: string, { range }: Mode): NamedSet {
  const lower = letter.toLowerCase();
  const { ascii, property } = SHORTHANDS[lower];
  return { set: range === "u" ? known(property) : ascii, negated: letter !== lower, foldsAcrossAscii: lower !== "w" };
}

/** The word characters of `\w` outside a class, and of `\b`. */
export function wordSet(isAscii: boolean): CharSet {
  return isAscii ? ASCII_WORD : wordCharacterRanges();
}

export function isAtProperty(scanner: Scanner): boolean {
  return (scanner.peek(1) === "p" || scanner.peek(1) === "P") && scanner.peek(2) === "{";
}

/** `\p{Name}`, `\p{^Name}` or `\P{Name}`. */
export function readProperty(scanner: Scanner): NamedSet {
  const start = scanner.at;
  const isCapital = scanner.peek(1) === "P";
  scanner.at += 3;
  const negated = scanner.accept("^") !== isCapital;
  const close = scanner.source.indexOf("}", scanner.at);
  if (close < 0) scanner.fail("\\p{ is not closed", start);
  const name = scanner.source.slice(scanner.at, close);
  const set = propertyRanges(name) ?? scanner.fail(`invalid character property name {${name.slice(0, 80)}}`, start);
  scanner.at = close + 1;
  return { set, negated, foldsAcrossAscii: propertyKey(name) !== "ascii" };
}

/** Whether the `[:` at the scanner has a `:]` before any other unescaped `]`. */
export function isAtPosixBracket(scanner: Scanner): boolean {
  const { source, at } = scanner;
  if (!source.startsWith("[:", at)) return false;
  for (let i = at + 2; i < source.length && source[i] !== "]"; i += source[i] === "\\" ? 2 : 1) {
    scanner.spend(1);
    if (source.startsWith(":]", i)) return true;
  }
  return false;
}

/** `[:name:]` or `[:^name:]`; or `undefined`, with nothing taken, if the "[" is only a character. */
export function readPosixBracket(scanner: Scanner, { range }: Mode): NamedSet | undefined {
  const { source, at: start } = scanner;
  const negated = scanner.peek(2) === "^";
  const nameAt = start + (negated ? 3 : 2);
  const ahead = Array.from(source.slice(nameAt, nameAt + 2 * LONGEST_UNKNOWN_BRACKET + 4));
  const name =
    ahead.length < "word:]]".length ? undefined : POSIX_NAMES.find((each) => source.startsWith(each, nameAt));
  if (name !== undefined && source.startsWith(":]", nameAt + name.length)) {
    scanner.at = nameAt + name.length + 2;
    const set = known(name === "punct" ? "XPosixPunct" : name);
    const foldsAcrossAscii = range !== "a" && name !== "word" && name !== "ascii";
    return { set: range === "a" ? intersection(set, ASCII) : set, negated, foldsAcrossAscii };
  }
  const stop = ahead.findIndex((char) => char === ":" || char === "]");
  const looksLikeOne = stop >= 0 && stop < LONGEST_UNKNOWN_BRACKET && ahead[stop] === ":" && ahead[stop + 1] === "]";
  if (name !== undefined || looksLikeOne) scanner.fail("invalid POSIX bracket type", start);
  return undefined;
}
