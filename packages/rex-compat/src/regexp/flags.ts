// A RegExp's flags, as bits.
import { RexError } from "rex-core";
import { printable } from "rex-core/backend";

/** In the order in which `flags` gives them. A flag's bit is 1 shifted by its place here. */
const LETTERS = "dgimsuvy";

export const HAS_INDICES = 1;
export const GLOBAL = 2;
export const IGNORE_CASE = 4;
export const MULTILINE = 8;
export const DOT_ALL = 16;
export const UNICODE = 32;
export const UNICODE_SETS = 64;
export const STICKY = 128;
export const EITHER_UNICODE: number = UNICODE | UNICODE_SETS;
export const USES_LAST_INDEX: number = GLOBAL | STICKY;

/** The accessor of each flag, in the order of the bits. */
export const FLAG_NAMES = [
  "hasIndices",
  "global",
  "ignoreCase",
  "multiline",
  "dotAll",
  "unicode",
  "unicodeSets",
  "sticky",
] as const;

const BITS_BY_UNIT = new Uint8Array(128);
for (let place = 0; place < LETTERS.length; place++) BITS_BY_UNIT[LETTERS.charCodeAt(place)] = 1 << place;

const texts: (string | undefined)[] = new Array(2 ** LETTERS.length);

export function flagText(flags: number): string {
  texts[flags] ??= Array.from(LETTERS, (letter, place) => (flags & (1 << place) ? letter : "")).join("");
  return texts[flags];
}

/** The flags whose letters are anywhere in `text`, which may be whatever a subclass's `flags` gives. */
export function flagsIn(text: string): number {
  let flags = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < BITS_BY_UNIT.length) flags |= BITS_BY_UNIT[unit];
  }
  return flags;
}

function faultIn(text: string): string {
  for (const letter of text) {
    if (!LETTERS.includes(letter)) return `unknown flag letter "${printable(letter)}"; a RegExp has "${LETTERS}"`;
    if (text.indexOf(letter) !== text.lastIndexOf(letter)) return `the flag "${letter}" is given twice`;
  }
  return 'the flags "u" and "v" cannot both be given';
}

/** The flags given to a constructor. */
export function checkedFlags(backend: string, text: string): number {
  const flags = flagsIn(text);
  if (flagText(flags).length === text.length && (flags & EITHER_UNICODE) !== EITHER_UNICODE) return flags;
  throw new RexError("argument", backend, faultIn(text));
}

/** What the accessors of `regExp` say, each read once and in ECMAScript's order. */
export function flagsByAccessors(regExp: Record<string, unknown>): number {
  return (
    (regExp.hasIndices ? HAS_INDICES : 0) |
    (regExp.global ? GLOBAL : 0) |
    (regExp.ignoreCase ? IGNORE_CASE : 0) |
    (regExp.multiline ? MULTILINE : 0) |
    (regExp.dotAll ? DOT_ALL : 0) |
    (regExp.unicode ? UNICODE : 0) |
    (regExp.unicodeSets ? UNICODE_SETS : 0) |
    (regExp.sticky ? STICKY : 0)
  );
}
