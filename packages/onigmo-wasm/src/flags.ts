import type { PatternOptions } from "rex-core/backend";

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

// Lrexlib also lists the other numbers of Oniguruma's header, though no call takes or gives one.

const ERRORS = {
  MEMORY: -5,
  TYPE_BUG: -6,
  PARSER_BUG: -11,
  STACK_BUG: -12,
  UNDEFINED_BYTECODE: -13,
  UNEXPECTED_BYTECODE: -14,
  MATCH_STACK_LIMIT_OVER: -15,
  DEFAULT_ENCODING_IS_NOT_SETTED: -21,
  SPECIFIED_ENCODING_CANT_CONVERT_TO_WIDE_CHAR: -22,
  INVALID_ARGUMENT: -30,
  END_PATTERN_AT_LEFT_BRACE: -100,
  END_PATTERN_AT_LEFT_BRACKET: -101,
  EMPTY_CHAR_CLASS: -102,
  PREMATURE_END_OF_CHAR_CLASS: -103,
  END_PATTERN_AT_ESCAPE: -104,
  END_PATTERN_AT_META: -105,
  END_PATTERN_AT_CONTROL: -106,
  META_CODE_SYNTAX: -108,
  CONTROL_CODE_SYNTAX: -109,
  CHAR_CLASS_VALUE_AT_END_OF_RANGE: -110,
  CHAR_CLASS_VALUE_AT_START_OF_RANGE: -111,
  UNMATCHED_RANGE_SPECIFIER_IN_CHAR_CLASS: -112,
  TARGET_OF_REPEAT_OPERATOR_NOT_SPECIFIED: -113,
  TARGET_OF_REPEAT_OPERATOR_INVALID: -114,
  NESTED_REPEAT_OPERATOR: -115,
  UNMATCHED_CLOSE_PARENTHESIS: -116,
  END_PATTERN_WITH_UNMATCHED_PARENTHESIS: -117,
  END_PATTERN_IN_GROUP: -118,
  UNDEFINED_GROUP_OPTION: -119,
  INVALID_POSIX_BRACKET_TYPE: -121,
  INVALID_LOOK_BEHIND_PATTERN: -122,
  INVALID_REPEAT_RANGE_PATTERN: -123,
  TOO_BIG_NUMBER: -200,
  TOO_BIG_NUMBER_FOR_REPEAT_RANGE: -201,
  UPPER_SMALLER_THAN_LOWER_IN_REPEAT_RANGE: -202,
  EMPTY_RANGE_IN_CHAR_CLASS: -203,
  MISMATCH_CODE_LENGTH_IN_CLASS_RANGE: -204,
  TOO_MANY_MULTI_BYTE_RANGES: -205,
  TOO_SHORT_MULTI_BYTE_STRING: -206,
  TOO_BIG_BACKREF_NUMBER: -207,
  INVALID_BACKREF: -208,
  NUMBERED_BACKREF_OR_CALL_NOT_ALLOWED: -209,
  TOO_LONG_WIDE_CHAR_VALUE: -212,
  EMPTY_GROUP_NAME: -214,
  INVALID_GROUP_NAME: -215,
  INVALID_CHAR_IN_GROUP_NAME: -216,
  UNDEFINED_NAME_REFERENCE: -217,
  UNDEFINED_GROUP_REFERENCE: -218,
  MULTIPLEX_DEFINED_NAME: -219,
  MULTIPLEX_DEFINITION_NAME_CALL: -220,
  NEVER_ENDING_RECURSION: -221,
  GROUP_NUMBER_OVER_FOR_CAPTURE_HISTORY: -222,
  INVALID_CHAR_PROPERTY_NAME: -223,
  INVALID_CODE_POINT_VALUE: -400,
  INVALID_WIDE_CHAR_VALUE: -400,
  TOO_BIG_WIDE_CHAR_VALUE: -401,
  NOT_SUPPORTED_ENCODING_COMBINATION: -402,
  INVALID_COMBINATION_OF_OPTIONS: -403,
} as const;

/** The bits from which C programs build a syntax. */
const SYNTAX_OPERATORS = {
  VARIABLE_META_CHARACTERS: 1 << 0,
  DOT_ANYCHAR: 1 << 1,
  ASTERISK_ZERO_INF: 1 << 2,
  ESC_ASTERISK_ZERO_INF: 1 << 3,
  PLUS_ONE_INF: 1 << 4,
  ESC_PLUS_ONE_INF: 1 << 5,
  QMARK_ZERO_ONE: 1 << 6,
  ESC_QMARK_ZERO_ONE: 1 << 7,
  BRACE_INTERVAL: 1 << 8,
  ESC_BRACE_INTERVAL: 1 << 9,
  VBAR_ALT: 1 << 10,
  ESC_VBAR_ALT: 1 << 11,
  LPAREN_SUBEXP: 1 << 12,
  ESC_LPAREN_SUBEXP: 1 << 13,
  ESC_AZ_BUF_ANCHOR: 1 << 14,
  ESC_CAPITAL_G_BEGIN_ANCHOR: 1 << 15,
  DECIMAL_BACKREF: 1 << 16,
  BRACKET_CC: 1 << 17,
  ESC_W_WORD: 1 << 18,
  ESC_LTGT_WORD_BEGIN_END: 1 << 19,
  ESC_B_WORD_BOUND: 1 << 20,
  ESC_S_WHITE_SPACE: 1 << 21,
  ESC_D_DIGIT: 1 << 22,
  LINE_ANCHOR: 1 << 23,
  POSIX_BRACKET: 1 << 24,
  QMARK_NON_GREEDY: 1 << 25,
  ESC_CONTROL_CHARS: 1 << 26,
  ESC_C_CONTROL: 1 << 27,
  ESC_OCTAL3: 1 << 28,
  ESC_X_HEX2: 1 << 29,
  ESC_X_BRACE_HEX8: 1 << 30,
} as const;

const MORE_SYNTAX_OPERATORS = {
  ESC_CAPITAL_Q_QUOTE: 1 << 0,
  QMARK_GROUP_EFFECT: 1 << 1,
  OPTION_PERL: 1 << 2,
  OPTION_RUBY: 1 << 3,
  PLUS_POSSESSIVE_REPEAT: 1 << 4,
  PLUS_POSSESSIVE_INTERVAL: 1 << 5,
  CCLASS_SET_OP: 1 << 6,
  QMARK_LT_NAMED_GROUP: 1 << 7,
  ESC_K_NAMED_BACKREF: 1 << 8,
  ESC_G_SUBEXP_CALL: 1 << 9,
  ATMARK_CAPTURE_HISTORY: 1 << 10,
  ESC_CAPITAL_C_BAR_CONTROL: 1 << 11,
  ESC_CAPITAL_M_BAR_META: 1 << 12,
  ESC_V_VTAB: 1 << 13,
  ESC_U_HEX4: 1 << 14,
  ESC_GNU_BUF_ANCHOR: 1 << 15,
  ESC_P_BRACE_CHAR_PROPERTY: 1 << 16,
  ESC_P_BRACE_CIRCUMFLEX_NOT: 1 << 17,
  ESC_H_XDIGIT: 1 << 19,
  INEFFECTIVE_ESCAPE: 1 << 20,
} as const;

const SYNTAX_BEHAVIOURS = {
  CONTEXT_INDEP_REPEAT_OPS: 1 << 0,
  CONTEXT_INVALID_REPEAT_OPS: 1 << 1,
  ALLOW_UNMATCHED_CLOSE_SUBEXP: 1 << 2,
  ALLOW_INVALID_INTERVAL: 1 << 3,
  ALLOW_INTERVAL_LOW_ABBREV: 1 << 4,
  STRICT_CHECK_BACKREF: 1 << 5,
  DIFFERENT_LEN_ALT_LOOK_BEHIND: 1 << 6,
  CAPTURE_ONLY_NAMED_GROUP: 1 << 7,
  ALLOW_MULTIPLEX_DEFINITION_NAME: 1 << 8,
  FIXED_INTERVAL_IS_GREEDY_ONLY: 1 << 9,
  NOT_NEWLINE_IN_NEGATIVE_CC: 1 << 20,
  BACKSLASH_ESCAPE_IN_CC: 1 << 21,
  ALLOW_EMPTY_RANGE_IN_CC: 1 << 22,
  ALLOW_DOUBLE_RANGE_OP_IN_CC: 1 << 23,
  WARN_CC_OP_NOT_ESCAPED: 1 << 24,
  WARN_REDUNDANT_NESTED_REPEAT: 1 << 25,
  CONTEXT_INDEP_ANCHORS: 1 << 31,
} as const;

const OTHER_NUMBERS = {
  CHAR_TABLE_SIZE: 256,
  INEFFECTIVE_META_CHAR: 0,
  INFINITE_DISTANCE: -1,
  MAX_BACKREF_NUM: 1000,
  MAX_CAPTURE_HISTORY_GROUP: 31,
  MAX_ERROR_MESSAGE_LEN: 90,
  MAX_MULTI_BYTE_RANGES_NUM: 10000,
  MAX_REPEAT_NUM: 100000,
  META_CHAR_ANYCHAR: 1,
  META_CHAR_ANYCHAR_ANYTIME: 5,
  META_CHAR_ANYTIME: 2,
  META_CHAR_ESCAPE: 0,
  META_CHAR_ONE_OR_MORE_TIME: 4,
  META_CHAR_ZERO_OR_ONE_TIME: 3,
  MISMATCH: -1,
  NORMAL: 0,
  NO_SUPPORT_CONFIG: -2,
  NREGION: 10,
  REGION_NOTPOS: -1,
  TRAVERSE_CALLBACK_AT_BOTH: 3,
  TRAVERSE_CALLBACK_AT_FIRST: 1,
  TRAVERSE_CALLBACK_AT_LAST: 2,
} as const;

/** `MAXBIT` marks the end of the options in C, and is none itself. */
const OPTIONS_AND_END = /* @__PURE__ */ (() => ({ ...OPTIONS, MAXBIT: 1 << 25 }))();

/** @inline */
type Prefixed<Prefix extends string, Table> = {
  readonly [Name in keyof Table & string as `${Prefix}${Name}`]: Table[Name];
};

/** The tables are joined here, since their prefixes would make up a third of their size in a bundle. */
function allFlags(): Flags {
  const flags: Record<string, number> = {};
  const add = (prefix: string, table: Readonly<Record<string, number>>): void => {
    for (const name in table) flags[prefix + name] = table[name];
  };
  add("", OPTIONS_AND_END);
  add("ONIG_OPTION_", OPTIONS_AND_END);
  add("ONIGERR_", ERRORS);
  add("ONIG_SYN_OP_", SYNTAX_OPERATORS);
  add("ONIG_SYN_OP2_", MORE_SYNTAX_OPERATORS);
  add("ONIG_SYN_", SYNTAX_BEHAVIOURS);
  add("ONIG_", OTHER_NUMBERS);
  return flags as Flags;
}

/** @inline */
type Flags = typeof OPTIONS_AND_END &
  Prefixed<"ONIG_OPTION_", typeof OPTIONS_AND_END> &
  Prefixed<"ONIGERR_", typeof ERRORS> &
  Prefixed<"ONIG_SYN_OP_", typeof SYNTAX_OPERATORS> &
  Prefixed<"ONIG_SYN_OP2_", typeof MORE_SYNTAX_OPERATORS> &
  Prefixed<"ONIG_SYN_", typeof SYNTAX_BEHAVIOURS> &
  Prefixed<"ONIG_", typeof OTHER_NUMBERS>;

/** What `rex.flags()` gives: as in Lrexlib, each option under its short name and its name in C, and then the rest. */
export const FLAGS: Flags = /* @__PURE__ */ allFlags();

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
