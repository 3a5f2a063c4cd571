// The one place that decides which engines run a pattern. A plan is a plain value: the matcher follows it,
// `explain()` prints it, and tests compare it.
import { isLiteral } from "../engines/literal.ts";
import { endsWithText, isAnchored } from "../terms/anchors.ts";
import type { Facts } from "../terms/facts.ts";
import type { Expression, Irregularity } from "../terms/terms.ts";
import type { Tuning } from "./tuning.ts";

/** One engine in one role. A search goes through a plan's stages in order, until one gives an answer. */
export type Stage =
  | "literal"
  | "DFA from the end"
  | "backtracker"
  | "rough check"
  | "DFA"
  | "bitset NFA"
  | "memoised backtracker"
  | "tagged NFA"
  | "budgeted backtracker";

/** Why the automata are not a pattern's usual engines. */
export type Obstacle = "irregular" | "counts" | "enclosures" | "large counts";

/** 1 has no capture groups, 2 has some, and 3 runs under a budget. Tiers never differ in results. */
export type Tier = 1 | 2 | 3;

export interface Plan {
  readonly tier: Tier;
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
  { terms, groupCount }: Expression,
  irregularity: Irregularity | undefined,
  facts: Facts,
  tuning: Tuning,
): Plan {
  const obstacle = obstacleOf(irregularity, facts, tuning);
  const anchored = isAnchored(terms);
  const stages: Stage[] = [];
  const hasDfa = obstacle === undefined || obstacle === "large counts";
  if (isLiteral(terms) && groupCount === 0) stages.push("literal");
  if (obstacle === undefined && !anchored && !facts.seesSearchStart && tuning.reverseDfa && endsWithText(terms))
    stages.push("DFA from the end");
  stages.push("backtracker");
  if (obstacle !== undefined) stages.push("rough check");
  if (hasDfa) stages.push("DFA", "bitset NFA", "memoised backtracker", "tagged NFA");
  else stages.push(obstacle === "irregular" ? "budgeted backtracker" : "memoised backtracker");
  const isKept = (stage: Stage, i: number): boolean => i === stages.length - 1 || !tuning.without.includes(stage);
  return {
    tier: irregularity !== undefined ? 3 : groupCount === 0 ? 1 : 2,
    groupCount,
    irregularity,
    obstacle,
    size: facts.unrolledSize + 1,
    isAnchored: anchored,
    stages: tuning.without.length === 0 ? stages : stages.filter(isKept),
  };
}
