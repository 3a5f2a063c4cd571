// test/posix-engines.test.ts replays Lrexlib's answers under each syntax.
import { expect, test } from "vitest";
import rex from "../src/index.ts";

const { SYNTAX_POSIX_EXTENDED, NO_SUB, backward } = rex.flags();

test("a backward search finds the match that starts last, and none before init", () => {
  expect(rex.find("baaa", "a+", 1, null, backward)).toEqual([4, 4]);
  expect(rex.find("é😀é😀x", "é.", 1, null, backward)).toEqual([4, 6]);
  expect(rex.find("éa😀", ".", 1, "i", backward)).toEqual([3, 4]);
  expect(rex.find("ab ab", "a", 5, null, backward)).toBeNull();
  expect(rex.gsub("ab ab ab", "ab", "X", null, null, backward)).toEqual(["ab ab X", 1, 1]);
});

test("^ and $ match at each line, and \\` and \\' at the ends", () => {
  expect(["^.", ".$", "\\`.", ".\\'"].map((pattern) => rex.count("a\nb", pattern))).toEqual([2, 2, 1, 1]);
});

test("the dot refuses NUL only when the syntax says so", () => {
  expect([null, SYNTAX_POSIX_EXTENDED].map((cf) => rex.count("a\0b", "a.b", cf))).toEqual([1, 0]);
});

test("NO_SUB drops the captures and keeps the place", () => {
  expect(rex.find("xab", "(a)b", 1, SYNTAX_POSIX_EXTENDED | NO_SUB)).toEqual([2, 3]);
});

test.each([
  ["an array", Object.assign([], { 49: "0" })],
  ["a Map", new Map([[49, Uint8Array.of(48)]])],
  ["an object", { 49: 48 }],
  ["bytes", Uint8Array.from({ length: 256 }, (_, byte) => (byte === 49 ? 48 : byte))],
])("a translation, as %s, applies to the pattern and the subject", (_, translation) => {
  for (const form of [String, Buffer.from]) {
    expect(rex.match(form("é2101"), "0+", 1, null, null, translation)).toEqual([form("101")]);
    expect(rex.match(form("é2001"), "1+", 1, { translation })).toEqual([form("001")]);
  }
});

test("in a string, a translation covers Latin-1 characters and leaves the others whole", () => {
  const translation = { 233: "e", 195: "x" };
  expect(rex.gsub("é ü Ã e É", "e|x", "<%0>", null, { translation })[0]).toBe("<é> ü <Ã> <e> É");
  expect(rex.find("üéé!", "(E)\\1", 1, { translation, flags: "i" })).toEqual([2, 3, "é"]);
});

test("a regex keeps the translation that it was given", () => {
  const translation = { 98: "a" };
  const regex = rex.new("a", null, translation);
  translation[98] = "c";
  expect([regex.test("b"), regex.test(Buffer.from("b")), rex.count("b", "a", { translation })]).toEqual([
    true,
    true,
    0,
  ]);
});

test("a translation that cannot be honoured is refused by name", () => {
  const search = (translation) => () => rex.match("a", "a", 1, { translation });
  expect(search("abc")).toThrow(TypeError);
  expect(search({ 97: true })).toThrow(TypeError);
  expect(search({ a: "b" })).toThrow(/keys of translation.*"a"/);
  expect(search({ 97: "я" })).toThrow(/translation\[97\].*"я"/);
  expect(search({ 97: "é" })).toThrow(expect.objectContaining({ code: "unsupported" }));
  expect(rex.count(Uint8Array.of(0xe9), "a", { translation: { 97: "é" } })).toBe(1);
});
