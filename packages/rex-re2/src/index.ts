/**
 * RE2 behind the rex API: every search takes time linear in the subject.
 * @module rex-re2
 */
import type { BackendTypes, Name, Nil, Regex, Rex, WithSets } from "rex-core";
import { createRex } from "rex-core/backend";
import { backend, type Re2Encoding, type Re2Syntax } from "./backend.ts";
import type { Re2Flags } from "./flags.ts";

export { RexError } from "rex-core";
export type { Re2Encoding, Re2Flags, Re2Syntax };

/** RE2's own keys of an options object. */
export interface Re2Options {
  /** How byte subjects are read. The default is `UTF8`. */
  encoding?: Name<Re2Encoding> | Nil;
  /** The default is `PERL`. `POSIX` is egrep's syntax, with the longest match. */
  syntax?: Name<Re2Syntax> | Nil;
  /** The bytes that the compiled pattern and its DFA caches may take. The default is 8 MiB, and more for a long pattern. */
  maxMem?: number | Nil;
}

/** The types of rex-re2. */
export interface Re2Types extends BackendTypes {
  regex: Regex;
  args: [encoding?: Re2Options["encoding"], syntax?: Re2Options["syntax"]];
  options: Re2Options;
  flags: Re2Flags;
  position: never;
}

/** Lrexlib's functions over RE2. */
const rex: Rex<Re2Types> & WithSets<Re2Types> = createRex<Re2Types>(backend);
export default rex;

/** The captures of the first match (the whole match if there are no groups), or `null`. */
export const match: Rex<Re2Types>["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: Rex<Re2Types>["find"] = rex.find;
/** What `match` gives, for each match in turn. */
export const gmatch: Rex<Re2Types>["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: Rex<Re2Types>["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: Rex<Re2Types>["split"] = rex.split;
/** The number of matches. */
export const count: Rex<Re2Types>["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: Rex<Re2Types>["plainfind"] = rex.plainfind;
/** The option constants. */
export const flags: Rex<Re2Types>["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: Rex<Re2Types>["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<Re2Types>["set"] = rex.set;
/** RE2's release. */
export const version: Rex<Re2Types>["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION as string;
/** Compiles a pattern. */
const compile: Rex<Re2Types>["new"] = rex.new;

export { compile as new };
