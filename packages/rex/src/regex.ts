import { capturesAfter, findValues, groupOffsets, matchValues, withGroups } from "./captures.ts";
import { Cursor } from "./cursor.ts";
import type { Pattern } from "./pattern.ts";
import { toSubject } from "./prepared.ts";
import { type Matcher, NEED_CAPTURES, NEED_EXISTENCE, type Need } from "./seam.ts";
import type { Text } from "./text.ts";
import type { Found, Nil, Subj, TextOf, WithGroups } from "./types.ts";

/**
 * A compiled pattern, made by `rex.new`. A backend with methods of its own extends this class.
 * @typeParam Extra - What a capture can be besides a text.
 */
export class Regex<M extends Matcher = Matcher, Extra = false> {
  readonly #pattern: Pattern<M>;
  readonly #timeout: number;

  /** `timeout` is in milliseconds, 0 for none. */
  constructor(pattern: Pattern<M>, timeout: number) {
    this.#pattern = pattern;
    this.#timeout = timeout;
  }

  /** The pattern as it was given. */
  get source(): Text {
    const { source } = this.#pattern;
    return typeof source === "string" ? source : source.slice();
  }

  /** The captures of the first match (the whole match if there are no groups), or `null`. */
  match<S extends Subj>(subj: S, init?: number | Nil, ef?: number | Nil): (TextOf<S> | Extra)[] | null {
    const cursor = Regex.cursor(this, subj, ef, NEED_CAPTURES);
    return cursor.first(init) ? (matchValues(cursor.subject.text, cursor.matcher) as never) : null;
  }

  /** `[from, to, ...captures]` of the first match, or `null`. */
  find<S extends Subj>(subj: S, init?: number | Nil, ef?: number | Nil): Found<TextOf<S> | Extra> | null {
    const cursor = Regex.cursor(this, subj, ef, NEED_CAPTURES);
    return cursor.first(init) ? (findValues(cursor.subject.text, cursor.matcher) as never) : null;
  }

  /** `[from, to, captures]` of the first match, or `null`. */
  tfind<S extends Subj>(
    subj: S,
    init?: number | Nil,
    ef?: number | Nil,
  ): [from: number, to: number, captures: WithGroups<TextOf<S> | Extra, TextOf<S> | Extra>] | null {
    const cursor = Regex.cursor(this, subj, ef, NEED_CAPTURES);
    return cursor.first(init) ? (tfindValues(cursor.subject.text, cursor.matcher) as never) : null;
  }

  /** `[from, to, [from1, to1, from2, ...]]` of the first match (`false, false` for an unused group), or `null`. */
  exec<S extends Subj>(
    subj: S,
    init?: number | Nil,
    ef?: number | Nil,
  ): [from: number, to: number, offsets: WithGroups<number | false, TextOf<S> | Extra>] | null {
    const cursor = Regex.cursor(this, subj, ef, NEED_CAPTURES);
    return cursor.first(init) ? (execValues(cursor.subject.text, cursor.matcher) as never) : null;
  }

  /** Whether there is a match. It computes no captures. */
  test(subj: Subj, init?: number | Nil, ef?: number | Nil): boolean {
    return Regex.cursor(this, subj, ef, NEED_EXISTENCE).first(init);
  }

  /** For backends and other faces: the pattern inside a regex. */
  static pattern<M extends Matcher>(regex: Regex<M, unknown>): Pattern<M> {
    return regex.#pattern;
  }

  /** For backends and other faces: checks `subj` and `ef`, and starts a call. A `timeout` above 0 replaces the regex's own. */
  static cursor<M extends Matcher>(
    regex: Regex<M, unknown>,
    subj: unknown,
    ef: unknown,
    need: Need,
    timeout = 0,
  ): Cursor<M> {
    return new Cursor(regex.#pattern, toSubject(subj), ef, need, timeout === 0 ? regex.#timeout : timeout);
  }
}

/** What `tfind` gives for the matcher's current match. */
export function tfindValues(text: Text, matcher: Matcher): [number, number, unknown[]] {
  return [matcher.spans[0] + 1, matcher.spans[1], withGroups(capturesAfter(0, text, matcher), text, matcher)];
}

/** What `exec` gives for the matcher's current match. */
export function execValues(text: Text, matcher: Matcher): [number, number, (number | false)[]] {
  return [matcher.spans[0] + 1, matcher.spans[1], withGroups(groupOffsets(matcher), text, matcher)];
}
