// Puts units and characters to the tests and guards of instructions.ts.
import { type Int, isMember, type Words } from "./host.ts";
import { ALL_WIDE, AT_END, NO_WIDE, WIDE } from "./instructions.ts";

export function passesAscii(code: Words, test: Int, unit: Int): boolean {
  return ((code[test + (unit >> 5)] >> (unit & 31)) & 1) !== 0;
}

/** @param unit - It is -1 beyond the text. */
export function passes(code: Words, guard: Int, unit: Int): boolean {
  if (guard < 0) return unit === ~guard;
  if (unit >> 7 === 0) return passesAscii(code, guard, unit);
  return unit < 0 ? code[guard + AT_END] === 1 : code[guard + WIDE] !== NO_WIDE;
}

/** Whether a character that is not ASCII is in a test's set. */
export function passesWide(code: Words, test: Int, char: Int): boolean {
  const wide = code[test + WIDE];
  return wide < 0 ? wide === ALL_WIDE : isMember(code, wide, char);
}

/** One of the four words that have a bit for each ASCII character that `guard` allows. */
export function bitsOf(code: Words, guard: Int, word: Int): Int {
  if (guard >= 0) return code[guard + word];
  return ~guard >> 5 === word ? 1 << (~guard & 31) : 0;
}

export function allowsWide(code: Words, guard: Int): boolean {
  return guard >= 0 && code[guard + WIDE] !== NO_WIDE;
}

/** Lets through `test` all that `guard` allows. */
export function widen(code: Words, test: Int, guard: Int): void {
  for (let word = 0; word < 4; word++) code[test + word] = code[test + word] | bitsOf(code, guard, word);
  if (allowsWide(code, guard)) code[test + WIDE] = ALL_WIDE;
  if (guard >= 0 && code[guard + AT_END] === 1) code[test + AT_END] = 1;
}
