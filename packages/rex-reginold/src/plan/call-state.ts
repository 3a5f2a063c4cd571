import type { Text } from "rex-core";
import { type Search, splitsPair, UTF8 } from "rex-core/backend";
import { lengthOf } from "rex-core/internal";
import type { Seeking } from "../engines/backtracker/job.ts";
import { LONGEST_SCAN } from "../engines/backtracker/machine/state.ts";
import type { Tank } from "../engines/fuel.ts";
import type { Memo } from "../engines/nfa/memo.ts";
import type { Skipper } from "../prefilter/skipper.ts";
import type { MatchesAhead } from "./matches-ahead.ts";
import type { Programs } from "./programs.ts";

/** What one call keeps between its searches. Sharing it is what keeps all of them together linear. */
export class CallState {
  readonly search: Search;
  readonly programs: Programs;
  /** The subject's. */
  readonly length: number;
  /** How far the backtracker had read when it last came for fuel. Reading that again earns none. */
  reach: number;
  /** `skipAhead` has nothing to say before this place, which starts a character and is never beyond the longest scan. */
  quietUntil: number;
  /** `undefined` for as long as the pattern has no prefilter. */
  skipper: Skipper | undefined = undefined;
  /** Where the backtracker last set out to seek by itself. */
  seekedFrom: number;
  /** Where it last looked at the clock while it was seeking. */
  clockedAt = 0;
  ahead: MatchesAhead | undefined = undefined;
  /** What the last search on a budget has left, with where it and its attempts started. */
  budget: { readonly tank: Tank; readonly from: number; readonly earliest: number } | undefined = undefined;
  memo: Memo | undefined = undefined;
  /** No match of the current search starts before this place. */
  earliest = 0;
  /** How much the automata have read beyond the ends of their matches. The next search reads that again. */
  overshoot = 0;
  /** The memoised backtracker has run out of room, so the automata must do, however much they read again. */
  isMemoFull = false;

  static of(search: Search, programs: Programs, from: number): CallState {
    search.scratch ??= new CallState(search, programs, from);
    return search.scratch as CallState;
  }

  private constructor(search: Search, programs: Programs, from: number) {
    this.search = search;
    this.programs = programs;
    this.length = lengthOf(search.subject.text);
    this.reach = from;
    this.quietUntil = startFrom(search.subject.text, this.length, from + programs.longSubject);
    this.seekedFrom = from;
  }

  /** How many units the prefilter has passed over since this was last asked. No engine had to read them. */
  takeSkipped(): number {
    const { skipper } = this;
    if (skipper === undefined) return 0;
    const { skipped } = skipper;
    skipper.skipped = 0;
    return skipped;
  }

  /** For an engine that is about to step through the subject from `from`, one character at a time. */
  skipperFrom(from: number): Skipper | undefined {
    const { length } = this;
    if (this.skipper === undefined && length - from >= this.programs.longSubject && this.seekedFrom < length) {
      this.seekedFrom = length;
      this.skipper = this.programs.prefilters.forAutomaton(this.search, length - from);
    }
    return this.skipper;
  }

  /**
   * For the backtracker: a place from `at` on before which no match starts, or -1 if none starts at all.
   * @param misses - How many attempts have failed since it last asked.
   */
  skipAhead(at: number, misses: number, seeking: Seeking): number {
    const { text } = this.search.subject;
    const seeked = Math.max(0, at - this.seekedFrom);
    this.skipper ??= this.programs.prefilters.forBacktracker(this.search, seeked, misses, this.length - at, seeking);
    const { skipper } = this;
    const ahead = skipper === undefined || at < skipper.quietUntil ? at : skipper.next(at);
    if (ahead < 0) return ahead;
    const quiet = skipper === undefined ? 4 * seeked : skipper.quietUntil - ahead;
    this.quietUntil = startFrom(text, this.length, ahead + Math.min(Math.max(quiet, 1), LONGEST_SCAN));
    this.seekedFrom = ahead;
    return ahead;
  }
}

/** The first start of a character at or after `at`, or a place beyond the end. */
export function startFrom(text: Text, length: number, at: number): number {
  if (at >= length) return length + 1;
  return typeof text === "string" ? at + +splitsPair(text, at) : UTF8.align(text, at);
}
