import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { createRex, LATIN1 } from "../src/backend.ts";
import { RexError } from "../src/index.ts";
import { literalBackend } from "./literal-backend.ts";

const rex = createRex(literalBackend());
const failure = (fields) => expect.objectContaining(fields);

test.each([
  ["ab!c", "  ab!c\n    ^"],
  ["中\n!", "  中\\n!\n      ^"],
  [`${"a".repeat(50)}!${"b".repeat(50)}`, `  ...${"a".repeat(36)}!${"b".repeat(35)}...\n${" ".repeat(41)}^`],
])("the caret stands under the fault in %j", (pattern, place) => {
  const message = `no shouting at offset ${pattern.indexOf("!")}\n${place}`;
  expect(() => rex.new(pattern)).toThrow(failure({ message }));
});

test("an offset is converted to the units of the pattern as it was given", () => {
  expect(() => rex.find(Buffer.from("x"), "é😀!")).toThrow(failure({ offset: 3 }));
  expect(() => rex.find("x", Buffer.from("é😀!"))).toThrow(failure({ offset: 6 }));
});

test("a flag in the wrong place is named", () => {
  expect(() => rex.new("a", 2)).toThrow("in cf: TWO");
  expect(() => rex.find("a", "a", 1, null, 1)).toThrow("in ef: ONE");
  expect(() => rex.new("a", 2 ** 32)).toThrow("32 bits");
});

test("an argument given twice must agree", () => {
  expect(rex.count("a", "a", { syntax: "x" }, null, "x")).toBe(1);
  expect(() => rex.new("a", { syntax: "x" }, "y")).toThrow("given twice");
});

test("a character that the encoding lacks is named", () => {
  const { dialect } = literalBackend();
  const latin1 = createRex(literalBackend({ dialect: (options) => ({ ...dialect(options), encoding: LATIN1 }) }));
  expect(latin1.gsub(Uint8Array.of(0xe9), "é", "ü")[0]).toEqual(Uint8Array.of(0xfc));
  expect(() => latin1.gsub(Uint8Array.of(0xe9), "é", "a€")).toThrow('"€"');
});

test("a regex belongs to the backend that compiled it", () => {
  const other = createRex(literalBackend({ name: "other" }));
  expect(() => rex.count("a", other.new("a"))).toThrow(/compiled by other/);
});

test('a result too long for the host is a "limit"', () => {
  const repl = "x".repeat(2 ** 27);
  expect(() => rex.gsub("a".repeat(32), "a", () => repl)).toThrow(failure({ code: "limit" }));
});

test("instanceof holds across copies of the core, and for nothing else", async () => {
  vi.resetModules();
  const copy = await import("../src/errors.ts");
  expect(copy.RexError).not.toBe(RexError);
  expect(new copy.RexError("limit", "any", "")).toBeInstanceOf(RexError);
  expect(new Error()).not.toBeInstanceOf(RexError);
});

test("values from another realm are not mistaken for wrong types", () => {
  const [subject, pattern, table, cf] = runInNewContext('[Uint8Array.of(97), /a/, new Map([["a", "b"]]), {}]');
  expect(rex.gsub(subject, pattern, table, null, cf)).toEqual([subject.constructor.of(98), 1, 1]);
});
