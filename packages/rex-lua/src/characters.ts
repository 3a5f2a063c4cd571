// A string is read by code points and bytes one by one, in patterns and subjects alike.
import type { Text } from "rex-core";
import { splitsPair } from "rex-core/backend";

export const NEWLINE = 0x0a;

/** The character at `at`, which must be inside `text`. */
export function codeAt(text: Text, at: number): number {
  return typeof text === "string" ? (text.codePointAt(at) as number) : text[at];
}

/** How many units a character takes. */
export function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

/** Where the character that ends at `at` starts. */
export function stepBack(text: Text, at: number): number {
  return typeof text === "string" && splitsPair(text, at - 1) ? at - 2 : at - 1;
}
