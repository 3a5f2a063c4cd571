import type { Search } from "rex-core/backend";
import { OVER_BUDGET, TIMED_OUT } from "./abi.ts";

/** The steps that an engine may take. A step is what its shim counts with `rex_spend`. */
export interface Budget {
  /** For all the searches of a call that has no `timeout`... */
  readonly perCall: number;
  /** ...plus this many for each unit of the subject, so that an honest long search passes. */
  readonly perUnit: number;
  /** ...plus this many for each pair of a unit of the pattern and one of the subject, for long lists of words. */
  readonly perPair: number;
  /** For compiling one pattern. */
  readonly perCompile: number;
}

/** The budget of a backtracking engine. */
export const DEFAULT_BUDGET: Budget = { perCall: 100_000_000, perUnit: 500, perPair: 1, perCompile: 500_000_000 };

/** For an engine that needs no budget, because its time is linear. It still honours a `timeout`. */
export const NO_BUDGET: Budget = { perCall: Infinity, perUnit: 0, perPair: 0, perCompile: Infinity };

/** Charges an engine's steps to the call that is running. */
export class Meter {
  /** The call that is searching, or `undefined` while a pattern is compiled. */
  search: Search | undefined = undefined;
  /** The length of the pattern that `search` runs. */
  patternLength = 0;
  compileSteps = 0;
  readonly #budget: Budget;
  /** Steps are charged thousands at a time, so most calls never get an entry. */
  readonly #spent = new WeakMap<Search, number>();

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Returns 0 if the engine may go on, or else the result that it must stop with. */
  charge(steps: number): number {
    const { search } = this;
    const { perCall, perUnit, perPair, perCompile } = this.#budget;
    if (search === undefined) {
      this.compileSteps += steps;
      return this.compileSteps > perCompile ? OVER_BUDGET : 0;
    }
    if (search.deadline !== 0) return performance.now() > search.deadline ? TIMED_OUT : 0;
    if (perCall === Infinity) return 0;
    const spent = (this.#spent.get(search) ?? 0) + steps;
    this.#spent.set(search, spent);
    const allowed = perCall + (perUnit + perPair * this.patternLength) * search.subject.text.length;
    return spent > allowed ? OVER_BUDGET : 0;
  }
}
