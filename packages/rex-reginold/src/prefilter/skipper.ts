// Moves an idle search on to the next place where a match can start.
//
// Every match holds a hit of the finder, with only `approach` characters between its start and that hit. So no
// match starts before the run of such characters that leads up to the first hit. The engine is sent to the start
// of that run and left alone until it has passed the hit, so that no text is read backward twice.

import type { Text } from "rex-core";
import { type Search, splitsPair, UTF8 } from "rex-core/backend";
import { lengthOf } from "rex-core/internal";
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

/** Hits come in clusters, so a skipper may fall this many skips behind before it rests, for longer each time. */
const SKIPS_ON_CREDIT = 128;
const FIRST_REST_UNITS = 1 << 16;
/** How far a finder may go between two looks at the clock. */
const TIMED_STRETCH = 1 << 20;

export class Skipper {
  /** The engine must not ask again before this place. */
  quietUntil = 0;
  /** How many units it has passed over since this was last cleared. */
  skipped = 0;
  readonly #search: Search;
  readonly #length: number;
  readonly #finder: Finder;
  readonly #approach: CharSet;
  readonly #lead: number;
  readonly #readsUnits: boolean;
  readonly #unitsPerSkip: number;
  #restUnits = FIRST_REST_UNITS;
  /** In units. */
  #credit: number;

  /** @param unitsPerSkip - How far it must get with each skip, on average, to pay. */
  constructor({ finderFor, approach, lead }: Prefilter, search: Search, readsUnits: boolean, unitsPerSkip: number) {
    this.#search = search;
    this.#unitsPerSkip = unitsPerSkip | 0;
    this.#credit = SKIPS_ON_CREDIT * this.#unitsPerSkip;
    this.#length = lengthOf(search.subject.text);
    this.#finder = finderFor(search.subject.text);
    this.#approach = approach;
    this.#lead = lead;
    this.#readsUnits = readsUnits;
  }

  /** A character boundary at or after `at` before which no match starts, or -1 if none starts at all. */
  next(at: number): number {
    const start = this.#find(at);
    this.skipped += (start < 0 ? this.#length : start) - at;
    return start;
  }

  #find(at: number): number {
    const { text } = this.#search.subject;
    if (at < this.#lead) {
      this.quietUntil = this.#lead;
      return at;
    }
    let hit = at - this.#lead;
    for (let limit = hit; hit >= limit; ) {
      if (hit >= this.#length) return -1;
      if (limit > at) checkDeadline(this.#search);
      limit = Math.min(this.#length, hit + TIMED_STRETCH);
      hit = this.#finder.find(hit, limit);
    }
    hit += this.#lead;
    this.quietUntil = hit + 1;
    this.#credit += hit - at - this.#unitsPerSkip;
    if (this.#credit < 0) this.#rest();
    if (typeof text === "string") hit += !this.#readsUnits && splitsPair(text, hit) ? 1 : 0;
    else if (text[hit] > 0x7f) hit = UTF8.align(text, hit);
    return this.#approach.length === 0 ? hit : this.#startOfApproach(text, at, hit);
  }

  #rest(): void {
    const length = this.#length;
    this.quietUntil = Math.min(this.quietUntil + this.#restUnits, length + 1);
    this.#restUnits = Math.min(4 * this.#restUnits, length);
    this.#credit = (SKIPS_ON_CREDIT >> 2) * this.#unitsPerSkip;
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
