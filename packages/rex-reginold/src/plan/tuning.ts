import type { Outcome } from "../engines/outcome.ts";
import type { Specialise } from "../engines/specialised/specialise.ts";
import { BUDGET_STEPS, DFA_CACHE_BYTES, MAX_STATES } from "../limits.ts";
import type { Simd } from "../prefilter/skipper.ts";
import type { Stage } from "./plan.ts";

/** The ways into a matcher. */
export type Road = "search" | "matchAt" | "searchAtOnce";

/** Which of the fast engines may run, and when. No setting changes a result, and the tests vary them all to show it. */
export interface Tuning {
  /** `undefined` keeps to the scalar path. */
  readonly simd: Simd | undefined;
  /** `undefined` generates no code. */
  readonly specialise: Specialise | undefined;
  /** Stages to leave out of every plan. The last of a plan always stays. */
  readonly without: readonly Stage[];
  readonly literalPrefilter: boolean;
  readonly captureDfa: boolean;
  readonly reverseDfa: boolean;
  readonly dfaCacheBytes: number;
  /** A small pattern gets code or a DFA once the backtracker has taken this many steps for it. */
  readonly warmUpSteps: number;
  /** What a call earns the backtracker, and each new unit that it reads, where a slow stage comes next. */
  readonly fuelPerCall: number;
  readonly fuelPerUnit: number;
  /** What a search on tier 3 starts with. Unlike the other settings, it decides whether a search ends in "limit". */
  readonly budgetSteps: number;
  /** Unrolling loops may add this many states before the NFA is kept for the searches that need it. */
  readonly cheapUnrolling: number;
  /** Loops count their passes if the NFA would otherwise have more states than this. */
  readonly maxUnrolledStates: number;
  /** It looks for a SIMD prefilter once it has been given this many units in long subjects. */
  readonly simdUnits: number;
  /** How many times over the automata may read a subject, beyond the ends of their matches, in one call. */
  readonly rereadings: number;
  /** A subject is long from this many units. */
  readonly longSubject: number;
  /** Told how each stage ended, so that a test can see that it reached them all. */
  readonly observer?: (road: Road, stage: Stage, outcome: Outcome) => void;
}

export const SCALAR_TUNING: Tuning = {
  simd: undefined,
  specialise: undefined,
  without: [],
  literalPrefilter: true,
  captureDfa: true,
  reverseDfa: true,
  dfaCacheBytes: DFA_CACHE_BYTES,
  warmUpSteps: 100_000,
  fuelPerCall: 1000,
  fuelPerUnit: 24,
  budgetSteps: BUDGET_STEPS,
  cheapUnrolling: 10_000,
  maxUnrolledStates: MAX_STATES,
  simdUnits: 32_768,
  rereadings: 16,
  longSubject: 400,
};
