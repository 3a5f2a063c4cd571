// The compiler counts its work. Each refused pattern here would take seconds or minutes without that.

import { expect, test } from "vitest";
import { sampled } from "../../../test/thorough.ts";
import rex from "../src/index.ts";

const R = String.raw;
const joined = (length, piece) => Array.from({ length }, (_, i) => piece(i)).join("");
const longName = (i) => `a_long_and_common_prefix_${i}`;
const namedGroups = joined(10_000, (i) => `(?<${longName(i)}>x)|`);

test.each(
  sampled(3, [
    ["caseless ranges", () => `(?i)${R`[\x{100}-\x{10ffff}]`.repeat(5000)}`],
    ["references by name", () => namedGroups + R`\k<${longName(9999)}>`.repeat(100_000)],
    ["references to a shared name", () => `(?J)${"(?<n>x)".repeat(5000)}${R`\k<n>`.repeat(100_000)}`],
    ["calls of many groups", () => "(x)".repeat(60_000) + joined(60_000, (i) => `(?${1 + ((i * 7919) % 60_000)})`)],
    ["calls in a lookbehind", () => `${"y".repeat(500_000)}(x)(?<=${"(?1)".repeat(60_000)})`],
    ["optional characters", () => joined(400_000, (i) => `${String.fromCodePoint(0x10000 + i)}?`)],
    ["the longest pattern", () => "x?".repeat(2 ** 23)],
  ]),
)("too much work is refused, and the next call works: %s", (_, pattern) => {
  const outOfSteps = expect.objectContaining({ code: "limit", message: expect.stringContaining("steps") });
  expect(() => rex.new(pattern())).toThrow(outOfSteps);
  expect(rex.match("ab", "a(b)")).toEqual(["b"]);
});

test("one class cannot outgrow the compiled length", () => {
  const tooLarge = expect.objectContaining({ code: "limit", message: expect.stringContaining("too large") });
  expect(() => rex.new(`[${R`\h`.repeat(700_000)}]`)).toThrow(tooLarge);
});

test("as many long names as PCRE2 allows fit, and each is found", () => {
  const { groups } = rex.new(`${namedGroups}\\k<${longName(77)}>`).tfind("x")[2];
  expect([Object.keys(groups).length, groups[longName(0)], groups[longName(9999)]]).toEqual([10_000, "x", false]);
});

test("groups that share a name keep their order, among names that begin alike", () => {
  const regex = rex.new(R`(?J)(?<nn>a)(?<n>b)?(?<m>c)(?<n>d)(?<nm>e)\k<n>`);
  expect(["abcdeb", "abcded", "acded"].map((subject) => regex.test(subject))).toEqual([true, false, true]);
});

test("a million characters, and a hundred caseless ranges over all of Unicode, fit", () => {
  expect(rex.new("x".repeat(1_000_000)).test("x")).toBe(false);
  expect(rex.new(R`[\x{100}-\x{10ffff}]`.repeat(100), "i").test("k".repeat(100))).toBe(true);
});
