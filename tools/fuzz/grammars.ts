// Patterns that we did not write: those of the TextMate grammars in the tm-grammars package.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { NEED_CAPTURES, STEP_LIKE_RUBY } from "../../packages/rex/src/backend.ts";
import { Regex, RexError, type Text } from "../../packages/rex/src/index.ts";
import { PlannedMatcher } from "../../packages/rex-reginold/src/plan/matcher.ts";
import { ROOT } from "../workspace.mjs";

const GRAMMARS = join(ROOT, "tools", "node_modules", "tm-grammars", "grammars");
const PATTERN_KEYS = ["match", "begin", "end", "while"];
const SOURCES = [
  "packages/rex/src/cursor.ts",
  "packages/onigmo-wasm/native/shim.c",
  "docs/onigmo.md",
  ".ci/run",
  "package.json",
];
const EXCERPT_LENGTH = 500;

/** How one dialect compiles a grammar's pattern. */
export interface GrammarDialect {
  /** The texts that it is compiled as. */
  formsOf(pattern: string): readonly string[];
  compileOnOracle(pattern: string): Regex;
  compile(pattern: string): Regex;
  /** With every fast engine in use from the start. Only a linear pattern is compiled so. */
  compileEagerly(pattern: string): Regex;
}

export interface GrammarReport {
  /** Distinct forms of patterns, and those of them that the oracle compiles. */
  total: number;
  compiled: number;
  linear: number;
  /** Patterns with at least one match in their text. */
  matched: number;
  tooHardForOracle: number;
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
export function compareGrammars(dialect: GrammarDialect, stride: number): GrammarReport {
  const report: GrammarReport = {
    total: 0,
    compiled: 0,
    linear: 0,
    matched: 0,
    tooHardForOracle: 0,
    reasons: {},
    disagreements: [],
  };
  const sources = SOURCES.map((path) => readFileSync(join(ROOT, path), "utf8"));
  const chosen = allPatterns().filter((_, i) => i % stride === 0);
  for (const [index, pattern] of [...new Set(chosen.flatMap(dialect.formsOf))].entries()) {
    report.total++;
    const oracle = orError(() => dialect.compileOnOracle(pattern));
    const regex = orError(() => dialect.compile(pattern));
    if (oracle instanceof RexError || regex instanceof RexError) {
      if (!(oracle instanceof RexError && regex instanceof RexError)) report.disagreements.push(pattern);
      continue;
    }
    report.compiled++;
    const regexes = [regex];
    const matcher = Regex.pattern(regex).anyMatcher();
    if (matcher.linear) {
      report.linear++;
      regexes.push(dialect.compileEagerly(pattern));
    } else {
      const reason = (matcher instanceof PlannedMatcher && matcher.plan.irregularity?.feature) || "only Onigmo runs it";
      report.reasons[reason] = (report.reasons[reason] ?? 0) + 1;
    }
    const text = textFor(pattern, index, sources);
    const subject = index % 3 === 0 ? Buffer.from(text) : text;
    const expected = orError(() => allSpans(oracle, subject));
    if (expected instanceof RexError) report.tooHardForOracle++;
    else {
      if (expected.length > 0) report.matched++;
      if (!regexes.every((each) => isDeepStrictEqual(allSpans(each, subject), expected)))
        report.disagreements.push(pattern);
    }
  }
  return report;
}

/** Compares all the patterns, and prints what it found. */
export function runGrammars(dialect: GrammarDialect): void {
  const report = compareGrammars(dialect, 1);
  console.log(report);
  console.log(
    `linear: ${((100 * report.linear) / report.compiled).toFixed(1)}% of the patterns that the oracle compiles`,
  );
  process.exitCode = report.disagreements.length === 0 ? 0 : 1;
}
