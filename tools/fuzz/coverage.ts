// Which roads into the engines the fuzzer has taken, and how each stage has ended.
import { FOUND, GAVE_UP, NOT_FOUND, type Outcome } from "../../packages/rex-reginold/src/engines/outcome.ts";
import type { Stage } from "../../packages/rex-reginold/src/plan/plan.ts";
import type { Road } from "../../packages/rex-reginold/src/plan/tuning.ts";

const ANSWERS: readonly Outcome[] = [NOT_FOUND, FOUND];
const ANY_END: readonly Outcome[] = [...ANSWERS, GAVE_UP];

/** The ends that small cases can bring each stage to. */
const ENDS: Record<Stage, readonly Outcome[]> = {
  literal: ANY_END,
  backtracker: ANY_END,
  "rough check": [NOT_FOUND, GAVE_UP],
  "DFA from the end": ANY_END,
  DFA: ANY_END,
  "bitset NFA": [NOT_FOUND, GAVE_UP],
  "memoised backtracker": ANSWERS,
  "tagged NFA": ANSWERS,
  "budgeted backtracker": ANSWERS,
};

/** For each stage, a bit for each outcome. */
const seen: Record<Road, Map<Stage, number>> = {
  search: new Map(),
  matchAt: new Map(),
  searchAtOnce: new Map(),
  attempt: new Map(),
};

/** Only a TextMate scanner makes attempts. */
export const JAVASCRIPT_ROADS: readonly Road[] = ["search", "matchAt", "searchAtOnce"];

export function noteStage(road: Road, stage: Stage, outcome: Outcome): void {
  seen[road].set(stage, (seen[road].get(stage) ?? 0) | (1 << outcome));
}

/** What no search of a variant has done so far. */
export function roadsNotTaken(roads: readonly Road[] = Object.keys(seen) as Road[]): string[] {
  const all = Object.keys(ENDS) as Stage[];
  const stages: Record<Road, readonly Stage[]> = {
    search: all,
    matchAt: all.filter((stage) => stage !== "DFA from the end"),
    searchAtOnce: ["literal", "backtracker"],
    attempt: ["backtracker", "memoised backtracker", "tagged NFA", "budgeted backtracker"],
  };
  return roads.flatMap((road) =>
    stages[road].flatMap((stage) =>
      (road === "searchAtOnce" && stage === "literal" ? ANSWERS : ENDS[stage])
        .filter((outcome) => ((seen[road].get(stage) ?? 0) & (1 << outcome)) === 0)
        .map((outcome) => `${road}: ${stage}, ${["no match", "a match", "giving up"][outcome]}`),
    ),
  );
}
