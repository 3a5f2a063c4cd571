import type { Specialise } from "../engines/specialised/specialise.ts";
import { DFA_CACHE_BYTES } from "../limits.ts";
import type { Simd } from "../prefilter/skipper.ts";

/** Which of the fast engines may run, and when. No setting changes a result, and the tests vary them all to show it. */
export interface Tuning {
  /** `undefined` keeps to the scalar path. */
  readonly simd: Simd | undefined;
  /** `undefined` generates no code. */
  readonly specialise: Specialise | undefined;
  readonly literalPrefilter: boolean;
  readonly dfa: boolean;
  readonly captureDfa: boolean;
  readonly reverseDfa: boolean;
  /** Whether the backtracker may also take patterns that the automata can run. */
  readonly backtracker: boolean;
  readonly bitsetNfa: boolean;
  readonly dfaCacheBytes: number;
  /** A pattern builds its first DFA once it has been given this many units to search. */
  readonly warmUpUnits: number;
  /** It looks for a prefilter once it has been given this many units in long subjects. */
  readonly prefilterUnits: number;
  /** It gets code of its own once its searches have covered this many units. */
  readonly hotUnits: number;
  /** A subject is long from this many units. */
  readonly longSubject: number;
}

export const SCALAR_TUNING: Tuning = {
  simd: undefined,
  specialise: undefined,
  literalPrefilter: true,
  dfa: true,
  captureDfa: true,
  reverseDfa: true,
  backtracker: true,
  bitsetNfa: true,
  dfaCacheBytes: DFA_CACHE_BYTES,
  warmUpUnits: 2048,
  prefilterUnits: 32_768,
  hotUnits: 150_000,
  longSubject: 400,
};
