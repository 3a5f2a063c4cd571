// A set of (point, place) pairs for points that are too many for a bit each: those inside loops that count.
// It is a hash table of words, each with a bit for 32 neighbouring places of one point.
import { OutOfRoom } from "./room.ts";

/** An entry is a point, which is never 0; the place divided by 32; and the bits. */
const ENTRY = 3;
const INITIAL_ENTRIES = 256;

export class SparseMarks {
  /** No place before this one will be asked about again. */
  floor = 0;
  #table = new Int32Array(ENTRY * INITIAL_ENTRIES);
  #used = 0;
  readonly #budgetBytes: number;

  constructor(budgetBytes: number) {
    this.#budgetBytes = budgetBytes;
  }

  get bytes(): number {
    return this.#table.byteLength;
  }

  /** Marks a pair, and returns whether it was unmarked. */
  mark(point: number, at: number): boolean {
    if (2 * ENTRY * this.#used > this.#table.length) this.#rebuild();
    const entry = this.#claim(point, at >> 5);
    const word = this.#table[entry + 2];
    this.#table[entry + 2] = word | (1 << at);
    return (word & (1 << at)) === 0;
  }

  unmark(point: number, at: number): void {
    this.#table[this.#find(point, at >> 5) + 2] &= ~(1 << at);
  }

  /** The entry of a word, or the free one where it belongs. */
  #find(point: number, word: number): number {
    const table = this.#table;
    const mask = table.length / ENTRY - 1;
    const hash = Math.imul(Math.imul(point, 0x9e3779b1) + word, 0x85ebca6b);
    for (let index = hash ^ (hash >>> 15); ; index++) {
      const entry = ENTRY * (index & mask);
      if (table[entry] === 0 || (table[entry] === point && table[entry + 1] === word)) return entry;
    }
  }

  #claim(point: number, word: number): number {
    const entry = this.#find(point, word);
    if (this.#table[entry] === 0) this.#used++;
    this.#table[entry] = point;
    this.#table[entry + 1] = word;
    return entry;
  }

  /** Keeps what lies above the floor, in a table that it fills to a quarter at most. */
  #rebuild(): void {
    const old = this.#table;
    const isLive = (entry: number): boolean => old[entry + 2] !== 0 && old[entry + 1] >= this.floor >> 5;
    let live = 0;
    for (let entry = 0; entry < old.length; entry += ENTRY) if (isLive(entry)) live++;
    let entries = INITIAL_ENTRIES;
    while (entries < 4 * (live - 1)) entries *= 2;
    if (4 * ENTRY * entries > this.#budgetBytes) throw new OutOfRoom();
    this.#table = new Int32Array(ENTRY * entries);
    this.#used = 0;
    for (let entry = 0; entry < old.length; entry += ENTRY) {
      if (isLive(entry)) this.#table[this.#claim(old[entry], old[entry + 1]) + 2] = old[entry + 2];
    }
  }
}
