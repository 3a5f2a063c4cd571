/** A set of code points: sorted, flat and inclusive, `[first, last, first, last, ...]`. */
export type Ranges = readonly number[];

const MAX_CODE_POINT = 0x10ffff;

export function pairsOf(set: Ranges): [first: number, last: number][] {
  return Array.from({ length: set.length / 2 }, (_, i) => [set[2 * i], set[2 * i + 1]]);
}

export function union(...sets: Ranges[]): Ranges {
  const merged: number[] = [];
  for (const [first, last] of sets.flatMap(pairsOf).sort((a, b) => a[0] - b[0])) {
    const top = merged.length - 1;
    if (top > 0 && first <= merged[top] + 1) merged[top] = Math.max(merged[top], last);
    else merged.push(first, last);
  }
  return merged;
}

export function complement(set: Ranges): Ranges {
  const bounds = [0, ...pairsOf(set).flatMap(([first, last]) => [first - 1, last + 1]), MAX_CODE_POINT];
  return pairsOf(bounds).flatMap((gap) => (gap[0] <= gap[1] ? gap : []));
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
