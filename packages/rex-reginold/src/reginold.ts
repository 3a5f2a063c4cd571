// The engine without Lua's conventions: offsets count from 0, and a span's end is excluded.
import { OPTIONS } from "onigmo-wasm/options";
import { type Nil, Regex, RexError, type Subj, type Text } from "rex-core";
import { type Cursor, NEED_CAPTURES, NEED_EXISTENCE, type Need, wholeNumber } from "rex-core/backend";
import { NAME } from "./name.ts";
import { explainPlan } from "./plan/explain.ts";
import { PlannedMatcher } from "./plan/matcher.ts";
import type { Tier } from "./plan/plan.ts";
import { reasonsForOnigmo, type TieredMatcher } from "./tiers.ts";

/** For `compile`: ignore case. */
export const IGNORECASE: number = OPTIONS.IGNORECASE;
/** For `compile`: ignore white space and `#` comments in the pattern. */
export const EXTENDED: number = OPTIONS.EXTEND;
/** For `compile`: dot matches newline, as Ruby's `m` means. */
export const MULTILINE: number = OPTIONS.MULTILINE;

/** Where a group begins and ends, from 0 and with the end excluded; `[-1, -1]` if it took no part. */
export type Span = [begin: number, end: number];

export type { Tier };

export function tierOf(matcher: TieredMatcher): Tier {
  return matcher instanceof PlannedMatcher ? matcher.plan.tier : 3;
}

export function explanationOf(matcher: TieredMatcher): string {
  if (matcher instanceof PlannedMatcher) return explainPlan(matcher);
  return [
    `tier 3: only Onigmo runs ${reasonsForOnigmo.get(matcher)}`,
    'linear: no, Onigmo backtracks; a search that runs out of its budget throws "limit"',
  ].join("\n");
}

function spansOf({ spans }: TieredMatcher): Span[] {
  const pairs: Span[] = [];
  for (let slot = 0; slot < spans.length; slot += 2) pairs.push([spans[slot], spans[slot + 1]]);
  return pairs;
}

/** Checks an offset, and returns the first character boundary at or after it, which may be past the end. */
function boundary(cursor: Cursor<TieredMatcher>, name: string, offset: number | Nil): number {
  if (offset === undefined || offset === null) return 0;
  if (wholeNumber(NAME, name, offset) >= 0) return cursor.offsetOf(offset + 1);
  throw new RexError("argument", NAME, `${name} counts from 0 and cannot be negative, got ${offset}`);
}

/** A pattern, made by `compile`. Offsets count UTF-16 units in a string and bytes in a `Uint8Array`. */
export class Reginold {
  readonly #regex: Regex<TieredMatcher>;

  /** Wraps a regex of reginold's own `rex.new`. */
  constructor(regex: Regex<TieredMatcher>) {
    this.#regex = regex;
  }

  get #matcher(): TieredMatcher {
    return Regex.pattern(this.#regex).anyMatcher();
  }

  /** The pattern as it was given. */
  get source(): Text {
    return this.#regex.source;
  }

  /** The numbers of the groups that bear each name. */
  get names(): Map<string, number[]> {
    return new Map(Array.from(this.#matcher.groupNames ?? [], ([name, groups]) => [name, [...groups]]));
  }

  /** Which tier runs the pattern. */
  get tier(): Tier {
    return tierOf(this.#matcher);
  }

  /** True if a search takes time linear in the subject. */
  get linear(): boolean {
    return this.#matcher.linear;
  }

  /** The chosen strategy and why, as lines of text for people. */
  explain(): string {
    return explanationOf(this.#matcher);
  }

  /** The spans of the first match at or after `start` and of its groups, or `null`. */
  search(subj: Subj, start?: number | Nil): Span[] | null {
    const matcher = this.#find(subj, start, NEED_CAPTURES);
    return matcher && spansOf(matcher);
  }

  /** The same, for a match that starts at `at`. None starts inside a character. */
  matchAt(subj: Subj, at: number): Span[] | null {
    const cursor = Regex.cursor(this.#regex, subj, undefined, NEED_CAPTURES);
    const isStart = boundary(cursor, "at", at) === (at ?? 0) && (at ?? 0) <= cursor.subject.text.length;
    return isStart && cursor.matcher.matchAt(cursor, at ?? 0) ? spansOf(cursor.matcher) : null;
  }

  /** Whether there is a match at or after `start`. */
  test(subj: Subj, start?: number | Nil): boolean {
    return this.#find(subj, start, NEED_EXISTENCE) !== null;
  }

  #find(subj: Subj, start: number | Nil, need: Need): TieredMatcher | null {
    const cursor = Regex.cursor(this.#regex, subj, undefined, need);
    const from = boundary(cursor, "start", start);
    return from <= cursor.subject.text.length && cursor.matcher.search(cursor, from) ? cursor.matcher : null;
  }
}
