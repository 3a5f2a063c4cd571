/**
 * POSIX regular expressions, basic and extended, on the GNU C Library's regex. The longest of the leftmost matches wins.
 * @module rex-posix
 */
import type { AnyBackend, Rex, Versioned, WithSets } from "rex-core";
import { type Backend, createRex, type Dialect, type PatternOptions } from "rex-core/backend";
import { ENGINE_VERSION, glibcDialect, SYNTAX_BITS, SYNTAXES } from "rex-glibc-regex";
import { ERROR_CODES, OPTIONS } from "./flags.ts";

export { RexError } from "rex-core";

/** The types of rex-posix. */
export interface PosixTypes extends AnyBackend {
  flags: Record<keyof typeof OPTIONS | keyof typeof ERROR_CODES, number>;
}

const { EXTENDED, ICASE, NEWLINE, NOSUB, NOTBOL, NOTEOL, STARTEND } = OPTIONS;

/** The syntax that `regcomp` would choose, except that `.` matches NUL. */
function syntaxOf(cflags: number): number {
  let syntax: number = cflags & EXTENDED ? SYNTAXES.SYNTAX_POSIX_EXTENDED : SYNTAXES.SYNTAX_POSIX_BASIC;
  if (cflags & ICASE) syntax |= SYNTAX_BITS.ICASE;
  if (cflags & NOSUB) syntax |= SYNTAX_BITS.NO_SUB;
  if (cflags & NEWLINE) syntax = (syntax & ~SYNTAX_BITS.DOT_NEWLINE) | SYNTAX_BITS.HAT_LISTS_NOT_NEWLINE;
  return syntax & ~SYNTAX_BITS.DOT_NOT_NULL;
}

const backend: Backend = {
  name: "posix",
  flags: { ...OPTIONS, ...ERROR_CODES },
  letters: "ims",
  compileFlags: EXTENDED | ICASE | NEWLINE | NOSUB,
  execFlags: NOTBOL | NOTEOL | STARTEND,
  argumentNames: [],
  version: (): string => ENGINE_VERSION,
  dialect(options: PatternOptions): Dialect {
    const cflags = options.flags ?? EXTENDED;
    return glibcDialect(options, { backend: "posix", syntax: syntaxOf(cflags), lineAnchors: (cflags & NEWLINE) !== 0 });
  },
};

/** Lrexlib's `rex_posix`. */
const rex: Rex<PosixTypes> & Versioned & WithSets<PosixTypes> = createRex<PosixTypes>(backend);
export default rex;

/** The captures of the first match, or `null`. */
export const match: Rex<PosixTypes>["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: Rex<PosixTypes>["find"] = rex.find;
/** The captures of each match in turn. */
export const gmatch: Rex<PosixTypes>["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: Rex<PosixTypes>["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: Rex<PosixTypes>["split"] = rex.split;
/** The number of matches. */
export const count: Rex<PosixTypes>["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: Rex<PosixTypes>["plainfind"] = rex.plainfind;
/** The options of `regcomp` and `regexec`, and their error codes. */
export const flags: Rex<PosixTypes>["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: Rex<PosixTypes>["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<PosixTypes>["set"] = rex.set;
/** The engine's version. */
export const version: Rex<PosixTypes>["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION;
/** Compiles a pattern. */
const compile: Rex<PosixTypes>["new"] = rex.new;

export { compile as new };
