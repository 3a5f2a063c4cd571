/** The `RE_*` bits of `regex.h`, under Lrexlib's names. */
export const SYNTAX_BITS = {
  /** A backslash quotes the next character inside `[...]`. */
  BACKSLASH_ESCAPE_IN_LISTS: 0x1,
  /** `\+` and `\?` are the operators, and `+` and `?` are ordinary. */
  BK_PLUS_QM: 0x2,
  /** `[:alpha:]` and the other classes are known. */
  CHAR_CLASSES: 0x4,
  /** `^` and `$` are anchors wherever they stand. */
  CONTEXT_INDEP_ANCHORS: 0x8,
  /** A repetition operator is one even with nothing before it. */
  CONTEXT_INDEP_OPS: 0x10,
  /** A repetition operator with nothing before it is an error. */
  CONTEXT_INVALID_OPS: 0x20,
  /** `.` matches a newline. */
  DOT_NEWLINE: 0x40,
  /** `.` refuses NUL. */
  DOT_NOT_NULL: 0x80,
  /** `[^...]` refuses a newline. */
  HAT_LISTS_NOT_NEWLINE: 0x100,
  /** Counted repetition is known. */
  INTERVALS: 0x200,
  /** There is no `+`, `?` or `|`. */
  LIMITED_OPS: 0x400,
  /** A newline in the pattern separates alternatives. */
  NEWLINE_ALT: 0x800,
  /** Counts are written `{n}`, not `\{n\}`. */
  NO_BK_BRACES: 0x1000,
  /** Groups are written `(...)`, not `\(...\)`. */
  NO_BK_PARENS: 0x2000,
  /** `\1` is the digit, not a back reference. */
  NO_BK_REFS: 0x4000,
  /** Alternation is written `|`, not `\|`. */
  NO_BK_VBAR: 0x8000,
  /** A range such as `[z-a]` is an error. */
  NO_EMPTY_RANGES: 0x10000,
  /** A `)` that closes nothing is ordinary. */
  UNMATCHED_RIGHT_PAREN_ORD: 0x20000,
  /** From an older engine. It changes nothing, here or in the C library. */
  NO_POSIX_BACKTRACKING: 0x40000,
  /** There is no `\w`, `\s`, `\b`, `\<` or other GNU operator. */
  NO_GNU_OPS: 0x80000,
  /** From an older engine. It changes nothing, here or in the C library. */
  DEBUG: 0x100000,
  /** A malformed count, as in `a{1`, is ordinary text. */
  INVALID_INTERVAL_ORD: 0x200000,
  /** Letter case is ignored. */
  ICASE: 0x400000,
  /** `^` is an anchor wherever it stands. */
  CARET_ANCHORS_HERE: 0x800000,
  /** A count at the start, or straight after another repetition, is an error. */
  CONTEXT_INVALID_DUP: 0x1000000,
  /** Groups capture nothing. */
  NO_SUB: 0x2000000,
} as const;

/** The `RE_SYNTAX_*` sets of those bits. */
export const SYNTAXES = {
  /** Emacs: `\(...\)` and `\|`, with a plain `+` and `?`. */
  SYNTAX_EMACS: 0x0,
  /** Traditional awk. */
  SYNTAX_AWK: 0xbe0cd,
  /** gawk. */
  SYNTAX_GNU_AWK: 0x23b24d,
  /** POSIX awk. */
  SYNTAX_POSIX_AWK: 0x2bb2fd,
  /** `grep`. */
  SYNTAX_GREP: 0x10a46,
  /** `grep -E`. */
  SYNTAX_EGREP: 0x23ba5c,
  /** The same as `SYNTAX_EGREP`. */
  SYNTAX_POSIX_EGREP: 0x23ba5c,
  /** The same as `SYNTAX_POSIX_BASIC`. */
  SYNTAX_ED: 0x10102c6,
  /** The same as `SYNTAX_POSIX_BASIC`. */
  SYNTAX_SED: 0x10102c6,
  /** POSIX basic syntax, with `\+`, `\?` and `\|`. */
  SYNTAX_POSIX_BASIC: 0x10102c6,
  /** POSIX basic syntax, without them. */
  SYNTAX_POSIX_MINIMAL_BASIC: 0x106c4,
  /** POSIX extended syntax. */
  SYNTAX_POSIX_EXTENDED: 0x3b2fc,
  /** POSIX extended syntax, without back references. */
  SYNTAX_POSIX_MINIMAL_EXTENDED: 0x3f2ec,
} as const;
