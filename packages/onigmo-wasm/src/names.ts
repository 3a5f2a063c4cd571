// native/shim.c knows a syntax or an encoding by its place in these lists.
import { type PatternOptions, requireName } from "rex-core/backend";

/** Onigmo's syntaxes. */
export const SYNTAX_NAMES = [
  "RUBY",
  "ASIS",
  "POSIX_BASIC",
  "POSIX_EXTENDED",
  "EMACS",
  "GREP",
  "GNU_REGEX",
  "JAVA",
  "PERL",
  "PERL_NG",
  "PYTHON",
] as const;

/** Onigmo's encodings. `ASCII` is one byte, one character, whatever its value. */
export const ENCODING_NAMES = [
  "ASCII",
  "ISO_8859_1",
  "ISO_8859_2",
  "ISO_8859_3",
  "ISO_8859_4",
  "ISO_8859_5",
  "ISO_8859_6",
  "ISO_8859_7",
  "ISO_8859_8",
  "ISO_8859_9",
  "ISO_8859_10",
  "ISO_8859_11",
  "ISO_8859_13",
  "ISO_8859_14",
  "ISO_8859_15",
  "ISO_8859_16",
  "UTF8",
  "UTF16_BE",
  "UTF16_LE",
  "UTF32_BE",
  "UTF32_LE",
  "EUC_JP",
  "EUC_TW",
  "EUC_KR",
  "EUC_CN",
  "SJIS",
  "KOI8_R",
  "CP1251",
  "BIG5",
  "GB18030",
] as const;

/** The name of a syntax. */
export type SyntaxName = (typeof SYNTAX_NAMES)[number];
/** The name of an encoding. */
export type EncodingName = (typeof ENCODING_NAMES)[number];

/** Checks a pattern's `encoding, syntax` arguments. An unknown name is an "argument" error of `backend`. */
export function readArguments(
  backend: string,
  { args: [encoding, syntax] }: PatternOptions,
  defaultEncoding: EncodingName,
): { encoding: EncodingName; syntax: SyntaxName } {
  return {
    encoding: encoding === undefined ? defaultEncoding : requireName(backend, "encoding", ENCODING_NAMES, encoding),
    syntax: syntax === undefined ? "RUBY" : requireName(backend, "syntax", SYNTAX_NAMES, syntax),
  };
}
