import type { Match } from "../match.ts";
import type { MatchReplacement } from "../match-replacement.ts";
import type { AnyBackend, BackendTypes, Patt, Rex } from "../rex.ts";
import type { PatternSet } from "../set/types.ts";
import type { Text } from "../text.ts";
import type { Cf, CommonOptions, Nil, Subj, TextOf } from "../types.ts";
import type { Group, GroupsOf, IsLiteral } from "./groups-of.ts";

/** Whether a `cf` leaves a pattern's groups as they look: it has no `x`, no number, and no other syntax. */
type KeepsGroups<C> = false extends (
  unknown extends C
    ? false
    : C extends Nil
      ? true
      : C extends string
        ? C extends `${string}x${string}`
          ? false
          : IsLiteral<C>
        : C extends number
          ? false
          : "syntax" extends keyof C
            ? false
            : "flags" extends keyof C
              ? KeepsGroups<C["flags"]>
              : true
)
  ? false
  : true;

/**
 * Marks a regex with the literal that it was made from. The property is never there. Its name holds the pattern, so
 * that any regex can be assigned to any other.
 */
export type MadeFrom<P extends string> = { readonly [Key in `pattern ${P}`]?: never };

/** The literal behind a `patt`, or `undefined`. */
type SourceOf<P, C> = P extends string
  ? KeepsGroups<C> extends true
    ? P
    : undefined
  : [Extract<keyof P, `pattern ${string}`>] extends [never]
    ? undefined
    : Extract<keyof P, `pattern ${string}`> extends `pattern ${infer Source}`
      ? Source
      : undefined;

type CaptureOf<Each, T> = Each extends Group
  ? (Each[0] extends "()" ? number : T) | (Each[1] extends true ? undefined : never)
  : never;

type MatchWith<T, Position, Groups> = Groups extends Group[]
  ? Match<
      T,
      Position,
      { [I in keyof Groups]: CaptureOf<Groups[I], T> },
      { [Name in Exclude<Groups[number][0], "" | "()">]: CaptureOf<Extract<Groups[number], [Name, boolean]>, T> }
    >
  : Match<T, Position>;

/** A match of pattern `P`, with `cf` of type `C`, in subject `S`. For a literal it knows the groups. */
export type MatchOf<B extends BackendTypes, S, P, C = undefined> = MatchWith<
  TextOf<S>,
  B["position"],
  GroupsOf<SourceOf<P, C>, B["groups"]>
>;

/** The options object of a backend. */
export type Options<B extends BackendTypes = AnyBackend> = CommonOptions & B["options"];

/** The same types, where nothing is known of a pattern's groups. */
type Unread<B extends BackendTypes> = Omit<B, "groups"> & BackendTypes;

/**
 * A parameter of type `Allowed`, whose argument's own type becomes `Given`. No constraint then depends on the backend,
 * so a method can be called on a union of backends.
 */
type Noting<Given, Allowed> = [Given] extends [never] ? Given : Allowed;

type Made<B extends BackendTypes, P, C, Larg> = [
  IsLiteral<P>,
  KeepsGroups<C>,
  Larg,
  GroupsOf<"", B["groups"]>,
] extends [true, true, [], []]
  ? P extends string
    ? B["regex"] & MadeFrom<P>
    : never
  : B["regex"];

/** `Lrexlib`, which is `Rex<B>` or extends it, with the everyday functions. */
export type WithEveryday<B extends BackendTypes, Lrexlib = Rex<B>> = Everyday<B> & Omit<Lrexlib, "new">;

/**
 * What every backend has beside Lrexlib's functions. These have JavaScript's habits: offsets count from 0, and a group
 * that took no part is `undefined`. It stands apart from `Rex`, so that a `Rex` made in another way need not have it.
 */
export interface Everyday<B extends BackendTypes = AnyBackend> {
  /** Whether there is a match. */
  test(subj: Subj, patt: Patt<B>, cf?: Cf<B["options"]>): boolean;

  /** The first match, or `null`. */
  first<S extends Subj, const P, const C = undefined>(
    subj: S,
    patt: Noting<P, Patt<B>>,
    cf?: Noting<C, Cf<B["options"]>>,
  ): MatchOf<B, S, P, C> | null;

  /** Each match of `gmatch` in turn. */
  scan<S extends Subj, const P, const C = undefined>(
    subj: S,
    patt: Noting<P, Patt<B>>,
    cf?: Noting<C, Cf<B["options"]>>,
  ): IterableIterator<MatchOf<B, S, P, C>>;

  /** The subject with every match replaced. A stray `%` in a template is an error. */
  replace<S extends Subj, const P, const C = undefined>(
    subj: S,
    patt: Noting<P, Patt<B>>,
    repl: MatchReplacement<NoInfer<MatchOf<B, S, P, C>>>,
    cf?: Noting<C, Cf<B["options"]>>,
  ): TextOf<S>;

  /** A pattern that matches just `text`, with the flag `x` too. */
  escape<T extends Text>(text: T): T extends string ? string : Uint8Array;

  /** The same functions, with these options wherever a call does not give its own. */
  withOptions<const C>(
    options: Noting<C, Options<B>>,
  ): KeepsGroups<C> extends true ? this : Everyday<Unread<B>> & Omit<this, keyof Everyday>;

  /** Compiles many patterns, to search for them together. */
  set(patterns: readonly Patt<B>[], cf?: Cf<B["options"]>): PatternSet<B["position"]>;

  /** Compiles a pattern. The functions above know the groups of a regex that is made from a literal. */
  "new"<const P, const C = undefined, Larg extends unknown[] = []>(
    patt: Noting<P, Patt<B>>,
    cf?: Noting<C, Cf<B["options"]>>,
    ...larg: Noting<Larg, B["args"]>
  ): Made<B, P, C, Larg>;
}
