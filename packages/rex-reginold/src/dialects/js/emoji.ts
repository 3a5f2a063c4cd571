// The properties of strings, which `\p{}` can name under `v`.
//
// The asset has a line for each part of RGI_Emoji. Its packed numbers give the sorted strings, each as
// the count of characters that it shares with the one before, the count of those that follow, and their code points.
import emojiAsset from "#assets/js-emoji.txt";
import { unpackNumbers } from "../../unicode/packed-numbers.ts";
import { EMOJI_PARTS } from "./emoji-parts.ts";

/** A string, as its code points. */
export type Codes = readonly number[];

let parts: readonly (readonly Codes[])[] | undefined;

function decode(line: string): Codes[] {
  const numbers = unpackNumbers(line);
  const strings: Codes[] = [];
  let previous: Codes = [];
  for (let at = 0; at < numbers.length; at += 2 + numbers[at + 1]) {
    previous = previous.slice(0, numbers[at]).concat(numbers.slice(at + 2, at + 2 + numbers[at + 1]));
    strings.push(previous);
  }
  return strings;
}

const readParts = (asset: string): Codes[][] => asset.trimEnd().split("\n").map(decode);

export const isPropertyOfStrings = (name: string): boolean => name === "RGI_Emoji" || EMOJI_PARTS.includes(name);

/** The members of a property of strings. Some are single characters. */
export function stringsOf(name: string): readonly Codes[] {
  parts ??= readParts(emojiAsset());
  return parts[EMOJI_PARTS.indexOf(name)] ?? parts.flat();
}
