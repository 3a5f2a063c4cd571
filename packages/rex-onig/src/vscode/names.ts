import { SYNTAX_NAMES } from "onigmo-wasm/options";

/** The options of Oniguruma that VS Code's build takes, under Lrexlib's names. Those from `NOTBOL` on are for `ef`. */
export const FLAGS = {
  DEFAULT: 0,
  NONE: 0,
  IGNORECASE: 1,
  EXTEND: 1 << 1,
  MULTILINE: 1 << 2,
  SINGLELINE: 1 << 3,
  FIND_LONGEST: 1 << 4,
  FIND_NOT_EMPTY: 1 << 5,
  NEGATE_SINGLELINE: 1 << 6,
  DONT_CAPTURE_GROUP: 1 << 7,
  CAPTURE_GROUP: 1 << 8,
  IGNORECASE_IS_ASCII: 1 << 15,
  WORD_IS_ASCII: 1 << 16,
  DIGIT_IS_ASCII: 1 << 17,
  SPACE_IS_ASCII: 1 << 18,
  POSIX_IS_ASCII: 1 << 19,
  TEXT_SEGMENT_EXTENDED_GRAPHEME_CLUSTER: 1 << 20,
  TEXT_SEGMENT_WORD: 1 << 21,
  NOTBOL: 1 << 9,
  NOTEOL: 1 << 10,
  NOT_BEGIN_STRING: 1 << 22,
  NOT_END_STRING: 1 << 23,
  NOT_BEGIN_POSITION: 1 << 24,
};

/** The syntaxes of VS Code's build: its default, and then those that Onigmo has too. */
export const SYNTAXES = ["ONIGURUMA", ...SYNTAX_NAMES] as const;

/** The name of a syntax. */
export type SyntaxName = (typeof SYNTAXES)[number];
