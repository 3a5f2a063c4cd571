import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import rex, { config } from "../src/index.ts";

const { EXTENDED, LITERAL, NOSUB, BACKTRACKING_MATCHER } = rex.flags();
const ONE_EDIT = {
  ...{ cost_ins: 1, cost_del: 1, cost_subst: 1, max_cost: 1 },
  ...{ max_ins: 1, max_del: 1, max_subst: 1, max_err: 1 },
};
const withCode = (code, mention) => expect.objectContaining({ code, message: expect.stringContaining(mention) });

function withEdits(found) {
  if (found === null) return null;
  const [from, to, list] = found;
  return [from, to, [...list], [list.cost, list.num_ins, list.num_del, list.num_subst]];
}

test("aexec answers as Lrexlib does (tools/record/posix-engines.ts), for ASCII and for wider letters", () => {
  const widen = (text) => text.replace(/\[\[:\w+:\]\]|[abc]/g, (part) => ({ a: "é", b: "中", c: "ж" })[part] ?? part);
  const lines = readFileSync(new URL("./recorded/approximate.jsonl", import.meta.url), "utf8").trimEnd();
  for (const line of lines.split("\n")) {
    const [pattern, subject, params, want] = JSON.parse(line);
    for (const form of [Buffer.from, String, widen]) {
      expect(withEdits(rex.new(form(pattern)).aexec(form(subject), params)), line).toEqual(want);
    }
  }
});

test("atfind counts a character beyond the BMP as one edit, and starts at init", () => {
  const regex = rex.new("(a.)cd");
  expect(withEdits(regex.atfind("abcd a😀😁d", ONE_EDIT, 5))).toEqual([6, 11, ["a😀"], [1, 0, 0, 1]]);
  expect(regex.atfind("abcd", ONE_EDIT, 9)).toBeNull();
});

test("a parameter that is left out is 0, and a limit may be Infinity", () => {
  const regex = rex.new("abc");
  expect([withEdits(regex.atfind("abc", {})), regex.atfind("abd", {})]).toEqual([[1, 3, [], [0, 0, 0, 0]], null]);
  const params = { cost_subst: 7, max_cost: Infinity, max_subst: Infinity, max_err: Infinity };
  expect(withEdits(regex.atfind("xyz", params))).toEqual([1, 3, [], [21, 0, 0, 3]]);
});

test("bad parameters are refused by name", () => {
  const regex = rex.new("a");
  expect(() => regex.aexec("a")).toThrow(TypeError);
  expect(() => regex.aexec("a", { max_cost: "1" })).toThrow(TypeError);
  expect(() => regex.aexec("a", { maxcost: 1 })).toThrow(withCode("argument", "maxcost"));
  expect(() => regex.aexec("a", { cost_del: -1 })).toThrow(withCode("argument", "cost_del"));
  expect(() => regex.aexec("a", { cost_ins: Infinity })).toThrow(withCode("argument", "cost_ins"));
});

test("back references do not go with approximate matching", () => {
  expect(() => rex.new("(a){~1}\\1")).toThrow(withCode("unsupported", "back references"));
  expect(() => rex.new("(a)\\1").aexec("aa", ONE_EDIT)).toThrow(withCode("unsupported", "back references"));
});

test("an approximate search takes a pattern of many states, and honours a timeout", () => {
  const words = Array.from({ length: 1000 }, (_, i) => `w${i}x`).join("|");
  expect(withEdits(rex.new(words).aexec("w999", ONE_EDIT))[3][0]).toBe(1);
  expect(() => rex.new(words, { timeout: 1 }).aexec("y".repeat(1e5), ONE_EDIT)).toThrow(withCode("limit", "timeout"));
  expect(() => rex.new("a{~1}".repeat(4))).toThrow(withCode("limit", "approximate settings"));
});

test("a loop over exact matches of an approximate pattern is linear", () => {
  expect(rex.count("quick ".repeat(50_000), "(quick){~1}")).toBe(50_000);
});

test("have_backrefs, have_approx, config and version", () => {
  const has = (pattern) => [rex.new(pattern).have_backrefs(), rex.new(pattern).have_approx()];
  expect(["(a)", "(a)\\1", "a{~1}"].map(has)).toEqual([
    [false, false],
    [true, false],
    [false, true],
  ]);
  const built = { CONFIG_APPROX: 1, CONFIG_WCHAR: 1, CONFIG_MULTIBYTE: 1, CONFIG_SYSTEM_ABI: 0 };
  expect(config({ own: true })).toEqual({ own: true, ...built, CONFIG_VERSION: "0.8.0" });
  expect(rex.version()).toBe("TRE 0.8.0 (BSD)");
});

test("a linear regex refuses the backtracking matcher", () => {
  const regex = rex.new("a", { linear: true });
  expect(() => regex.test("a", 1, BACKTRACKING_MATCHER)).toThrow(withCode("unsupported", "linear"));
});

test.each([
  ["overlapping ranges in a negated list", "def", "[^a-cb-e]", null, [3, 3]],
  ["{,n}", "aaaa", "a{,2}", null, [1, 2]],
  ["a parenthesis after an escaped backslash", "\\)", "\\\\)", null, [1, 2]],
  ["a count inside a count", "ba  a11A", "(b+a([ab]*[[:digit:]]{2}\\w){1,2}|[^a][ab]+$){2}\\W{2}", null, null],
  ["a class under a count", "12éж", "[[:alpha:]]{2}", null, [3, 4]],
  ["a later start after an attempt that reached the end", "abb", "a.*x|(b)\\1", null, [2, 3]],
  ["a later match that ends later", " Abab", "[ab]{1,2}[ab]?|\\w{2}", null, [2, 3]],
  ["an optional assertion", "a", "(?:$)?a", "m", [1, 1]],
  ["a second way to be empty", "a", "a(^|$)", null, [1, 1]],
  ["an empty literal pattern", "a", "", LITERAL, [1, 0]],
  ["NOSUB", "xab", "(a)b", EXTENDED | NOSUB, [2, 3]],
])("mended: %s", (_, subject, pattern, cf, want) => {
  expect(rex.find(subject, pattern, 1, cf)?.slice(0, 2) ?? null).toEqual(want);
});

test.each([
  ["(?:(a)|b)*", "ab", false],
  ["(?:(a)|b)*", "ba", "a"],
  ["(?:x(a)?)+", "xax", false],
  ["(?:(a)|b)*c\\1", "baca", "a"],
])("%s on %s captures only from the loop's last pass", (pattern, subject, group) => {
  expect(rex.find(subject, pattern)).toEqual([1, subject.length, group]);
});

test.each(["[[:alpha:", "[[:é:]]", `\\x{${"1".repeat(100)}}`, "\\x{110000}"])("%s is a syntax error", (pattern) => {
  expect(() => rex.new(pattern)).toThrow(withCode("syntax", "at offset"));
});
