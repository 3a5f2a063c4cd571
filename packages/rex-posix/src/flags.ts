/** The options of `regcomp` and `regexec`. */
export const OPTIONS = {
  /** In `cf`: extended syntax. It is the default, and a numeric `cf` without it means basic syntax. */
  EXTENDED: 1,
  /** In `cf`: ignore letter case. */
  ICASE: 2,
  /** In `cf`: `^` and `$` match at each line, and `.` and `[^...]` refuse a newline. */
  NEWLINE: 4,
  /** In `cf`: groups capture nothing. */
  NOSUB: 8,
  /** In `ef`: `^` does not match at the start of the subject. */
  NOTBOL: 1,
  /** In `ef`: `$` does not match at the end of the subject. */
  NOTEOL: 2,
  /** In `ef`: the subject has a length, and a NUL does not end it. That always holds here. */
  STARTEND: 4,
} as const;

/** The C library's error codes. Lrexlib lists them, though no call takes or gives one. */
export const ERROR_CODES = {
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
