import type { PlannedMatcher } from "./matcher.ts";
import type { Obstacle, Plan, Stage } from "./plan.ts";

const STAGES: Record<Stage, string> = {
  literal: "in a string, indexOf, since the pattern is plain text",
  backtracker: "a plain backtracker, in WebAssembly where there is any, for as long as it is the quickest",
  "rough check": "a rough form of the pattern, to see whether there can be a match at all",
  "DFA from the end": "in a long subject, a reverse scan from the end, since every match ends there",
  DFA: "a lazy DFA, until its cache thrashes or it reads the same text again and again",
  "bitset NFA": "the bitset NFA, to see whether there is a match and how early it can start",
  "memoised backtracker": "a memoised backtracker, within its memory",
  "tagged NFA": "the tagged NFA",
  "budgeted backtracker": "a plain backtracker, on a budget",
};

const OBSTACLES: Record<Obstacle, string> = {
  irregular: "no DFA: the pattern is beyond automata",
  counts: "no DFA: its counts are too large to unroll",
  enclosures: "no DFA: a lookaround or an atomic group reaches further than one character",
  "large counts": "a DFA only when needed: its counts are large",
};

function heading({ tier, groupCount, irregularity, size }: Plan): string[] {
  if (irregularity !== undefined) {
    return [`tier 3: ${irregularity.feature}`, 'linear: no; a search that runs out of its budget throws "limit"'];
  }
  const groups = groupCount === 0 ? "no capture groups" : `${groupCount} capture group${groupCount === 1 ? "" : "s"}`;
  return [
    `tier ${tier}: ${groups}`,
    `linear: yes, a search visits each of about ${size} NFA states a bounded number of times for each character`,
  ];
}

function startLines({ plan, programs: { prefilters }, readsUnits }: PlannedMatcher): string[] {
  if (plan.isAnchored) return ["a match starts only where the search does, since the pattern is anchored"];
  const strings = prefilters.best(false)?.description ?? "none";
  const bytes = readsUnits ? strings : (prefilters.best(true)?.description ?? "none");
  return strings === bytes
    ? [`prefilter: ${strings}`]
    : [`prefilter for strings: ${strings}`, `prefilter for bytes: ${bytes}`];
}

/** A matcher's plan, and the prefilter that it gets for long subjects on this host. */
export function explainPlan(matcher: PlannedMatcher): string {
  const { plan } = matcher;
  return [
    ...heading(plan),
    ...(plan.obstacle === undefined ? [] : [OBSTACLES[plan.obstacle]]),
    ...plan.stages.map((stage, i) => `stage ${i + 1}: ${STAGES[stage]}`),
    ...startLines(matcher),
  ].join("\n");
}
