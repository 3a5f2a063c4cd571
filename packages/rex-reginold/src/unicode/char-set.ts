/** A set of code points as sorted, inclusive ranges that neither overlap nor touch: `[first, last, first, last, ...]`. */
export type CharSet = readonly number[];

export const MAX_CODE_POINT = 0x10ffff;
export const NEWLINE = 0x0a;

/** Above every bound, so that a range fits in one number that sorts by its start. */
const CODE_SPACE = 2 ** 21;

export const NOTHING: CharSet = [];
export const ANYTHING: CharSet = [0, MAX_CODE_POINT];
export const ASCII: CharSet = [0, 0x7f];
export const BMP: CharSet = [0, 0xffff];
export const NOT_NEWLINE: CharSet = [0, NEWLINE - 1, NEWLINE + 1, MAX_CODE_POINT];

export function has(set: CharSet, code: number): boolean {
  let low = 0;
  // Small sets, and the ASCII head of large ones, are quicker to walk than to bisect.
  if (code > 0x7f) {
    for (let high = set.length; high - low > 8; ) {
      const middle = ((low + high) >> 1) & ~1;
      if (code < set[middle]) high = middle;
      else low = middle;
    }
  }
  for (; low < set.length; low += 2) if (code <= set[low + 1]) return code >= set[low];
  return false;
}

/** Adds a range that starts no earlier than the last one. */
function append(set: number[], first: number, last: number): void {
  const end = set.length - 1;
  if (end < 0 || first > set[end] + 1) set.push(first, last);
  else if (last > set[end]) set[end] = last;
}

/** The set of some ranges in any order, given as `[first, last, ...]`. */
export function fromRanges(ranges: readonly number[]): CharSet {
  const set: number[] = [];
  let isSorted = true;
  for (let i = 2; i < ranges.length && isSorted; i += 2) isSorted = ranges[i - 2] <= ranges[i];
  if (isSorted) {
    for (let i = 0; i < ranges.length; i += 2) append(set, ranges[i], ranges[i + 1]);
    return set;
  }
  const packed = new Float64Array(ranges.length / 2);
  for (let i = 0; i < packed.length; i++) packed[i] = ranges[2 * i] * CODE_SPACE + ranges[2 * i + 1];
  packed.sort();
  for (let i = 0; i < packed.length; i++) {
    const first = (packed[i] / CODE_SPACE) | 0;
    append(set, first, (packed[i] - first * CODE_SPACE) | 0);
  }
  return set;
}

export function fromCodes(codes: readonly number[]): CharSet {
  const ranges: number[] = [];
  for (const code of codes) ranges.push(code, code);
  return fromRanges(ranges);
}

export function union(left: CharSet, right: CharSet): CharSet {
  if (left.length === 0 || left === right) return right;
  if (right.length === 0) return left;
  const set: number[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    if (r === right.length || (l < left.length && left[l] < right[r])) append(set, left[l++], left[l++]);
    else append(set, right[r++], right[r++]);
  }
  return set;
}

export function complement(set: CharSet): CharSet {
  const rest: number[] = [];
  let next = 0;
  for (let i = 0; i < set.length; i += 2) {
    if (set[i] > next) rest.push(next, set[i] - 1);
    next = set[i + 1] + 1;
  }
  if (next <= MAX_CODE_POINT) rest.push(next, MAX_CODE_POINT);
  return rest;
}

export function intersection(left: CharSet, right: CharSet): CharSet {
  const set: number[] = [];
  for (let l = 0, r = 0; l < left.length && r < right.length; ) {
    const first = Math.max(left[l], right[r]);
    const last = Math.min(left[l + 1], right[r + 1]);
    if (first <= last) set.push(first, last);
    if (left[l + 1] === last) l += 2;
    else r += 2;
  }
  return set;
}

export function difference(set: CharSet, unwanted: CharSet): CharSet {
  return intersection(set, complement(unwanted));
}

/** The characters that are in just one of the sets. */
export function symmetricDifference(left: CharSet, right: CharSet): CharSet {
  if (right.length === 0) return left;
  const set: number[] = [];
  // An edge is the first character inside a range, or the first after it. Equal edges cancel.
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    const ofLeft = l < left.length ? left[l] + (l & 1) : CODE_SPACE;
    const ofRight = r < right.length ? right[r] + (r & 1) : CODE_SPACE;
    if (ofLeft <= ofRight) l++;
    if (ofRight <= ofLeft) r++;
    if (ofLeft !== ofRight) set.push(Math.min(ofLeft, ofRight) - (set.length & 1));
  }
  return set;
}

export function sizeOf(set: CharSet): number {
  let size = 0;
  for (let i = 0; i < set.length; i += 2) size += set[i + 1] - set[i] + 1;
  return size;
}

/** Every member, for a set that is known to be small. */
export function membersOf(set: CharSet): number[] {
  const members: number[] = [];
  for (let i = 0; i < set.length; i += 2) for (let code = set[i]; code <= set[i + 1]; code++) members.push(code);
  return members;
}

export function isSingle(set: CharSet): boolean {
  return set.length === 2 && set[0] === set[1];
}

export function areEqual(left: CharSet, right: CharSet): boolean {
  return left === right || (left.length === right.length && left.every((bound, i) => bound === right[i]));
}

/** Sets the bit of each member of `set` up to `last`, in the words from `first` on. */
export function drawBits(set: CharSet, last: number, words: number[] | Int32Array, first: number): void {
  for (let i = 0; i < set.length && set[i] <= last; i += 2) {
    const high = Math.min(set[i + 1], last);
    for (let low = set[i]; low <= high; low = (low | 31) + 1) {
      words[first + (low >> 5)] |= high >= (low | 31) ? -1 << low : (-1 << low) & ~(-2 << high);
    }
  }
}
