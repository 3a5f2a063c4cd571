// What JavaScript's patterns mean, where a port of another dialect would go wrong. Each answer is the standard's.
import { describe, expect, test } from "vitest";
import { generatePattern } from "../../../tools/fuzz/js/patterns.ts";
import { treeOf } from "../../../tools/fuzz/js/tree.ts";
import { jsVariant } from "../../../tools/fuzz/js/variants.ts";
import { Random } from "../../../tools/random.ts";
import rex from "../src/js.ts";
import { errorOf, VARIANTS, written } from "./support.ts";

test.each([
  ["(?:(a)|(b))*", "", "ab", "0-2 - 1-2"],
  ["(?:|a)*", "", "aa", "0-2"],
  ["(a*)*", "", "b", "0-0 -"],
  ["(a*)+", "", "b", "0-0 0-0"],
  ["(a*)?", "", "b", "0-0 -"],
  ["(?=(a))?", "", "a", "0-0 -"],
  ["(a){0}b", "", "ab", "1-2 -"],
  ["a{1,99999999999}", "", "aaa", "0-3"],
  ["(?<=(\\d+)(\\d+))$", "", "1053", "4-4 0-1 1-4"],
  ["(?<=(ab|b|cb))$", "", "cb", "2-2 1-2"],
  ["(?<=\\1(a))b", "", "ab aab", "5-6 4-5"],
  ["(a)?\\1b", "", "b", "0-1 -"],
  ["(a\\1)\\2(b)", "", "ab", "0-2 0-1 1-2"],
  ["\\k<n>(?:(?<n>a)|(?<n>b))\\k<n>", "", "abb", "1-3 - 1-2"],
  ["(?i:a(?-i:b)|c)d", "", "ABd AbD Cd", "8-10"],
  ["(?m-s:^.)(?s:.)", "s", "\n\na\n", "2-4"],
  ["k", "i", "\u212a", null],
  ["k", "iu", "\u212a", "0-1"],
  ["ß", "i", "ẞss", null],
  ["ß", "iu", "ssẞ", "2-3"],
  ["(s)\\1", "iu", "sſ", "0-2 0-1"],
  ["(s)\\1", "i", "sſ", null],
  ["\\b\\w", "iu", "ſ", "0-1"],
  ["\\b|\\w", "i", "ſ", null],
  ["\\P{Ll}", "iu", "a", "0-1"],
  ["\\P{Ll}", "iv", "a", null],
  ["[^\\P{Ll}]", "iu", "a", null],
  ["[^\\P{Ll}]", "iv", "a", "0-1"],
  ["[\\w--k]", "iv", "Kk\u212a", null],
  ["[\\q{Ab|c}--\\q{aB}]", "iv", "abC", "2-3"],
  ["\\n^", "m", "a\n", "1-2"],
  ["a$", "", "a\n", null],
  ["^a$", "m", "\u2028a\r", "1-2"],
  ["\\ude00", "", "😀", "1-2"],
  ["\\ude00", "u", "😀", null],
  ["\\B", "u", "a😀b", null],
  ["[\\q{a|abc|ab}]", "v", "abc", "0-3"],
  ["[\\q{a|abc|ab}]c", "v", "abc", "0-3"],
  ["(?<=([\\q{c|abc|bc|}]))$", "v", "abc", "3-3 0-3"],
  ["[\\q{\\u{d83d}\\u{de00}}]", "v", "😀", null],
  ["\\8a{,2}]\\p{L}\\c1\\k", "", "8a{,2}]p{L}\\c1k", "0-15"],
  ["[\\c1][\\w-a]\\2\\400(a)", "", "\x11-\x02 0a", "0-6 5-6"],
])("/%s/%s on %j", (source, flags, subject, expected) => {
  for (const variant of VARIANTS) {
    expect(written(jsVariant(variant).new(source, flags).exec(subject)), variant).toBe(expected);
  }
});

describe("without u or v", () => {
  test("a character of a string is a unit, for init and after an empty match too", () => {
    expect(rex.gsub("😀", "", "|")[0]).toBe("|\ud83d|\ude00|");
    expect(rex.find("😀", ".", 2)).toEqual([2, 2]);
    expect(rex.match("𐐨", "𐐀", 1, "i")).toBeNull();
  });

  test.each([
    ["^.$", "😀", true],
    ["^😀+$", "😀😀", true],
    ["^\\ud83d\\ude00{2}$", "😀😀", true],
    ["^[😁\\ud83d\\ude00]$", "😀", true],
    ["^[\\ud800-\\ud83d\\ude00-\\udfff]$", "😀", false],
    ["[\\ud800-\\udbff][\\udc00-\\udfff]", "😀", false],
    ["^[=-😁]$", "😀", true],
    ["^[=-😁]$", "😂", false],
  ])("bytes are read by code point: %s", (source, subject, expected) => {
    expect(rex.new(source).test(Buffer.from(subject))).toBe(expected);
    expect(rex.new(source).byCodePoint().test(subject)).toBe(expected);
  });

  test("one regex reads each type of subject in its own way, whichever comes first", () => {
    const subjects = ["😀", Buffer.from("😀")];
    for (const regex of [rex.new("."), rex.new(Buffer.from("."))]) {
      expect(subjects.map((subject) => rex.count(subject, regex))).toEqual([2, 1]);
    }
  });
});

test("a RegExp keeps its source and all its flags", () => {
  expect(rex.match("a/", /[\/--a]/v)).toEqual(["/"]);
  expect([rex.count("😀", /./dgu), rex.count("😀", /./dg)]).toEqual([1, 2]);
  expect([rex.find("ba", /a/y), rex.find("ba", /a/y, 2)]).toEqual([null, [2, 2]]);
  expect(rex.gsub("aaba", /a/y, "x")[0]).toBe("xxba");
  expect(rex.match("A", /a/u, 1, "i")).toEqual(["A"]);
  for (const [pattern, flags] of [
    [/a/u, "v"],
    ["a", "y"],
    ["a", "g"],
  ]) {
    expect(errorOf(() => rex.new(pattern, flags)).code).toBe("argument");
  }
});

test("only a backreference is not linear", () => {
  const plans = ["(?<=a+)b", "(?=(a*))", "(a)\\1"].map((source) => rex.new(source));
  expect(plans.map(({ tier, linear }) => `${tier} ${linear}`)).toEqual(["1 true", "2 true", "3 false"]);
  expect(plans[2].explain()).toContain("a backreference");
  expect(errorOf(() => rex.new("(a)\\1", { linear: true }))).toMatchObject({ code: "unsupported", offset: 3 });
});

test("one search of many lines finds what a search of each would", () => {
  const random = new Random(1);
  let compared = 0;
  for (const { source, flags, alphabet } of random.times(200, () => generatePattern(random))) {
    if (flags.includes("y") || treeOf(source, flags) === undefined) continue;
    const regex = rex.new(source, flags);
    const confined = regex.withinLines();
    expect(confined !== null).toBe(regex.linear);
    if (confined === null) continue;
    const text = `${random.times(random.pick([5, 40, 600]), () => random.pick([...alphabet, "\n"])).join("")}\n`;
    const lines = text.split("\n").slice(0, -1);
    const expected = lines.map((line) => `${rex.gsub(line, regex, "<%0|%1>")[0]}\n`).join("");
    expect(rex.gsub(text, confined, "<%0|%1>")[0], `/${source}/${flags}`).toBe(expected);
    compared++;
  }
  expect(compared).toBeGreaterThan(100);
  expect(rex.new(/a/y).withinLines()).toBeNull();
});
