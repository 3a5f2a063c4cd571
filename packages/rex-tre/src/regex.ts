import { type Nil, Regex, type Subj, type Text, type TextOf } from "rex-core";
import { execValues, type Matcher, NEED_CAPTURES, tfindValues } from "rex-core/backend";
import { type ApproxParams, type Edits, readParams } from "./approximation.ts";
import type { TreMatcher } from "./matcher.ts";

/** The first and last place of an approximate match, and a list for its groups that also says what the match took. */
export type ApproxMatch<Item> = [from: number, to: number, groups: Item[] & Edits];

/** A compiled pattern, with TRE's own methods. */
export class TreRegex extends Regex<TreMatcher> {
  /** `tfind` for the cheapest match that `params` allow. */
  atfind<S extends Subj>(
    subj: S,
    params: ApproxParams,
    init?: number | Nil,
    ef?: number | Nil,
  ): ApproxMatch<TextOf<S> | false> | null {
    return this.#approximate(subj, params, init, ef, tfindValues) as never;
  }

  /** `exec` for the cheapest match that `params` allow. */
  aexec(subj: Subj, params: ApproxParams, init?: number | Nil, ef?: number | Nil): ApproxMatch<number | false> | null {
    return this.#approximate(subj, params, init, ef, execValues);
  }

  /** Whether the pattern has back references. */
  have_backrefs(): boolean {
    return Regex.pattern(this).anyMatcher().hasBackrefs;
  }

  /** Whether the pattern has approximate settings of its own, such as `{~1}`. */
  have_approx(): boolean {
    return Regex.pattern(this).anyMatcher().hasApprox;
  }

  #approximate<Item>(
    subj: unknown,
    params: unknown,
    init: unknown,
    ef: unknown,
    valuesOf: (text: Text, matcher: Matcher) => [number, number, Item[]],
  ): ApproxMatch<Item> | null {
    const numbers = readParams(params);
    const cursor = Regex.cursor(this, subj, ef, NEED_CAPTURES);
    const { text } = cursor.subject;
    const start = cursor.offsetOf(init);
    const edits = start > text.length ? null : cursor.matcher.approximate(cursor, start, numbers);
    if (edits === null) return null;
    const [from, to, groups] = valuesOf(text, cursor.matcher);
    return [from, to, Object.assign(groups, edits)];
  }
}
