import type { compileInString } from "../engines/backtracker/compiler/in-string.ts";
import type { InWebAssembly } from "../engines/backtracker/in-webassembly.ts";
import type { Ration } from "../engines/fuel.ts";
import type { Outcome } from "../engines/outcome.ts";
import { BUDGET_STEPS, DFA_CACHE_BYTES, MAX_STATES } from "../limits.ts";
import type { Simd } from "../prefilter/skipper.ts";
import type { Stage } from "./plan.ts";

/** The ways into a matcher. */
export type Road = "search" | "matchAt" | "searchAtOnce" | "attempt";

/** Which of the fast engines may run, and when. No setting changes a result, and the tests vary them all to show it. */
export interface Tuning {
  /** `undefined` keeps to the scalar path. */
  readonly simd: Simd | undefined;
  /** `undefined` keeps the backtracker to JavaScript. */
  readonly inWebAssembly: InWebAssembly | undefined;
  /** There, a small pattern gets code of its own once it has taken this many steps. */
  readonly warmUpSteps: number;
  /** `undefined` generates no JavaScript. */
  readonly compileInString: typeof compileInString | undefined;
  /** A pattern gets that code after this many short searches. */
  readonly warmUpSearches: number;
  /** Stages to leave out of every plan. The last of a plan always stays. */
  readonly without: readonly Stage[];
  readonly literalPrefilter: boolean;
  readonly captureDfa: boolean;
  readonly reverseDfa: boolean;
  readonly dfaCacheBytes: number;
  /** The backtracker's fuel, by where it runs and by the engine that would take over. */
  readonly rations: Readonly<Record<"besideDfa" | "inWebAssemblyBesideDfa" | "besideBacktracker", Ration>>;
  /** What a search on tier 3 starts with. Unlike the other settings, it decides whether a search ends in "limit". */
  readonly budgetSteps: number;
  /** Unrolling loops may add this many states before the NFA is kept for the searches that need it. */
  readonly cheapUnrolling: number;
  /** Loops count their passes if the NFA would otherwise have more states than this. */
  readonly maxUnrolledStates: number;
  /** What choosing a prefilter is taken to cost, in the time that an automaton takes for one unit. */
  readonly prefilterPrice: number;
  /** How many times over the automata may read a subject, beyond the ends of their matches, in one call. */
  readonly rereadings: number;
  /** A subject is long from this many units. */
  readonly longSubject: number;
  /** What a pass through a set's index of literals is taken to cost, in searches by one pattern. */
  readonly indexPrice: number;
  /** If a pattern of a set starts with a literal that comes at most once in this many units, it is tried only there. */
  readonly unitsPerStart: number;
  /** Told how each stage ended, so that a test can see that it reached them all. */
  readonly observer?: (road: Road, stage: Stage, outcome: Outcome) => void;
}

export const SCALAR_TUNING: Tuning = {
  simd: undefined,
  inWebAssembly: undefined,
  compileInString: undefined,
  warmUpSearches: 20_000,
  without: [],
  literalPrefilter: true,
  captureDfa: true,
  reverseDfa: true,
  dfaCacheBytes: DFA_CACHE_BYTES,
  warmUpSteps: 100_000,
  rations: {
    // In JavaScript a DFA is always the quicker, once it has paid for itself.
    besideDfa: { capacity: 100_000, perSearch: -12, perUnit: 0 },
    inWebAssemblyBesideDfa: { capacity: 3_000_000, perSearch: 48, perUnit: 2 },
    besideBacktracker: { capacity: 2_000_000, perSearch: 200, perUnit: 48 },
  },
  budgetSteps: BUDGET_STEPS,
  cheapUnrolling: 10_000,
  maxUnrolledStates: MAX_STATES,
  prefilterPrice: 150_000,
  rereadings: 16,
  longSubject: 400,
  indexPrice: 24,
  unitsPerStart: 200,
};
