import type { Match } from "../match.ts";
import type { MatchReplacement } from "../match-replacement.ts";
import type { AnyBackend, BackendTypes, Patt } from "../rex.ts";
import type { Cf, Subj, TextOf } from "../types.ts";

/** A match of one pattern of a set. Its groups are numbered as in that pattern alone. */
export interface SetMatch<T = string, Position = never> extends Match<T, Position> {
  /** Which pattern matched, from 0. */
  patternIndex: number;
}

/**
 * Many patterns that are searched for together. Made by `rex.set`.
 * @typeParam Position - What a capture can be besides a text: a `number` for Lua's `()`.
 */
export interface PatternSet<Position = never> {
  /** The indices, rising, of all the patterns that match somewhere. */
  matches(subj: Subj): number[];

  /** The first match of the lowest-numbered pattern that matches, or `null`. */
  first<S extends Subj>(subj: S): SetMatch<TextOf<S>, Position> | null;

  /** Matches that do not overlap. The earliest start wins, and then the lowest index. */
  scan<S extends Subj>(subj: S): IterableIterator<SetMatch<TextOf<S>, Position>>;

  /** The subject with each match of `scan` replaced. `repls` has one replacement for each pattern. */
  replace<S extends Subj>(subj: S, repls: readonly MatchReplacement<SetMatch<TextOf<S>, Position>>[]): TextOf<S>;
}

/** What every backend has beside `Rex`. It stands apart, so that a `Rex` made in another way need not have it. */
export interface WithSets<B extends BackendTypes = AnyBackend> {
  /** Compiles many patterns, to search for them together. */
  set(patterns: readonly Patt<B>[], cf?: Cf<B["options"]>): PatternSet<B["position"]>;
}
