// Oniguruma's front end. `npm run fuzz:oniguruma` and `npm run grammars:oniguruma` run the comparisons at length.
import { describe, expect, test } from "vitest";
import { Tally } from "../../../tools/fuzz/compare.ts";
import { fuzzSeed } from "../../../tools/fuzz/fuzz.ts";
import { compareGrammars } from "../../../tools/fuzz/grammars.ts";
import { AGAINST_ONIGURUMA } from "../../../tools/fuzz/oniguruma/contest.ts";
import { GRAMMARS_AS_ONIGURUMA } from "../../../tools/fuzz/oniguruma/grammars.ts";
import { onigurumaVariant } from "../../../tools/fuzz/oniguruma/variants.ts";
import oracle from "../../rex-onig/src/vscode/index.ts";
import { compileOniguruma } from "../src/dialects/oniguruma/index.ts";
import { errorOf, VARIANTS, written } from "./support.ts";

const r = String.raw;
const SOME_VARIANTS = ["as shipped", "the automata first", "the last stage alone"];
/** Long enough to be kept as a fragment. */
const LONG = "((a|b)(?:cccccccc|dddddddd|eeeeeeee)?)";

function expectOurs(pattern, subject, expected) {
  for (const variant of SOME_VARIANTS)
    expect(written(onigurumaVariant(variant).new(pattern).exec(subject)), variant).toBe(expected);
}

describe.each([
  [
    "sets",
    [
      [r`\w\d\s`, "é٣\u00a0", "0-3"],
      [r`\w`, "²", "0-1"],
      [r`[\w]`, "²", null],
      [r`\w`, "\u200d", null],
      ["[[:punct:]]", "$", null],
      [r`\p{L}`, "\u{1e4d0}", null],
      [r`\p{Cn}\p{In_No_Block}`, "\u{1e4d0}\u{1e4d0}", "0-4"],
      [r`(?W)\w`, "é", null],
      [r`(?D)\d|(?S)\s`, "٣\u00a0", null],
      [r`(?P)[[:alpha:]]\p{Alphabetic}`, "éaé", "1-3"],
      [r`[\x00-\x{7fffffff}]`, "中", "0-1"],
      [r`[\x00-\xff]`, "é", null],
      [r`[^\x00-\xff]`, "中", null],
      [r`[^\x00-\xffé]`, "中", "0-1"],
      [r`[\x{41-43 61}]+`, "-ABCa", "1-5"],
      [r`[a[^\x00-\x{9F}]]`, "b\x90", "1-2"],
      [r`[^\x00-\x{9F}]`, "b\x90", null],
      ["[a-[b]c]+", "a-bc", "2-4"],
    ],
  ],
  [
    "escapes",
    [
      [r`\x{41 42}\o{101}`, "ABA", "0-3"],
      [r`\N\O`, "\na\n", "1-3"],
      [r`e\Y`, "e\u0301", "0-1"],
      [r`.\y`, "e\u0301", "1-2"],
      [r`\X\X`, "🇫🇷🇩🇪🇮", "0-8"],
      [r`\X`, "क\u094dष", "0-2"],
      [r`a\Rb`, "a\r\nb", "0-4"],
      ["\\\uffff", "\uffff", "0-1"],
    ],
  ],
  [
    "groups",
    [
      ["(a)(?<n>b)", "ab", "0-2 0-1 1-2"],
      [r`(?<n>a)\1`, "aa", "0-2 0-1"],
      [r`(?<a-b>a)\g<a-b>`, "aa", "0-2 1-2"],
      [r`(?:\k<+1>b|(a))+`, "aab", "0-3 0-1"],
      [r`(?<p>\((?:[^()]|\g<p>)*\))`, "((a)b)", "0-6 0-6"],
      [r`(?<n>\g<n>){0}a`, "a", "0-1 -"],
      ["(?(a)b|c)", "ab", "0-2"],
      ["(a)?(?(1)b|c|d)", "d", "0-1 -"],
      ["(a)?(?(1))b", "b ab", "2-4 2-3"],
      ["(*FAIL)|a", "ab", "0-1"],
      ["(?~ab)", "xab", "0-1"],
    ],
  ],
  [
    "loops",
    [
      ["a{2,1}a", "aa", null],
      ["a{2,1}a", "aaa", "0-3"],
      ["(?:a+?)+", "aa", "0-2"],
      ["(?:ab){1}*", "abb", "0-3"],
      ["(?:(a?)b?)*", "b", "0-1 1-1"],
      ["(?i:^|a){3}b", "ab", null],
      ["(?i:^|a){2}b", "ab", "0-2"],
      [r`(a*)*b\1`, "aab", "0-3 2-2"],
    ],
  ],
  [
    "lookbehind",
    [
      [r`(?<=(\d+)(\d+))$`, "1053", "4-4 2-3 3-4"],
      [r`(?<!a\s*)b`, "a b b", "4-5"],
      [r`(?<=(\h{1,3})|-)x`, "abx", "2-3 1-2"],
      ["(?<=(ab)|b)c", "abc", "2-3 0-2"],
      ["(?<=b|(a+b))c", "abc", "2-3 -"],
      ["(?<=(a+b)|b)c", "abc", "2-3 0-2"],
      ["(?<=(a)|)b", "ab", "1-2 -"],
      [r`(?<=\b\s*)`, "a", "1-1"],
      [r`(?<=(?<=\B|\b-*)\b\s*)`, "a", "1-1"],
      [r`(a+)b(?<=\1b)`, "aab", "0-3 0-2"],
      [r`((?<=\1)|^)a`, "a", "0-1 0-0"],
    ],
  ],
  [
    "ignoring case",
    [
      [r`(?i)\p{Lu}`, "a", null],
      [r`(?i)[\p{Lu}]`, "a", "0-1"],
      [r`(?i)[\w]x`, "ssx", "0-3"],
      [r`(?i)[\w]+x`, "ßssx", "0-4"],
      ["(?<=(?i)ss)b", "ßb", null],
      ["(?i)sss", "ßs", "0-2"],
      ["(?i)sss", "sß", null],
      [r`(?i)s(?:\x73)`, "ß", "0-1"],
      ["(?i)start|step|sun", "\ufb06ep", "0-3"],
      ["(?i)ɤ", "\ua7cb", null],
    ],
  ],
  [
    "a long group that comes again",
    [
      [`${LONG}(-)${LONG}`, "a-b", "0-3 0-1 0-1 1-2 2-3 2-3"],
      [`(?i)${LONG}`, "A", "0-1 0-1 0-1"],
      [r`${LONG}\2`, "abb", "1-3 1-2 1-2"],
      [`(?:${LONG}|)+-`, "a-", "0-2 0-1 0-1"],
      [`(?${"i".repeat(40)})`, "A", "0-0"],
      [`(?${"i".repeat(40)})a`, "A", "0-1"],
    ],
  ],
])("%s", (_, cases) => {
  test.each(cases)("%s on %j", (pattern, subject, expected) => {
    expectOurs(pattern, subject, expected);
    expect(written(oracle.new(pattern).exec(subject)), "Oniguruma").toBe(expected);
  });
});

test.each([
  [r`\b.*x`, " ax", "1-3"],
  ["(<)?a(?(1)>)b", "<a>b", "0-4 0-1"],
  [r`(?i)(k)\1`, "\u212ak", "0-2 0-1"],
])("%s on %j matches, where Oniguruma misses it", (pattern, subject, expected) => {
  expectOurs(pattern, subject, expected);
  expect(oracle.new(pattern).exec(subject)).toBeNull();
});

test.each([
  ["(?<=(?<!a)c)b", 0, "negative"],
  ["(?<=a(?=b))", 0, "lookahead"],
  ["(?<!(a))", 0, "capture group"],
  ["x(?<=a*b*)", 1, "optional items"],
  ["^*a", 1, "cannot be repeated"],
  [r`(?:^|b)?a`, 7, "cannot be repeated"],
  [r`\u{41}`, 0, "four hexadecimal digits"],
  [r`\x{140000}`, 0, "code point"],
  [r`(?a)\w`, 2, "group option"],
  [r`\p{Kawi}`, 0, "property name"],
  [r`\p{Age=6.0}`, 0, "property name"],
  [r`(a\g<1>)`, 2, "never ending"],
])("%s is an error at %i", (pattern, offset, reason) => {
  const error = errorOf(() => compileOniguruma(pattern));
  expect(error).toMatchObject({ code: "syntax", offset, message: expect.stringContaining(reason) });
  expect(() => oracle.new(pattern)).toThrow();
});

test.each([
  ["(*MAX{2})", "callout"],
  ["(?{x})", "callout"],
  ["(?I)a", "(?I)"],
  ["(?L)a", "(?L)"],
  ["(?y{w})a", "(?y{w})"],
  ["(?~|a|b)", "(?~|"],
  ["(?~a(?~b))", "inside an absence operator"],
  ["(a)(?(1+0)b)", "level"],
  [r`\xff`, "escaped bytes"],
  [r`[^[\x00-\xff]]`, "range of bytes"],
  [r`[[^\0-é[a]]]`, "range from 0"],
  [r`(a)(?<=\g<1>)`, "in a lookbehind"],
  ["(?<=ab*+)", "possessive"],
  [r`(?i)(a)(?<=\1)`, "backreference in a lookbehind"],
  [r`.*\R`, "greedy loop"],
  [r`\R+`, "greedy loop"],
  ["(a?){20}", "fixed count"],
  [r`(?:()|a)*\1`, "backreference into a loop"],
  [r`(b\g<0>|a?)+`, "recursive call"],
])("%s is refused", (pattern, construct) => {
  const error = errorOf(() => compileOniguruma(pattern));
  expect(error).toMatchObject({ code: "unsupported", message: expect.stringContaining(construct) });
  expect(() => oracle.new(pattern)).not.toThrow();
});

test("nested lookbehinds that capture, which double at each level, meet a limit", () => {
  expect(errorOf(() => compileOniguruma(`${"(?<=(a?)".repeat(40)}${")".repeat(40)}`)).code).toBe("limit");
});

test.each([
  [r`(?<=\w+\s*\()x`, undefined],
  [r`(?<=(^|\s)-{1,6})x`, undefined],
  [r`(?<name>\w+)(?:,\g<name>)*`, undefined],
  [r`(?~\*/)$`, undefined],
  [r`(?<=(\w+)\s*)x`, "lookbehind"],
  [r`(\(\g<1>*\))`, "call"],
])("what keeps %s from being linear: %s", (pattern, feature) => {
  expect(compileOniguruma(pattern).irregularity?.feature).toEqual(feature && expect.stringContaining(feature));
});

test("patterns share the set of a class, and the terms of a long group", () => {
  const group = "(?>[_$[:alnum:]]+|this is a long branch)";
  const [first, second] = ["a", "(b)"].map((start) => compileOniguruma(`${start}[_$[:alnum:]]${group}`).terms);
  expect(second.at(-2)).toBe(first.at(-2));
  expect(second.at(-1)).toBe(first.at(-1));
});

test("generated patterns", () => {
  const tally = new Tally();
  for (let seed = 1; seed <= 60; seed++)
    expect(
      fuzzSeed(AGAINST_ONIGURUMA, seed, [VARIANTS[seed % VARIANTS.length]], tally),
      `seed ${seed}`,
    ).toBeUndefined();
  expect(tally.matched).toBeGreaterThan(200);
  expect(tally.compared - tally.matched).toBeGreaterThan(200);
  expect(tally.refusedByBoth).toBeGreaterThan(0);
});

test("a sample of the patterns in TextMate grammars", () => {
  const { disagreements, compiled, linear, matched } = compareGrammars(GRAMMARS_AS_ONIGURUMA, 300);
  expect(disagreements).toEqual([]);
  expect(matched).toBeGreaterThan(compiled / 2);
  expect(linear).toBeGreaterThan(0.9 * compiled);
});
