import { RexError } from "rex-hub/core";
import { expect, test } from "vitest";
import { type BackendUnderTest, bytes, rexError, testIf, thrownBy } from "./dialect.ts";

export function errors(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  test.each(["abc(d", "abc[d", "é😀é(d"])("the bad pattern %s is reported with its place", (source) => {
    for (const pattern of [source, bytes(source)]) {
      const error = thrownBy(() => rex.new(pattern));
      expect(error).toBeInstanceOf(RexError);
      expect(error).toBeInstanceOf(Error);
      expect(error).toMatchObject({ name: "RexError", code: "syntax", backend: backend.name, pattern });
      // Engines point at the opening bracket or at the end, where they miss the closing one.
      expect(error.offset).toBeGreaterThanOrEqual(pattern.length - 2);
      expect(error.offset).toBeLessThanOrEqual(pattern.length);
      expect(error.message).toMatch(/\(d|\[d/);
      expect(error.message).toMatch(/\n +\^$/);
    }
  });

  test("an offset counts in the pattern's own units, whatever the subject is", () => {
    const offset = (subject, pattern) => thrownBy(() => rex.match(subject, pattern)).offset;
    expect(offset(bytes("x"), "é😀(")).toBe(offset("x", "é😀("));
    expect(offset("x", bytes("é😀("))).toBe(offset("x", "é😀(") + 3);
  });

  test("a pattern in a message cannot steer a terminal", () => {
    expect(thrownBy(() => rex.new("\x1b]0;x\x07(")).message).not.toContain("\x1b");
  });

  test.each(["match", "find", "gmatch", "split", "count"])("%s throws at the call", (name) => {
    expect(() => rex[name]("a", "(")).toThrow(rexError("syntax"));
    expect(() => rex[name](null, "a")).toThrow(TypeError);
    expect(() => rex[name]("a", {})).toThrow(TypeError);
  });

  test("a wrong argument type is a TypeError", () => {
    const calls = [
      () => rex.match(["a"], "a"),
      () => rex.match(new Uint16Array(1), "a"),
      () => rex.match("a"),
      () => rex.match("a", "a", {}),
      () => rex.match("a", "a", 1, true),
      () => rex.match("a", "a", 1, null, "i"),
      () => rex.match("a", "a", 1, { timeout: "1" }),
      () => rex.gsub("a", "a"),
      () => rex.gsub("a", "a", true),
      () => rex.gsub("a", "a", () => ({})),
      () => rex.gsub("a", "a", { a: true }),
      () => rex.gsub("a", "a", "b", {}),
      () => rex.plainfind("a", /a/),
      () => rex.prepare(undefined),
      () => rex.new("a").test(),
    ];
    for (const call of calls) expect(call, String(call)).toThrow(TypeError);
  });

  test("what cannot be honoured is named, never ignored", () => {
    const refusals = [
      [() => rex.new("a", "q"), '"q"'],
      [() => rex.new("a", { flgs: "i" }), "flgs"],
      [() => rex.new("a", { encoding: "KLINGON" }), "KLINGON"],
      [() => rex.new("a", { syntax: "COBOL" }), "COBOL"],
      [() => rex.new("a", null, null, null, "extra"), "extra"],
      [() => rex.new("a", { timeout: -1 }), "timeout"],
      ...(backend.syntax === "js" ? [[() => rex.new("a", "uv"), '"v"']] : [[() => rex.new(/a/y), '"y"']]),
      [() => rex.match("a", "a", 1, null, 2 ** 27), "0x8000000"],
      [() => rex.match("a", "a", 1.5), "init"],
      [() => rex.gsub("a", "a", "b", Number.NaN), "NaN"],
    ] as const;
    for (const [call, mention] of refusals) {
      const error = thrownBy(call);
      expect(error.message).toContain(mention);
      expect(error.code, mention).toMatch(/^(argument|unsupported)$/);
      expect(error.backend).toBe(backend.name);
    }
  });

  testIf(["re2", "posix"].includes(backend.syntax)).each([
    ["a(?=b)", "lookahead"],
    ["a(?<!b)", "lookbehind"],
    ["a(?>b)", "atomic groups"],
    ["a(?R)", "recursion"],
  ])("%s names the missing feature and a backend that has it", (pattern, feature) => {
    const heading = `^at offset 1: ${backend.name} does not support ${feature}.*; (reginold|pcre2) does\n`;
    expect(thrownBy(() => rex.new(pattern))).toMatchObject({
      code: "unsupported",
      message: expect.stringMatching(heading),
    });
  });
}
