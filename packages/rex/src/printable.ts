// Users' text in a message stays text: nothing in it may steer a terminal or reorder the line.

const CONTEXT_CHARS = 36;
const MAX_EXCERPT_UNITS = 1000;
const NAMED_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Pairs of first and last code point. */
const UNSAFE = [0, 0x1f, 0x7f, 0x9f, 0x200e, 0x200f, 0x2028, 0x202e, 0x2066, 0x2069, 0xd800, 0xdfff];
const DOUBLE_WIDTH = [0x1100, 0x115f, 0x2e80, 0xa4cf, 0xac00, 0xd7a3, 0xff01, 0xff60, 0x1f300, 0x3fffd];

function isWithin(ranges: readonly number[], char: string): boolean {
  const code = char.codePointAt(0) as number;
  return ranges.some((first, i) => i % 2 === 0 && first <= code && code <= ranges[i + 1]);
}

/** `text` with control characters, direction marks and lone surrogates written as escapes. */
export function printable(text: string): string {
  const escaped = (char: string): string => NAMED_ESCAPES[char] ?? `\\u{${char.charCodeAt(0).toString(16)}}`;
  return Array.from(text, (char) => (isWithin(UNSAFE, char) ? escaped(char) : char)).join("");
}

/** `printable`, for a name or a phrase that only a mistake makes long. */
export function excerpt(text: string): string {
  return printable(text.length > MAX_EXCERPT_UNITS ? `${text.slice(0, MAX_EXCERPT_UNITS)}...` : text);
}

/** Two lines: the text around the place where `before` ends and `after` starts, and a caret under it. */
export function showPlace(before: string, after: string): string {
  const left = Array.from(before.slice(-4 * CONTEXT_CHARS));
  const right = Array.from(after.slice(0, 4 * CONTEXT_CHARS));
  const head = (left.length > CONTEXT_CHARS ? "..." : "") + printable(left.slice(-CONTEXT_CHARS).join(""));
  const tail = printable(right.slice(0, CONTEXT_CHARS).join("")) + (right.length > CONTEXT_CHARS ? "..." : "");
  const indent = Array.from(head, (char) => (isWithin(DOUBLE_WIDTH, char) ? "  " : " ")).join("");
  return `  ${head}${tail}\n  ${indent}^`;
}
