import type { PatternOptions } from "rex-core/backend";

/** The numeric `cf`, with the bits that `bitsOf` gives for each flag letter. */
export function flagsWithLetters({ flags, letters }: PatternOptions, bitsOf: Readonly<Record<string, number>>): number {
  let bits = flags ?? 0;
  for (const letter of letters) bits |= bitsOf[letter];
  return bits;
}
