import type { Search } from "rex-core/backend";
import type { Seeking } from "../engines/backtracker/job.ts";
import { type LiteralPrefilter, literalPrefilter } from "../prefilter/literal-prefilter.ts";
import { type Prefilter, Skipper } from "../prefilter/skipper.ts";
import { leadOf } from "../terms/anchors.ts";
import { simdPrefilter } from "./choose-prefilter.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

// Costs are in the time that an automaton takes for one unit of the subject.
interface Costs {
  /** For each unit that is passed without a prefilter, and for each attempt that fails. */
  readonly unit: number;
  readonly miss: number;
  /** For each time that the prefilter is asked. */
  readonly skip: number;
}

const COSTS: Record<Seeking, Costs> = {
  "unit by unit": { unit: 1, miss: 20, skip: 12 },
  "by its head": { unit: 0.15, miss: 6, skip: 60 },
  "by a rare character": { unit: 0.055, miss: 6, skip: 60 },
};
const AUTOMATON_SKIP = 6;
/** A pattern that has come as far as the automata is hot, and will be given this many times as much again. */
const AUTOMATON_HASTE = 64;
const LEAST_GAIN = 3;
/** Choosing SIMD takes this many times as long as choosing `indexOf`. */
const SIMD_PRICE = 40;

/**
 * A pattern's prefilters. Choosing one takes a while, so each waits until doing without it has cost about as much, or
 * is about to. The first is `indexOf`, and then comes SIMD.
 */
export class Prefilters {
  // Each is `undefined` until it is chosen, and `null` if none pays.
  #literal: LiteralPrefilter | null | undefined = undefined;
  readonly #simd: (Prefilter | null | undefined)[] = [undefined, undefined];
  readonly #programs: Programs;
  readonly #tuning: Tuning;
  /** What doing without a prefilter has cost, or would have. */
  #stake = 0;
  /** What the backtracker's own seeking has cost, and over how many units. */
  #seekingCost = 0;
  #seekedUnits = 0;

  constructor(programs: Programs, tuning: Tuning) {
    this.#programs = programs;
    this.#tuning = tuning;
  }

  /** For an automaton that is about to read `units`. */
  forAutomaton(search: Search, units: number): Skipper | undefined {
    this.#stake += (AUTOMATON_HASTE - 1) * units;
    return this.#skipper(search, units, 1, AUTOMATON_SKIP);
  }

  /** For the backtracker, which has just passed `units` by itself, and has `rest` before it. */
  forBacktracker(search: Search, units: number, misses: number, rest: number, seeking: Seeking): Skipper | undefined {
    const costs = COSTS[seeking];
    const cost = costs.unit * units + costs.miss * misses;
    this.#stake += cost;
    this.#seekingCost += cost;
    this.#seekedUnits += units;
    const rate = this.#seekedUnits === 0 ? costs.unit : this.#seekingCost / this.#seekedUnits;
    return this.#skipper(search, rest, rate, costs.skip);
  }

  /** @param rate - What each unit costs without a prefilter. */
  #skipper(search: Search, rest: number, rate: number, skipCost: number): Skipper | undefined {
    const price = this.#tuning.prefilterPrice;
    const stake = this.#stake + rate * rest;
    if (stake < price) return undefined;
    const forBytes = typeof search.subject.text !== "string";
    const prefilter = stake >= SIMD_PRICE * price ? this.best(forBytes, rate) : this.#cheap(forBytes, rate);
    if (prefilter === undefined) return undefined;
    this.#stake = stake;
    return new Skipper(prefilter, search, this.#programs.readsUnits, skipCost / rate);
  }

  best(forBytes: boolean, rate = 1): Prefilter | undefined {
    const slot = forBytes ? 1 : 0;
    if (this.#simd[slot] === undefined) {
      const { simd } = this.#tuning;
      const programs = this.#programs;
      this.#simd[slot] =
        (simd &&
          simdPrefilter(
            programs.rough,
            programs.derive(() => leadOf(programs.expression.terms)),
            forBytes,
            simd,
          )) ??
        null;
    }
    return this.#simd[slot] ?? this.#cheap(forBytes, rate);
  }

  #cheap(forBytes: boolean, rate: number): LiteralPrefilter | undefined {
    if (forBytes || !this.#tuning.literalPrefilter) return undefined;
    const programs = this.#programs;
    if (this.#literal === undefined)
      this.#literal = programs.derive(() => literalPrefilter(programs.termsForLiterals)) ?? null;
    return this.#literal !== null && LEAST_GAIN * this.#literal.cost < rate ? this.#literal : undefined;
  }
}
