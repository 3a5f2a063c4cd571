// Patterns that we did not write: those of the TextMate grammars in the tm-grammars package.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { NEED_CAPTURES, STEP_LIKE_RUBY } from "../../packages/rex/src/backend.ts";
import { Regex, RexError, type Text } from "../../packages/rex/src/index.ts";
import onig from "../../packages/rex-onig/src/index.ts";
import reginold from "../../packages/rex-reginold/src/index.ts";
import { ROOT } from "../workspace.mjs";
import { reginoldVariant } from "./variants.ts";

const GRAMMARS = join(ROOT, "tools", "node_modules", "tm-grammars", "grammars");
const PATTERN_KEYS = ["match", "begin", "end", "while"];
/** TextMate lets plain groups capture beside named ones. */
const FLAGS = onig.flags().CAPTURE_GROUP;
const SOURCES = [
  "packages/rex/src/cursor.ts",
  "packages/onigmo-wasm/native/shim.c",
  "docs/onigmo.md",
  ".ci/run",
  "package.json",
];
const EXCERPT_LENGTH = 500;

export interface GrammarReport {
  /** Distinct patterns, and those of them that Onigmo compiles. */
  total: number;
  compiled: number;
  linear: number;
  /** Patterns with at least one match in their text. */
  matched: number;
  tooHardForOnigmo: number;
  /** How many patterns are on tier 3 for each reason. */
  readonly reasons: Record<string, number>;
  readonly disagreements: string[];
}

function allPatterns(): string[] {
  const patterns = new Set<string>();
  for (const name of readdirSync(GRAMMARS).sort()) {
    JSON.parse(readFileSync(join(GRAMMARS, name), "utf8"), (key, value) => {
      if (typeof value === "string" && PATTERN_KEYS.includes(key)) patterns.add(value);
      return value;
    });
  }
  return [...patterns];
}

/** A piece of each source file, and the pattern's own words and signs, which are the likeliest things to match it. */
function textFor(pattern: string, index: number, sources: readonly string[]): string {
  const excerpts = sources.map((source) => source.slice((index * 97) % source.length).slice(0, EXCERPT_LENGTH));
  const literal = pattern.slice(0, EXCERPT_LENGTH).replace(/\\[bAGZzswd][*+?]?|\(\?(?:[:=!>]|<[=!]|[ix]+[:)])|\\/g, "");
  return [...excerpts, literal.replace(/[()^$]/g, "").replaceAll("|", " \n"), literal, "naïve «текст» 😀"].join("\n");
}

function allSpans(regex: Regex, text: Text): number[][] {
  const cursor = Regex.cursor(regex, text, undefined, NEED_CAPTURES);
  const matches: number[][] = [];
  while (cursor.next(STEP_LIKE_RUBY)) matches.push([...cursor.matcher.spans]);
  return matches;
}

function orError<Value>(action: () => Value): Value | RexError {
  try {
    return action();
  } catch (error) {
    if (error instanceof RexError) return error;
    throw error;
  }
}

/** Compares every span of every match, for each `stride`th pattern. Every third text is searched as bytes. */
export function compareGrammars(stride: number): GrammarReport {
  const report: GrammarReport = {
    total: 0,
    compiled: 0,
    linear: 0,
    matched: 0,
    tooHardForOnigmo: 0,
    reasons: {},
    disagreements: [],
  };
  const sources = SOURCES.map((path) => readFileSync(join(ROOT, path), "utf8"));
  for (const [index, pattern] of allPatterns()
    .filter((_, i) => i % stride === 0)
    .entries()) {
    report.total++;
    const oracle = orError(() => onig.new(pattern, FLAGS, "UTF8"));
    const regex = orError(() => reginold.new(pattern, FLAGS));
    if (oracle instanceof RexError || regex instanceof RexError) {
      if (!(oracle instanceof RexError && regex instanceof RexError)) report.disagreements.push(pattern);
      continue;
    }
    report.compiled++;
    const regexes = [regex];
    if (regex.linear) {
      report.linear++;
      regexes.push(reginoldVariant("every fast engine").new(pattern, FLAGS));
    } else {
      const [reason] = regex.explain().split("\n");
      report.reasons[reason] = (report.reasons[reason] ?? 0) + 1;
    }
    const text = textFor(pattern, index, sources);
    const subject = index % 3 === 0 ? Buffer.from(text) : text;
    const expected = orError(() => allSpans(oracle, subject));
    if (expected instanceof RexError) report.tooHardForOnigmo++;
    else {
      if (expected.length > 0) report.matched++;
      if (!regexes.every((each) => isDeepStrictEqual(allSpans(each, subject), expected)))
        report.disagreements.push(pattern);
    }
  }
  return report;
}
