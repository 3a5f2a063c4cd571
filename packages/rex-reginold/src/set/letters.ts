// The alphabet of a set's index. Patterns and subjects go through the same mapping. It makes the cases of a letter equal,
// gives a character one letter whether it is read as a code point or by unit, and keeps the line feed that literals add.
import type { Literals } from "../terms/literals.ts";
import { type CharSet, membersOf, sizeOf } from "../unicode/char-set.ts";

/** What the first half of a surrogate pair is read as. The second half stands for the pair. */
export const NO_LETTER = -1;

/** Enough for a letter in all its cases. */
const MAX_SPELLED_SET = 4;

/** Filled in as units come. */
let beyondAscii: Uint16Array | undefined;

export function letterOf(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code | 0x20 : code;
  if (code > 0xffff) return 0xdc00 | (code & 0x3ff);
  if (code >> 10 === 0xd800 >> 10) return NO_LETTER;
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
    const letter = letterOf(code);
    const spelling = letter === NO_LETTER ? "" : String.fromCharCode(letter);
    if (!spellings.includes(spelling)) spellings.push(spelling);
  }
  return spellings;
}
