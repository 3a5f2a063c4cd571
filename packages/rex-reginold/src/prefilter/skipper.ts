// Moves an idle search on to the next place where a match can start.
//
// Every match holds a hit of the finder, with only `approach` characters between its start and that hit. So no
// match starts before the run of such characters that leads up to the first hit. The engine is sent to the start
// of that run and left alone until it has passed the hit, so that no text is read backward twice.

import type { Text } from "rex-core";
import { type Search, splitsPair, UTF8 } from "rex-core/backend";
import { checkDeadline, STEPS_PER_CHECK } from "../engines/outcome.ts";
import { codeBefore, widthOf } from "../engines/symbols.ts";
import { type CharSet, has } from "../unicode/char-set.ts";
import type { Fingerprint } from "./fingerprint.ts";
import type { Probes } from "./probes.ts";

/** Finds places in one subject. It may report false hits, but misses none. */
export interface Finder {
  /** The first hit at or after `from`. It may stop at `limit` or beyond, and return the place up to which there is none. */
  find(from: number, limit: number): number;
}

export type FinderMaker = (text: Text) => Finder;

/** Gives `undefined` on a host that cannot run the kernels. */
export type Simd = (fingerprint: Fingerprint, probes: Probes) => FinderMaker | undefined;

export interface Prefilter {
  readonly finderFor: FinderMaker;
  readonly approach: CharSet;
  /** 1 if a hit is the character before a match, else 0. */
  readonly lead: number;
  readonly description: string;
}

/** After this many skips, a skipper that averages less than this rests for a while. */
const SKIPS_PER_REVIEW = 64;
const MIN_UNITS_PER_SKIP = 6;
const REST_UNITS = 1 << 16;
/** How far a finder may go between two looks at the clock. */
const TIMED_STRETCH = 1 << 20;

export class Skipper {
  /** The engine must not ask again before this place. */
  quietUntil = 0;
  readonly #search: Search;
  readonly #finder: Finder;
  readonly #approach: CharSet;
  readonly #lead: number;
  readonly #readsUnits: boolean;
  #skips = 0;
  #reviewedAt = 0;

  constructor({ finderFor, approach, lead }: Prefilter, search: Search, readsUnits: boolean) {
    this.#search = search;
    this.#finder = finderFor(search.subject.text);
    this.#approach = approach;
    this.#lead = lead;
    this.#readsUnits = readsUnits;
  }

  /** A character boundary at or after `at` before which no match starts, or -1 if none starts at all. */
  next(at: number): number {
    const { text } = this.#search.subject;
    if (at < this.#lead) {
      this.quietUntil = this.#lead;
      return at;
    }
    let hit = at - this.#lead;
    for (let limit = hit; hit >= limit; ) {
      if (hit >= text.length) return -1;
      if (limit > at) checkDeadline(this.#search);
      limit = Math.min(text.length, hit + TIMED_STRETCH);
      hit = this.#finder.find(hit, limit);
    }
    hit += this.#lead;
    this.quietUntil = hit + 1;
    if (++this.#skips === SKIPS_PER_REVIEW) this.#review(hit);
    if (typeof text === "string") hit += !this.#readsUnits && splitsPair(text, hit) ? 1 : 0;
    else if (text[hit] > 0x7f) hit = UTF8.align(text, hit);
    return this.#approach.length === 0 ? hit : this.#startOfApproach(text, at, hit);
  }

  #review(hit: number): void {
    const isPaying = hit - this.#reviewedAt >= SKIPS_PER_REVIEW * MIN_UNITS_PER_SKIP;
    if (!isPaying) this.quietUntil += REST_UNITS;
    this.#reviewedAt = this.quietUntil;
    this.#skips = 0;
  }

  #startOfApproach(text: Text, floor: number, hit: number): number {
    let start = hit;
    for (let steps = 1; start > floor; steps++) {
      const code = codeBefore(text, start, this.#readsUnits);
      if (!has(this.#approach, code)) break;
      start -= widthOf(text, code);
      if ((steps & (STEPS_PER_CHECK - 1)) === 0) checkDeadline(this.#search);
    }
    return start;
  }
}
