import { expect, test } from "vitest";
import rex from "../src/index.ts";

const F = rex.flags();
const withCode = (code, mention = "") => expect.objectContaining({ code, message: expect.stringContaining(mention) });

test("POSIX syntax is egrep's, with the longest match", () => {
  const posix = (subject, pattern, cf) => rex.match(subject, pattern, 1, cf, 0, null, "posix");
  expect([rex.match("ab", "a|ab"), rex.match("ab", "a|ab", 1, F.LONGEST_MATCH), posix("ab", "a|ab")]).toEqual([
    ["a"],
    ["ab"],
    ["ab"],
  ]);
  expect(() => posix("1", "\\d")).toThrow(withCode("syntax"));
  expect(posix("a 1", "\\b\\d", F.PERL_CLASSES | F.WORD_BOUNDARY)).toEqual(["1"]);
  expect([posix("a\nb", "^b"), posix("a\nb", "^b", F.ONE_LINE)]).toEqual([["b"], null]);
  expect([posix("a\nb", /^b/), posix("a\nb", /^b/m)]).toEqual([null, ["b"]]);
});

test("RE2's other options", () => {
  expect(rex.find("aa.", "a.", 1, F.LITERAL)).toEqual([2, 3]);
  expect(rex.match("a\nb", "[^x]+", 1, F.NEVER_NL)).toEqual(["a"]);
  expect(rex.match("ab", "(a)b", 1, F.NEVER_CAPTURE)).toEqual(["ab"]);
  const regex = rex.new("b+?");
  expect([1, 2].map((init) => regex.find("abb", init, F.ANCHOR_START))).toEqual([null, [2, 2]]);
  expect(regex.find("abb", 2, F.ANCHOR_BOTH)).toEqual([2, 3]);
});

test("Latin-1 is for bytes; a string stays Unicode text", () => {
  const regex = rex.new("é.", "i", "latin-1");
  expect(regex.find(Uint8Array.of(0x61, 0xc9, 0xff))).toEqual([2, 3]);
  expect(regex.find("aÉ😀")).toEqual([2, 4]);
  expect(() => rex.new(Buffer.from("éé[z-a]é", "latin1"), 0, "LATIN1")).toThrow(expect.objectContaining({ offset: 3 }));
});

test("groups are named in either spelling, and may share a name", () => {
  expect({ ...rex.new("(?P<a>x)(?<b>y)|(?<b>z)").tfind("z")[2].groups }).toEqual({ a: false, b: "z" });
});

test("no match begins or ends inside a character", () => {
  expect(rex.gsub("aé😀b", "\\B", "|")[0]).toBe("aé|😀b");
  expect([rex.new("\\B").test("aéa"), rex.new("\\B").test(Buffer.from("aéa"))]).toEqual([false, false]);
  expect(rex.match("é😀", "(\\C)(\\C)")).toEqual(["é", "😀"]);
});

test.each([
  ["é(?=b)", "lookahead", 1],
  ["(?<!a)b", "lookbehind", 0],
  ["(a)\\1", "backreferences", 3],
  ["(?P<n>a)(?P=n)", "backreferences", 8],
  ["(?<n>a)\\g<n>", "subexpression calls", 7],
  ["a(?R)", "recursion", 1],
  ["(?>a)", "atomic", 0],
  ["a{2}+", "possessive", 1],
  ["(a)(?(1)b)", "conditionals", 3],
  ["(?ix)a", '"x"', 0],
  ["a\\K", "\\K", 1],
])("%s is unsupported: %s", (pattern, feature, offset) => {
  expect(() => rex.new(pattern)).toThrow(withCode("unsupported", feature));
  expect(() => rex.new(pattern)).toThrow(expect.objectContaining({ offset }));
});

test.each([
  ["*+", 0],
  ["a**", 1],
  ["a{2,1}", 1],
  ["a)b)", 1],
  ["[a-c][z-a]", 6],
  ["ab\\", 2],
  ["(a", 2],
])("%s is a syntax error at %i", (pattern, offset) => {
  expect(() => rex.new(pattern)).toThrow(expect.objectContaining({ code: "syntax", offset }));
});

test("maxMem bounds the program, and a DFA that does not fit leaves the answer unchanged", () => {
  expect(() => rex.new("\\pL{50}", { maxMem: 10_000 })).toThrow(withCode("limit", "maxMem"));
  expect(() => rex.new("a", { maxMem: 0 })).toThrow(withCode("argument", "maxMem"));
  expect(() => rex.new("((a{1000}){1000}){1000}")).toThrow(withCode("limit", "1000"));
  const subject = Array.from({ length: 3000 }, (_, i) => (i * 7919).toString(2)).join("");
  expect(rex.gsub(subject, "1[01]{12}0", "x", null, { maxMem: 4000 })[0]).toBe(subject.replace(/1[01]{12}0/g, "x"));
});

test.each([
  ["the DFA", "[ab]*c"],
  ["the NFA", "(a|ab|b)*$"],
])("a timeout ends a search in %s, and compiled patterns outlive it", (_, pattern) => {
  const other = rex.new("(x)");
  const subject = rex.prepare("ab".repeat(10_000_000));
  expect(() => rex.find(subject, pattern, 1, { timeout: 1 })).toThrow(withCode("limit", "timeout"));
  expect([other.match("x"), rex.find(subject, "b")]).toEqual([["x"], [2, 2]]);
});

test("an alternation of 100,000 words", () => {
  const pattern = Array.from({ length: 100_000 }, (_, i) => `w${i}x`).join("|");
  expect(rex.find("a w99999x", pattern)).toEqual([3, 9]);
});

test("a literal is found at every alignment, among near misses", () => {
  for (const [literal, filler] of [
    ["ab", "a"],
    ["abc", "a`c"],
    ["Холмс", "Хoлмс"],
  ]) {
    for (let length = 0; length < 40; length++) {
      const before = filler.repeat(40).slice(0, length);
      expect(rex.find(before + literal, literal)).toEqual([length + 1, length + literal.length]);
      expect(rex.find(before, literal)).toBeNull();
    }
  }
});
