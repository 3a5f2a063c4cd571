// What the backtracker knows about (point, place) pairs, where a point is a state that several paths lead to.
// It holds a window of the subject, from a little before the current attempt to as far as any attempt has read.
import { MAX_REMEMBERED_OUTCOMES } from "../../limits.ts";

/** Captures that a body made, each with its final value. */
export interface Writes {
  readonly slot: number;
  readonly value: number;
  readonly rest: Writes | undefined;
}

/** How the body of a lookaround or atomic group succeeded from some point on. */
export interface Success {
  /** The `ACCEPT` that it reached, and where. */
  readonly state: number;
  readonly at: number;
  readonly writes: Writes | undefined;
}

/** Thrown when the stack or the memo would pass its budget. */
export class OutOfRoom extends Error {}

/** The window moves on by at least this many places. It is a multiple of 32, so that whole words move. */
const SLIDE = 256;
const INITIAL_WORDS = 16;

/** `array`, or a larger copy with room for `length` items. */
export function withRoom(array: Int32Array, length: number, budgetBytes: number): Int32Array {
  const most = budgetBytes / Int32Array.BYTES_PER_ELEMENT;
  if (length > most) throw new OutOfRoom();
  const larger = new Int32Array(Math.min(most, Math.max(length, 2 * array.length)));
  larger.set(array);
  return larger;
}

export class Memo {
  /** A later search from this place or beyond may keep what is known. */
  resumeAt = Number.POSITIVE_INFINITY;
  #points = 0;
  #budgetBytes = 0;
  #firstPlace = 0;
  /** A bit for each pair that is being tried, has failed, or has an entry in `#successes`. */
  #bits: Int32Array = new Int32Array(INITIAL_WORDS);
  #usedWords = 0;
  #successes: Map<number, Success> | undefined = undefined;

  get bytes(): number {
    return this.#bits.byteLength + 100 * (this.#successes?.size ?? 0);
  }

  reset(points: number, firstPlace: number, budgetBytes: number): void {
    for (let word = 0; word < this.#usedWords; word++) this.#bits[word] = 0;
    this.#usedWords = 0;
    this.#successes = undefined;
    this.#points = points;
    this.#firstPlace = firstPlace;
    this.#budgetBytes = budgetBytes;
  }

  /** Marks a pair, and returns whether it was unmarked. */
  mark(point: number, at: number): boolean {
    const bit = (at - this.#firstPlace) * this.#points + point;
    if (bit >= 32 * this.#usedWords) this.#extend(Math.floor(bit / 32) + 1);
    const word = this.#bits[bit >> 5];
    this.#bits[bit >> 5] = word | (1 << bit);
    return (word & (1 << bit)) === 0;
  }

  #extend(words: number): void {
    if (words > this.#bits.length) this.#bits = withRoom(this.#bits, words, this.#budgetBytes);
    this.#usedWords = words;
  }

  unmark(point: number, at: number): void {
    const bit = (at - this.#firstPlace) * this.#points + point;
    if (bit < 32 * this.#usedWords) this.#bits[bit >> 5] &= ~(1 << bit);
  }

  successAt(point: number, at: number): Success | undefined {
    return this.#successes?.get(at * this.#points + point);
  }

  noteSuccess(point: number, at: number, success: Success): void {
    this.#successes ??= new Map();
    if (this.#successes.set(at * this.#points + point, success).size > MAX_REMEMBERED_OUTCOMES) throw new OutOfRoom();
  }

  /** Forgets all about the places from `first` to `last`. */
  forget(first: number, last: number): void {
    const end = Math.min(last + 1, this.#firstPlace + Math.ceil((32 * this.#usedWords) / (this.#points || 1)));
    for (let at = Math.max(first, this.#firstPlace); at < end; at++) {
      for (let point = 0; point < this.#points; point++) {
        this.unmark(point, at);
        this.#successes?.delete(at * this.#points + point);
      }
    }
  }

  /** No place before `place` will be asked about again. Moving only when half can go keeps the cost linear. */
  release(place: number): void {
    if (place - this.#firstPlace < SLIDE) return;
    const places = (place - this.#firstPlace) & -SLIDE;
    const dropped = Math.min(this.#usedWords, (places / 32) * this.#points);
    if (2 * dropped < this.#usedWords) return;
    this.#bits.copyWithin(0, dropped, this.#usedWords).fill(0, this.#usedWords - dropped, this.#usedWords);
    this.#usedWords -= dropped;
    this.#firstPlace += places;
    for (const key of this.#successes?.keys() ?? []) {
      if (key < this.#firstPlace * this.#points) this.#successes?.delete(key);
    }
  }
}
