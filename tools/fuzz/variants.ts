// reginold with each fast engine switched off in turn, and with its thresholds so low that short cases reach them all.
import { assemble, type ReginoldRex } from "../../packages/rex-reginold/src/assemble.ts";
import { inWebAssembly } from "../../packages/rex-reginold/src/engines/backtracker/in-webassembly.ts";
import type { Ration } from "../../packages/rex-reginold/src/engines/fuel.ts";
import { FASTEST_TUNING } from "../../packages/rex-reginold/src/plan/fastest.ts";
import { SCALAR_TUNING, type Tuning } from "../../packages/rex-reginold/src/plan/tuning.ts";
import { simd } from "../../packages/rex-reginold/src/prefilter/simd.ts";
import { noteStage } from "./coverage.ts";

const FIRST = ["literal", "backtracker"] as const;
const EAGER: Tuning = { ...SCALAR_TUNING, simd, without: FIRST, prefilterPrice: 0, longSubject: 0 };
const SLOW = [...FIRST, "DFA from the end", "DFA"] as const;
const BACKTRACKING: Tuning = { ...EAGER, without: ["literal", "DFA from the end"] };

const rationsOf = (ration: Ration): Tuning["rations"] => ({
  besideDfa: ration,
  inWebAssemblyBesideDfa: ration,
  besideBacktracker: ration,
});
const PLENTY = rationsOf({ capacity: 1_000_000, perSearch: 1000, perUnit: 24 });
const LITTLE = rationsOf({ capacity: 0, perSearch: 40, perUnit: 1 });

export const TUNINGS = {
  "as shipped": FASTEST_TUNING,
  "every fast engine": { ...FASTEST_TUNING, prefilterPrice: 0, longSubject: 0, warmUpSteps: 0, warmUpSearches: 1 },
  "WebAssembly first": { ...BACKTRACKING, inWebAssembly, rations: PLENTY },
  "its own code first": {
    ...BACKTRACKING,
    without: ["literal"],
    inWebAssembly,
    rations: PLENTY,
    warmUpSteps: 0,
    longSubject: 400,
  },
  "the automata first": EAGER,
  "no SIMD": { ...EAGER, simd: undefined },
  "no prefilter": { ...EAGER, simd: undefined, literalPrefilter: false },
  "no reverse DFA": { ...EAGER, reverseDfa: false },
  "no capture DFA": { ...EAGER, captureDfa: false },
  "a tiny DFA cache": { ...EAGER, dfaCacheBytes: 900 },
  "no DFA": { ...EAGER, without: SLOW },
  "the two NFAs alone": { ...EAGER, without: [...SLOW, "memoised backtracker"] },
  "the last stage alone": { ...EAGER, without: [...SLOW, "rough check", "bitset NFA", "memoised backtracker"] },
  "JavaScript first": { ...BACKTRACKING, rations: PLENTY, prefilterPrice: 40 },
  "little fuel": { ...BACKTRACKING, inWebAssembly, rations: LITTLE, cheapUnrolling: 0 },
  "no reading twice": { ...EAGER, rereadings: 0 },
  "every count counted": { ...EAGER, without: SLOW, cheapUnrolling: 0, maxUnrolledStates: 0 },
} satisfies Record<string, Tuning>;

export type Variant = keyof typeof TUNINGS;
export const VARIANTS = Object.keys(TUNINGS) as Variant[];

/** @param names - With ";" between them. */
export function variantsCalled(names: string): Variant[] {
  const unknown = names.split(";").find((name) => !Object.hasOwn(TUNINGS, name));
  if (unknown !== undefined) throw new Error(`there is no variant "${unknown}"; there are ${VARIANTS.join("; ")}`);
  return names.split(";") as Variant[];
}

const made = new Map<Variant, ReginoldRex>();

/** It has no Onigmo, so that whatever it answers is our own engines' answer. */
export function reginoldVariant(variant: Variant): ReginoldRex {
  const tuning = { ...TUNINGS[variant], observer: noteStage };
  const rex = made.get(variant) ?? assemble({ tuning, hasTier3: true, onigmo: undefined }).rex;
  made.set(variant, rex);
  return rex;
}
