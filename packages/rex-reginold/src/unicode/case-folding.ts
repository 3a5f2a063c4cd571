// For each character that folds, the asset holds 4 × the step from the one before + the length of its folding,
// and then each folded character's distance from it: twice the distance upward, or one less than twice it downward.
import foldingAsset from "#assets/unicode-folding.txt";
import { ASCII_FOLDING } from "./ascii-folding.generated.ts";
import { unpackNumbers } from "./packed-numbers.ts";

let foldings: ReadonlyMap<number, readonly number[]> | undefined;

function decode(numbers: readonly number[]): ReadonlyMap<number, readonly number[]> {
  const decoded = new Map<number, number[]>();
  let from = 0;
  for (let at = 0; at < numbers.length; ) {
    const head = numbers[at++];
    from += head >> 2;
    const folded: number[] = [];
    for (const end = at + (head & 3); at < end; at++) folded.push(from + ((numbers[at] >> 1) ^ -(numbers[at] & 1)));
    decoded.set(from, folded);
  }
  return decoded;
}

/** Unicode's full case folding (statuses C and F), as Onigmo's tables have it, by rising code point. */
export function caseFoldings(): ReadonlyMap<number, readonly number[]> {
  foldings ??= decode(unpackNumbers(foldingAsset().trimEnd()));
  return foldings;
}

/** Just the characters that fold to ASCII. It reads no asset. */
export function foldingsToAscii(): ReadonlyMap<number, readonly number[]> {
  return decode(unpackNumbers(ASCII_FOLDING));
}
