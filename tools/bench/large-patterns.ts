// Kinds of pattern in Ruby's syntax that can be made as large as one likes. The time to compile one, or to refuse it,
// and to make its first searches, should grow no faster than its text.

/** Characters that differ, and of which no two are neighbours, so that their sets never merge. */
const wide = (i: number): string => String.fromCodePoint(i < 10_000 ? 0x4e00 + 2 * i : 0x20000 + 2 * (i % 400_000));

const pieces = (count: number, piece: (i: number) => string, between = ""): string =>
  Array.from({ length: count }, (_, i) => piece(i)).join(between);

const word = (i: number): string => (Math.imul(i + 1, 0x9e3779b1) >>> 0).toString(36);

/** Both the depth and what is inside grow, up to a depth that every backend takes. */
function nested(count: number, open: string, inside: string, close: string): string {
  const depth = Math.min(300, count >> 4);
  return open.repeat(depth) + inside + close.repeat(depth);
}

export const LARGE_PATTERNS: Record<string, (count: number) => string> = {
  "a literal": (n) => pieces(n, wide),
  "a literal, ignoring case": (n) => `(?i)${pieces(n, word)}`,
  "overlapping long folds": (n) => `(?i)${"s".repeat(n)}`,
  "optional characters": (n) => `${pieces(n, (i) => `${wide(i)}?`)}z`,
  "loops between literals": (n) => pieces(n, (i) => `${wide(i)}+-`),
  "optional assertions": (n) => `a${"(?:\\b|$)".repeat(n)}z`,
  words: (n) => pieces(n, word, "|"),
  "words, ignoring case": (n) => `(?i:${pieces(n, word, "|")})`,
  "branches that are characters": (n) => pieces(n, wide, "|"),
  "branches that are properties": (n) => pieces(n, (i) => (i % 2 ? "\\p{L}" : "\\P{Mn}"), "|"),
  "branches that start with classes": (n) => pieces(n, (i) => `[0-9${wide(i)}]x`, "|"),
  properties: (n) => "\\p{L}".repeat(n),
  "properties, ignoring case": (n) => `(?i)${"\\p{Lu}".repeat(n)}`,
  "large classes": (n) => pieces(n, (i) => `[^\\p{Lu}${wide(i)}]`),
  "large classes, ignoring case": (n) => pieces(n, (i) => `(?i:[\\p{L}${wide(i)}])`),
  "small classes, ignoring case": (n) => `(?i)${pieces(n, (i) => `[a-z${wide(i)}]`)}`,
  "wide ranges, ignoring case": (n) => `(?i)${pieces(n, (i) => `[^!-${wide(i)}]`)}`,
  "wide ranges": (n) => pieces(n, (i) => `[!-${wide(i)}]`),
  "one class of many characters": (n) => `[${pieces(n, (i) => wide(n - i))}]`,
  "one class of many classes": (n) => `[${pieces(n, (i) => `[${wide(i)}]`)}]`,
  "one class of many intersections": (n) => `[${pieces(n, (i) => `[^${wide(i)}]`, "&&")}]`,
  "graphemes and line breaks": (n) => "\\X\\R".repeat(n),
  "lookbehinds of one character": (n) => pieces(n, (i) => `(?<=${wide(i)})x`, "|"),
  "lookaheads of one character": (n) => `x${pieces(n, (i) => `(?!${wide(i)})`)}\\z`,
  lookarounds: (n) => pieces(n, (i) => `(?!${wide(i)}b)`),
  "a lookbehind of many branches": (n) => `(?<=${pieces(n, word, "|")})x`,
  groups: (n) => pieces(n, (i) => `(${wide(i)})`, "|"),
  "named groups": (n) => pieces(n, (i) => `(?<n${i}>a)`),
  "groups of one name": (n) => pieces(n, (i) => `(?<n>${wide(i)})`, "|"),
  "loops that can match empty": (n) => "(?:(a?)b?)*".repeat(n),
  "a counted loop": (n) => `(?:a?b){${Math.min(n, 100_000)}}`,
  "nested loops": (n) => nested(n, "(?:b?", `${"a?".repeat(n)}x`, "){1,}?"),
  "nested options": (n) => nested(n, "(?i:", pieces(n, word), ")?"),
  "nested branches": (n) => nested(n, "(?:ab|a", `(?:${pieces(n, (i) => `${wide(i)}x`, "|")})`, ")"),
  "nested atomic groups": (n) => nested(n, "(?>", "ab".repeat(n), ")"),
  "nested lookbehinds": (n) => nested(n, "(?<=a", "\\d".repeat(n), ")"),
};

/** Those of the above that mean much the same in JavaScript, under `v`. */
const ALSO_IN_JAVASCRIPT = [
  "a literal",
  "words, ignoring case",
  "branches that are properties",
  "large classes, ignoring case",
  "one class of many classes",
  "one class of many intersections",
  "a lookbehind of many branches",
  "named groups",
  "groups of one name",
  "loops that can match empty",
  "nested loops",
  "nested branches",
  "nested lookbehinds",
];

/** The same for `js`, each kind with its flags. */
export const LARGE_JS_PATTERNS: Record<string, [flags: string, patternOf: (count: number) => string]> = {
  ...Object.fromEntries(ALSO_IN_JAVASCRIPT.map((kind) => [kind, ["v", LARGE_PATTERNS[kind]]])),
  "one plain class": ["i", (n) => `[${pieces(n, (i) => `${wide(n - i)}\\S`)}]`],
  "plain ranges, ignoring case": ["i", (n) => pieces(n, (i) => `[^!-${wide(i % 10_000)}]`)],
  "properties, ignoring case": ["iu", (n) => "\\P{Lu}".repeat(n)],
  "many subtractions": ["v", (n) => `[\\p{L}${pieces(n, (i) => `--${wide(i)}`)}]`],
  "many strings": ["iv", (n) => `[\\q{${pieces(n, word, "|")}}--\\q{${pieces(n >> 1, word, "|")}}]`],
  "many strings in a lookbehind": ["v", (n) => `(?<=[${pieces(n, (i) => `\\q{${word(i)}}`)}])`],
  "strings in nested classes": ["v", (n) => nested(n, "[a", `[\\q{${pieces(n, word, "|")}}]`, "]")],
  "properties of strings": ["v", (n) => "\\p{Emoji_Keycap_Sequence}".repeat(n >> 2)],
  "escapes that are no references": ["", (n) => "\\k\\99".repeat(n)],
  "braces that are no counts": ["", (n) => "a{1,".repeat(n)],
  "references to later groups": ["", (n) => pieces(n, (i) => `\\k<n${i}>`) + pieces(n, (i) => `(?<n${i}>a)`)],
  "references to one name of many groups": ["", (n) => `(?:${pieces(n, () => "(?<n>a)", "|")})${"\\k<n>".repeat(n)}`],
  "groups in nested loops": ["", (n) => nested(n, "(?:b", "(a)".repeat(n), ")*")],
  "a long count": ["", (n) => `a{${"0".repeat(n)}1,${"9".repeat(n)}}`],
};
