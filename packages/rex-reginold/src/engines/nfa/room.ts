import { grown } from "../grown.ts";

/** Thrown when the memoised backtracker's stack or memo would pass its budget. */
export class OutOfRoom extends Error {}

/** `array`, or a larger copy with room for `length` items. */
export function withRoom(array: Int32Array, length: number, budgetBytes: number): Int32Array {
  if (length <= array.length) return array;
  const most = budgetBytes / Int32Array.BYTES_PER_ELEMENT;
  if (length > most) throw new OutOfRoom();
  return grown(array, length, most);
}
