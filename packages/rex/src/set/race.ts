// One scan of a subject by a set. Each lane keeps its next match, and searches again only once the scan has passed that
// match's start. So a pattern that never matches reads the subject once.
//
// A long match that loses is read in vain: with "ba" and "a.*" on "ba ba ba", the second reads all the rest for each
// word. When a lane has wasted too much, the backend joins the patterns into one, or else the lane starts to creep.
import type { Cursor } from "../cursor.ts";
import { lengthOf } from "../strings.ts";
import { FINISHED, Lane } from "./lane.ts";
import type { SetMatcher } from "./set-matcher.ts";

export class Race {
  readonly #cursor: Cursor<SetMatcher>;
  readonly #length: number;
  /** The steady lanes, as a heap with the one that precedes all at 0. */
  #heap: Lane[] = [];
  #fickle: Lane[] = [];
  /** Whether the backend may still join the patterns. */
  #mayJoin: boolean;

  constructor(cursor: Cursor<SetMatcher>) {
    const { plan } = cursor.matcher;
    this.#cursor = cursor;
    this.#length = lengthOf(cursor.subject.text);
    this.#mayJoin = plan !== undefined;
    const { indices, starts } = cursor.matcher.candidates(cursor);
    this.#lineUp(indices.map((index) => new Lane(cursor, plan?.alone(index) ?? index, 0, starts?.get(index))));
  }

  #lineUp(lanes: readonly Lane[]): void {
    // A sorted array is a heap.
    this.#heap = lanes.filter((lane) => !lane.isFickle).sort((a, b) => a.start - b.start || a.index - b.index);
    this.#fickle = lanes.filter((lane) => lane.isFickle);
  }

  /** The index of the member whose match wins, or -1. The match is left in that member's spans. */
  winnerFrom(from: number): number {
    let best: Lane | undefined;
    for (const lane of this.#fickle) {
      if (lane.holdsUntil < from) {
        if (this.#overtake(lane, from)) return this.winnerFrom(from);
        lane.advance();
      }
      if (lane.hasMatch && (best === undefined || lane.precedes(best))) best = lane;
    }
    const heap = this.#heap;
    while (heap.length > 0 && heap[0].start !== FINISHED) {
      const lane = heap[0];
      if (lane.start < from) {
        if (this.#overtake(lane, from)) return this.winnerFrom(from);
      } else if (best?.precedes(lane)) break;
      else if (lane.hasMatch) {
        best = lane;
        break;
      } else lane.advance();
      this.#sinkFirst();
    }
    best?.restore();
    return best === undefined ? -1 : best.index;
  }

  /** Moves a lane up to the scan. Returns true if that has led to a new line-up. */
  #overtake(lane: Lane, from: number): boolean {
    const { waste } = lane;
    lane.moveTo(from);
    if (lane.waste === waste) return false;
    if (!this.#mayJoin) {
      lane.creep();
      return false;
    }
    const entrants = this.#cursor.matcher.plan?.joined(lane.waste, this.#length);
    if (entrants === undefined) return false;
    this.#mayJoin = false;
    this.#lineUp(entrants.map((entrant) => new Lane(this.#cursor, entrant, from, undefined)));
    return true;
  }

  #sinkFirst(): void {
    const heap = this.#heap;
    const lane = heap[0];
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].precedes(heap[child])) child++;
      if (!heap[child].precedes(lane)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = lane;
  }
}
