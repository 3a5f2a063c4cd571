import type { GroupSyntax } from "./everyday/groups-of.ts";
import type { Prepared } from "./prepared.ts";
import type { Regex } from "./regex.ts";
import type { Matcher } from "./seam.ts";
import type { Text } from "./text.ts";
import type { Cf, Found, IfPositions, Limit, Nil, Repl, Subj, TextOf, Unused } from "./types.ts";

/** The types that differ between backends. */
export interface BackendTypes {
  /** What `new` returns. */
  regex: Regex<Matcher, unknown>;
  /** The backend's own trailing arguments. */
  args: unknown[];
  /** The same arguments as keys of an options object. */
  options: object;
  /** What `flags` returns. */
  flags: Record<string, number>;
  /** What a capture can be besides a text or `false`: a `number` in Lua's patterns, `never` elsewhere. */
  position: unknown;
  /** How its patterns write groups. Without it, the types of a `Match` say nothing about them. */
  groups?: GroupSyntax;
}

/** What every backend has in common: code written against `Rex` takes any of them. */
export interface AnyBackend extends BackendTypes {
  regex: Regex;
  args: [];
  position: never;
}

/** A pattern: text in the backend's syntax, a `RegExp` whose source is read in that syntax, or a compiled regex. */
export type Patt<B extends BackendTypes> = Text | RegExp | B["regex"];

/** A capture of pattern `P` in subject `S`. */
export type Capture<B extends BackendTypes, S, P> = TextOf<S> | Unused<P> | IfPositions<P, B["position"]>;

/**
 * Lrexlib's functions. Offsets count from 1 and include both ends; a negative `init` counts from the end.
 * `cf` holds compilation flags and `ef` execution flags; `larg` are the backend's own arguments.
 */
export interface Rex<B extends BackendTypes = AnyBackend> {
  /** The captures of the first match (the whole match if there are no groups), or `null`. */
  match<S extends Subj, P extends Patt<B>>(
    subj: S,
    patt: P,
    init?: number | Nil,
    cf?: Cf<B["options"]>,
    ef?: number | Nil,
    ...larg: B["args"]
  ): Capture<B, S, P>[] | null;

  /** `[from, to, ...captures]` of the first match, or `null`. */
  find<S extends Subj, P extends Patt<B>>(
    subj: S,
    patt: P,
    init?: number | Nil,
    cf?: Cf<B["options"]>,
    ef?: number | Nil,
    ...larg: B["args"]
  ): Found<Capture<B, S, P>> | null;

  /** What `match` gives, for each match in turn. */
  gmatch<S extends Subj, P extends Patt<B>>(
    subj: S,
    patt: P,
    cf?: Cf<B["options"]>,
    ef?: number | Nil,
    ...larg: B["args"]
  ): IterableIterator<Capture<B, S, P>[]>;

  /** Replaces matches, and returns the new text with the numbers of matches and of substitutions. */
  gsub<S extends Subj, P extends Patt<B>>(
    subj: S,
    patt: P,
    repl: Repl<Capture<B, S, P>>,
    n?: Limit<TextOf<S>>,
    cf?: Cf<B["options"]>,
    ef?: number | Nil,
    ...larg: B["args"]
  ): [text: TextOf<S>, matches: number, substitutions: number];

  /** Each section between matches, with what `match` gives for the separator after it. The last section stands alone. */
  split<S extends Subj, P extends Patt<B>>(
    subj: S,
    patt: P,
    cf?: Cf<B["options"]>,
    ef?: number | Nil,
    ...larg: B["args"]
  ): IterableIterator<[section: TextOf<S>, ...separator: Capture<B, S, P>[]]>;

  /** The number of matches. */
  count(subj: Subj, patt: Patt<B>, cf?: Cf<B["options"]>, ef?: number | Nil, ...larg: B["args"]): number;

  /** `[from, to]` of the first occurrence of a plain text, or `null`. */
  plainfind(subj: Subj, text: Text, init?: number | Nil, ignoreCase?: boolean | Nil): [from: number, to: number] | null;

  /** Compiles a pattern. The result is accepted wherever `patt` is. */
  "new"(patt: Patt<B>, cf?: Cf<B["options"]>, ...larg: B["args"]): B["regex"];

  /** The backend's option constants, in a new object or added to `into`. */
  flags<Into extends object = object>(into?: Into | Nil): Into & B["flags"];

  /** A copy of the subject that is converted only once, however often it is searched. */
  prepare<S extends Subj>(subj: S): Prepared<Extract<TextOf<S>, Text>>;

  /** The engine's version. */
  version(): string;

  /** The release of Lrexlib whose API this is, and the library. Every backend of rex-hub has it. */
  readonly _VERSION?: string;
}
