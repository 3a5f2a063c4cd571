/**
 * TRE: POSIX regular expressions with approximate matching.
 * @module rex-tre
 */
import type { AnyBackend, Nil, Rex, Versioned, WithSets } from "rex-core";
import { type Backend, createRex, type Dialect, type PatternOptions, RAW_BYTES, wrongType } from "rex-core/backend";
import { BACKEND_NAME, readConfig, readVersion, type TreConfig } from "./engine.ts";
import { ERROR_CODES, OPTIONS } from "./flags.ts";
import { TreMatcher } from "./matcher.ts";
import { TreRegex } from "./regex.ts";

export { RexError } from "rex-core";
export type { ApproxParams, Edits } from "./approximation.ts";
export type { TreConfig } from "./engine.ts";
export type { ApproxMatch, TreRegex } from "./regex.ts";

/** The types of rex-tre. */
export interface TreTypes extends AnyBackend {
  regex: TreRegex;
  flags: Record<keyof typeof OPTIONS | keyof typeof ERROR_CODES, number>;
}

/** Lrexlib's functions, with TRE's own. */
export interface TreRex extends Rex<TreTypes> {
  /** How TRE was built, in a new object or added to `into`. */
  config<Into extends object = object>(into?: Into | Nil): Into & TreConfig;
}

const { EXTENDED, ICASE, NEWLINE, NOSUB, LITERAL, RIGHT_ASSOC, UNGREEDY } = OPTIONS;

const backend: Backend<TreMatcher> = {
  name: BACKEND_NAME,
  flags: { ...OPTIONS, ...ERROR_CODES },
  letters: "ims",
  compileFlags: EXTENDED | ICASE | NEWLINE | NOSUB | LITERAL | RIGHT_ASSOC | UNGREEDY,
  execFlags: OPTIONS.NOTBOL | OPTIONS.NOTEOL | OPTIONS.APPROX_MATCHER | OPTIONS.BACKTRACKING_MATCHER,
  argumentNames: [],
  version: readVersion,
  dialect: (options: PatternOptions): Dialect<TreMatcher> => ({
    encoding: RAW_BYTES,
    refusesBothTypes: true,
    compile: (source): TreMatcher => new TreMatcher(source, options),
  }),
};

/** How TRE was built, in a new object or added to `into`. */
export function config<Into extends object = object>(into?: Into | Nil): Into & TreConfig {
  if (into !== undefined && typeof into !== "object") throw wrongType("into", "an object", into);
  return Object.assign(into ?? ({} as Into), readConfig());
}

/** Lrexlib's `rex_tre`. */
const rex: TreRex & Versioned & WithSets<TreTypes> = { ...createRex<TreTypes, TreMatcher>(backend, TreRegex), config };
export default rex;

/** The captures of the first match, or `null`. */
export const match: TreRex["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: TreRex["find"] = rex.find;
/** The captures of each match in turn. */
export const gmatch: TreRex["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: TreRex["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: TreRex["split"] = rex.split;
/** The number of matches. */
export const count: TreRex["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: TreRex["plainfind"] = rex.plainfind;
/** The options of `tre_regcomp` and `tre_regexec`, and their error codes. */
export const flags: TreRex["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: TreRex["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<TreTypes>["set"] = rex.set;
/** TRE's version. */
export const version: TreRex["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION;
/** Compiles a pattern. */
const compile: TreRex["new"] = rex.new;

export { compile as new };
