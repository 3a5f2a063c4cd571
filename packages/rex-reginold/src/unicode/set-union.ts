import { type CharSet, fromRanges, union } from "./char-set.ts";

/** Up to this length, sorting a set's ranges in with the rest is quicker than a merge of its own. */
const SHORT_SET = 16;

/** The union of any number of sets. Taking them in one by one with `union` would be quadratic. */
export class SetUnion {
  readonly #ranges: number[] = [];
  /** Unions of the long sets, each less than half as long as the one before. */
  readonly #merged: CharSet[] = [];
  /** Unicode's sets are shared, and may come many times. */
  #seen: WeakSet<CharSet> | undefined = undefined;

  addRange(first: number, last: number): void {
    this.#ranges.push(first, last);
  }

  add(set: CharSet): void {
    if (set.length <= SHORT_SET) {
      for (const bound of set) this.#ranges.push(bound);
      return;
    }
    this.#seen ??= new WeakSet();
    if (this.#seen.has(set)) return;
    this.#seen.add(set);
    const merged = this.#merged;
    let sum = set;
    while (merged.length > 0 && merged[merged.length - 1].length <= 2 * sum.length) {
      sum = union(merged.pop() as CharSet, sum);
    }
    merged.push(sum);
  }

  result(): CharSet {
    return this.#merged.reduceRight(union, fromRanges(this.#ranges));
  }
}

export function unionOf(sets: Iterable<CharSet>): CharSet {
  const sum = new SetUnion();
  for (const set of sets) sum.add(set);
  return sum.result();
}
