import { capturesAfter, findValues, groupOffsets, matchValues, withGroups } from "./captures.ts";
import { Cursor } from "./cursor.ts";
import { refuseFlags } from "./misplaced-flags.ts";
import type { Pattern } from "./pattern.ts";
import { textOf, toSubject } from "./prepared.ts";
import { excerpt } from "./printable.ts";
import { AT_ONCE_UNITS, type Matcher, NEED_CAPTURES, NEED_EXISTENCE, type Need } from "./seam.ts";
import { lengthOf } from "./strings.ts";
import { isText, stringFromUnits, type Text } from "./text.ts";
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
    const matcher = this.#first(subj, init, ef, NEED_CAPTURES);
    return matcher && (matchValues(textOf(subj), matcher) as never);
  }

  /** `[from, to, ...captures]` of the first match, or `null`. */
  find<S extends Subj>(subj: S, init?: number | Nil, ef?: number | Nil): Found<TextOf<S> | Extra> | null {
    const matcher = this.#first(subj, init, ef, NEED_CAPTURES);
    return matcher && (findValues(textOf(subj), matcher) as never);
  }

  /** `[from, to, captures]` of the first match, or `null`. */
  tfind<S extends Subj>(
    subj: S,
    init?: number | Nil,
    ef?: number | Nil,
  ): [from: number, to: number, captures: WithGroups<TextOf<S> | Extra, TextOf<S> | Extra>] | null {
    const matcher = this.#first(subj, init, ef, NEED_CAPTURES);
    return matcher && (tfindValues(textOf(subj), matcher) as never);
  }

  /** `[from, to, [from1, to1, from2, ...]]` of the first match (`false, false` for an unused group), or `null`. */
  exec<S extends Subj>(
    subj: S,
    init?: number | Nil,
    ef?: number | Nil,
  ): [from: number, to: number, offsets: WithGroups<number | false, TextOf<S> | Extra>] | null {
    const matcher = this.#first(subj, init, ef, NEED_CAPTURES);
    return matcher && (execValues(textOf(subj), matcher) as never);
  }

  /** Whether there is a match. It computes no captures. */
  test(subj: Subj, init?: number | Nil, ef?: number | Nil): boolean {
    return this.#first(subj, init, ef, NEED_EXISTENCE) !== null;
  }

  /** Its backend, source and flags, as in `reginold /\d+/i`. */
  toString(): string {
    const { backend, source, encoding, options } = this.#pattern;
    const text = typeof source === "string" ? source : (encoding.decode(source) ?? stringFromUnits(source));
    const others = [
      options.flags && `flags ${options.flags}`,
      ...options.args.filter((arg) => typeof arg === "string"),
    ];
    const notes = others.filter(Boolean).join(", ");
    return `${backend.name} /${excerpt(text)}/${options.letters}${notes === "" ? "" : ` (${excerpt(notes)})`}`;
  }

  /** The matcher, holding the first match, or `null` if there is none. */
  #first(subj: unknown, init: unknown, ef: unknown, need: Need): M | null {
    const isPlain =
      init === undefined &&
      ef === undefined &&
      isText(subj) &&
      (this.#timeout === 0 || lengthOf(subj) <= AT_ONCE_UNITS);
    if (isPlain) {
      const matcher = this.#pattern.matcherFor(subj);
      const found = matcher.searchAtOnce?.(subj);
      if (found !== undefined) return found ? matcher : null;
    }
    if (init !== undefined) refuseFlags(init, "init", "a number", "rex.new(patt");
    if (ef !== undefined) refuseFlags(ef, "ef", "a number", "rex.new(patt");
    const cursor = Regex.cursor(this, subj, ef, need);
    cursor.isRetry = isPlain;
    return cursor.first(init) ? cursor.matcher : null;
  }

  /** For backends and other faces: the pattern inside a regex. */
  static pattern<M extends Matcher>(regex: Regex<M, unknown>): Pattern<M> {
    return regex.#pattern;
  }

  /**
   * The regex's own timeout in milliseconds, 0 for none.
   * @internal
   */
  static timeout(regex: Regex<Matcher, unknown>): number {
    return regex.#timeout;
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
