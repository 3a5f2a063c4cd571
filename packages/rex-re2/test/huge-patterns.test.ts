// The parser and the compiler count their work. Each refused pattern here would take seconds or minutes without that.

import { expect, test } from "vitest";
import { sampled } from "../../../test/thorough.ts";
import rex from "../src/index.ts";

const R = String.raw;
const joined = (length, piece) => Array.from({ length }, (_, i) => piece(i)).join("");

test.each(
  sampled(3, [
    ["Unicode classes", () => R`\pL`.repeat(50_000)],
    ["Unicode classes that leave no program", () => R`\pL{0}`.repeat(50_000)],
    ["caseless ranges", () => `(?i)${R`[\x00-\x{10ffff}]`.repeat(200_000)}`],
    ["members that look like POSIX classes", () => `[${"[:x".repeat(200_000)}]`],
    ["nested groups", () => `${"(?:".repeat(100_000)}${"x.)".repeat(100_000)}`],
    ["named groups", () => joined(500_000, (i) => `(?<name${i}>x)`)],
    ["counts", () => "x{1000}".repeat(40_000)],
    ["the longest pattern", () => "x".repeat(2 ** 24)],
  ]),
)("too much work is refused, and the next call works: %s", (_, pattern) => {
  const outOfSteps = expect.objectContaining({ code: "limit", message: expect.stringContaining("steps") });
  expect(() => rex.new(pattern())).toThrow(outOfSteps);
  expect(rex.match("ab", "a(b)")).toEqual(["b"]);
});

test.each([
  ["Unicode classes", () => R`\pL`.repeat(400), "é".repeat(400)],
  ["a long literal", () => `${"x".repeat(1_000_000)}|y`, "y"],
  ["a chain of optional characters", () => `${"x?".repeat(100_000)}y`, "y"],
  ["named groups", () => joined(20_000, (i) => `(?<name${i}>w${i})|`), ""],
])("the budget has room for %s", (_, pattern, subject) => {
  expect(rex.new(pattern()).test(subject)).toBe(true);
});
