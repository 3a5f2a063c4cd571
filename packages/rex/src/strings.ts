// Reads of a subject, for the code that every search runs.
//
// V8 has a dozen kinds of string. Once one place in the code has met more than four, as it soon does in a real program,
// each `text.length` or `text.charCodeAt` there is looked up by name, which takes longer than a short search. These
// functions look nothing up.
import type { Text } from "./text.ts";

/** For an inner loop, where `unitOf` might not be inlined. */
export const charCodeAt: (this: string, at: number) => number = String.prototype.charCodeAt;
const { indexOf, slice, startsWith } = String.prototype;

/** The template tells the compiler that it has a string. */
export const lengthOf = (text: Text): number => (typeof text === "string" ? `${text}`.length : text.length);

/** The UTF-16 unit or the byte at `at`, which is inside the text. */
export const unitOf = (text: Text, at: number): number =>
  typeof text === "string" ? charCodeAt.call(text, at) : text[at];

export const sliceString = (text: string, from: number, to: number): string => slice.call(text, from, to);

export const indexIn = (text: string, part: string, from: number): number => indexOf.call(text, part, from);

export const holdsAt = (text: string, part: string, at: number): boolean => startsWith.call(text, part, at);
