// The answers of real Lrexlib, recorded by tools/record/lrexlib.ts.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { type BackendUnderTest, bytes, speaks } from "./dialect.ts";

const CASES = readFileSync(new URL("../recorded/lrexlib.jsonl", import.meta.url), "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

export function lrexlib(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  /** The call's results, as Lua would list them. */
  function outcome(name, subject, pattern, rest) {
    try {
      if (name === "tfind" || name === "exec") return rex.new(pattern)[name](subject, ...rest);
      const result = rex[name](subject, pattern, ...rest);
      if (name === "gmatch" || name === "split") return [[...result]];
      return name === "count" ? [result] : result;
    } catch (error) {
      return error.code === "argument" ? "error" : error;
    }
  }

  test.each([
    ["strings", String],
    ["bytes", bytes],
  ])("recorded calls on %s", (_, form) => {
    const inForm = (value) =>
      Array.isArray(value) ? value.map(inForm) : typeof value === "string" ? form(value) : value;
    // In JavaScript each pass of a loop unsets its groups, which none of Lrexlib's engines does.
    const meansOtherwise = (pattern) => backend.syntax === "js" && pattern === "(?:a|(b))+";
    const cases = CASES.filter(([syntax, pattern]) => speaks(backend, syntax) && !meansOtherwise(pattern));
    expect(cases.length).toBeGreaterThan(300);
    const wrong = cases.flatMap(([, pattern, [name, subject, ...rest], want]) => {
      const got = outcome(name, form(subject), pattern, rest);
      const isRight = isDeepStrictEqual(got, want === "error" ? want : inForm(want));
      return isRight ? [] : [JSON.stringify({ name, subject, pattern, rest, want, got })];
    });
    expect(wrong).toEqual([]);
  });
}
