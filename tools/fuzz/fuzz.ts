import { Random } from "../random.ts";
import { generateBatch } from "./cases.ts";
import { compareBatch, type Disagreement, type Tally } from "./compare.ts";
import { shrink } from "./shrink.ts";
import type { Variant } from "./variants.ts";

const TRIALS_PER_PATTERN = 30;

/** Tries the pattern of one seed, and returns a small form of its first disagreement. */
export function fuzzSeed(seed: number, variants: readonly Variant[], tally: Tally): Disagreement | undefined {
  const found = compareBatch(generateBatch(new Random(seed), TRIALS_PER_PATTERN), variants, tally);
  return found && shrink(found);
}
