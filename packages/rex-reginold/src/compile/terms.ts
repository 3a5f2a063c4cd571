// The pattern after its syntax is settled: sequences of terms, each with one plain meaning.
import type { Assertion } from "../syntax/tree.ts";
import type { CharSet } from "../unicode/char-set.ts";
import type { CheckedPasses } from "./pass-checks.ts";

export interface Loop {
  readonly type: "loop";
  readonly min: number;
  /** A count, or `UNBOUNDED`. */
  readonly max: number;
  readonly greedy: boolean;
  readonly checked: CheckedPasses;
  /** Whether this loop, or one inside it, has checked passes. */
  readonly holdsCheck: boolean;
  readonly body: Sequence;
  readonly offset: number;
}

/** One way on from a place in a folded run: a character of `set` stands for the next `length` folded ones. */
export interface FoldStep {
  readonly set: CharSet;
  readonly length: number;
}

export type Compound =
  | Assertion
  | Loop
  /** The earlier branch is preferred. */
  | { readonly type: "choice"; readonly branches: readonly Sequence[] }
  /** A folded run in which long folds overlap, as in "sss". As a choice it would grow exponentially. */
  | { readonly type: "lattice"; readonly steps: readonly (readonly FoldStep[])[] }
  /** `watched`: the group is inside a loop whose check looks at its earlier value. */
  | { readonly type: "save"; readonly slot: number; readonly watched: boolean }
  | { readonly type: "look"; readonly negated: boolean; readonly behind: boolean; readonly body: Sequence }
  | { readonly type: "atomic"; readonly body: Sequence };

/** A bare set matches one of its characters. */
export type Term = CharSet | Compound;
export type Sequence = readonly Term[];

export const isSet = (term: Term | undefined): term is CharSet => Array.isArray(term);
