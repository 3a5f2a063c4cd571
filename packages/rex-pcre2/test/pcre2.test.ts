import { expect, test } from "vitest";
import rex, { config, maketables } from "../src/index.ts";

const F = rex.flags();
const withCode = (code, mention = "") => expect.objectContaining({ code, message: expect.stringContaining(mention) });

test("a string implies UTF mode; bytes need the flag, its older name, or (*UTF)", () => {
  const bytes = Buffer.from("é😀");
  expect([rex.count("é😀", "."), rex.count(bytes, ".")]).toEqual([2, 6]);
  expect([rex.count(bytes, ".", F.UTF), rex.count(bytes, ".", F.UTF8), rex.count(bytes, "(*LF)(*UTF).")]).toEqual([
    2, 2, 2,
  ]);
  expect([rex.count("é", "\\w"), rex.count("é", "\\w", F.UCP)]).toEqual([0, 1]);
  expect(rex.find(Buffer.from("(*UTF)é"), "(*UTF)", 1, F.LITERAL)).toEqual([1, 6]);
});

test.each([
  ["", F.UTF],
  ["", F.UTF | F.NO_UTF_CHECK],
  ["(*UTF)", 0],
])("under %j and flags %i, an invalid byte is one character and empty matches step over whole ones", (prefix, cf) => {
  const subject = Buffer.from([0xc3, 0xa9, 0xff, 0xe2, 0x82]);
  expect(rex.count(subject, `${prefix}.`, cf)).toBe(4);
  expect(rex.find(subject, `${prefix}\\x{dcff}`, 1, cf)).toEqual([3, 3]);
  expect(rex.find(subject, `${prefix}.`, 2, cf)).toEqual([3, 3]);
  expect([...rex.gsub(subject, prefix, "\0", null, cf)[0]]).toEqual([0, 0xc3, 0xa9, 0, 0xff, 0, 0xe2, 0, 0x82, 0]);
});

test("\\C is a byte, but never part of a character", () => {
  expect(rex.match("é😀", "(\\C)(\\C)")).toEqual(["é", "😀"]);
  expect(rex.count(Buffer.from("é😀"), "\\C")).toBe(6);
});

test("dfa_exec counts in the subject's units, and checks its sizes", () => {
  const regex = rex.new("<.*>");
  expect(regex.dfa_exec("😀<é><😀>")).toEqual([3, [9, 5], 2]);
  expect(regex.dfa_exec("<a><b>", 1, 0, 2)).toEqual([1, [6], 0]);
  expect(regex.dfa_exec("<a>", 9)).toBeNull();
  expect(() => regex.dfa_exec("<a>", 1, 0, -1)).toThrow(withCode("argument", "ovecsize"));
  expect(() => rex.new("a|b|c|d|e").dfa_exec("e", 1, 0, null, 20)).toThrow(withCode("limit", "workspace"));
  expect(() => rex.new("(a)\\1").dfa_exec("aa")).toThrow(withCode("unsupported", "back references"));
  expect(() => rex.new("a*[bc]", { timeout: 1 }).dfa_exec("a".repeat(1e6))).toThrow(withCode("limit", "timeout"));
});

test("the extras tell the truth about this build", () => {
  const regex = rex.new("(a)");
  expect(regex.fullinfo()).toEqual(regex.patterninfo());
  expect(regex.jit_compile()).toEqual([false, expect.stringContaining("no JIT")]);
  expect(config({ own: 1 })).toMatchObject({ own: 1, PCRE2_CONFIG_JIT: 0, PCRE2_CONFIG_UNICODE: 1 });
  expect(rex.version()).toMatch(/^10\.42 /);
});

test("the C locale is the only one", () => {
  for (const locale of ["C", "POSIX", maketables()]) expect(rex.new("a", "iX", locale).test("A")).toBe(true);
  expect(() => rex.new("a", 0, "fr_FR")).toThrow(withCode("unsupported", "fr_FR"));
  expect(() => rex.new("a", { locale: {} })).toThrow(TypeError);
});

test.each([
  ["the pattern's own match limit", () => rex.find(`${"a".repeat(20)}!`, "(*LIMIT_MATCH=50)(a+)+$")],
  ["the pattern's own heap limit", () => rex.find("ab".repeat(5000), "(*LIMIT_HEAP=30)(a|b)*")],
  ["endless recursion", () => rex.find("a", "((?1))")],
  ["deep nesting", () => rex.new(`${"(".repeat(251)}${")".repeat(251)}`)],
  ["a huge compiled form", () => rex.new("((a{1000}){1000}){1000}")],
  ["a scan from every position, in time", () => rex.find("a".repeat(1e6), "[ab]*+[cd]", 1, { timeout: 5 })],
])('%s is a "limit", and the next call works', (_, call) => {
  expect(call).toThrow(withCode("limit"));
  expect(rex.match("ab", "a(b)")).toEqual(["b"]);
});

test("nesting up to the limit works", () => {
  expect(rex.count("a", `${"(".repeat(249)}a${")+".repeat(249)}`)).toBe(1);
});

test("an alternation of 100,000 words", () => {
  const pattern = Array.from({ length: 100_000 }, (_, i) => `w${i}x`).join("|");
  expect(rex.find("a w99999x", pattern)).toEqual([3, 9]);
});

// Quadratic work here would run into the guard against hangs.
test("a caseless loop is linear on a subject that lacks one of the cases", () => {
  expect(rex.count(`${"xy".repeat(200_000)}${" ".repeat(10_000_000)}`, "xy", "i")).toBe(200_000);
});
