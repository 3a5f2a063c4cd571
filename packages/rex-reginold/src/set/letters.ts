// The alphabet of a set's index, in which each code point is one UTF-16 unit. Patterns and subjects go through the same
// mapping. It makes the cases of a letter equal, and keeps the line feed that ends some literals.
import type { Literals } from "../terms/literals.ts";
import { type CharSet, membersOf, sizeOf } from "../unicode/char-set.ts";

/** Enough for a letter in all its cases. */
const MAX_SPELLED_SET = 4;

/** Filled in as characters come. */
let beyondAscii: Uint16Array | undefined;

export function letterOf(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code | 0x20 : code;
  if (code > 0xffff) return 0xd800 | (code & 0x7ff);
  beyondAscii ??= new Uint16Array(0x10000);
  beyondAscii[code] ||= String.fromCharCode(code).toUpperCase().toLowerCase().charCodeAt(0);
  return beyondAscii[code];
}

const ASCII_SPELLINGS: Literals[] = Array.from({ length: 0x80 }, (_, code) => [String.fromCharCode(letterOf(code))]);

/** The letters that a character of `set` can be, if they are few. */
export function spell(set: CharSet): Literals | undefined {
  if (set.length === 2 && set[0] === set[1] && set[0] < 0x80) return ASCII_SPELLINGS[set[0]];
  if (set.length > 2 * MAX_SPELLED_SET || sizeOf(set) > MAX_SPELLED_SET) return undefined;
  const spellings: string[] = [];
  for (const code of membersOf(set)) {
    // A pattern that reads by unit can match half of what the index reads as one character.
    if (code >> 11 === 0xd800 >> 11) return undefined;
    const spelling = String.fromCharCode(letterOf(code));
    if (!spellings.includes(spelling)) spellings.push(spelling);
  }
  return spellings;
}
