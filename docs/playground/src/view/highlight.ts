import type { Match } from "../search/outcome.ts";
import { type Child, element } from "./dom.ts";

const GROUP_COLOURS = 4;

export const groupClass = (group: number): string => `group-${(group - 1) % GROUP_COLOURS}`;

/** The text from `begin` to `end`, with each stretch in the colour of the last group that covers it. */
function colourGroups(text: string, begin: number, end: number, match: Match): Child[] {
  const inside = match.flatMap((span) => (span ? [span.begin, span.end] : [])).filter((at) => begin < at && at < end);
  const cuts = [...new Set([begin, end, ...inside])].sort((a, b) => a - b);
  return cuts.slice(1).map((to, i) => {
    const group = match.findLastIndex((span) => span !== null && span.begin <= cuts[i] && to <= span.end);
    const piece = text.slice(cuts[i], to);
    return group > 0 ? element("span", groupClass(group), piece) : piece;
  });
}

/** `text`, which may be only the start of the subject, with a mark for each match. */
export function highlight(text: string, matches: readonly Match[]): Child[] {
  const children: Child[] = [];
  let done = 0;
  for (const match of matches) {
    // With `\K` in a lookaround, a match may begin before the last one ends, or after its own end.
    const begin = Math.max(match[0].begin, done);
    const end = Math.min(Math.max(match[0].end, begin), text.length);
    if (begin > end || (begin === end && match[0].end > end)) break;
    children.push(text.slice(done, begin), element("mark", "", ...colourGroups(text, begin, end, match)));
    done = end;
  }
  return [...children, text.slice(done)];
}
