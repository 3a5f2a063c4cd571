// reginold with each fast engine switched off in turn, and with its thresholds so low that short cases reach them all.
import { assemble, type ReginoldRex } from "../../packages/rex-reginold/src/assemble.ts";
import { specialise } from "../../packages/rex-reginold/src/engines/specialised/specialise.ts";
import { SCALAR_TUNING, type Tuning } from "../../packages/rex-reginold/src/plan/tuning.ts";
import { simd } from "../../packages/rex-reginold/src/prefilter/simd.ts";
import { noteStage } from "./coverage.ts";

const COLD = ["cold backtracker"] as const;
const EAGER: Tuning = { ...SCALAR_TUNING, simd, without: COLD, simdUnits: 0, longSubject: 0 };
const SLOW = [...COLD, "fuelled backtracker", "DFA from the end", "DFA"] as const;

export const TUNINGS = {
  "as shipped": { ...SCALAR_TUNING, simd, specialise },
  "every fast engine": { ...EAGER, specialise },
  "generated code without a prefilter": { ...EAGER, specialise, longSubject: Number.POSITIVE_INFINITY },
  "no generated code": EAGER,
  "no SIMD": { ...EAGER, simd: undefined },
  "no prefilter": { ...EAGER, simd: undefined, literalPrefilter: false },
  "no reverse DFA": { ...EAGER, reverseDfa: false },
  "no capture DFA": { ...EAGER, captureDfa: false },
  "a tiny DFA cache": { ...EAGER, dfaCacheBytes: 900 },
  "no DFA": { ...EAGER, without: SLOW },
  "the two NFAs alone": { ...EAGER, without: [...SLOW, "memoised backtracker"] },
  "the last stage alone": { ...EAGER, without: [...SLOW, "rough check", "bitset NFA", "memoised backtracker"] },
  "the backtracker first": { ...EAGER, without: [], warmUpSteps: 1_000_000 },
  "little fuel": { ...EAGER, without: [], warmUpSteps: 100, fuelPerCall: 1, fuelPerUnit: 1, cheapUnrolling: 0 },
  "no reading twice": { ...EAGER, rereadings: 0 },
  "every count counted": { ...EAGER, without: SLOW, cheapUnrolling: 0, maxUnrolledStates: 0 },
} satisfies Record<string, Tuning>;

export type Variant = keyof typeof TUNINGS;
export const VARIANTS = Object.keys(TUNINGS) as Variant[];

const made = new Map<Variant, ReginoldRex>();

/** It has no Onigmo, so that whatever it answers is our own engines' answer. */
export function reginoldVariant(variant: Variant): ReginoldRex {
  const tuning = { ...TUNINGS[variant], observer: noteStage };
  const rex = made.get(variant) ?? assemble({ tuning, hasTier3: true, onigmo: undefined }).rex;
  made.set(variant, rex);
  return rex;
}
