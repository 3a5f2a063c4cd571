import { expect, test, vi } from "vitest";
import { type BackendUnderTest, bytes, namedGroup, rexError, speaks, testIf } from "./dialect.ts";

export function gsub(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  test.each([
    ["%2=%1", "<1=a>"],
    ["%0%0", "<a1a1>"],
    ["100%%", "<100%>"],
    ["%%1", "<%1>"],
    ["%{2}0%{0}", "<10a1>"],
    ["%{3}%{nobody}%{", "<{3}{nobody}{>"],
    ["$1\\1$&", "<$1\\1$&>"],
    ["é%1😀", "<éa😀>"],
    [1.5, "<1.5>"],
  ])("the template %j", (repl, want) => {
    expect(rex.gsub("<a1>", "([a-z])([0-9])", repl)).toEqual([want, 1, 1]);
    expect(rex.gsub(bytes("<a1>"), "([a-z])([0-9])", repl)).toEqual([bytes(want), 1, 1]);
  });

  test("%1 is the whole match if there are no groups, and a missing group is an error even with no match", () => {
    expect(rex.gsub("ab", "b", "[%1]")[0]).toBe("a[b]");
    expect(() => rex.gsub("", "(b)", "%2")).toThrow(rexError("argument", "%2"));
  });

  test("%{12} reaches past the ninth group", () => {
    expect(rex.gsub("abcdefghijkl", "(.)".repeat(12), "%{12}%12")[0]).toBe("la2");
  });

  testIf(speaks(backend, "re2"))("%{name}", () => {
    const pattern = `${namedGroup(backend, "key", "[a-z]")}${namedGroup(backend, "digit", "[0-9]")}?`;
    expect(rex.gsub("a1 b", pattern, "%{digit}:%{key}")[0]).toBe("1:a :b");
    expect(rex.gsub(bytes("a1"), pattern, bytes("%{digit}:%{key}"))[0]).toEqual(bytes("1:a"));
  });

  test("a function gets the captures and nothing else, and its result is not a template", () => {
    const repl = vi.fn(() => "%0");
    expect(rex.gsub("ab1", "([a-z])([a-z])([0-9])", repl)[0]).toBe("%0");
    rex.gsub(bytes("ab"), "b", repl);
    expect(repl.mock.calls).toEqual([["a", "b", "1"], [bytes("b")]]);
  });

  const entries = Object.entries({ a: "", b: 0, c: false, d: null, e: undefined, f: bytes("é") });
  test.each([
    ["function", (key) => new Map(entries).get(Buffer.from(key).toString())],
    ["Map", new Map(entries)],
    ["object", Object.fromEntries(entries)],
    ["object without a prototype", Object.assign(Object.create(null), Object.fromEntries(entries))],
  ])("from a %s, false, null and undefined keep the match, and a number becomes text", (_, repl) => {
    expect(rex.gsub("abcdefg", "[a-z]", repl)).toEqual(["0cdeég", 7, 3]);
    expect(rex.gsub(bytes("abcdefg"), "[a-z]", repl)).toEqual([bytes("0cdeég"), 7, 3]);
  });

  test("a table is keyed by the first capture, and only its own properties count", () => {
    expect(rex.gsub("a1 b2", "([a-z])([0-9])", { a: "x", a1: "y" })).toEqual(["x b2", 2, 1]);
    expect(rex.gsub("constructor __proto__", "[a-z_]+", {})).toEqual(["constructor __proto__", 2, 0]);
    expect(rex.gsub(bytes("<é>"), "<([^>]+)>", { é: "e" })[0]).toEqual(bytes("e"));
  });

  test("a number as n limits the matches", () => {
    const texts = [-1, 0, 2, 9, Infinity, null].map((n) => rex.gsub("aaa", "a", "x", n)[0]);
    expect(texts).toEqual(["aaa", "aaa", "xxa", "xxx", "xxx", "xxx"]);
    expect(rex.gsub("abb", ".", { b: "x" }, 2)).toEqual(["axb", 2, 1]);
  });

  test.each([
    [
      [true, false, "y", null],
      ["<a>byd", 4, 2],
    ],
    [
      [7, undefined, "", true],
      ["7b<d>", 4, 3],
    ],
    [[[true, 0]], ["<a>bcd", 1, 1]],
    [[[false, 2]], ["a<b><c>d", 3, 2]],
    [
      [false, ["y", true]],
      ["ay<c><d>", 4, 3],
    ],
    [
      [[true, false], [false, null], [true], [true, -1]],
      ["<a>b<c><d>", 4, 3],
    ],
  ])("a function as n that answers %j", (answers, want) => {
    const judge = vi.fn((from) => answers[from - 1]);
    expect(rex.gsub("abcd", ".", "<%0>", judge)).toEqual(want);
    expect(judge.mock.calls).toEqual(answers.map((_, i) => [i + 1, i + 1, `<${"abcd"[i]}>`]));
  });

  test("n is told offsets and the replacement in the subject's own units and type", () => {
    const judge = vi.fn(() => true);
    rex.gsub("😀a", "a", () => 5, judge);
    rex.gsub(bytes("😀a"), "a", "é", judge);
    expect(rex.gsub("a", "a", () => false, judge)).toEqual(["a", 1, 0]);
    expect(judge.mock.calls).toEqual([
      [3, 3, "5"],
      [5, 5, bytes("é")],
      [1, 1, false],
    ]);
  });
}
