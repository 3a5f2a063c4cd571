import { describe, expect, test } from "vitest";
import rex, { compile, EXTENDED, IGNORECASE, MULTILINE } from "../src/index.ts";
import pure, { compile as compilePure } from "../src/pure.ts";
import { errorOf } from "./support.ts";

// The second pattern matches the same texts, but is on tier 3.
describe.each(["(\\d+)(x)?-(\\d+)", "(\\d+)(x)?-(?(2)|)(\\d+)"])("%s", (pattern) => {
  const re = compile(pattern);

  test("search gives spans from 0, in the subject's units", () => {
    expect(re.search("né:42-99")).toEqual([
      [3, 8],
      [3, 5],
      [-1, -1],
      [6, 8],
    ]);
    expect(re.search(Buffer.from("né:42-99"), 5)).toEqual([
      [5, 9],
      [5, 6],
      [-1, -1],
      [7, 9],
    ]);
    expect(re.search(rex.prepare("1-2"))[0]).toEqual([0, 3]);
    expect(re.search("1-2", 4)).toBeNull();
  });

  test("matchAt is anchored", () => {
    expect(re.matchAt("a1-2", 0)).toBeNull();
    expect(re.matchAt("a1-2", 1)[0]).toEqual([1, 4]);
    expect(re.matchAt("😀1-2", 1)).toBeNull();
    expect(re.matchAt("1-2", 9)).toBeNull();
  });

  test("test takes a start", () => {
    expect([re.test("1-2"), re.test("1-2", 1)]).toEqual([true, false]);
  });

  test("bad arguments are named", () => {
    expect(errorOf(() => re.search("x", -1))).toMatchObject({ code: "argument" });
    expect(errorOf(() => re.search("x", 0.5)).message).toContain("start");
    expect(() => re.search(7)).toThrow(TypeError);
  });
});

test("a search from an offset sees the text before it", () => {
  expect(compile("(?<=a)b|^c").search("abc", 1)).toEqual([[1, 2]]);
  expect(compile("\\Gb").search("abab", 1)).toEqual([[1, 2]]);
  expect(compile("\\bb").matchAt("ab", 1)).toBeNull();
});

test("the flags mean what Ruby's do", () => {
  expect(compile("a . b # note", IGNORECASE | MULTILINE | EXTENDED).test("A\nB")).toBe(true);
  expect(compile("a.b").test("a\nb")).toBe(false);
});

test("names lists the groups of each name", () => {
  expect(compile("(?<a>x)(y)(?<b>z)|(?<a>w)").names).toEqual(
    new Map([
      ["a", [1, 3]],
      ["b", [2]],
    ]),
  );
});

test.each([
  ["\\p{Greek}+|.", 1],
  ["(?i)ß(?:a*)*", 1],
  ["(?<=a)(?>b|c)+\\K\\X\\R(?!d+)", 1],
  ["(a*)*b", 2],
  ["(?=(a+))a", 2],
])("%s is linear, on tier %i", (pattern, tier) => {
  for (const re of [compile(pattern, { linear: true }), compilePure(pattern), rex.new(pattern)]) {
    expect([re.tier, re.linear]).toEqual([tier, true]);
    expect(re.explain()).toContain("linear: yes");
  }
});

test.each([
  ["(a)b\\1", "a backreference", 4],
  ["(a)\\g<1>", "a subexpression call", 3],
  ["(a)?(?(1)b)", "a conditional", 4],
  ["a(?~b)", "an absence operator", 1],
])("%s is on tier 3, and says why", (pattern, reason, offset) => {
  const re = compile(pattern);
  expect([re.tier, re.linear]).toEqual([3, false]);
  expect(re.explain()).toContain(reason);
  for (const refuse of [
    () => compile(pattern, { linear: true }),
    () => rex.count("", pattern, { linear: true }),
    () => pure.new(pattern),
  ]) {
    const error = errorOf(refuse);
    expect(error).toMatchObject({ code: "unsupported", offset });
    expect(error.message).toContain(reason);
  }
});

test("other syntaxes, encodings and search options run on tier 3", () => {
  const { FIND_LONGEST } = rex.flags();
  expect(rex.find("a abc", "\\w+", 1, FIND_LONGEST)).toEqual([3, 5]);
  expect(rex.find("ab a.", "a.", 1, { syntax: "ASIS" })).toEqual([4, 5]);
  expect(rex.count(Uint8Array.of(0x82, 0xa0), ".", null, null, "SJIS")).toBe(1);
  expect(errorOf(() => pure.new("a", null, "SJIS")).code).toBe("unsupported");
});

test("setdefaultsyntax does not reach compile", () => {
  rex.setdefaultsyntax("ASIS");
  try {
    expect([rex.new("a.").test("ab"), compile("a.").test("ab")]).toEqual([false, true]);
  } finally {
    rex.setdefaultsyntax("RUBY");
  }
});

test.each([
  ["Sherlock Holmes", "rare bytes"],
  ["red|green|blue|cyan|magenta|yellow", "Teddy"],
  ["\\w+@\\w+", "a part that every match holds"],
  ["\\w+\\z", "reverse scan from the end"],
  ["\\Aabc", "anchored"],
  ["a(?=b+c)", "memoised backtracker"],
])("explain names the plan for %s", (pattern, phrase) => {
  expect(compile(pattern).explain()).toContain(phrase);
});

test("a default syntax or encoding yields to a call's own, and escape refuses one that it does not suit", () => {
  const basic = rex.withOptions({ syntax: "POSIX_BASIC" });
  expect([basic.count("a+", "a+$"), basic.count("a+", "a+$", null, null, null, "RUBY")]).toEqual([1, 0]);
  expect(basic.escape("a.b")).toBe("a\\.b");
  expect(() => basic.escape("(a)")).toThrow("only the default syntax");
  expect(() => rex.withOptions({ syntax: "PEARL" })).toThrow("PEARL");
  expect(String(basic.new("a"))).toBe("reginold /a/ (POSIX_BASIC)");
});
