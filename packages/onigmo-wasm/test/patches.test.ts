// What each of our patches to Onigmo is for. The names are those of native/patches.
import { describe, expect, test } from "vitest";
import { faultOf, first, hex } from "./support.ts";

const KELVIN = "\u212a";

const MENDED = {
  "behave-as-inside-ruby": [
    ["(?<=b)\\z", "ab", "2-2"],
    ["\\b\\z", "ab", "2-2"],
    ["(?<!b)\\z", "ab", null],
    ["(?<a-b>x)\\g<a-b>", "xx", "0-2 1-2"],
    ["(?<a b>x)\\k<a b>", "xx", "0-2 0-1"],
  ],
  "unpack-unicode-on-demand": [
    ["\\p{Sidetic}", "a\u{10940}", "1-3"],
    ["[\\p{Age=17.0}&&\\P{Age=16.0}]", "a€\u{10940}", "2-4"],
    ["(?i)\u{16ea0}", "\u{16ebb}", "0-2"],
  ],
  "malformed-text": [
    ["\\A.\\z", "\ud800", "0-1"],
    ["\\p{Cs}+", "a\udc00\ud800😀", "1-3"],
    ["\\u{D800}", "\u{10000}\ud800", "2-3"],
    ["[\\uDC80-\\uDCFF]+", hex("c3a9 ff e282 41"), "2-5"],
    ["\\xC3\\xA9", "é", "0-1"],
    ["[\\xC3\\251]", "©é", "1-2"],
  ],
  "unicode-escapes": [
    ["\\u{1F600}", "a😀", "1-3"],
    ["\\u{ 61  62 }+", "abbab", "0-3"],
    ["[\\u{61 63}-e]+", "bacde", "1-5"],
    ["(?x)\\u{20 2a}", "a *", "1-3"],
    ["\\\\u{2}", "\\uu", "0-3"],
  ],
  "class-bounds": [
    ["(?i)[éx]", "É", "0-1"],
    ["(?i)[^é]", "É", null],
    ["(?i)[Ÿx]", "ÿ", "0-1"],
    ["[[^\\0-é]]", "àā", "1-2"],
  ],
  "repeat-counts": [
    ["x+|a{0,0}?b", "ab", "1-2"],
    ["a{\u0663}", "a{\u0663}", "0-4"],
  ],
  "lead-bytes-in-classes": [
    ["[[^\\D]]", "é7", "1-2"],
    ["[^[^\\D]]", "7é", "1-2"],
  ],
  "whole-characters-in-look-ahead": [["(?i)(?=中中).", "中中", "0-1"]],
  "restore-groups-in-repeats": [
    ["(b*){3}b", "bbbb", "0-4 3-3"],
    ["(a|ab){9}c", `${"a".repeat(8)}abc`, "0-11 8-10"],
    ["(?:(|a)b?){3}", "ba", "0-1 1-1"],
    [`${"(x)?".repeat(33)}(?:(|a)b?){3}`, "ba", `0-1${" -".repeat(33)} 1-1`],
    ["((?=(\\w+)))*x", "xy", "0-1 0-0 0-2"],
    ["(?:(?=(?:(a))+)())*", "aa", "0-0 1-2 0-0"],
    ["(?:(?<=(a))())+b", "ab", "1-2 0-1 1-1"],
    ["(?:(?=(a))(b?)){2,}?c", "a", null],
    ["((?:(?=(a))\\g<3>)*)(){0}", "a", "0-0 0-0 0-1 0-0"],
  ],
  "fold-in-look-behind": [
    ["(?i)(?<!class)é", "CLASSé claßé clasé", "17-18"],
    ["(?i)(?<=class)é", "claßé", "4-5"],
    ["(?i)(?<=a(ß))x", "aSSx", "3-4 1-3"],
    ["(?i)(?<=ßß)x", "ßx ßssx", "6-7"],
    ["(?i)(?<=[[:alpha:]]-)x", "1-x a-x", "6-7"],
    ["(?i)(?<=ssss)x", "ßßxxx", "2-3"],
    ["(?i)(?<!xssss)y", "xßßyy", "4-5"],
  ],
  "optimiser-fold-lengths": [
    ["(?i)k\\z", KELVIN, "0-1"],
    ["(?i)ⱥⱥⱥ", "ȺȺȺ", "0-3"],
    ["(?i)kk-", `x${KELVIN}${KELVIN}-`, "1-4"],
    ["(?i)f{2}\\z", "ﬀ", "0-1"],
    ["(?i:(k))\\1\\z", KELVIN + KELVIN, "0-2 0-1"],
  ],
  "unsound-shortcuts": [
    ["(?m)\\b.*", "  a", "2-3"],
    ["(?=b).*c", "abc", "1-3"],
    ["[A-Z]*(?i:a)", "A", "0-1"],
    ["(?i)\\W*k", KELVIN, "0-1"],
    ["(?>(?:)*)a", "a", "0-1"],
    ["()\\1*+a", "a", "0-1 0-0"],
  ],
  "compile-limits": [
    ["(?:.{0,100000}){0,10700}xyz", "abxyz", "0-5"],
    [`(?:${"\\w".repeat(30000)}){0,100000}a`, "a", "0-1"],
  ],
  "far-folds": [
    ["(?i)[\\W_]", "fist", null],
    ["(?i)\\A[\\Sx]\\z", "ss", null],
    ["(?i)\\A[\\Sß]\\z", "ss", "0-2"],
  ],
  conjuncts: [["\\X", "क्षि", "0-4"]],
  references: [
    ["(?<n>a)(?<n>bbb)\\k<n>", "abbba", "0-5 0-1 1-4"],
    ["(?i)(?<n>a)(?<n>bbb)\\k<n>", "abbbA", "0-5 0-1 1-4"],
    ["(?i)(\\u212a)\\1", `${KELVIN}k`, "0-2 0-1"],
    ["(?i)(?<n>\\u212a)\\k<n+0>", `${KELVIN}k`, "0-2 0-1"],
    ["(?i)(?<n>x)?(?<n>\\u017f)\\k<n>", "ſs", "0-2 - 0-1"],
    ["\\n()\\1^a", "\na", "0-2 1-1"],
    ["(?i)a()\\1\\B", "a ab", "2-3 3-3"],
    ["a(?<n>)(?<n>x)?\\k<n>\\b", "a ", "0-1 1-1 -"],
    ["a(?<n>)\\k<n+0>\\b", "a ", "0-1 1-1"],
    ["(\\d+)(?:-\\g<1>){2}x", "1-2-3x", "0-6 4-5"],
    ["(?<g>[ab]*)c|x\\g<g>b", "xab", "0-3 1-2"],
    ["((a+))b\\g<2>a", "abaa", "0-4 0-1 2-3"],
  ],
  conditionals: [
    ["(x)?(?(1)(?:a|b))c", "xbc", "0-3 0-1"],
    ["(x)?(?(1)(?:a|b))c", "bc", "1-2 -"],
    ["(x)(?(1)(?:a|b|c))", "xc", "0-2 0-1"],
    ["(?i)(x)(?(1)[ßy])", "xss", "0-3 0-1"],
    ["(x)?(?(1)(?:a|b)|c)", "c", "0-1 -"],
    ["(?:(?<n>a)|(?<n>b)|(?<n>c)|(d))(?(<n>)x|y)", "by bx", "3-5 - 3-4 -"],
    ["(?:(?<n>a)|(?<n>b)|(?<n>c)|(d))(?(<n>)x|y)", "dx dy", "3-5 - - -"],
  ],
  absence: [
    ["\\A(?~abc|ab)", "xabc", "0-2"],
    ["\\A(?~a.*b)", "xabxb", "0-2"],
    ["\\A(?~\\d+$)", "a12", "0-2"],
    ["\\A(?~abc|b$)", "abcd", "0-2"],
    ["\\A(?~(a+)+)", `x${"a".repeat(100)}`, "0-1 -"],
    ["\\A(?~\\d+)", `x${"1".repeat(100000)}`, "0-1"],
  ],
  "compile-work": [[`(?i)${"[a-k]".repeat(10000)}`, KELVIN.repeat(10000), "0-10000"]],
  "fast-paths": [
    ["(?:a{2,100000}b)+", `${"a".repeat(100000)}baab`, "0-100004"],
    ["\\(\\g<0>?\\)", `${"(".repeat(20000)}${")".repeat(20000)}`, "0-40000"],
    ["\\w*é|x", "abé", "0-3"],
    ["(?i)(?:s|k)+", `ſ${KELVIN}S`, "0-3"],
  ],
};

describe.each(Object.entries(MENDED))("%s", (_patch, cases) => {
  test.each(cases.map(([pattern, ...rest]) => [pattern.slice(0, 40), pattern, ...rest]))(
    "%s",
    (_label, pattern, subject, spans) => {
      expect(first(pattern, subject)).toBe(spans);
    },
  );
});

test("what depends on the size of the bytecode, or on the limit of 8 fold variants, is as in Ruby", () => {
  expect(first("(?:^|a){2}b", "ab")).toBe("0-2");
  expect(first("(?:^|a){5}b", "ab")).toBe(null);
  expect(first("(?i)ßs", "sß")).toBe("0-2");
  expect(first("(?i)sß", "ßs")).toBe(null);
});

test.each([
  ["ab\\xFF", 2],
  ["ab\\x80", 2],
  ["ab\\377", 2],
  ["[a\\xFF]", 6],
  ["\\xC3a", 4],
  ["\\xED\\xA0\\x80", 4],
  ["a\\u{}", 4],
  ["a\\u{61", 6],
  ["a\\u{1234567}", 4],
  ["a\\u{110000}", 4],
  ["a\\u", 1],
  ["ab)cd", 2],
  ["é(b", 3],
  ["a[bc", 4],
  ["a|*b", 2],
  ["ab(?z)c", 2],
  ["a[z-a]b", 4],
  ["😀\\p{Nope}b", 5],
  ["(a)\\k<x>b", 6],
  ["(a)\\g<x>b", 6],
  ["(a)\\2b", 3],
  ["(?<n>a)\\1b", 7],
  ["a(?<=b*)c", 1],
  ["(?i)a(?<=x(?:ss|a))c", 5],
])("%s is a syntax error at %i", (pattern, offset) => {
  expect(faultOf(pattern)).toMatchObject({ code: "syntax", offset });
});

test.each(["\\x{100}", "[\\x{10000}]", "[a-\\u0100]"])("%s is refused in a single-byte encoding", (pattern) => {
  expect(faultOf(Buffer.from(pattern), { encoding: "ASCII" })).toMatchObject({ code: "syntax" });
});
