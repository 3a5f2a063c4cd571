// A pattern that has forgotten its dialect. Case, `\w`, `.` and line ends have become sets, and whatever else
// dialects disagree on is a named property of a term, so no engine needs to ask which one it serves.
//
//   (?i)(a|bc)+$   is   loop 1.. [ save 2, choice [ [Aa] | [Bb] [Cc] ], save 3 ], assertion LINE_END
import type { CharSet } from "../unicode/char-set.ts";

export * from "./assertion-kinds.ts";

/** One of the constants in assertion-kinds.ts. */
export type AssertionKind = number;

export interface Assertion {
  readonly type: "assertion";
  readonly kind: AssertionKind;
  readonly set: CharSet;
}

export const UNBOUNDED = -1;
/** No subject is this long, so a front end may cut a larger count down to it. */
export const LARGEST_COUNT = 2 ** 30 + 1;

/**
 * What follows a pass of a loop that consumed nothing.
 * - `"goes on"`: nothing special. The loop is bounded, or its body cannot match empty.
 * - `"fails"`: once the loop has had its minimum, such a pass is no match.
 * - `"ends"`: the loop ends, even short of its minimum, unless a watched group has changed (see `Save`).
 * - `"ends past the minimum"`: the same, but the required passes go on.
 */
export type EmptyPass = "goes on" | "fails" | "ends" | "ends past the minimum";

/** The slots from `first` up to, and not including, `end`. */
export interface Slots {
  readonly first: number;
  readonly end: number;
}

export interface Loop {
  readonly type: "loop";
  readonly min: number;
  /** A count above 0, or `UNBOUNDED`. */
  readonly max: number;
  readonly greedy: boolean;
  readonly emptyPass: EmptyPass;
  /** The captures that each pass unsets before it begins. */
  readonly clears: Slots | undefined;
  readonly body: Sequence;
  /** Its place in the pattern's text, for errors. */
  readonly offset: number;
}

/** Notes the place in a slot: 2g for the start of group g, 2g + 1 for its end, and 0 for a new start of the match. */
export interface Save {
  readonly type: "save";
  readonly slot: number;
  /**
   * A loop that `"ends"` at an empty pass first looks at what each watched group held when the pass entered it.
   * If any was unset or not empty, the loop goes on; otherwise, if any was empty at another place, the pass fails.
   */
  readonly watched: boolean;
  /**
   * What references see.
   * - `"reopening"`, on a start: it unsets the group's end, so that a reference from inside finds the group unset.
   * - `"lasting"`: going back over the save does not undo it, though going back over a reopening start still does.
   * - `"levelled"`: as `"reopening"`, and a reference with a level can find it.
   */
  readonly effect?: "reopening" | "lasting" | "levelled" | undefined;
}

/**
 * How a lookaround reads its body. `"backward"` matches the terms from last to first, leftward.
 * `"stepping back"` moves left by each length that the body can have, shortest first, and matches it rightward.
 */
export type Reading = "ahead" | "backward" | "stepping back";

export interface Look {
  readonly type: "look";
  readonly negated: boolean;
  readonly reading: Reading;
  readonly body: Sequence;
}

/** Gives the same number for characters that are equal when case is ignored. */
export type Folding = (code: number) => number;

/** Matches the text that a group captured. Of several groups, the last whose text comes next is the only one tried. */
export interface Backreference {
  readonly type: "backreference";
  readonly groups: readonly number[];
  readonly folding: Folding | undefined;
  /** What it does when none of its groups is set. */
  readonly ifUnset: "fails" | "matches empty";
  /** If given, the capture is the one that was made this many calls deeper than the reference stands. */
  readonly level?: number | undefined;
}

/** Takes `ifSet` if any of the groups is set. */
export interface Conditional {
  readonly type: "conditional";
  readonly groups: readonly number[];
  readonly ifSet: Sequence;
  readonly ifUnset: Sequence;
}

/** One way on from a place in a folded run: a character of `set` stands for the next `length` folded ones. */
export interface FoldStep {
  readonly set: CharSet;
  readonly length: number;
}

/** The earlier branch is preferred. */
export interface Choice {
  readonly type: "choice";
  readonly branches: readonly Sequence[];
}

export type Compound =
  | Assertion
  | Loop
  | Save
  | Look
  | Backreference
  | Conditional
  | Choice
  /** A folded run in which long folds overlap, as in "sss". As a choice it would grow exponentially. */
  | { readonly type: "lattice"; readonly steps: readonly (readonly FoldStep[])[] }
  | { readonly type: "atomic"; readonly body: Sequence }
  /** Matches the routine of a group. The search can go back into it. */
  | { readonly type: "call"; readonly group: number };

/** A bare set matches one of its characters. */
export type Term = CharSet | Compound;
/** Always in the order of the text, even where it is read backward. */
export type Sequence = readonly Term[];

export const isSet = (term: Term | undefined): term is CharSet => Array.isArray(term);

/** Something in a pattern that no engine can run in linear time. */
export interface Irregularity {
  /** A phrase such as "a backreference". */
  readonly feature: string;
  readonly offset: number;
}

/** All that a front end makes of a pattern. */
export interface Expression {
  readonly terms: Sequence;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]> | undefined;
  /** What each called group matches, its own saves included. Group 0 is the whole pattern. */
  readonly routines: ReadonlyMap<number, Sequence> | undefined;
  /** A character of a string is a UTF-16 unit, and not a code point. */
  readonly readsUnits: boolean;
  /** The first one, if there is any. */
  readonly irregularity: Irregularity | undefined;
}
