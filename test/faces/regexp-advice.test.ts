// A backend with a syntax of its own says where a JavaScript pattern that it refuses would work.
import reginold from "rex-hub";
import onig from "rex-hub/onig";
import pcre2 from "rex-hub/pcre2";
import posix from "rex-hub/posix";
import re2 from "rex-hub/re2";
import { regExpClass } from "rex-hub/regexp";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../suite/dialect.ts";

const raw = String.raw;
const refusal = (fields) =>
  expect.objectContaining({ name: "RexError", message: expect.stringContaining("rex-hub/js"), ...fields });

test.each([
  ["reginold", reginold, "(?<=a+)b", ""],
  ["pcre2", pcre2, "(?<=a+)b", ""],
  ["onig", onig, raw`\p{Script_Extensions=Greek}`, "u"],
  ["re2", re2, raw`(a)\1`, ""],
  ["posix", posix, "(?<=a)b", "i"],
])("%s names it for /%3$s/, through the class or not", (backend, rex, source, flags) => {
  const expected = refusal({ backend, pattern: source, offset: expect.any(Number) });
  expect(() => new (regExpClass(rex))(source, flags)).toThrow(expected);
  expect(() => rex.new(new RegExp(source, flags))).toThrow(expected);
  expect(() => rex.find(Uint8Array.of(1), new RegExp(source, flags))).toThrow(refusal({ backend }));
});

test("the class names it for what an older host lacks, and for v", () => {
  const Class = regExpClass(reginold);
  expect(() => new Class("(?s:.)")).toThrow(refusal({ code: "syntax" }));
  expect(() => new Class(raw`\p{RGI_Emoji}`, "u")).toThrow(refusal({ code: "syntax" }));
  for (const args of [["a", "v"], [/a/v]]) {
    expect(() => new Class(...args)).toThrow(refusal({ code: "unsupported" }));
  }
});

test("it is not named where it would not help", () => {
  const errors = [
    thrownBy(() => new (regExpClass(reginold))("a(")),
    thrownBy(() => reginold.new("(?<=a+)b")),
    thrownBy(() => reginold.new(/a/, "q")),
  ];
  for (const { name, message } of errors) expect([name, message.includes("rex-hub/js")]).toEqual(["RexError", false]);
});

describe("a RegExp with v", () => {
  const withV = (source) => new RegExp(source, "v");

  test.each([
    [raw`a[\w--b]`, 4],
    [raw`[\q{ab|c}]`, 1],
    [raw`x\p{RGI_Emoji}`, 1],
  ])("/%s/ is refused, and not misread", (source, offset) => {
    for (const rex of [reginold, pcre2]) {
      expect(() => rex.find("a-", withV(source))).toThrow(refusal({ code: "unsupported", pattern: source, offset }));
    }
  });

  test.each([raw`[\w&&\d]+`, "[[1][2]]+"])("/%s/ works where classes nest as in Ruby", (source) => {
    for (const rex of [reginold, onig]) expect(rex.match("a&[12]", withV(source))).toEqual(["12"]);
    for (const rex of [pcre2, re2, posix]) expect(() => rex.new(withV(source))).toThrow(refusal({}));
    expect(() => onig.new(withV(source), { syntax: "PERL" })).toThrow(refusal({}));
  });

  test("the same characters are no operators elsewhere, or without v", () => {
    expect(pcre2.match("--&&[-q", withV(raw`--&&\[[\--\-][\\q]`))).toEqual(["--&&[-q"]);
    expect(pcre2.match("&", /[\w&&\d]/)).toEqual(["&"]);
    expect(() => pcre2.match("&", withV(raw`[\w&&\d]`))).toThrow(refusal({}));
  });
});
