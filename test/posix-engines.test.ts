// What rex-posix, rex-gnu and rex-tre have in common, beyond the suite that every backend passes.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import gnu from "rex-hub/gnu";
import posix from "rex-hub/posix";
import tre from "rex-hub/tre";
import { describe, expect, test } from "vitest";
import { bytes, rexError, thrownBy } from "./suite/dialect.ts";

/** Recorded by tools/record/posix-engines.ts. */
const CASES = readFileSync(new URL("./recorded/posix-engines.jsonl", import.meta.url), "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

const piece = (atom) =>
  fc.tuple(atom, fc.constantFrom("", "", "*", "+", "?", "{2}", "{1,2}")).map((parts) => parts.join(""));
const sequence = (item) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(""));

describe.each(Object.entries({ posix, gnu, tre }))("%s", (name, rex) => {
  const span = (...args) => rex.find(...args)?.slice(0, 2) ?? null;

  test.each([String, bytes])("it answers as Lrexlib does under each of its flags (%#)", (form) => {
    const bits = (names) => names.reduce((all, flag) => all | rex.flags()[flag], 0);
    const cases = CASES.filter(([binding]) => binding === name);
    expect(cases.length).toBeGreaterThanOrEqual(200);
    const wrong = cases.flatMap(([, pattern, cf, subject, ef, want]) => {
      let got: unknown;
      try {
        got = rex.new(pattern, bits(cf)).exec(form(subject), 1, bits(ef));
      } catch (error) {
        got = error.code === "syntax" ? "error" : error.message;
      }
      return isDeepStrictEqual(got, want) ? [] : [JSON.stringify({ pattern, cf, subject, ef, want, got })];
    });
    expect(wrong).toEqual([]);
  });

  test("it finds the leftmost, longest match in Unicode text, whatever the lengths of a letter's cases", () => {
    const letter = fc.constantFrom(..."kK\u212asſßẞⱥȺσςé😀\0", "\ud83d");
    const atom = fc.oneof(letter, fc.constantFrom(".", "[^k]", "[ß😀]", "[À-ÿ]", "[[:alpha:]]", "[^[:alpha:]]"));
    const group = sequence(piece(atom)).map((body) => `(${body}|é)`);
    const pattern = sequence(
      fc.oneof(
        piece(atom),
        fc.tuple(group, fc.constantFrom("", "{2}")).map((p) => p.join("")),
      ),
    );
    const property = fc.property(pattern, fc.array(letter), fc.constantFrom("", "i"), (source, chars, flags) => {
      const whole = new RegExp(`^${source.replaceAll("[:alpha:]", "\\p{L}")}$`, `su${flags}`);
      const offset = (index) => chars.slice(0, index).join("").length;
      let want = null;
      for (let from = chars.length; from >= 0; from--) {
        for (let to = from; to <= chars.length; to++) {
          if (whole.test(chars.slice(from, to).join(""))) want = [offset(from) + 1, offset(to)];
        }
      }
      expect(span(chars.join(""), source, 1, flags)).toEqual(want);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("assertions and back references treat wide characters as they treat ASCII", () => {
    const widen = (text) => text.replace(/[xXy ]/g, (char) => ({ x: "é", X: "É", y: "中", " ": "€" })[char]);
    const atom = fc.constantFrom("x", "y", " ", ".", "[^x]", "\\w", "\\W");
    const rest = sequence(fc.oneof(piece(atom), fc.constantFrom("\\1", "\\1", "\\b", "\\<", "\\>", "$")));
    const subject = fc.string({ unit: fc.constantFrom(..."xxXy ") });
    const property = fc.property(piece(atom), rest, subject, fc.nat(3), (first, after, text, init) => {
      const source = `(${first})${after}`;
      for (const flags of ["", "i"]) {
        expect(span(widen(text), widen(source), init, flags)).toEqual(span(bytes(text), source, init, flags));
      }
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });

  test("bytes beyond ASCII have no class and no case", () => {
    expect(rex.count(bytes([0xc9, 0xe9]), "\\w|[[:alpha:]]")).toBe(0);
    expect(rex.count(bytes([0xc9, 0xe9]), bytes([0xe9]), "i")).toBe(1);
  });

  test("assertions see the text before init, and a NUL is no end", () => {
    expect([span("ab", "^b", 2), span("éb", "\\<b", 2), span("a\nb", "^b", 3, "m")]).toEqual([null, null, [3, 3]]);
    expect([span("éb", "\\Bb", 2), span("a\0", "a$"), span("a\nb", /a$.b/s)]).toEqual([[2, 2], null, null]);
  });

  test("ignoring case covers escaped letters and back references", () => {
    expect(span("Z", "\\z", 1, "i")).toEqual([1, 1]);
    expect(span("xsſ", "(s)\\1", 1, "i")).toEqual([2, 3]);
  });

  test.each([
    ["ab(?=c)", "lookahead"],
    ["éé(?<!c)", "lookbehind"],
    ["ab(?<n>c)", "named groups"],
    ["ab(?>c)", "atomic groups"],
    ["ab\\p{L}", "Unicode properties"],
    name === "tre" ? ["ab*+", "possessive quantifiers"] : ["ab(?:c)", "non-capturing groups"],
  ])("%s is unsupported, by name", (pattern, feature) => {
    expect(thrownBy(() => rex.new(pattern))).toMatchObject({
      code: "unsupported",
      offset: 2,
      message: expect.stringContaining(`${name} does not support ${feature}; pcre2 does`),
    });
  });

  test("an error has its place, also where case folding changes lengths", () => {
    for (const flags of ["", "i"]) {
      expect(thrownBy(() => rex.new("ſſ(a)\\2bc", flags))).toMatchObject({ code: "syntax", offset: 5 });
    }
  });

  test.each([
    ["((a{1000}){1000}){1000}", name === "tre" ? "255" : "too big"],
    ["a{99999999999}", "repetition count"],
    [`${"(".repeat(1100)}a${")".repeat(1100)}`, "nests too deeply"],
    ["a".repeat(2 ** 22 + 1), "4 MiB"],
  ])('a pattern past a limit is a "limit" (%#)', (pattern, mention) => {
    expect(() => rex.new(pattern)).toThrow(rexError("limit", mention));
    expect(span("ab", "b")).toEqual([2, 2]);
  });

  test("large patterns within the limits are ordinary", () => {
    const words = Array.from({ length: 8000 }, (_, i) => `w${i}x`);
    expect(rex.match("a w7999x", `\\b(${words.join("|")})`)).toEqual(["w7999x"]);
    expect(span(words.join(""), words.join(""))).toEqual([1, words.join("").length]);
    expect(rex.match("a", `${"(".repeat(1000)}a${")".repeat(1000)}`)).toHaveLength(1000);
  });

  test("a group may repeat over a long text", () => {
    expect(rex.find("aé".repeat(200_000), "(a|é)*")).toEqual([1, 400_000, "é"]);
  });

  test("one long failed attempt does not slow the rest of a search", () => {
    expect(span(`<${"é".repeat(400_000)}y`, "<[^>]*>|éy", 1, "i")).toEqual([400_001, 400_002]);
  });
});
