// test/posix-engines.test.ts replays Lrexlib's answers under each flag. These are the places where we go further.
import { expect, test } from "vitest";
import rex from "../src/index.ts";

const { EXTENDED, NEWLINE, NOSUB, STARTEND } = rex.flags();

test("m and s are the two halves of NEWLINE", () => {
  const effects = (cf) => ["^b", "a.b", "a[^x]b"].map((pattern) => rex.count("a\nb", pattern, cf));
  expect(effects(null)).toEqual([0, 1, 1]);
  expect(effects("m")).toEqual([1, 1, 1]);
  expect(effects("s")).toEqual([0, 1, 1]);
  expect(effects(EXTENDED | NEWLINE)).toEqual([1, 0, 0]);
});

test("NOSUB drops the captures and keeps the place", () => {
  expect(rex.find("xabbx", "(a)(b+)", 1, EXTENDED | NOSUB)).toEqual([2, 4]);
  expect(rex.gsub("abba", "(.)\\1", "<%1>", null, EXTENDED | NOSUB)).toEqual(["a<bb>a", 1, 1]);
});

test("STARTEND changes nothing, since it always holds", () => {
  for (const ef of [0, STARTEND]) expect(rex.find("a\0b\0b", "b", 2, null, ef)).toEqual([3, 3]);
});

test("a search that needs more states than are kept gives the same answers afterwards", () => {
  const regex = rex.new("^[ab]*a[ab]{15}$");
  const bits = Array.from({ length: 2 ** 13 }, (_, i) => (Math.imul(i, 0x9e3779b1) >>> 0).toString(2)).join("");
  const text = bits.replaceAll("0", "a").replaceAll("1", "b");
  expect(["a", "b", "a"].map((key) => regex.test(`${text}${key}${"b".repeat(15)}`))).toEqual([true, false, true]);
});
