// A match with JavaScript's habits: offsets from 0, and `undefined` for a group that took no part.
import { captureAt, groupInUse } from "./captures.ts";
import type { Cursor } from "./cursor.ts";
import { MatchIterator } from "./iterators.ts";
import type { Matcher } from "./seam.ts";
import type { Text } from "./text.ts";

/**
 * One match, as a plain object.
 * @typeParam T - The subject's type.
 * @typeParam Position - What a capture can be besides a text: a `number` for Lua's `()`.
 */
export interface Match<
  T = string,
  Position = never,
  Captures = (T | Position | undefined)[],
  Groups = Record<string, T | undefined>,
> {
  /** The text that matched. */
  match: T;
  /** Where it starts, from 0. */
  start: number;
  /** Where it ends, with the end excluded. */
  end: number;
  /** The capture of each group, from group 1 on. It is `undefined` if the group took no part. */
  captures: Captures;
  /** The capture of each name. The object has no prototype, and is there even if no group has a name. */
  groups: Groups;
}

export type AnyMatch = Match<Text, number>;

/** An object without a prototype takes longer to make than the rest of a match. */
const NO_GROUPS: AnyMatch["groups"] = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ Object.create(null));

function captureOf(text: Text, spans: Int32Array, group: number): Text | number | undefined {
  const capture = captureAt(text, spans, group);
  return capture === false ? undefined : capture;
}

function byName(
  names: NonNullable<Matcher["groupNames"]>,
  captures: AnyMatch["captures"],
  spans: Int32Array,
): AnyMatch["groups"] {
  const groups: AnyMatch["groups"] = Object.create(null);
  for (const entry of names) groups[entry[0]] = captures[groupInUse(spans, entry[1]) - 1] as Text;
  return groups;
}

/** The matcher's current match. */
export function matchOf(text: Text, { spans, groupCount, groupNames }: Matcher): AnyMatch {
  const captures: AnyMatch["captures"] = new Array(groupCount);
  for (let group = 1; group <= groupCount; group++) captures[group - 1] = captureOf(text, spans, group);
  const groups = groupNames === undefined ? NO_GROUPS : byName(groupNames, captures, spans);
  return { match: captureAt(text, spans, 0) as Text, start: spans[0], end: spans[1], captures, groups };
}

/** An iterator over a new cursor's matches. */
export class Scan<Found extends AnyMatch> extends MatchIterator<Found> {
  readonly #current: () => Found;

  /** @param current - Describes the cursor's current match. */
  constructor(cursor: Cursor, current: () => Found) {
    super(cursor);
    this.#current = current;
  }

  next(): IteratorResult<Found, undefined> {
    const value = this.advance() ? this.#current() : undefined;
    return { value, done: value === undefined } as IteratorResult<Found, undefined>;
  }
}
