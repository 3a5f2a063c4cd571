// reginold with each fast engine switched off in turn, and with its thresholds so low that short cases reach them all.
import { assemble, type ReginoldRex } from "../../packages/rex-reginold/src/assemble.ts";
import { specialise } from "../../packages/rex-reginold/src/engines/specialised/specialise.ts";
import { SCALAR_TUNING, type Tuning } from "../../packages/rex-reginold/src/plan/tuning.ts";
import { simd } from "../../packages/rex-reginold/src/prefilter/simd.ts";

const EAGER: Tuning = { ...SCALAR_TUNING, simd, warmUpUnits: 0, prefilterUnits: 0, hotUnits: 0, longSubject: 0 };

const TUNINGS = {
  "as shipped": { ...SCALAR_TUNING, simd, specialise },
  "every fast engine": { ...EAGER, specialise },
  "generated code without a prefilter": { ...EAGER, specialise, longSubject: Number.POSITIVE_INFINITY },
  "no generated code": EAGER,
  "no SIMD": { ...EAGER, simd: undefined },
  "no prefilter": { ...EAGER, simd: undefined, literalPrefilter: false },
  "no reverse DFA": { ...EAGER, reverseDfa: false },
  "no capture DFA": { ...EAGER, captureDfa: false },
  "a tiny DFA cache": { ...EAGER, dfaCacheBytes: 900 },
  "no DFA": { ...EAGER, dfa: false },
  "the two NFAs alone": { ...EAGER, dfa: false, backtracker: false },
  "the tagged NFA alone": { ...EAGER, dfa: false, backtracker: false, bitsetNfa: false },
  "the backtracker first": { ...EAGER, warmUpUnits: Number.POSITIVE_INFINITY },
} satisfies Record<string, Tuning>;

export type Variant = keyof typeof TUNINGS;
export const VARIANTS = Object.keys(TUNINGS) as Variant[];

const made = new Map<Variant, ReginoldRex>();

/** It has no tier 3, so that whatever it answers is our own engines' answer. */
export function reginoldVariant(variant: Variant): ReginoldRex {
  const rex = made.get(variant) ?? assemble({ tuning: TUNINGS[variant], onigmo: undefined }).rex;
  made.set(variant, rex);
  return rex;
}
