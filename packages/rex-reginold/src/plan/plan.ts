// The one place that decides which engines run a pattern. A plan is a plain value: the matcher follows it,
// `explain()` prints it, and tests compare it.
import { endsWithText, isAnchored } from "../terms/anchors.ts";
import type { Facts } from "../terms/facts.ts";
import type { Expression, Irregularity } from "../terms/terms.ts";
import type { Tuning } from "./tuning.ts";

/** One engine in one role. A search goes through a plan's stages in order, until one gives an answer. */
export type Stage =
  | "cold backtracker"
  | "generated code"
  | "fuelled backtracker"
  | "rough check"
  | "DFA from the end"
  | "DFA"
  | "bitset NFA"
  | "memoised backtracker"
  | "tagged NFA"
  | "budgeted backtracker";

/** Why the automata are not a pattern's usual engines. */
export type Obstacle = "irregular" | "counts" | "enclosures" | "large counts";

export interface Plan {
  readonly groupCount: number;
  /** If there is one, the pattern is on tier 3 and is not linear. */
  readonly irregularity: Irregularity | undefined;
  readonly obstacle: Obstacle | undefined;
  /** About how many states its NFA has, with loops unrolled. */
  readonly size: number;
  /** A match can start only where the search does. */
  readonly isAnchored: boolean;
  readonly stages: readonly Stage[];
}

/** Larger code takes the host too long to optimise. */
const MAX_SPECIALISED_STATES = 1500;

export function hasLargeCounts({ unrolledSize, countedSize }: Facts, tuning: Tuning): boolean {
  return unrolledSize - countedSize > tuning.cheapUnrolling;
}

/** Whether the loops of the NFA count their passes. With watched groups it is built at once, so it must be cheap. */
export function countsPasses(facts: Facts, tuning: Tuning): boolean {
  return hasLargeCounts(facts, tuning) && (facts.watches || facts.unrolledSize > tuning.maxUnrolledStates);
}

function obstacleOf(irregularity: Irregularity | undefined, facts: Facts, tuning: Tuning): Obstacle | undefined {
  if (irregularity !== undefined) return "irregular";
  if (countsPasses(facts, tuning)) return "counts";
  if (facts.encloses) return "enclosures";
  return hasLargeCounts(facts, tuning) ? "large counts" : undefined;
}

export function planOf(
  { terms, groupCount, routines }: Expression,
  irregularity: Irregularity | undefined,
  facts: Facts,
  tuning: Tuning,
): Plan {
  const obstacle = obstacleOf(irregularity, facts, tuning);
  const anchored = isAnchored(terms);
  const stages: Stage[] = [];
  const isSimple = routines === undefined && !facts.checksPasses && facts.unrolledSize <= MAX_SPECIALISED_STATES;
  const getsCode = isSimple && tuning.specialise !== undefined;
  if (getsCode || obstacle === undefined) stages.push("cold backtracker");
  if (getsCode) stages.push("generated code");
  if (obstacle !== undefined) stages.push("fuelled backtracker", "rough check");
  if (obstacle === "irregular") stages.push("budgeted backtracker");
  else if (obstacle === "counts" || obstacle === "enclosures") stages.push("memoised backtracker");
  else {
    if (!anchored && !facts.seesSearchStart && tuning.reverseDfa && endsWithText(terms))
      stages.push("DFA from the end");
    stages.push("DFA", "bitset NFA", "memoised backtracker", "tagged NFA");
  }
  const isKept = (stage: Stage, i: number): boolean => i === stages.length - 1 || !tuning.without.includes(stage);
  return {
    groupCount,
    irregularity,
    obstacle,
    size: facts.unrolledSize + 1,
    isAnchored: anchored,
    stages: tuning.without.length === 0 ? stages : stages.filter(isKept),
  };
}
