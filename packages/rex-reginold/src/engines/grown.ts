/** A copy of `array` with room for `length` words: twice as large if that is more, but no larger than `most`. */
export function grown(array: Int32Array, length: number, most: number = Number.POSITIVE_INFINITY): Int32Array {
  const larger = new Int32Array(Math.min(most, Math.max(length, 2 * array.length)));
  larger.set(array);
  return larger;
}
