import { describe, expect, test } from "vitest";
import { fuzzScanner, ScannerTally } from "../../../tools/fuzz/oniguruma/scanners.ts";
import { TUNINGS } from "../../../tools/fuzz/variants.ts";
import { Engine } from "../src/textmate/engine.ts";
import { createOnigLib, createRegexEngine } from "../src/textmate.ts";
import { errorOf } from "./support.ts";

const { createScanner, createString } = createRegexEngine();

/** "1: 0-2 -" for the pattern's index and the spans. */
function found(patterns, text, start = 0, options = 0) {
  const match = createScanner(patterns).findNextMatchSync(createString(text), start, options);
  const span = ({ start, end }) => (start === 2 ** 32 - 1 ? "-" : `${start}-${end}`);
  return match && `${match.index}: ${match.captureIndices.map(span).join(" ")}`;
}

test.each([
  ["the earliest start wins", ["b", "a"], "ab", 0, "1: 0-1"],
  ["and then the lowest index, however short", ["x", "", "ab"], "ab", 0, "1: 0-0"],
  ["beyond the first word of the table too", [...Array(70).fill("ax"), "a", "ab"], "ab", 0, "70: 0-1"],
  ["each pattern numbers its own groups", ["(x)(y)", "(a)|(b)"], "b", 0, "1: 0-1 - 0-1"],
  ["offsets count UTF-16 units", ["(.)b"], "é😀b", 0, "0: 1-4 1-3"],
  ["no match starts inside a pair", ["[^😀]"], "😀", 0, null],
  ["a start inside a pair is that of the pair", ["."], "😀", 1, "0: 0-2"],
  ["a match may be empty at the end", ["x", "$"], "ab", 0, "1: 2-2"],
  ["the text before the start is seen", ["^b", "(?<=a)b"], "ab", 1, "1: 1-2"],
  ["\\G is the start", ["\\Gb", "c"], "abc", 1, "0: 1-2"],
  ["and no later place", ["\\Gb", "c"], "abc", 0, "1: 2-3"],
  ["in a lookbehind too", ["(?<=\\G..)."], "abcde", 1, "0: 3-4"],
  ["a run after a lookbehind is tried everywhere", ["(?<=\\.).+"], "a.b", 0, "0: 2-3"],
  ["a start past the end finds nothing", [""], "a", 2, null],
  ["nor does an empty list", [], "a", 0, null],
  ["a RegExp is its source alone", [/A/i, /[a-c]/], "a", 0, "1: 0-1"],
])("%s", (_, patterns, text, start, expected) => {
  expect(found(patterns, text, start)).toBe(expected);
});

test.each([1, 2000])("an unused group is where vscode-oniguruma puts it (%i units)", (length) => {
  const unused = (text) => createScanner(["(x)?"]).findNextMatchSync(text, 0).captureIndices[1];
  expect(unused("a".repeat(length))).toEqual({ start: 4294967295, end: 4294967295, length: 0 });
  expect(unused("é".repeat(length))).toEqual({ start: length, end: length, length: 0 });
});

test("each bit of the options switches its anchors off", () => {
  const patterns = ["\\A", "(\\z|\\Z)", "(?=\\G)", "^"];
  expect([0, 1, 2, 3, 7, 8].map((options) => found(patterns, "", 0, options)[0])).toEqual([..."010230"]);
});

test("onigLib has the same under vscode-textmate's names", () => {
  const { createOnigScanner, createOnigString } = createOnigLib();
  const line = createOnigString("a1");
  expect(line.content).toBe("a1");
  const expected = { index: 0, captureIndices: [{ start: 1, end: 2, length: 1 }] };
  expect(createOnigScanner(["\\d"]).findNextMatchSync(line, 0, 0)).toEqual(expected);
  expect(createOnigScanner(["\\d"]).findNextMatchSync({ content: "a1" }, 0)).toEqual(expected);
});

test("a match that is kept for a long line is given only to the searches that would find it", () => {
  const text = `a${" ".repeat(200)}b${" ".repeat(200)}c`;
  for (const patterns of [["[abc]"], ["\\G ", "c"], ["(?<=\\G  ) ", "[bc]"], ["(?!\\G)[bc]"], ["x"]]) {
    const [scanner, line] = [createScanner(patterns), createString(text)];
    for (const start of [1, 100, 199, 200, 201, 202, 300, 150, 402, 401, 403, 0, 1]) {
      expect(scanner.findNextMatchSync(line, start), `${patterns} ${start}`).toEqual(
        scanner.findNextMatchSync(text, start),
      );
    }
  }
});

test("a rule whose rare character is missing still matches the lines that have it", () => {
  const scanner = createScanner(["\\w+(?=\\s*(?:\\(|=>))(?![;])"]);
  for (let i = 0; i < 20; i++) {
    const lines = ["( f", "f (", "f =>", `${"-".repeat(500)}f${" ".repeat(500)}(`];
    expect(lines.map((line) => scanner.findNextMatchSync(line, 0)?.captureIndices[0].start)).toEqual([
      undefined,
      0,
      0,
      500,
    ]);
  }
});

describe("bad input", () => {
  test("a bad pattern is refused when the scanner is made, with its place", () => {
    const error = errorOf(() => createScanner(["a", "b(c"]));
    expect(error).toMatchObject({ name: "RexError", code: "syntax", backend: "textmate", pattern: "b(c", offset: 1 });
  });

  test.each([
    [() => createScanner("a"), "the patterns must be an array"],
    [() => createScanner([null]), "a pattern must be a string or a RegExp"],
    [() => createString(1), "the line must be a string"],
    [() => createScanner(["a"]).findNextMatchSync(undefined, 0), "the line must be a string"],
    [() => createScanner(["a"]).findNextMatchSync("a", 0.5), "start"],
    [() => createScanner(["a"]).findNextMatchSync("a", 0, 16), "options must be a sum"],
    [() => createRegexEngine({ timeout: -1 }), "timeout must be above 0"],
    [() => createOnigLib({ forgiving: true }), 'unknown option "forgiving"'],
  ])("%s", (action, message) => {
    expect(action).toThrow(message);
  });
});

describe('giving up is "limit", and the next search works', () => {
  const HARD = ["(a|aa)+\\1(?=bb)", "a"];

  function expectLimit(engine, patterns, text, words) {
    const scanner = engine.createScanner(patterns);
    const error = errorOf(() => scanner.findNextMatchSync(text, 0));
    expect(error).toMatchObject({ code: "limit", backend: "textmate", message: expect.stringContaining(words) });
    expect(scanner.findNextMatchSync("aabb", 0).index).toBe(0);
  }

  const onSmallBudget = () => new Engine({ ...TUNINGS["the last stage alone"], budgetSteps: 200_000 }).withOptions();

  test("at the end of the budget", () => expectLimit(onSmallBudget(), HARD, "a".repeat(80), "budget"));

  test("which the attempts of one search share", () => {
    const part = `${"a".repeat(14)} `;
    expect(onSmallBudget().createScanner([HARD[0]]).findNextMatchSync(part, 0)).toBeNull();
    expectLimit(onSmallBudget(), [HARD[0]], `${"a".repeat(18)} `.repeat(100), "budget");
  });

  test("at a timeout", () => expectLimit(createRegexEngine({ timeout: 30 }), HARD, "a".repeat(80), "timeout"));

  test("also where each attempt is short", () => {
    expectLimit(createRegexEngine({ timeout: 30 }), ["a{1,20}(?=bb)"], "a".repeat(30_000_000), "timeout");
  });
});

test("a scanner finds what a loop over its generated patterns does", () => {
  const tally = new ScannerTally();
  for (let seed = 1; seed <= 120; seed++) expect(fuzzScanner(seed, tally)).toBeUndefined();
  expect(tally.matched).toBeGreaterThan(4000);
  expect(tally.searches - tally.matched).toBeGreaterThan(4000);
});
