// Compiles away the checks on a loop's pass that consumed nothing.
//
// Where such a pass fails, all that matters is which loop, if any, still owes a character.
//
// Where it ends the loop, watched groups have their say.
// What follows such a pass depends on the value that each group had just before the pass entered it:
//   1. if any was unset or not empty, the loop goes round again;
//   2. otherwise, if any was empty at another place, this path fails;
//   3. otherwise the loop ends.
// So `(a*)*` on "aa" leaves its group empty at the end, and `(?:()b?)*` on "b" leaves it at the start.
//
// All that matters of a group is one of a few statuses, and all that matters of a pass is its verdict so far.
// Each state is copied for each such history that reaches it. The result needs no check and has no empty cycle,
// because a pass that goes round again has made some group empty here, which can happen only once for each group.

import { MAX_EMPTY_LOOP_STATES } from "../../limits.ts";
import { CHAR, CHAR_LEFTWARD, FAIL, forks, IF_BELOW, NO_STATE, Program, SAVE, SPLIT } from "./program.ts";

// These never reach an engine.
/** Opens a pass, with the verdict `other`. */
export const PASS_START = 20;
/** Goes to `next` for another pass, or to `other` to end the loop. */
export const PASS_END = 21;
/** A `SAVE` of a group that a check looks at. */
export const WATCHED_SAVE = 22;
/** No loop can come back to the groups so far. */
export const FORGET = 23;
/** Opens a pass that must consume, of the loop at depth `other`. */
export const OWE = 24;
/** Fails if the loop at depth `other` still owes a character. */
export const SETTLE = 25;

/** The verdict on an open pass, were it to end here. */
export const AGAIN = 0;
const FAILS = 1;
export const ENDS = 2;

/** A group's status. One that is unset or not empty, or has consumed since it was entered, has none. */
const EMPTY_ELSEWHERE = 1;
const EMPTY_HERE = 2;
const ENTERED_HERE = 3;

interface History {
  /** The verdict on each open pass, the innermost last. */
  readonly passes: readonly number[];
  /** 4 × group + status, rising. */
  readonly groups: readonly number[];
  /** The depth of the innermost loop that owes a character, or 0. What pays it pays those around it too. */
  readonly owing: number;
  /** The copy of each original state for this history. */
  readonly copies: Map<number, number>;
  afterCharacter: History | undefined;
}

class OverBudget extends Error {}

class Resolver {
  readonly result: Program;
  readonly #source: Program;
  readonly #histories = new Map<string, History>();
  readonly #unlinked: { copy: number; state: number; history: History }[] = [];
  readonly #fail: number;
  #budget: number;

  constructor(source: Program, budget: number) {
    this.result = new Program(source.readsUnits);
    this.#fail = this.result.add(FAIL, NO_STATE);
    this.#source = source;
    this.#budget = budget;
  }

  run(): Program {
    const { ops, next, other } = this.#source;
    const { result } = this;
    const blank = this.#history([], [], 0);
    result.start = this.#copyOf(this.#source.start, blank);
    for (let item = this.#unlinked.pop(); item !== undefined; item = this.#unlinked.pop()) {
      const { copy, state, history } = item;
      const op = ops[state];
      if (forks(op)) result.other[copy] = this.#copyOf(other[state], op === SPLIT || op === IF_BELOW ? history : blank);
      if (next[state] === NO_STATE) continue;
      let after = history;
      if (op === CHAR || op === CHAR_LEFTWARD) after = this.#afterCharacter(history);
      else if (op === WATCHED_SAVE) after = this.#afterSave(history, other[state]);
      result.next[copy] = this.#copyOf(next[state], after);
    }
    return result;
  }

  #spend(amount: number): void {
    this.#budget -= amount;
    if (this.#budget < 0) throw new OverBudget();
  }

  #history(passes: readonly number[], groups: readonly number[], owing: number): History {
    this.#spend((passes.length + groups.length) >> 5);
    const key = `${passes.join("")}:${groups.join()}:${owing}`;
    let history = this.#histories.get(key);
    if (history === undefined) {
      history = { passes, groups, owing, copies: new Map(), afterCharacter: undefined };
      this.#histories.set(key, history);
    }
    return history;
  }

  /** Follows the bookkeeping states from `from`, and returns the copy of the first real one. */
  #copyOf(from: number, arriving: History): number {
    const { ops, next, other, sets } = this.#source;
    let state = from;
    let history = arriving;
    for (let op = ops[state]; op >= PASS_START && op !== WATCHED_SAVE; op = ops[state]) {
      const { passes, groups, owing } = history;
      const verdict = op === PASS_END ? passes[passes.length - 1] : AGAIN;
      if (verdict === FAILS || (op === SETTLE && owing === other[state])) return this.#fail;
      if (op === FORGET) history = this.#history(passes, [], owing);
      else if (op === OWE) history = this.#history(passes, groups, other[state]);
      else if (op === PASS_START) history = this.#history([...passes, other[state]], groups, owing);
      else if (op === PASS_END) history = this.#history(passes.slice(0, -1), groups, owing);
      state = verdict === ENDS ? other[state] : next[state];
    }
    let copy = history.copies.get(state);
    if (copy === undefined) {
      this.#spend(1);
      copy = this.result.add(ops[state] === WATCHED_SAVE ? SAVE : ops[state], NO_STATE, other[state], sets[state]);
      history.copies.set(state, copy);
      this.#unlinked.push({ copy, state, history });
    }
    return copy;
  }

  #afterCharacter(history: History): History {
    history.afterCharacter ??= this.#history(
      history.passes.map(() => AGAIN),
      history.groups.filter((entry) => (entry & 3) !== ENTERED_HERE).map((entry) => (entry & ~3) | EMPTY_ELSEWHERE),
      0,
    );
    return history.afterCharacter;
  }

  #afterSave(history: History, slot: number): History {
    const group = slot >> 1;
    const status = (history.groups.find((entry) => entry >> 2 === group) ?? 0) & 3;
    const withStatus = (now: number): number[] => {
      return [...history.groups.filter((entry) => entry >> 2 !== group), 4 * group + now].sort((a, b) => a - b);
    };
    if (slot & 1)
      return status === ENTERED_HERE ? this.#history(history.passes, withStatus(EMPTY_HERE), history.owing) : history;
    const bound = status === EMPTY_HERE ? ENDS : status === EMPTY_ELSEWHERE ? FAILS : AGAIN;
    return this.#history(
      history.passes.map((verdict) => Math.min(verdict, bound)),
      withStatus(ENTERED_HERE),
      history.owing,
    );
  }
}

/**
 * An equivalent program without the bookkeeping states, or `undefined` if watched groups would make it too large.
 * Without them, a state has at most one more copy for each checked loop around it.
 */
export function resolveEmptyPasses(program: Program, watches: boolean): Program | undefined {
  const budget = program.size + Math.min(3 * program.size, MAX_EMPTY_LOOP_STATES) + MAX_EMPTY_LOOP_STATES;
  try {
    return new Resolver(program, watches ? budget : Number.POSITIVE_INFINITY).run();
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}
