// What the backtracker knows about (point, place) pairs, where a point is a state that several paths lead to.
// It holds a window of the subject, from as far back as the current attempt can look to as far as any attempt has read.
import { MAX_REMEMBERED_OUTCOMES } from "../../limits.ts";
import { Counts } from "./counts.ts";
import { OutOfRoom, withRoom } from "./room.ts";
import { SparseMarks } from "./sparse-marks.ts";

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

/** The window moves on by at least this many places. */
const SLIDE = 256;
const INITIAL_WORDS = 16;

export class Memo {
  /** No match has gone beyond this place, so every mark beyond it is of a failure. It is infinite if nothing is known. */
  resumeAt = Number.POSITIVE_INFINITY;
  /** Where the last search started. */
  from = 0;
  /** Numbers the points inside loops that count, above the program's own. */
  counts: Counts = new Counts(0);
  budgetBytes = 0;
  #points = 0;
  /** A multiple of 32, so that whole words move when the window does. */
  #firstPlace = 0;
  /** A bit for each pair that is being tried, has failed, or has an entry in `#successes`. */
  #bits: Int32Array = new Int32Array(INITIAL_WORDS);
  #usedWords = 0;
  /** The same for the points inside loops that count, which cannot be listed, and so cannot be forgotten by place. */
  #counted: SparseMarks | undefined = undefined;
  /** So it is passed over for the places that were last forgotten, which have a table of their own. */
  #countedAfresh: SparseMarks | undefined = undefined;
  #forgotten = [0, -1];
  /** By point, and then by place. */
  #successes: Map<number, Map<number, Success>> | undefined = undefined;
  #successCount = 0;

  get bytes(): number {
    return this.#bits.byteLength + 100 * this.#successCount + this.counts.bytes + (this.#counted?.bytes ?? 0);
  }

  reset(points: number, firstPlace: number): void {
    this.#bits.fill(0, 0, this.#usedWords);
    this.#usedWords = this.#successCount = 0;
    this.#successes = this.#counted = this.#countedAfresh = undefined;
    this.#forgotten = [0, -1];
    this.counts = new Counts(points);
    this.#points = points;
    this.#firstPlace = firstPlace & -32;
  }

  /** Marks a pair, and returns whether it was unmarked. */
  mark(point: number, at: number): boolean {
    if (point >= this.#points) return this.#countedAt(at).mark(point, at);
    if (at < this.#firstPlace) this.#extendLeftward(at);
    const bit = (at - this.#firstPlace) * this.#points + point;
    if (bit >= 32 * this.#usedWords) this.#extend(Math.floor(bit / 32) + 1);
    const word = this.#bits[bit >> 5];
    this.#bits[bit >> 5] = word | (1 << bit);
    return (word & (1 << bit)) === 0;
  }

  #countedAt(at: number): SparseMarks {
    if (at >= this.#forgotten[0] && at <= this.#forgotten[1]) {
      this.#countedAfresh ??= new SparseMarks(this.budgetBytes);
      return this.#countedAfresh;
    }
    this.#counted ??= new SparseMarks(this.budgetBytes);
    return this.#counted;
  }

  #extend(words: number): void {
    this.#bits = withRoom(this.#bits, words, this.budgetBytes);
    this.#usedWords = words;
  }

  /** It at least doubles the window, so that a lookbehind which reads far pays for the moves. */
  #extendLeftward(at: number): void {
    const used = this.#usedWords;
    const firstPlace = Math.max(0, Math.min(at, this.#firstPlace - (32 * used) / this.#points)) & -32;
    const added = ((this.#firstPlace - firstPlace) / 32) * this.#points;
    this.#extend(used + added);
    this.#bits.copyWithin(added, 0, used).fill(0, 0, added);
    this.#firstPlace = firstPlace;
  }

  unmark(point: number, at: number): void {
    const bit = (at - this.#firstPlace) * this.#points + point;
    if (point >= this.#points) this.#countedAt(at).unmark(point, at);
    else if (bit < 32 * this.#usedWords) this.#bits[bit >> 5] &= ~(1 << bit);
  }

  successAt(point: number, at: number): Success | undefined {
    return this.#successes?.get(point)?.get(at);
  }

  noteSuccess(point: number, at: number, success: Success): void {
    this.#successes ??= new Map();
    const ofPoint = this.#successes.get(point) ?? new Map<number, Success>();
    this.#successes.set(point, ofPoint.set(at, success));
    if (++this.#successCount > MAX_REMEMBERED_OUTCOMES) throw new OutOfRoom();
  }

  /** Forgets all about the places from `first` to `last`. */
  forget(first: number, last: number): void {
    this.#countedAfresh = undefined;
    this.#forgotten = [first, last];
    const end = Math.min(last + 1, this.#firstPlace + Math.ceil((32 * this.#usedWords) / (this.#points || 1)));
    for (let at = Math.max(first, this.#firstPlace); at < end; at++) {
      for (let point = 0; point < this.#points; point++) {
        this.unmark(point, at);
        if (this.#successes?.get(point)?.delete(at)) this.#successCount--;
      }
    }
    if (first === last) return;
    // These may depend on where the search started.
    this.#counted = undefined;
    for (const [point, ofPoint] of this.#successes ?? []) {
      if (point >= this.#points && this.#successes?.delete(point)) this.#successCount -= ofPoint.size;
    }
  }

  /** No place before `place` will be asked about again. Moving only when half can go keeps the cost linear. */
  release(place: number): void {
    if (this.#counted !== undefined) this.#counted.floor = Math.max(0, place);
    if (place - this.#firstPlace < SLIDE) return;
    const places = (place - this.#firstPlace) & -SLIDE;
    const dropped = Math.min(this.#usedWords, (places / 32) * this.#points);
    if (2 * dropped < this.#usedWords) return;
    this.#bits.copyWithin(0, dropped, this.#usedWords).fill(0, this.#usedWords - dropped, this.#usedWords);
    this.#usedWords -= dropped;
    this.#firstPlace += places;
    for (const ofPoint of this.#successes?.values() ?? []) {
      for (const at of ofPoint.keys()) if (at < this.#firstPlace && ofPoint.delete(at)) this.#successCount--;
    }
  }
}
