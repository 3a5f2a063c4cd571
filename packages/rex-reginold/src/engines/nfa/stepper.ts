// One step of the NFA with its threads in order of preference. The tagged NFA takes such a step for each
// character; a lazy DFA takes it once for each pair of a state and a class, and keeps the result.

import { has } from "../../unicode/char-set.ts";
import { holds } from "../symbols.ts";
import { ASSERT, CHAR, CLEAR, MATCH, type Program, SAVE, SPLIT } from "./program.ts";

/** The slots that a thread saved on its way through one step, and the complements of those that it unset. */
export interface Tags {
  readonly slot: number;
  readonly earlier: Tags | undefined;
}

/** As a parent: the thread is new, and its match would start at this step. */
export const SPAWNED = -1;
export const NO_MATCH = -2;

export interface StepRules {
  /** Whether `tags` and `matchTags` are wanted. */
  readonly keepsTags: boolean;
  /** Whether a match ends the threads that are less preferred. If not, the longest match can be found. */
  readonly prefersFirst: boolean;
}

export class Stepper {
  /** The result of `step`: for each of `count` surviving threads, its state, the thread it came from, and its tags. */
  count = 0;
  readonly states: number[] = [];
  readonly parents: number[] = [];
  readonly tags: (Tags | undefined)[] = [];
  /** The thread that matched before the character was taken, or `NO_MATCH`. */
  matchParent = NO_MATCH;
  matchTags: Tags | undefined = undefined;
  /** How many states the step visited. */
  work = 0;

  readonly program: Program;
  /** Two marks for each state: visited in this step's closure, and taken by a surviving thread. */
  readonly #marks: Int32Array;
  #generation = 0;
  readonly #stack: number[] = [];
  readonly #stackTags: (Tags | undefined)[] = [];

  constructor(program: Program) {
    this.program = program;
    this.#marks = new Int32Array(2 * program.size);
  }

  /**
   * Advances `threads`, and last a new one if `spawns`, over the character `code`.
   * They stand between the symbols `before` and `after`.
   */
  step(
    threads: ArrayLike<number>,
    spawns: boolean,
    before: number,
    after: number,
    code: number,
    rules: StepRules,
  ): void {
    const { ops, next, other, sets, start } = this.program;
    const marks = this.#marks;
    const stack = this.#stack;
    const stackTags = this.#stackTags;
    if (++this.#generation === 2 ** 30) {
      marks.fill(0);
      this.#generation = 1;
    }
    const generation = this.#generation;
    this.count = this.work = 0;
    this.matchParent = NO_MATCH;

    for (let thread = 0; thread < threads.length + (spawns ? 1 : 0); thread++) {
      const parent = thread < threads.length ? thread : SPAWNED;
      stack[0] = parent === SPAWNED ? start : threads[thread];
      stackTags[0] = undefined;
      for (let depth = 1; depth-- > 0; ) {
        let tags = stackTags[depth];
        for (let state = stack[depth]; marks[2 * state] !== generation; state = next[state]) {
          marks[2 * state] = generation;
          this.work++;
          const op = ops[state];
          if (op === SPLIT) {
            stack[depth] = other[state];
            stackTags[depth++] = tags;
          } else if (op === SAVE) {
            if (rules.keepsTags) tags = { slot: other[state], earlier: tags };
          } else if (op === CLEAR) {
            if (rules.keepsTags)
              for (let slot = sets[state][0]; slot < sets[state][1]; slot++) tags = { slot: ~slot, earlier: tags };
          } else if (op === CHAR) {
            if (marks[2 * next[state] + 1] !== generation && has(sets[state], code))
              this.#survive(next[state], parent, tags);
            break;
          } else if (op === MATCH) {
            this.matchParent = parent;
            this.matchTags = tags;
            if (rules.prefersFirst) return;
            break;
          } else if (op !== ASSERT || !holds(other[state], sets[state], before, after)) break;
        }
      }
    }
  }

  #survive(state: number, parent: number, tags: Tags | undefined): void {
    this.#marks[2 * state + 1] = this.#generation;
    this.states[this.count] = state;
    this.parents[this.count] = parent;
    this.tags[this.count++] = tags;
  }
}
