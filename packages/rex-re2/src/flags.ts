// native/shim.cc has the same numbers.

/** What `flags()` returns. Lrexlib has no RE2 binding, so the names follow `RE2::Options`. */
export type Re2Flags = {
  /** `cf`: the letter `i`. */
  IGNORECASE: number;
  /** `cf`: the letter `m`; `^` and `$` match at each line. */
  MULTILINE: number;
  /** `cf`: the letter `s`; dot matches newline. */
  DOTALL: number;
  /** `cf`: the letter `U`; `x*` and `x*?` swap meanings. */
  UNGREEDY: number;
  /** `cf`: of the leftmost matches take the longest, not the first by priority. */
  LONGEST_MATCH: number;
  /** `cf`: the pattern is plain text. */
  LITERAL: number;
  /** `cf`: nothing matches a newline, even one in the pattern. */
  NEVER_NL: number;
  /** `cf`: plain parentheses do not capture. */
  NEVER_CAPTURE: number;
  /** `cf`: POSIX syntax gets `\d`, `\s` and `\w`. */
  PERL_CLASSES: number;
  /** `cf`: POSIX syntax gets `\b` and `\B`. */
  WORD_BOUNDARY: number;
  /** `cf`: in POSIX syntax, `^` and `$` match only at the ends of the subject. */
  ONE_LINE: number;
  /** `ef`: the match must begin at `init`. */
  ANCHOR_START: number;
  /** `ef`: the match must begin at `init` and reach the end of the subject. */
  ANCHOR_BOTH: number;
};

export const FLAGS: Re2Flags = {
  IGNORECASE: 1 << 0,
  MULTILINE: 1 << 1,
  DOTALL: 1 << 2,
  UNGREEDY: 1 << 3,
  LONGEST_MATCH: 1 << 4,
  LITERAL: 1 << 5,
  NEVER_NL: 1 << 6,
  NEVER_CAPTURE: 1 << 7,
  PERL_CLASSES: 1 << 8,
  WORD_BOUNDARY: 1 << 9,
  ONE_LINE: 1 << 10,
  ANCHOR_START: 1 << 11,
  ANCHOR_BOTH: 1 << 12,
};

export const COMPILE_FLAGS = FLAGS.ANCHOR_START - 1;
export const EXEC_FLAGS = FLAGS.ANCHOR_START | FLAGS.ANCHOR_BOTH;

export const LETTERS: Record<string, number> = {
  i: FLAGS.IGNORECASE,
  m: FLAGS.MULTILINE,
  s: FLAGS.DOTALL,
  U: FLAGS.UNGREEDY,
};
