/** The options of `tre_regcomp` and `tre_regexec`. */
export const OPTIONS = {
  /** In `cf`: basic syntax. */
  BASIC: 0,
  /** In `cf`: extended syntax. It is the default, and a numeric `cf` without it means basic syntax. */
  EXTENDED: 1,
  /** In `cf`: ignore letter case. */
  ICASE: 2,
  /** In `cf`: `^` and `$` match at each line, and `.` refuses a newline. */
  NEWLINE: 4,
  /** In `cf`: groups capture nothing. */
  NOSUB: 8,
  /** In `ef`: `^` does not match at the start of the subject. */
  NOTBOL: 1,
  /** In `ef`: `$` does not match at the end of the subject. */
  NOTEOL: 2,
  /** In `cf`: every character of the pattern stands for itself. */
  LITERAL: 16,
  /** The same as `LITERAL`. */
  NOSPEC: 16,
  /** In `cf`: concatenation associates to the right, which can change how a match is shared among groups. */
  RIGHT_ASSOC: 32,
  /** In `cf`: `*` is lazy and `*?` is greedy, and likewise the other repetitions. */
  UNGREEDY: 64,
  /** In `ef`: use the approximate matcher, even if no edit is allowed. */
  APPROX_MATCHER: 4,
  /** In `ef`: use the backtracking matcher, even without back references. */
  BACKTRACKING_MATCHER: 8,
} as const;

/** TRE's error codes. Lrexlib lists them, though no call takes or gives one. */
export const ERROR_CODES = {
  OK: 0,
  NOMATCH: 1,
  BADPAT: 2,
  ECOLLATE: 3,
  ECTYPE: 4,
  EESCAPE: 5,
  ESUBREG: 6,
  EBRACK: 7,
  EPAREN: 8,
  EBRACE: 9,
  BADBR: 10,
  ERANGE: 11,
  ESPACE: 12,
  BADRPT: 13,
} as const;
