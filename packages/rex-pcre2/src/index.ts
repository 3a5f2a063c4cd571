/**
 * PCRE2 behind the rex API, with the flags and extras of Lrexlib's `rex_pcre2`.
 * @module rex-pcre2
 */
import type { BackendTypes, Name, Nil, Rex, WithSets } from "rex-core";
import { createRex } from "rex-core/backend";
import { backend } from "./backend.ts";
import { config, type Pcre2Config } from "./config.ts";
import type { FLAGS } from "./flags.ts";
import { type CharTables, maketables } from "./locale.ts";
import type { Pcre2Matcher } from "./matcher.ts";
import { type PatternInfo, Pcre2Regex } from "./regex.ts";

export { RexError } from "rex-core";
export type { CharTables, PatternInfo, Pcre2Config, Pcre2Regex };
export { config, maketables };

/** PCRE2's own keys of an options object. */
export interface Pcre2Options {
  /** The C locale, by name or as `maketables()`. There is no other. */
  locale?: Name<"C" | "POSIX"> | CharTables | Nil;
}

/** The types of rex-pcre2. */
export interface Pcre2Types extends BackendTypes {
  regex: Pcre2Regex;
  args: [locale?: Pcre2Options["locale"]];
  options: Pcre2Options;
  flags: typeof FLAGS;
  position: never;
}

/** Lrexlib's `rex_pcre2`. */
export interface Pcre2Rex extends Rex<Pcre2Types> {
  /** How PCRE2 was built, in a new object or added to `into`. */
  config: typeof config;
  /** The character tables of the C locale, for the `locale` argument. */
  maketables: typeof maketables;
}

/** Lrexlib's functions over PCRE2. */
const rex: Pcre2Rex & WithSets<Pcre2Types> = {
  ...createRex<Pcre2Types, Pcre2Matcher>(backend, Pcre2Regex),
  config,
  maketables,
};
export default rex;

/** The captures of the first match (the whole match if there are no groups), or `null`. */
export const match: Pcre2Rex["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: Pcre2Rex["find"] = rex.find;
/** What `match` gives, for each match in turn. */
export const gmatch: Pcre2Rex["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: Pcre2Rex["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: Pcre2Rex["split"] = rex.split;
/** The number of matches. */
export const count: Pcre2Rex["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: Pcre2Rex["plainfind"] = rex.plainfind;
/** The option constants. */
export const flags: Pcre2Rex["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: Pcre2Rex["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<Pcre2Types>["set"] = rex.set;
/** PCRE2's version and its date. */
export const version: Pcre2Rex["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION as string;
/** Compiles a pattern. */
const compile: Pcre2Rex["new"] = rex.new;

export { compile as new };
