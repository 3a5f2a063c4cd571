// The NFA that the engines with a guarantee run. What a state does depends only on the place in the subject, and on
// the open counts if there are any. So a state that is reached twice at one place can be dropped the second time.
// Only the program of a rough form has cycles that consume nothing.
import { type CharSet, NOTHING } from "../../unicode/char-set.ts";

/** Takes one character of `set`. */
export const CHAR = 0;
/** Tries `next`, and then `other`. */
export const SPLIT = 1;
/** Notes the place in slot `other`: 2g for the start of group g, 2g + 1 for its end. */
export const SAVE = 2;
/** Goes on if the assertion of kind `other` holds, about `set` if it needs one. */
export const ASSERT = 3;
export const MATCH = 4;
export const FAIL = 5;
/** Unsets the slots from `set[0]` up to `set[1]`. */
export const CLEAR = 6;

// Only the memoised backtracker runs these.
/** Goes on from the same place if the body at `other` reaches an `ACCEPT`. */
export const LOOK = 7;
/** Goes on if the body at `other` does not. */
export const LOOK_NOT = 8;
/** Opens an atomic group, whose body is `next`. */
export const ATOMIC = 9;
/** Ends the body of the innermost open lookaround or atomic group, and drops its other choices. */
export const ACCEPT = 10;
/** Moves back `other` characters. */
export const BACK = 11;
/** Takes the character on the left, if it is in `set`. */
export const CHAR_LEFTWARD = 12;
/** Starts a count at 0, inside the counts that are open. */
export const OPEN_COUNT = 13;
/** Adds one to the innermost count, up to `other`. */
export const COUNT = 14;
/** Goes to `next` if the innermost count is below `set[0]`, or else to `other`. */
export const IF_BELOW = 15;
export const CLOSE_COUNT = 16;

export const NO_STATE = -1;

/** States are numbers, and each field is an array indexed by them. */
export class Program {
  readonly ops: number[] = [];
  readonly next: number[] = [];
  readonly other: number[] = [];
  readonly sets: CharSet[] = [];
  readonly readsUnits: boolean;
  start = 0;

  constructor(readsUnits: boolean) {
    this.readsUnits = readsUnits;
  }

  get size(): number {
    return this.ops.length;
  }

  /** The length of all its distinct sets together. With `size`, it bounds what an analysis costs. */
  get setBounds(): number {
    let bounds = 0;
    for (const set of new Set(this.sets)) bounds += set.length;
    return bounds;
  }

  add(op: number, next: number, other: number = NO_STATE, set: CharSet = NOTHING): number {
    this.next.push(next);
    this.other.push(other);
    this.sets.push(set);
    return this.ops.push(op) - 1;
  }

  /** A state that tries each of `targets` in turn. */
  addChoice(targets: readonly number[]): number {
    let state = targets.length === 0 ? this.add(FAIL, NO_STATE) : targets[targets.length - 1];
    for (let i = targets.length - 2; i >= 0; i--) state = this.add(SPLIT, targets[i], state);
    return state;
  }
}

/** Whether `other` is a state. */
export const forks = (op: number): boolean => op === SPLIT || op === IF_BELOW || op === LOOK || op === LOOK_NOT;
