import { Random } from "../random.ts";
import type { Batch } from "./cases.ts";
import { type Contest, compareBatch, type Disagreement, type Tally } from "./compare.ts";
import { shrink, withoutSomePart } from "./shrink.ts";
import type { Variant } from "./variants.ts";

const TRIALS_PER_PATTERN = 30;

function* simplerThan(batch: Batch): Generator<Batch> {
  const [trial] = batch.trials;
  if (batch.cf !== 0) yield { ...batch, cf: 0 };
  if (trial && (trial.init !== 1 || trial.ef !== 0)) yield { ...batch, trials: [{ ...trial, init: 1, ef: 0 }] };
  if (trial) for (const subject of withoutSomePart(trial.subject)) yield { ...batch, trials: [{ ...trial, subject }] };
  for (const pattern of withoutSomePart(batch.pattern)) yield { ...batch, pattern };
}

/** Tries the pattern of one seed, and returns a small form of its first disagreement. */
export function fuzzSeed(
  contest: Contest,
  seed: number,
  variants: readonly Variant[],
  tally: Tally,
): Disagreement | undefined {
  const found = compareBatch(contest, contest.generate(new Random(seed), TRIALS_PER_PATTERN), variants, tally);
  return found && shrink(found, simplerThan, (batch) => compareBatch(contest, batch, [found.variant]));
}
