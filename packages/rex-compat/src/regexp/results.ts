// Builds JavaScript's results from spans.
import type { Matcher } from "rex-core/backend";
import { sliceString } from "rex-core/internal";
import type { Compiled } from "./compiled.ts";
import { HAS_INDICES } from "./flags.ts";

type Span = [begin: number, end: number];

/** The text of the span at `slot`, or `undefined` if its group took no part. Lua's position capture is an empty text. */
export function textAt(text: string, spans: Int32Array, slot: number): string | undefined {
  const begin = spans[slot];
  if (begin < 0) return undefined;
  const end = spans[slot + 1];
  return end > begin ? sliceString(text, begin, end) : "";
}

/** The whole match, whose span is at `slot`, and then the text of each group. */
export function groupTexts(text: string, spans: Int32Array, slot: number, groupCount: number): (string | undefined)[] {
  const texts: (string | undefined)[] = new Array(groupCount + 1);
  for (let group = 0; group <= groupCount; group++) texts[group] = textAt(text, spans, slot + 2 * group);
  return texts;
}

/** Those of `values`, one for each group, that have a name. Of groups that share one, the last that took part counts. */
export function byName<Value>(
  values: readonly (Value | undefined)[],
  groupNames: Matcher["groupNames"],
): Record<string, Value | undefined> | undefined {
  if (groupNames === undefined) return undefined;
  const named: Record<string, Value | undefined> = Object.create(null);
  for (const [name, groups] of groupNames) {
    let last = groups.length - 1;
    while (last > 0 && values[groups[last]] === undefined) last--;
    named[name] = values[groups[last]];
  }
  return named;
}

/** Unlike an assignment, this pays no heed to what the prototypes have under that key. It is many times slower. */
function define(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

function groupIndices({ spans, groupCount, groupNames }: Matcher): (Span | undefined)[] {
  const indices = Array.from({ length: groupCount + 1 }, (_, group): Span | undefined => {
    const begin = spans[2 * group];
    return begin < 0 ? undefined : [begin, Math.max(begin, spans[2 * group + 1])];
  });
  define(indices, "groups", byName(indices, groupNames));
  return indices;
}

/** What `exec` gives for the match that the matcher holds. */
export function execResult({ matcher, flags }: Compiled, text: string): RegExpExecArray {
  const { spans } = matcher;
  const result = groupTexts(text, spans, 0, matcher.groupCount) as RegExpExecArray;
  const groups = byName(result, matcher.groupNames) as RegExpExecArray["groups"];
  if ("index" in Array.prototype || "input" in Array.prototype || "groups" in Array.prototype) {
    for (const key of ["index", "input", "groups"]) define(result, key, undefined);
  }
  result.index = spans[0];
  result.input = text;
  result.groups = groups;
  if (flags & HAS_INDICES) define(result, "indices", groupIndices(matcher));
  return result;
}
