// Builds JavaScript's results from the cursor's current match.
import { type Cursor, groupInUse, type Matcher } from "rex-core";

type Span = [begin: number, end: number];

/** A group's text, or `undefined` if it took no part. Lua's position capture reads as an empty text. */
export function groupText(text: string, spans: Int32Array, group: number): string | undefined {
  const begin = spans[2 * group];
  return begin < 0 ? undefined : text.slice(begin, Math.max(begin, spans[2 * group + 1]));
}

function groupSpan(spans: Int32Array, group: number): Span | undefined {
  const begin = spans[2 * group];
  return begin < 0 ? undefined : [begin, Math.max(begin, spans[2 * group + 1])];
}

/** The whole match, and then the text of each group. */
export function groupTexts(text: string, { spans, groupCount }: Matcher): (string | undefined)[] {
  const texts: (string | undefined)[] = [];
  for (let group = 0; group <= groupCount; group++) texts.push(groupText(text, spans, group));
  return texts;
}

/** Those of `values`, one for each group, that have a name; `undefined` if the pattern has no names. */
export function byName<Value>(
  values: readonly Value[],
  { spans, groupNames }: Matcher,
): Record<string, Value> | undefined {
  if (groupNames === undefined) return undefined;
  const named: Record<string, Value> = Object.create(null);
  for (const [name, groups] of groupNames) named[name] = values[groupInUse(spans, groups)];
  return named;
}

/** What `exec` gives. */
export function execResult({ subject, matcher }: Cursor, hasIndices: boolean): RegExpExecArray {
  const input = subject.text as string;
  const result = groupTexts(input, matcher) as RegExpExecArray;
  result.index = matcher.spans[0];
  result.input = input;
  result.groups = byName(result, matcher);
  if (!hasIndices) return result;
  const indices = result.map((_, group) => groupSpan(matcher.spans, group));
  return Object.assign(result, { indices: Object.assign(indices, { groups: byName(indices, matcher) }) });
}
