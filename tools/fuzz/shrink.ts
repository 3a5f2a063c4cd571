import type { Text } from "../../packages/rex/src/index.ts";

const MAX_ATTEMPTS = 3000;

export function* withoutSomePart<T extends Text>(text: T): Generator<T> {
  for (let size = text.length; size > 0; size = size > 6 ? size >> 1 : size - 1) {
    for (let at = 0; at + size <= text.length; at += size > 6 ? size : 1) {
      if (typeof text === "string") yield (text.slice(0, at) + text.slice(at + size)) as T;
      else yield Uint8Array.from([...text.subarray(0, at), ...text.subarray(at + size)]) as T;
    }
  }
}

/** A small case that still shows a disagreement of the same sort: about the pattern, or about a match. */
export function shrink<Batch extends { readonly trials: readonly unknown[] }, Found extends { readonly batch: Batch }>(
  found: Found,
  simplerThan: (batch: Batch) => Iterable<Batch>,
  compare: (batch: Batch) => Found | undefined,
): Found {
  let smallest = found;
  for (let attempts = 0, before: Found | undefined; before !== smallest; ) {
    before = smallest;
    for (const batch of simplerThan(before.batch)) {
      if (++attempts > MAX_ATTEMPTS) return smallest;
      const simpler = compare(batch);
      if (simpler?.batch.trials.length !== found.batch.trials.length) continue;
      smallest = simpler;
      break;
    }
  }
  return smallest;
}
