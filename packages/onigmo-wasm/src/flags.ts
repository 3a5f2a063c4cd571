import type { PatternOptions } from "rex-core";

/** The option constants, under Lrexlib's names and values. */
export const OPTIONS = {
  /** No option. */
  NONE: 0,
  /** No option. */
  DEFAULT: 0,
  /** Ignore case. */
  IGNORECASE: 1,
  /** Ignore white space and `#` comments in the pattern. */
  EXTEND: 2,
  /** Dot matches newline, as Ruby's `m` means. */
  MULTILINE: 4,
  /** `^` is `\A` and `$` is `\Z`. */
  SINGLELINE: 8,
  /** Find the longest match anywhere in the subject, not the first. */
  FIND_LONGEST: 16,
  /** Pass over empty matches. */
  FIND_NOT_EMPTY: 32,
  /** `^` and `$` mean lines, even in a syntax where they do not by default. */
  NEGATE_SINGLELINE: 64,
  /** Only named groups capture. */
  DONT_CAPTURE_GROUP: 128,
  /** Plain groups capture even beside named ones. */
  CAPTURE_GROUP: 256,
  /** In `ef`: the start of the subject is not the start of a line. */
  NOTBOL: 512,
  /** In `ef`: the end of the subject is not the end of a line. */
  NOTEOL: 1024,
  /** In `ef`: in C it picks the layout of the result, so here it changes nothing. */
  POSIX_REGION: 2048,
} as const;

type Options = typeof OPTIONS;

/** What `rex.flags()` gives: as in Lrexlib, each option under its short name and its name in C. */
export const FLAGS = /* @__PURE__ */ (() =>
  Object.fromEntries(
    ["", "ONIG_OPTION_"].flatMap((prefix) => Object.entries(OPTIONS).map(([name, bit]) => [prefix + name, bit])),
  ))() as Options & { readonly [Name in keyof Options as `ONIG_OPTION_${Name}`]: Options[Name] };

/** The bits of a numeric `cf`: `IGNORECASE` to `CAPTURE_GROUP`. */
export const COMPILE_FLAGS = 0x1ff;
/** The bits of `ef`: `NOTBOL` to `POSIX_REGION`. */
export const EXEC_FLAGS = 0xe00;
/** Our own option, for a `RegExp` without `m`: under `SINGLELINE`, `$` is `\z`. */
export const DOLLAR_END_ONLY = 0x20000;

/** The options that a pattern's numeric flags and letters come to. `SINGLELINE` is never left beside its negation. */
export function optionBits({ flags = 0, letters, fromRegExp }: PatternOptions): number {
  let bits = flags;
  if (letters.includes("i")) bits |= OPTIONS.IGNORECASE;
  if (letters.includes("x")) bits |= OPTIONS.EXTEND;
  if (letters.includes("s")) bits |= OPTIONS.MULTILINE;
  if (letters.includes("m")) bits |= OPTIONS.NEGATE_SINGLELINE;
  if ((bits & OPTIONS.NEGATE_SINGLELINE) !== 0) return bits & ~OPTIONS.SINGLELINE;
  return fromRegExp ? bits | OPTIONS.SINGLELINE | DOLLAR_END_ONLY : bits;
}
