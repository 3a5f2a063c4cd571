import { foldCase } from "rex-core/internal";

/** The first and the last character of a run. */
export type Range = readonly [first: number, last: number];

const LAST_CODE_POINT = 0x10ffff;
/** Unicode keeps the planes above the second for ideographs, tags and private use, which have no case. */
const LAST_CASED = 0x1ffff;
const BITMAP_CHARS = 256;
/** Making a range and sorting it into a set takes about as long as this many lookups of a character's cases. */
export const LOOKUPS_PER_RANGE = 8;

/** Pairs of first and last character as ranges. */
export function rangesOf(pairs: string): Range[] {
  return Array.from({ length: pairs.length / 2 }, (_, i) => [pairs.charCodeAt(2 * i), pairs.charCodeAt(2 * i + 1)]);
}

/** The same characters as rising ranges that do not touch. */
function merged(ranges: readonly Range[]): Range[] {
  const result: [number, number][] = [];
  for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
    if (first > last) continue;
    const previous = result.at(-1);
    if (previous !== undefined && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else result.push([first, last]);
  }
  return result;
}

/** Every character that is in none of `ranges`. */
export function complement(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of merged(ranges)) {
    gaps.push([next, first - 1]);
    next = last + 1;
  }
  return merged([...gaps, [next, LAST_CODE_POINT]]);
}

/** Each character that has case, with all the characters that differ from it only in case, itself included. */
type CaseFamilies = ReadonlyMap<number, readonly number[]>;

function caseFamilies(isUnicode: boolean): CaseFamilies {
  const families = new Map<number, number[]>();
  for (let code = 0; code <= (isUnicode ? LAST_CASED : 0x7f); code++) {
    const folded = foldCase(code, isUnicode);
    if (folded === code) continue;
    const family = families.get(folded) ?? [folded];
    family.push(code);
    families.set(folded, family).set(code, family);
  }
  return families;
}

let unicodeFamilies: CaseFamilies | undefined;
let asciiFamilies: CaseFamilies | undefined;

/** `ranges` with the other cases of their characters. `onLookups` is told of the work before it is done. */
export function withOtherCases(
  ranges: readonly Range[],
  isUnicode: boolean,
  onLookups: (count: number) => void,
): Range[] {
  if (isUnicode) unicodeFamilies ??= caseFamilies(true);
  else asciiFamilies ??= caseFamilies(false);
  const families = (isUnicode ? unicodeFamilies : asciiFamilies) as CaseFamilies;
  const others: Range[] = [];
  for (const [first, last] of merged(ranges)) {
    onLookups(Math.min(last - first + 1, families.size));
    const addOthers = (family: readonly number[] | undefined, code: number): void => {
      if (family === undefined || code < first || code > last) return;
      for (const other of family) if (other < first || other > last) others.push([other, other]);
    };
    if (last - first >= families.size) families.forEach(addOthers);
    else for (let code = first; code <= last; code++) addOthers(families.get(code), code);
  }
  onLookups(LOOKUPS_PER_RANGE * others.length);
  return ranges.concat(others);
}

/** A set of bytes or of code points. */
export class CharSet {
  readonly #bitmap = new Int32Array(BITMAP_CHARS / 32);
  readonly #ranges: readonly Range[];

  constructor(ranges: readonly Range[]) {
    this.#ranges = merged(ranges);
    for (const [first, last] of this.#ranges) {
      for (let code = first; code <= last && code < BITMAP_CHARS; code = (code | 31) + 1) {
        this.#bitmap[code >> 5] |= (-1 << code) & (-1 >>> (31 - Math.min(last - (code & ~31), 31)));
      }
    }
  }

  has(code: number): boolean {
    return code < BITMAP_CHARS ? (this.#bitmap[code >> 5] & (1 << code)) !== 0 : this.#searchRanges(code);
  }

  #searchRanges(code: number): boolean {
    let low = 0;
    for (let high = this.#ranges.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (code > this.#ranges[middle][1]) low = middle + 1;
      else high = middle;
    }
    return low < this.#ranges.length && code >= this.#ranges[low][0];
  }
}
