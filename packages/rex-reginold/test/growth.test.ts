// The work of compiling a pattern and of its first searches must grow with its size, and no faster. The work is counted,
// not timed: V8's coverage says how often each block of the engine's code ran.

import { Session } from "node:inspector/promises";
import { afterAll, expect, test } from "vitest";
import { sampled } from "../../../test/thorough.ts";
import { LARGE_JS_PATTERNS, LARGE_PATTERNS } from "../../../tools/bench/large-patterns.ts";

const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
afterAll(() => session.post("Profiler.stopPreciseCoverage"));
// Only code that is compiled after this point gets a counter for each block.
const { reginoldVariant } = await import("./support.ts");
const { default: pure } = await import("../src/pure.ts");
const { jsVariant } = await import("../../../tools/fuzz/js/variants.ts");
const { Engine } = await import("../src/textmate/engine.ts");
const { SCALAR_TUNING } = await import("../src/plan/tuning.ts");

async function blocksRunBy(action) {
  await session.post("Profiler.takePreciseCoverage");
  action();
  const { result } = await session.post("Profiler.takePreciseCoverage");
  const functions = result
    .filter(({ url }) => url.includes("/rex-reginold/src/"))
    .flatMap((script) => script.functions);
  return functions.flatMap(({ ranges }) => ranges).reduce((sum, { count }) => sum + count, 0);
}

function compileAndUse(rex, pattern, flags) {
  try {
    const regex = rex.new(pattern, flags);
    regex.explain();
    for (const subject of ["~", Buffer.from("~")]) regex.exec(subject);
    regex.withinLines();
  } catch (error) {
    // The work up to a refusal counts like any other.
    expect(error.message).toContain("too large");
  }
}

/** Large enough for the fixed costs not to hide anything, and small enough for no analysis to be skipped as too dear. */
const SMALL = 700;
const SCALE = 4;
/** Quadratic work would grow 16 times. Sorting and merging account for the rest. */
const MOST_GROWTH = 6;

async function expectLinearGrowth(rex, patternOf, flags, count) {
  // Tables are built once, by the first pattern that needs them.
  compileAndUse(rex, patternOf(4), flags);
  const small = await blocksRunBy(() => compileAndUse(rex, patternOf(count), flags));
  const large = await blocksRunBy(() => compileAndUse(rex, patternOf(SCALE * count), flags));
  expect(small).toBeGreaterThan(count);
  expect(large / small).toBeLessThan(MOST_GROWTH);
}

test.each(sampled(2, Object.entries(LARGE_PATTERNS)))("%s", (_, patternOf) =>
  expectLinearGrowth(reginoldVariant("every fast engine"), patternOf, undefined, SMALL),
);

// The engines have had their turn above, and a front end skips nothing.
test.each(sampled(2, Object.entries(LARGE_JS_PATTERNS)))("on js, %s", (_, [flags, patternOf]) =>
  expectLinearGrowth(jsVariant("every fast engine"), patternOf, flags, SMALL / 4),
);

/** Goes through a line as a tokeniser does: each scanner is asked at each token, and the earliest match is taken. */
function tokenise(lists, text) {
  const besideBacktracker = { capacity: 100, perSearch: 20, perUnit: 4 };
  const tuning = { ...SCALAR_TUNING, rations: { ...SCALAR_TUNING.rations, besideBacktracker } };
  const { createScanner, createString } = new Engine(tuning).withOptions();
  const [scanners, line] = [lists.map(createScanner), createString(text)];
  for (let at = 0; at < text.length; ) {
    const spans = scanners.flatMap((scanner) => scanner.findNextMatchSync(line, at, 0)?.captureIndices[0] ?? []);
    at = spans.sort((a, b) => a.start - b.start)[0]?.end ?? text.length;
  }
}

test.each([
  ["a rule that reads far and fails", [["\\w.*;", "\\w"]]],
  ["one that looks far and matches", [["\\w(?=.*$)"]]],
  ["one that looks far back", [["(?<=;.*)a", "\\w"]]],
  ["a long match that always loses", [["ba", "a.*"]]],
  ["an injection that never matches", [["\\w"], ["(\\G|b)x"]]],
  ["one whose long match lies far ahead", [["ba "], ["(?<=-).+"]]],
  ["a rule that backtracks badly", [["([ab ]+)+;", "(?!\\G)\\w"]]],
])("a TextMate line takes work in proportion to its length, with %s", async (_, lists) => {
  const workFor = (count) => blocksRunBy(() => tokenise(lists, `${"ba ".repeat(count)}-${"c".repeat(count)}`));
  expect((await workFor(SCALE * SMALL)) / (await workFor(SMALL))).toBeLessThan(MOST_GROWTH);
});

// Only without WebAssembly is all the work of a search counted.
test.each([
  ["patterns that never match, match late after \\K, or read far", ["a.*[xy]", "a", "[xy][0-9]", "[x-z]\\K$"], "a"],
  ["a long match that keeps losing", ["ba", "a.*"], "ba "],
  ["a short match that reads far and keeps losing", ["ba", "a (?:.*[xy])?"], "ba "],
  ["\\G", ["a", "\\G.*[xy]"], "a"],
])("a set's scan with %s", async (_, patterns, piece) => {
  const scan = (count) => {
    const matches = [...pure.set(patterns).scan(`${piece.repeat(count)}z`)];
    expect(matches.length).toBeGreaterThanOrEqual(count);
  };
  const [small, large] = [await blocksRunBy(() => scan(SMALL)), await blocksRunBy(() => scan(SCALE * SMALL))];
  expect(large / small).toBeLessThan(MOST_GROWTH);
});

test("a set of words, on a subject that has them all", async () => {
  const build = (count) => {
    const words = Array.from({ length: count }, (_, i) => `word${i};`);
    expect([...pure.set(words.map((word) => `\\b${word}`)).scan(words.join(" "))]).toHaveLength(count);
  };
  const [small, large] = [await blocksRunBy(() => build(100)), await blocksRunBy(() => build(SCALE * 100))];
  expect(large / small).toBeLessThan(MOST_GROWTH);
});
