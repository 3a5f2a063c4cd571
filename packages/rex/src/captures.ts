// Builds Lrexlib's results from the spans of a match.
import { type Matcher, POSITION_CAPTURE } from "./seam.ts";
import { sliceString } from "./strings.ts";
import { sliceBytes, type Text } from "./text.ts";

/** A group's text, `false` if it took no part, or the position that Lua's `()` captures. */
export type AnyCapture = Text | false | number;

/** The capture of one group; group 0 is the whole match. */
export function captureAt(text: Text, spans: Int32Array, group: number): AnyCapture {
  const begin = spans[2 * group];
  const end = spans[2 * group + 1];
  if (end < 0) return end === POSITION_CAPTURE && begin + 1;
  return typeof text === "string" ? sliceString(text, begin, end) : sliceBytes(text, begin, end);
}

/** A pattern with more groups than this is mostly a choice between them, as in a lexer, so most are unused. */
const FEW_GROUPS = 24;

let allUnused: readonly AnyCapture[] = [];

function sparseCaptures(gap: number, text: Text, spans: Int32Array, groupCount: number): AnyCapture[] {
  if (allUnused.length < gap + groupCount) allUnused = Array.from({ length: gap + groupCount }, () => false);
  const values = allUnused.slice(0, gap + groupCount);
  for (let group = 1; group <= groupCount; group++) {
    if (spans[2 * group] >= 0) values[gap + group - 1] = captureAt(text, spans, group);
  }
  return values;
}

/** An array with `gap` places left for the caller, and then the capture of every group. */
export function capturesAfter(gap: number, text: Text, { spans, groupCount }: Matcher): AnyCapture[] {
  if (groupCount > FEW_GROUPS) return sparseCaptures(gap, text, spans, groupCount);
  const values = new Array<AnyCapture>(gap + groupCount);
  for (let group = 1; group <= groupCount; group++) values[gap + group - 1] = captureAt(text, spans, group);
  return values;
}

/** What `match` gives: the captures, or the whole match if the pattern has no groups. */
export function matchValues(text: Text, matcher: Matcher): AnyCapture[] {
  return matcher.groupCount === 0 ? [captureAt(text, matcher.spans, 0)] : capturesAfter(0, text, matcher);
}

/** What `find` gives. */
export function findValues(text: Text, matcher: Matcher): AnyCapture[] {
  const values = capturesAfter(2, text, matcher);
  values[0] = matcher.spans[0] + 1;
  values[1] = matcher.spans[1];
  return values;
}

/** Each group's first and last place, as `exec` gives them. */
export function groupOffsets({ spans, groupCount }: Matcher): (number | false)[] {
  const offsets: (number | false)[] = [];
  for (let slot = 2; slot <= 2 * groupCount; slot += 2) {
    const begin = spans[slot];
    if (begin < 0) offsets.push(false, false);
    else offsets.push(begin + 1, spans[slot + 1] === POSITION_CAPTURE ? begin : spans[slot + 1]);
  }
  return offsets;
}

/** Of the groups that share a name, the last that took part in the match, or else the last. */
export function groupInUse(spans: Int32Array, groups: readonly number[]): number {
  for (let i = groups.length - 1; i >= 0; i--) if (spans[2 * groups[i]] >= 0) return groups[i];
  return groups[groups.length - 1];
}

/** Puts the named captures, if the pattern has any, under `list.groups`. */
export function withGroups<List extends unknown[]>(list: List, text: Text, { spans, groupNames }: Matcher): List {
  if (groupNames === undefined) return list;
  const groups: Record<string, AnyCapture> = Object.create(null);
  for (const [name, numbers] of groupNames) groups[name] = captureAt(text, spans, groupInUse(spans, numbers));
  return Object.assign(list, { groups });
}
