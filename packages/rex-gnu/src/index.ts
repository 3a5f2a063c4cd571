/**
 * GNU regular expressions: the syntaxes of Emacs, grep, awk and sed, translation tables, and backward search.
 * @module rex-gnu
 */
import type { BackendTypes, Nil, Regex, Rex, Text, Versioned, WithSets } from "rex-core";
import { type Backend, createRex, type Dialect, type Matcher, type PatternOptions } from "rex-core/backend";
import { ENGINE_VERSION, glibcDialect, SYNTAX_BITS, SYNTAXES } from "rex-glibc-regex";
import { checkFitsStrings, readTranslation, type Translation } from "./translation.ts";

export { RexError } from "rex-core";
export type { Translation, TranslationEntry } from "./translation.ts";

/** The flags that rex-gnu takes in `ef`. */
export interface GnuExecFlags {
  /** `^` does not match at the start of the subject. */
  not_bol: number;
  /** `$` does not match at the end of the subject. */
  not_eol: number;
  /** Find the match that starts last, trying each place from the end of the subject back to `init`. */
  backward: number;
}

/** The types of rex-gnu. */
export interface GnuTypes extends BackendTypes {
  regex: Regex;
  args: [translation?: Translation | Nil];
  options: {
    /** What each byte is compared as. */
    translation?: Translation | Nil;
  };
  flags: Record<keyof typeof SYNTAX_BITS | keyof typeof SYNTAXES | keyof GnuExecFlags, number>;
  position: never;
}

const EXEC_FLAGS: GnuExecFlags = { not_bol: 1, not_eol: 2, backward: 4 };
/** Lrexlib's default, except that `.` matches NUL. */
const DEFAULT_SYNTAX = SYNTAXES.SYNTAX_POSIX_EXTENDED & ~SYNTAX_BITS.DOT_NOT_NULL;

const allBits = (table: object): number => Object.values(table).reduce((bits, bit) => bits | bit);

function dialect(options: PatternOptions): Dialect {
  const [given] = options.args;
  const translation = given === undefined ? undefined : readTranslation(given);
  const syntax = options.flags ?? DEFAULT_SYNTAX;
  const inner = glibcDialect(options, { backend: "gnu", syntax, lineAnchors: !options.fromRegExp, translation });
  return {
    ...inner,
    compile(source: Text): Matcher {
      if (translation !== undefined && typeof source === "string") checkFitsStrings(translation);
      return inner.compile(source);
    },
  };
}

const backend: Backend = {
  name: "gnu",
  flags: { ...SYNTAX_BITS, ...SYNTAXES, ...EXEC_FLAGS },
  letters: "ims",
  compileFlags: allBits(SYNTAX_BITS),
  execFlags: allBits(EXEC_FLAGS),
  argumentNames: ["translation"],
  version: (): string => ENGINE_VERSION,
  dialect,
};

/** Lrexlib's `rex_gnu`. */
const rex: Rex<GnuTypes> & Versioned & WithSets<GnuTypes> = createRex<GnuTypes>(backend);
export default rex;

/** The captures of the first match, or `null`. */
export const match: Rex<GnuTypes>["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: Rex<GnuTypes>["find"] = rex.find;
/** The captures of each match in turn. */
export const gmatch: Rex<GnuTypes>["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: Rex<GnuTypes>["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: Rex<GnuTypes>["split"] = rex.split;
/** The number of matches. */
export const count: Rex<GnuTypes>["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: Rex<GnuTypes>["plainfind"] = rex.plainfind;
/** The syntax bits and their named sets, for `cf`; and `not_bol`, `not_eol` and `backward`, for `ef`. */
export const flags: Rex<GnuTypes>["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: Rex<GnuTypes>["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<GnuTypes>["set"] = rex.set;
/** The engine's version. */
export const version: Rex<GnuTypes>["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION;
/** Compiles a pattern. */
const compile: Rex<GnuTypes>["new"] = rex.new;

export { compile as new };
