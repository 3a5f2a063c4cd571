// The work of compiling a pattern and of its first searches must grow with its size, and no faster. The work is counted,
// not timed: V8's coverage says how often each block of the engine's code ran.
import { Session } from "node:inspector/promises";
import { afterAll, expect, test } from "vitest";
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

test.each(Object.entries(LARGE_PATTERNS))("%s", (_, patternOf) =>
  expectLinearGrowth(reginoldVariant("every fast engine"), patternOf, undefined, SMALL),
);

// The engines have had their turn above, and a front end skips nothing.
test.each(Object.entries(LARGE_JS_PATTERNS))("on js, %s", (_, [flags, patternOf]) =>
  expectLinearGrowth(jsVariant("every fast engine"), patternOf, flags, SMALL / 4),
);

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
