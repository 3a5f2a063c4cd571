import type { Text } from "../../packages/rex/src/index.ts";
import type { Batch } from "./cases.ts";
import { compareBatch, type Disagreement } from "./compare.ts";

const MAX_ATTEMPTS = 3000;

export function* withoutSomePart<T extends Text>(text: T): Generator<T> {
  for (let size = text.length; size > 0; size = size > 6 ? size >> 1 : size - 1) {
    for (let at = 0; at + size <= text.length; at += size > 6 ? size : 1) {
      if (typeof text === "string") yield (text.slice(0, at) + text.slice(at + size)) as T;
      else yield Uint8Array.from([...text.subarray(0, at), ...text.subarray(at + size)]) as T;
    }
  }
}

function* simplerThan(batch: Batch): Generator<Batch> {
  const [trial] = batch.trials;
  if (batch.cf !== 0) yield { ...batch, cf: 0 };
  if (trial && (trial.init !== 1 || trial.ef !== 0)) yield { ...batch, trials: [{ ...trial, init: 1, ef: 0 }] };
  if (trial) for (const subject of withoutSomePart(trial.subject)) yield { ...batch, trials: [{ ...trial, subject }] };
  for (const pattern of withoutSomePart(batch.pattern)) yield { ...batch, pattern };
}

/** A small case that still shows a disagreement of the same sort: about the pattern, or about a match. */
export function shrink(found: Disagreement): Disagreement {
  let smallest = found;
  for (let attempts = 0, before: Disagreement | undefined; before !== smallest; ) {
    before = smallest;
    for (const batch of simplerThan(before.batch)) {
      if (++attempts > MAX_ATTEMPTS) return smallest;
      const simpler = compareBatch(batch, [found.variant]);
      if (simpler?.batch.trials.length !== found.batch.trials.length) continue;
      smallest = simpler;
      break;
    }
  }
  return smallest;
}
