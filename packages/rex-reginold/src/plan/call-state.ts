import type { Tank } from "../engines/fuel.ts";
import type { Memo } from "../engines/nfa/memo.ts";
import type { CodeTank, Specialised } from "../engines/specialised/specialise.ts";
import type { Skipper } from "../prefilter/skipper.ts";

/** What one call keeps between its searches. Sharing it is what keeps all of them together linear. */
export class CallState implements CodeTank {
  fuel = 0;
  reach = 0;
  deadline = 0;
  /** Where its first search started. */
  readonly start: number;
  /** What the cold backtracker has spent since. */
  coldSteps = 0;
  readonly skipper: Skipper | undefined;
  /** The pattern's own code: `undefined` until that stage is reached, and `null` if there is none or it has given up. */
  code: Specialised | null | undefined = undefined;
  backtrackerTank: Tank | undefined = undefined;
  memo: Memo | undefined = undefined;
  /** No match of the current search starts before this place. */
  earliest = 0;
  /** How much the automata have read beyond the ends of their matches. The next search reads that again. */
  overshoot = 0;
  /** The memoised backtracker has run out of room, so the automata must do, however much they read again. */
  isMemoFull = false;

  constructor(start: number, skipper: Skipper | undefined) {
    this.start = start;
    this.skipper = skipper;
  }
}
