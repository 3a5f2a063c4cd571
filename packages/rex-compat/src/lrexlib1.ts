/**
 * The API of Lrexlib 1.19, on rex-posix and rex-pcre2.
 * @module rex-compat/lrexlib1
 */
import { type Nil, Regex, type Subj, type TextOf, type WithGroups } from "rex-core";
import { NEED_CAPTURES, STEP_LIKE_LREXLIB, tfindValues, wholeNumber, wrongType } from "rex-core/backend";
import { captureAt } from "rex-core/internal";
import pcre2 from "rex-pcre2";
import posix from "rex-posix";

export { RexError } from "rex-core";

/** A match's captures, with the named ones under `groups`. A group that took no part is `false`. */
export type Captures<S> = WithGroups<TextOf<S> | false, TextOf<S> | false>;

/** A compiled pattern with the methods of Lrexlib 1.19. */
export class Lrexlib1Regex {
  readonly #regex: Regex;

  /** Wraps a regex of today's API. */
  constructor(regex: Regex) {
    this.#regex = regex;
  }

  /** `[from, to, captures]` of the first match, or `null`: today's `tfind`. */
  match<S extends Subj>(
    subj: S,
    init?: number | Nil,
    ef?: number | Nil,
  ): [from: number, to: number, captures: Captures<S>] | null {
    return this.#regex.tfind(subj, init, ef);
  }

  /** `[from, to, [from1, to1, from2, ...]]` of the first match, without names, or `null`. */
  exec(
    subj: Subj,
    init?: number | Nil,
    ef?: number | Nil,
  ): [from: number, to: number, offsets: (number | false)[]] | null {
    const found = this.#regex.exec(subj, init, ef);
    return found && [found[0], found[1], [...found[2]]];
  }

  /**
   * Calls `visit` for each match until it returns `true`, and returns the number of calls.
   * @param n - The most matches to visit. If it is absent or not positive, there is no limit.
   */
  gmatch<S extends Subj>(
    subj: S,
    visit: (match: TextOf<S>, captures: Captures<S>) => unknown,
    n?: number | Nil,
    ef?: number | Nil,
  ): number {
    const cursor = Regex.cursor(this.#regex, subj, ef, NEED_CAPTURES);
    if (typeof visit !== "function") throw wrongType("the callback", "a function", visit);
    const limit = wholeNumber(cursor.pattern.backend.name, "n", n ?? 0);
    const { subject, matcher } = cursor;
    let count = 0;
    while ((limit <= 0 || count < limit) && cursor.next(STEP_LIKE_LREXLIB)) {
      count++;
      const [, , captures] = tfindValues(subject.text, matcher);
      if (visit(captureAt(subject.text, matcher.spans, 0) as TextOf<S>, captures as Captures<S>) === true) break;
    }
    return count;
  }
}

/** Compiles a POSIX pattern: `newPOSIX(patt, cf?)`. The syntax is extended, unless a numeric `cf` lacks `EXTENDED`. */
export function newPOSIX(...args: Parameters<typeof posix.new>): Lrexlib1Regex {
  return new Lrexlib1Regex(posix.new(...args));
}

/** Compiles a PCRE pattern: `newPCRE(patt, cf?, locale?)`. */
export function newPCRE(...args: Parameters<typeof pcre2.new>): Lrexlib1Regex {
  return new Lrexlib1Regex(pcre2.new(...args));
}

/** The option constants of `newPOSIX` and its regexes. */
export const flagsPOSIX: typeof posix.flags = (into) => posix.flags(into);

/** The option constants of `newPCRE` and its regexes. The values are PCRE2's. */
export const flagsPCRE: typeof pcre2.flags = (into) => pcre2.flags(into);

/** PCRE2's version and its date. */
export function versionPCRE(): string {
  return pcre2.version();
}
