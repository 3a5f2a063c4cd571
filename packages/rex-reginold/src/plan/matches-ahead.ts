import { RESULT_WORDS } from "../engines/backtracker/machine/state.ts";

/** How many words of matches may be found ahead at first. That grows for as long as they are all taken. */
const FIRST_ROOM = 64;
const GROWTH = 4;
/** Up to this many, a loop is quicker than `set`. */
const MAX_SLOTS_COPIED_SINGLY = 24;

/** Counts the times that matches were found ahead. All lie in one place, so only the last are still there. */
let batches = 0;

/** The matches that one call's next searches will find, if each starts where the last match ended. */
export class MatchesAhead {
  results: Int32Array;
  /** The part of the results that is still to be taken. */
  next = 0;
  end = 0;
  /** After the last of them, no match of a search from `from` starts before `earliest`, or if that is -1 at all. */
  from = -1;
  earliest = 0;
  batch = 0;
  room = FIRST_ROOM;

  constructor(results: Int32Array) {
    this.results = results;
  }

  take(from: number, spans: Int32Array): boolean {
    const { next, results } = this;
    if (next === this.end || this.batch !== batches || results[next] !== from) return false;
    if (spans.length > MAX_SLOTS_COPIED_SINGLY) spans.set(results.subarray(next + 1, next + 1 + spans.length));
    else for (let slot = 0; slot < spans.length; slot++) spans[slot] = results[next + 1 + slot];
    this.next = next + 1 + spans.length;
    return true;
  }

  /** How many words to ask for now, where a match has `slotCount`. It is 0 for good once some were found in vain. */
  roomFor(slotCount: number): number {
    if (this.next !== this.end || slotCount > RESULT_WORDS / 2) this.room = 0;
    else if (this.end >= this.room) this.room = Math.min(GROWTH * this.room, RESULT_WORDS - 1 - slotCount);
    this.next = this.end = 0;
    this.from = -1;
    // Whatever another call has there is about to be overwritten.
    if (this.room > 0) this.batch = ++batches;
    return this.room;
  }

  hold(results: Int32Array, end: number, from: number, earliest: number): void {
    this.results = results;
    this.from = from;
    this.end = end;
    this.earliest = earliest;
  }

  /** No match of a search from `from` starts before this place, or if it is -1 at all. */
  earliestFrom(from: number): number {
    return this.next === this.end && from === this.from ? this.earliest : from;
  }
}
