// The sets of characters that JavaScript's syntax names.
import type { Class, Member, Shorthand } from "./tokens.ts";

const MAX_CODE_POINT = 0x10ffff;

/** Each is a list of first and last code points. */
const BOUNDS: Readonly<Record<string, readonly number[]>> = {
  d: [0x30, 0x39],
  w: [0x30, 0x39, 0x41, 0x5a, 0x5f, 0x5f, 0x61, 0x7a],
  s: [
    9, 13, 0x20, 0x20, 0xa0, 0xa0, 0x1680, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x202f, 0x205f, 0x205f,
    0x3000, 0x3000, 0xfeff, 0xfeff,
  ],
};

function rangesOf(bounds: readonly number[]): Member[] {
  return bounds.flatMap((first, i) => (i % 2 === 0 ? { type: "range", first, last: bounds[i + 1] } : []));
}

/** What dot matches without `s`. */
export const NOT_LINE_END: Class = {
  type: "class",
  negated: true,
  members: rangesOf([10, 10, 13, 13, 0x2028, 0x2029]),
};

/** What `[]` matches. */
export const NOTHING: Class = { type: "class", negated: true, members: rangesOf([0, MAX_CODE_POINT]) };

/** A shorthand as a class of its own. */
export function shorthandClass(letter: Shorthand): Class {
  const lower = letter.toLowerCase();
  return { type: "class", negated: letter !== lower, members: rangesOf(BOUNDS[lower]) };
}

/** A shorthand as members of another class. */
export function shorthandMembers(letter: Shorthand): Member[] {
  const lower = letter.toLowerCase();
  if (letter === lower) return rangesOf(BOUNDS[lower]);
  return rangesOf([0, ...BOUNDS[lower].map((bound, i) => (i % 2 === 0 ? bound - 1 : bound + 1)), MAX_CODE_POINT]);
}

/** `\W` without İ, ı, ſ and the Kelvin sign, whose other cases are ASCII letters. */
const NON_WORD_IN_ANY_CASE = rangesOf([
  0,
  0x2f,
  0x3a,
  0x40,
  0x5b,
  0x5e,
  0x60,
  0x60,
  0x7b,
  0x12f,
  0x132,
  0x17e,
  0x180,
  0x2129,
  0x212b,
  MAX_CODE_POINT,
]);

/** For an engine that ignores case in all of a class alike, so that `[\W]` would take `s` and `k`. */
export function withSafeNonWord(set: Class): Class {
  const isNonWord = (member: Member): boolean => member.type === "shorthand" && member.letter === "W";
  if (!set.ignoreCase) return set;
  return { ...set, members: set.members.flatMap((member) => (isNonWord(member) ? NON_WORD_IN_ANY_CASE : member)) };
}

/** Whether a member may hold a letter beyond ASCII. */
export function mayBeBeyondAscii(member: Member): boolean {
  if (member.type === "char") return member.code > 0x7f;
  if (member.type === "range") return member.last > 0x7f;
  return member.type !== "shorthand" || "DSW".includes(member.letter);
}

/** Whether a class is `[^]`, `[\s\S]` or the like. */
export function isEverything({ negated, members }: Class): boolean {
  if (negated) return members.length === 0;
  const [one, other] = members;
  if (members.length !== 2 || one.type !== "shorthand" || other.type !== "shorthand") return false;
  return one.letter !== other.letter && one.letter.toLowerCase() === other.letter.toLowerCase();
}
