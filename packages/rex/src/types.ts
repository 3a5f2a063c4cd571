// The types of arguments and results. They follow the subject: strings give strings, bytes give bytes.
import type { Prepared } from "./prepared.ts";
import type { Text } from "./text.ts";

/** Lua's `nil` as an argument. */
export type Nil = null | undefined;

/** What can be searched. */
export type Subj = Text | Prepared;

/** The type of the texts that a subject gives. A subclass of `Uint8Array`, such as `Buffer`, gives its own. */
export type TextOf<S> =
  S extends Prepared<infer T>
    ? TextOf<T>
    : S extends string
      ? string
      : keyof S extends keyof Uint8Array
        ? Uint8Array
        : S;

/** What, in a pattern, can leave a group out of a match. */
export type Optionality = "|" | ")?" | ")*" | "){" | ")\\?" | ")\\{" | "(?!" | "(?<!" | "(?(" | "(?~" | "(*";

/** `false`, unless the pattern is a literal in which every group plainly takes part in every match. */
export type Unused<P> = P extends string
  ? string extends P
    ? false
    : P extends `${string}(${string}`
      ? P extends `${string}${Optionality}${string}`
        ? false
        : never
      : never
  : false;

/** `Position`, unless the pattern is a literal without Lua's `()`. */
export type IfPositions<P, Position> = P extends string
  ? string extends P
    ? Position
    : P extends `${string}()${string}`
      ? Position
      : never
  : Position;

/** A list of captures or offsets, with the named captures under `groups` if the pattern has any. */
export type WithGroups<Item, Capture> = Item[] & {
  /** The capture of each name. The object has no prototype. */
  groups?: Record<string, Capture>;
};

/** What `find` gives: the first and last place of the match, from 1, and the captures. */
export type Found<Capture> = [from: number, to: number, ...captures: Capture[]];

/** The options that every backend's `cf` object may have. */
export interface CommonOptions {
  /** A number from `flags()`, or letters: `i` ignore case, `m` line anchors, `s` dot matches newline, `x` extended. */
  flags?: number | string | Nil;
  /** Milliseconds for the whole call, after which it throws "limit". */
  timeout?: number | Nil;
  /** Refuse the pattern unless a search is sure to take time linear in the subject. */
  linear?: boolean | Nil;
}

/** Compilation flags: a number from `flags()`, letters, or an options object. */
export type Cf<Options> = number | string | (CommonOptions & Options) | Nil;

/** What a function or table may give for a match. `false`, `null` and `undefined` keep the match. */
// biome-ignore lint/suspicious/noConfusingVoidType: a callback that returns nothing keeps the match
export type ReplacementValue = Text | number | bigint | false | Nil | void;

/** A function of the captures. It is declared as a method so that a caller who knows that a group is used may say so. */
export type ReplacementFunction<Capture> = {
  /** Gives the replacement for one match. */
  replace(...captures: Capture[]): ReplacementValue;
}["replace"];

/** `gsub`'s `repl`: a template (`%0` to `%9`, `%{name}`, `%%`), a function of the captures, or a table keyed by the first. */
export type Repl<Capture> =
  | Text
  | number
  | ReplacementFunction<Capture>
  | ReadonlyMap<string | number | false, ReplacementValue>
  | { readonly [key: string]: ReplacementValue };

/** `true` takes the proposed replacement, a text takes its place, and `false` or nothing keeps the match. */
export type Answer = ReplacementValue | true;

/** `gsub`'s `n`: how many matches to take, or a function that is asked about each until it also gives a limit (`true` for all). */
export type Limit<T> =
  | number
  | ((from: number, to: number, replacement: T | false | Nil) => Answer | readonly [Answer, (number | boolean | Nil)?])
  | Nil;
