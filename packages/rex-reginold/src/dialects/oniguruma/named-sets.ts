// What the names of sets mean in Oniguruma. Each set is always the same object, which the engines make use of.
import { memoised } from "../../memoised.ts";
import { only } from "../../terms/build.ts";
import { ASCII, type CharSet, complement, intersection, NEWLINE, union } from "../../unicode/char-set.ts";
import { findProperty, LATIN1_WORD_NUMBERS } from "../../unicode/properties.ts";
import { propertyKey } from "../../unicode/property-names.ts";
import { failOnProperty, type SetName } from "../onig-common/set-names.ts";
import type { Scanner } from "../scanner.ts";
import { ASCII_OPTIONS, type Mode } from "./mode.ts";
import { knownSet, setOfProperty } from "./unicode.ts";

const SHORTHANDS: Readonly<Record<string, string>> = { d: "Digit", h: "XDigit", s: "Space", w: "Word" };
const OWN_OPTIONS: Readonly<Record<string, number>> = {
  Word: ASCII_OPTIONS.W,
  Digit: ASCII_OPTIONS.D,
  Space: ASCII_OPTIONS.S,
};

export const sharedComplement = memoised(complement);
const asciiPart = memoised((set: CharSet) => intersection(set, ASCII));

const isKeptToAscii = (posixName: string, { ascii }: Mode): boolean =>
  (ascii & (ASCII_OPTIONS.P | (OWN_OPTIONS[posixName] ?? 0))) !== 0;

/** The set of `\p{name}`, or of `[:name:]`, before negation. */
export function namedSet(scanner: Scanner, given: SetName, mode: Mode): CharSet {
  const property = findProperty(given.name);
  if (property === undefined && propertyKey(given.name) === "newline") return only(NEWLINE);
  const isNameable = property !== undefined && property.kind !== "age" && property.kind !== "grapheme break";
  const set = (isNameable ? setOfProperty(property) : undefined) ?? failOnProperty(scanner, given);
  return property?.kind === "posix" && isKeptToAscii(property.name, mode) ? asciiPart(set) : set;
}

/** The set of `\d`, `\h`, `\s` or `\w` in a class. */
export function shorthandSet(lowerCase: string, mode: Mode): CharSet {
  const name = SHORTHANDS[lowerCase];
  return isKeptToAscii(name, mode) ? asciiPart(knownSet(name)) : knownSet(name);
}

let wordCharacters: CharSet | undefined;

/** The word characters of `\w` outside a class, and of `\b`. They are a few more than those of `[\w]`. */
export function wordSet(mode?: Mode): CharSet {
  if (mode !== undefined && isKeptToAscii("Word", mode)) return shorthandSet("w", mode);
  wordCharacters ??= union(knownSet("Word"), LATIN1_WORD_NUMBERS);
  return wordCharacters;
}
