import type { Match, Span, Success } from "./search/outcome.ts";

const isSameSpan = (a: Span, b: Span): boolean => a?.begin === b?.begin && a?.end === b?.end;

export function isSameMatch(a: Match, b: Match): boolean {
  return a.length === b.length && a.every((span, group) => isSameSpan(span, b[group]));
}

const replacedKey = ({ replaced }: Success): number | string => (replaced.kind === "text" ? replaced.hash : "failure");

/** A sentence on the first way in which `found` differs from `reference`, or `undefined` if they agree. */
export function differenceOf(found: Success, reference: Success): string | undefined {
  if (found.matchCount !== reference.matchCount) {
    return found.matchCount < reference.matchCount ? "It finds fewer matches." : "It finds more matches.";
  }
  const index = found.matches.findIndex((match, i) => !isSameMatch(match, reference.matches[i]));
  if (index >= 0) {
    const isSameWhole = isSameSpan(found.matches[index][0], reference.matches[index][0]);
    return isSameWhole ? `Match ${index + 1} has other groups.` : `Match ${index + 1} covers other text.`;
  }
  if (found.matchesHash !== reference.matchesHash) return "It differs in a match or group beyond those shown.";
  return replacedKey(found) === replacedKey(reference) ? undefined : "The replacement gives another result.";
}
