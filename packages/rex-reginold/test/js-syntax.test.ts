import { expect, test } from "vitest";
import { treeOf } from "../../../tools/fuzz/js/tree.ts";
import rex from "../src/js.ts";
import { errorOf } from "./support.ts";

test.each([
  ["a(b", "", 1, "group is not closed"],
  ["a)", "", 1, "closes no group"],
  ["a[b", "", 1, "class is not closed"],
  ["a[[b]", "v", 1, "class is not closed"],
  ["a|*", "", 2, "nothing to repeat"],
  ["a+{2}", "", 2, "nothing to repeat"],
  ["\\b+", "", 2, "cannot be repeated"],
  ["(?<=a)?", "", 6, "cannot be repeated"],
  ["(?=a)?", "u", 5, "cannot be repeated"],
  ["a{2,1}", "", 1, "out of order"],
  ["a{", "u", 1, "must be escaped"],
  ["a\\", "", 1, "ends with a backslash"],
  ["a\\-", "u", 1, "not an escape"],
  ["a\\c1", "u", 1, "needs a letter"],
  ["a\\01", "u", 1, "octal"],
  ["a\\x1", "u", 1, "two hex digits"],
  ["a\\u12", "u", 1, "four hex digits"],
  ["a\\u{110000}", "u", 1, "above 10FFFF"],
  ["(a)\\2", "u", 3, "no group of this number"],
  ["\\k<b>(?<a>)", "", 0, "no group has the name <b>"],
  ["\\k(?<a>)", "", 0, "needs the name"],
  ["[\\k](?<a>)", "", 1, "not allowed in a class"],
  ["(?<1>)", "", 3, "identifier"],
  ["(?<a😀>)", "", 4, "identifier"],
  ["(?<>)", "", 3, "empty"],
  ["(?<a>)(?<a>)", "", 6, "both take part"],
  ["(?<a>x|(?<a>))", "", 7, "both take part"],
  ["(?:(?<a>)|x)(?:y|(?<a>))", "", 17, "both take part"],
  ["(?i)a", "", 0, "must be followed"],
  ["(?-:a)", "", 0, "must be followed"],
  ["(?i-i:a)", "", 4, "given twice"],
  ["[b-a]", "", 1, "out of order"],
  ["[😀-😁]", "", 2, "out of order"],
  ["[\\d-a]", "u", 1, "end of a range"],
  ["a\\p{letter}", "u", 1, "unknown Unicode property {letter}"],
  ["\\pL", "u", 0, "in braces"],
  ["\\p{RGI_Emoji}", "u", 0, "needs the flag v"],
  ["\\P{RGI_Emoji}", "v", 0, "cannot be negated"],
  ["a[^a-b\\q{cd}]", "v", 1, "cannot be negated"],
  ["[(]", "v", 1, "must be escaped"],
  ["[a!!]", "v", 2, "reserved"],
  ["[a&&&b]", "v", 4, "reserved"],
  ["[ab--c]", "v", 3, "cannot mix"],
  ["[a--b&&c]", "v", 5, "cannot mix"],
])("/%s/%s is refused at %i: %s", (source, flags, offset, reason) => {
  expect(treeOf(source, flags)).toBeUndefined();
  expect(errorOf(() => rex.new(source, flags))).toMatchObject({
    code: "syntax",
    offset,
    message: expect.stringContaining(reason),
  });
});

test("counts are compared exactly, however large", () => {
  expect(errorOf(() => rex.new("a{9007199254740993,9007199254740992}")).code).toBe("syntax");
  expect(rex.match("a", "a{9007199254740992,09007199254740993}")).toBeNull();
});

test("a name may be spelled with escapes, and may be that of a property of Object", () => {
  const { groups } = rex.new("(?<\\u{1d465}\\u200c>a)(?<\\ud835\\udc66>b)(?<__proto__>c)\\k<𝑦>").tfind("abcb")[2];
  expect(Object.entries(groups).join(" ")).toBe("𝑥\u200c,a 𝑦,b __proto__,c");
});

test.each([
  ["groups", "(?:".repeat(1e5), "levels deep"],
  ["classes", "[".repeat(1e5), "levels deep"],
  ["captures", "()".repeat(32_768), "capture groups"],
  ["properties", "\\p{L}".repeat(1e5), "too large"],
])('too many %s are a "limit"', (_, source, reason) => {
  expect(errorOf(() => rex.new(source, "v"))).toMatchObject({
    code: "limit",
    message: expect.stringContaining(reason),
  });
});
