// What a worker sends back. Every part has a bounded size, so that no result can slow the page.
import type { Excerpt } from "../excerpt.ts";

export const MAX_KEPT_MATCHES = 1000;
export const MAX_KEPT_GROUPS = 24;

/** From 0, with the end excluded. Lua's `()` is a `position`; a group that took no part is `null`. */
export type Span = { readonly begin: number; readonly end: number; readonly position?: true } | null;

/** The whole match, and then its groups. */
export type Match = readonly [NonNullable<Span>, ...Span[]];

export interface Plan {
  readonly tier: number;
  readonly linear: boolean;
  readonly explanation: string;
}

export interface Failure {
  readonly kind: "failure";
  /** A `RexError`'s code; "timeout" if the page stopped the search; "crash" for anything else. */
  readonly code: string;
  readonly message: string;
}

export interface Success {
  readonly kind: "success";
  readonly matchCount: number;
  readonly groupCount: number;
  readonly matches: readonly Match[];
  /** The name of each kept group, or else its number. */
  readonly groupLabels: readonly string[];
  /** A hash of the spans of all matches and groups, kept or not. */
  readonly matchesHash: number;
  readonly replaced: Replaced | Failure;
}

export interface Replaced extends Excerpt {
  readonly kind: "text";
  /** A hash of the whole text. */
  readonly hash: number;
}

export type Outcome = Success | Failure;

/** A plan comes before its outcome, so that it is shown even if the search never ends. */
export type Report = { readonly kind: "ready" } | { readonly kind: "plan"; readonly plan: Plan } | Outcome;

export function failureOf(error: unknown): Failure {
  const { code = "crash", message = String(error) } = error as Partial<Failure>;
  return { kind: "failure", code, message: message.slice(0, 2000) };
}
