// Answers one query on one backend.
import { Regex, type Rex } from "rex-hub/core";
import { type Matcher, NEED_CAPTURES, POSITION_CAPTURE, STEP_LIKE_LREXLIB } from "rex-hub/core/backend";
import { excerptOf } from "../excerpt.ts";
import type { Query } from "../state.ts";
import { failureOf, MAX_KEPT_GROUPS, MAX_KEPT_MATCHES, type Match, type Span, type Success } from "./outcome.ts";

/** One step of FNV-1a, over words. */
const mix = (hash: number, word: number): number => Math.imul(hash ^ word, 0x01000193);
const FIRST_HASH = 0x811c9dc5;

function spanAt(spans: Int32Array, group: number): Span {
  const [begin, end] = spans.subarray(2 * group);
  if (end === POSITION_CAPTURE) return { begin, end: begin, position: true };
  return begin < 0 ? null : { begin, end };
}

function labelsOf({ groupCount, groupNames }: Matcher): string[] {
  const labels = Array.from({ length: Math.min(groupCount, MAX_KEPT_GROUPS) }, (_, i) => String(i + 1));
  for (const [name, groups] of groupNames ?? []) {
    for (const group of groups) if (group <= labels.length) labels[group - 1] = excerptOf(name, 40).text;
  }
  return labels;
}

function replace(rex: Rex, regex: Regex, { subject, replacement }: Query): Success["replaced"] {
  try {
    const [text] = rex.gsub(subject, regex, replacement);
    let hash = FIRST_HASH;
    for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
    return { kind: "text", ...excerptOf(text), hash };
  } catch (error) {
    return failureOf(error);
  }
}

/** `gmatch` gives no offsets, so this drives the cursor that is behind it. */
export function run(rex: Rex, regex: Regex, query: Query): Success {
  const cursor = Regex.cursor(regex, query.subject, undefined, NEED_CAPTURES);
  const { matcher } = cursor;
  const groupLabels = labelsOf(matcher);
  const matches: Match[] = [];
  let matchCount = 0;
  let matchesHash = FIRST_HASH;
  while (cursor.next(STEP_LIKE_LREXLIB)) {
    const { spans } = matcher;
    for (let slot = 0; slot < 2 * (matcher.groupCount + 1); slot++) matchesHash = mix(matchesHash, spans[slot]);
    if (++matchCount > MAX_KEPT_MATCHES) continue;
    matches.push([{ begin: spans[0], end: spans[1] }, ...groupLabels.map((_, i) => spanAt(spans, i + 1))]);
  }
  const replaced = replace(rex, regex, query);
  return { kind: "success", matchCount, groupCount: matcher.groupCount, matches, groupLabels, matchesHash, replaced };
}
