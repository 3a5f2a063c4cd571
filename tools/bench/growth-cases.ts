import type { Rex } from "../../packages/rex/src/index.ts";
import { Random } from "../random.ts";

export interface GrowthCase {
  readonly name: string;
  readonly backend: string;
  /** A subject of about `length` units. */
  subject(length: number): string;
  run(rex: Rex, subject: string): unknown;
}

const repeated =
  (piece: string, tail = ""): GrowthCase["subject"] =>
  (length) =>
    piece.repeat(length / piece.length) + tail;

/** The end is fixed, so that every length matches and does the same kind of work. */
function coinFlips(length: number): string {
  const random = new Random(1);
  return Buffer.from(Uint8Array.from({ length }, () => 0x61 + random.below(2))).toString() + "a".repeat(21);
}

const hostile = (pattern: string, subject: GrowthCase["subject"]): GrowthCase => ({
  name: `\`${pattern.replaceAll("|", "\\|")}\``,
  backend: "reginold",
  subject,
  run: (rex, text) => rex.gsub(text, pattern, "%0"),
});

const hostileJs = (pattern: RegExp, subject: GrowthCase["subject"]): GrowthCase => ({
  ...hostile(String(pattern), subject),
  backend: "js",
  run: (rex, text) => rex.gsub(text, pattern, "%0"),
});

/** Patterns that take a backtracking engine quadratic or exponential time, or blow up a DFA. Each subject has the literals that a prefilter wants. */
export const HOSTILE: readonly GrowthCase[] = [
  hostile("(a*)*b$", repeated("a", "b!")),
  hostile(String.raw`^(\w+\s?)*$`, repeated("word ", "!")),
  hostile(String.raw`\s+$`, repeated(" ", "x")),
  hostile("[ab]*(a)[ab]{20}$", coinFlips),
  hostile("(?=(a+)+b)", repeated("a", "!b")),
  hostile("(?>a|(a))*b$", repeated("a", "b!")),
  hostile("a(?=(a*)$)", repeated("a")),
  hostile(".*[bc]|a", repeated("a")),
  hostile(String.raw`(?<!x)\X*?!$`, repeated("é", "!?")),
  // The kinds behind the ReDoS reports on npm. A subject's first line is not part of it, hence the flag `m`.
  // Trailing space and separators:
  hostileJs(/^\s+|\s+$/, (length) => `x${" ".repeat(length)}x`),
  hostileJs(/\s*,\s*/, repeated(" ", "x,")),
  // Nested quantifiers:
  hostileJs(/^([a-z0-9]+[._-]?)+@[a-z]+\.com$/im, repeated("a", "!@a.com")),
  hostileJs(/^(?:\s*\w*)*;$/m, repeated("ab ", "!;")),
  // Alternatives that overlap:
  hostileJs(/^"(?:\\.|[^"])*"$/m, (length) => `"${"\\a".repeat(length / 2)}"!`),
  hostileJs(/(?:\d|\w|\p{L})+=$/u, repeated("1é", "=!")),
  // Captures in loops, which each pass clears:
  hostileJs(/^(?:(\d+)|([a-z]+)|(\s*))*$/m, repeated("12 ab ", "!")),
  hostileJs(/(.*?)\/(.*?)\/(.*)#$/, repeated("a/", "#!")),
  // Unbounded lookbehind with captures:
  hostileJs(/(?<=^(\w+)(\d*))\d/m, repeated("a1")),
  hostileJs(/(?<=<((?:\w+\s?)*))>/, repeated("ab ", "a>")),
  // Lookahead:
  hostileJs(/(?=.*\d)(?=.*[A-Z]).{8,}/, repeated("a1", "\nA")),
  hostileJs(/\B(?=(\d{3})+(?!\d))/, repeated("1")),
];

const LOOPS: Record<string, (rex: Rex, subject: string, pattern: string) => unknown> = {
  gsub: (rex, subject, pattern) => rex.gsub(subject, pattern, "%2-%1"),
  gmatch: (rex, subject, pattern) => {
    for (const _ of rex.gmatch(subject, pattern));
  },
  split: (rex, subject, pattern) => {
    for (const _ of rex.split(subject, pattern));
  },
  "find loop": (rex, subject, pattern) => {
    const regex = rex.new(pattern);
    for (let found = regex.find(subject); found; ) found = regex.find(subject, found[1] + 1);
  },
};

export const LOOP_NAMES = Object.keys(LOOPS);

/** Ordinary work on text that is not ASCII, where a backend could convert or count from the start for each match. */
export function loopCase(backend: string, name: string): GrowthCase {
  const pattern = backend === "lua" ? "([0-9]+)%-([0-9]+)" : "([0-9]+)-([0-9]+)";
  return {
    name,
    backend,
    subject: repeated("naïve order 😀 no. 12-345, "),
    run: (rex, subject) => LOOPS[name](rex, subject, pattern),
  };
}
