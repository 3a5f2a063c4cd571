import type { Planner } from "./planner.ts";

function engineLines(planner: Planner): string[] {
  const { traits, groupCount } = planner;
  if (traits.backtracks) {
    return [
      "engine: a memoised backtracker, because a lookaround or an atomic group reaches further than one character",
    ];
  }
  const { alphabet, endsWithText } = planner.automata;
  const nfas = `the bitset NFA, then a memoised backtracker or the tagged NFA for ${groupCount > 0 ? "captures" : "the span"}`;
  if (alphabet === undefined) return [`engine: ${nfas}; the pattern tells too many characters apart for a DFA`];
  let start = "where the DFA was last idle, or else by a reverse scan";
  if (traits.isAnchored) start = "where the search starts, since the pattern is anchored";
  else if (endsWithText) start = "by a reverse scan from the end of a long subject, since every match ends there";
  return [
    `engine: a lazy DFA over ${alphabet.classCount} classes of characters; a memoised backtracker takes the first short searches`,
    `start of a match: ${start}`,
    ...(groupCount > 0 ? ["captures: in the same pass, from a log of the DFA's tagged transitions"] : []),
    `if the DFA's cache thrashes: ${nfas}`,
  ];
}

function prefilterLines(planner: Planner): string[] {
  if (planner.traits.isAnchored) return [];
  const describe = (forBytes: boolean): string => planner.prefilters.choose(forBytes)?.description ?? "none";
  const [strings, bytes] = [describe(false), describe(true)];
  return strings === bytes
    ? [`prefilter: ${strings}`]
    : [`prefilter for strings: ${strings}`, `prefilter for bytes: ${bytes}`];
}

/** What the planner will do with long subjects on this host, and why. */
export function explainPlan(planner: Planner): string {
  const { groupCount, program } = planner;
  const groups = groupCount === 0 ? "no capture groups" : `${groupCount} capture group${groupCount === 1 ? "" : "s"}`;
  return [
    `tier ${groupCount === 0 ? 1 : 2}: ${groups}`,
    `linear: yes, a search visits each of ${program.size} NFA states a bounded number of times for each character`,
    ...engineLines(planner),
    ...(planner.hotCode?.isPossible
      ? ["once hot: generated JavaScript runs first, and hands back any search on which it backtracks too much"]
      : []),
    ...prefilterLines(planner),
  ].join("\n");
}
