import {
  type CharSet,
  complement,
  fromRanges,
  symmetricDifference,
} from "../../packages/rex-reginold/src/unicode/char-set.ts";

export { complement, symmetricDifference };

/** A set of code points: sorted, flat and inclusive, `[first, last, first, last, ...]`. */
export type Ranges = CharSet;

export function pairsOf(set: Ranges): [first: number, last: number][] {
  return Array.from({ length: set.length / 2 }, (_, i) => [set[2 * i], set[2 * i + 1]]);
}

export function union(...sets: Ranges[]): Ranges {
  return fromRanges(sets.flat());
}

export function subtract(set: Ranges, unwanted: Ranges): Ranges {
  return complement(union(complement(set), unwanted));
}

export function charactersOf(text: string): Ranges {
  return union(...Array.from(text, (char) => [char.charCodeAt(0), char.charCodeAt(0)]));
}

/** Each bound of a set as the step from the one before, which is the form that is packed. */
export function stepsOf(set: Ranges): number[] {
  return set.map((bound, i) => bound - (set[i - 1] ?? 0));
}
