import { Random } from "../../random.ts";
import { shrink, withoutSomePart } from "../shrink.ts";
import type { Variant } from "../variants.ts";
import { type Batch, generateBatch } from "./cases.ts";
import { compareBatch, type Disagreement, type Tally } from "./compare.ts";

const TRIALS_PER_PATTERN = 20;

function* simplerThan(batch: Batch): Generator<Batch> {
  for (const flag of batch.flags) yield { ...batch, flags: batch.flags.replace(flag, "") };
  for (const trial of batch.trials) {
    if (trial.start !== 0) yield { ...batch, trials: [{ ...trial, start: 0 }] };
    if (trial.asBytes) yield { ...batch, trials: [{ ...trial, asBytes: false }] };
    for (const subject of withoutSomePart(trial.subject)) {
      yield { ...batch, trials: [{ ...trial, subject, start: Math.min(trial.start, subject.length) }] };
    }
  }
  for (const source of withoutSomePart(batch.source)) yield { ...batch, source };
}

/** Tries the pattern of one seed, and returns a small form of its first disagreement. */
export function fuzzSeed(seed: number, variants: readonly Variant[], tally: Tally): Disagreement | undefined {
  const found = compareBatch(generateBatch(new Random(seed), TRIALS_PER_PATTERN), variants, tally);
  // Each try at a case that runs out of its budget would take seconds.
  return found === undefined || found.ours === "limit"
    ? found
    : shrink(found, simplerThan, (batch) => compareBatch(batch, [found.variant]));
}
