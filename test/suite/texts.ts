import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeUtf8 } from "../../packages/rex/src/internal.ts";
import { type BackendUnderTest, bytes, namedGroup, speaks } from "./dialect.ts";

const HIGH = "\ud83d";
const LOW = "\ude00";
const SEEDED = { seed: 3, numRuns: 150 };

export function texts(backend: BackendUnderTest): void {
  const rex = backend.module.default;
  /** What makes a character of a string a code point, where it is not one anyway. */
  const u = backend.letters.includes("u") ? "u" : undefined;
  /** Any one character, newline aside. */
  const characters = (subject) => [...rex.gmatch(subject, ".", u)].flat();

  class Tagged extends Uint8Array {
    readonly #tag = "mine";
    get tag(): string {
      return this.#tag;
    }
  }
  class FromHex extends Uint8Array {
    constructor(digits: string) {
      super(Buffer.from(digits, "hex"));
    }
  }
  class FromBuffer extends Buffer {}

  test.each([
    ["a subclass", Tagged.from(Buffer.from("a=b"))],
    ["a subclass with another constructor", new FromHex("613d62")],
    ["a Buffer", Buffer.from("a=b")],
    ["a subclass of Buffer", Object.setPrototypeOf(Buffer.from("a=b"), FromBuffer.prototype)],
  ])("the texts of %s come back in its class", (_, original) => {
    const regex = rex.new(speaks(backend, "re2") ? namedGroup(backend, "sign", "=") : "(=)");
    for (const subject of [original, rex.prepare(original)]) {
      const [, , captures] = regex.tfind(subject);
      const parts = [rex.match(subject, regex)[0], rex.find(subject, regex)[2], captures[0]];
      parts.push(captures.groups?.sign ?? captures[0], ...[...rex.gmatch(subject, regex)].flat());
      rex.gsub(subject, regex, (sign) => void parts.push(sign));
      for (const repl of ["%1", () => "="]) rex.gsub(subject, regex, repl, (_from, _to, next) => void parts.push(next));
      parts.push(...[...rex.split(subject, regex)].flat(), rex.gsub(subject, regex, "<%1>")[0]);
      expect(parts.map((part) => String.fromCharCode(...part)).join("")).toBe("========a=ba<=>b");
      for (const part of parts) expect([part.constructor, part.tag]).toEqual([original.constructor, original.tag]);
    }
  });

  test("offsets count UTF-16 units in a string and bytes in bytes", () => {
    expect(rex.find("é😀x中y", "x(.)y")).toEqual([4, 6, "中"]);
    expect(rex.new("(😀)(x)").exec("é😀x")).toEqual([2, 4, [2, 3, 4, 4]]);
    expect(rex.find(bytes("é😀x"), "x")).toEqual([7, 7]);
    expect(rex.find("😀a😀a", "a", 4)).toEqual([6, 6]);
    expect(rex.find("😀a😀a", "😀", -3)).toEqual([4, 5]);
  });

  test("in a string, a character is a code point, and no match splits a pair", () => {
    expect(characters("aé中😀")).toEqual(["a", "é", "中", "😀"]);
    expect(rex.match("x😀😀😁", "😀+", 1, u)).toEqual(["😀😀"]);
    expect(rex.match("a😁", "[^a]", 1, u)).toEqual(["😁"]);
    expect(rex.match("aя😁", "[а-я][😀-😂]", 1, u)).toEqual(["я😁"]);
    expect(rex.gsub("😀é", "", "|", null, u)).toEqual(["|😀|é|", 3, 3]);
    expect([...rex.split("😀é", "x*", u)].map(([section]) => section)).toEqual(["", "😀", "é", ""]);
    expect(rex.find("😀b", ".", 2, u)).toEqual([3, 3]);
    expect([rex.find("😀", LOW, 1, u), rex.find("😀", HIGH, 1, u)]).toEqual([null, null]);
  });

  test("bytes are read in the default encoding", () => {
    const want = backend.bytes === "utf8" ? [bytes("é"), bytes("a")] : [[0xc3], [0xa9], "a"].map(bytes);
    expect(characters(bytes("éa"))).toEqual(want);
    expect(rex.count(bytes("éa"), "")).toBe(want.length + 1);
  });

  test.each(["Éé", "Жж", "Σσ", "𐐀𐐨"])("ignoring case joins %s", (pair) => {
    const [upper, lower] = pair;
    const i = `i${u ?? ""}`;
    expect([rex.count(pair, upper, i), rex.count(pair, lower, i), rex.count(pair, lower)]).toEqual([2, 2, 1]);
    expect(rex.count(pair, `[${lower}x]`, i)).toBe(2);
  });

  test("a lone surrogate is one character, and survives", () => {
    const subject = `${LOW}a${HIGH},${HIGH}`;
    expect(characters(subject)).toEqual([...subject]);
    expect(rex.gsub(subject, "a", HIGH)[0]).toBe(`${LOW}${HIGH}${HIGH},${HIGH}`);
    expect([...rex.split(subject, ",")]).toEqual([[`${LOW}a${HIGH}`, ","], [HIGH]]);
    expect(rex.find(subject, HIGH)).toEqual([3, 3]);
    expect(rex.find(subject, "\ufffd")).toBeNull();
    expect(characters("\udcc3\udca9")).toEqual(["\udcc3", "\udca9"]);
  });

  test("NUL is an ordinary character", () => {
    for (const form of [String, bytes]) {
      expect(rex.find(form("a\0b\0c"), form("b\0c"))).toEqual([3, 5]);
      expect(rex.find(form("a\0b"), "b$")).toEqual([3, 3]);
      expect(rex.find(form("a\0b"), "a[^x]b")).toEqual([1, 3]);
      expect(rex.find(form("a\0b"), "a.b")).toEqual([1, 3]);
      expect(rex.gsub(form("a\0"), "\0", "\0%0")[0]).toEqual(form("a\0\0"));
    }
  });

  test("a byte order mark is text like any other", () => {
    expect(rex.find("\ufeffa", "a")).toEqual([2, 2]);
    expect(rex.gsub("a", "a", bytes("\ufeff"))[0]).toBe("\ufeff");
  });

  test("patterns and replacements may be of either type, and results have the subject's", () => {
    const forms = [String, bytes, (text) => Buffer.from(text)];
    for (const subject of forms) {
      for (const other of forms) {
        expect(rex.gsub(subject("aéb"), other("(é)b"), other("ü%1"))).toStrictEqual([subject("aüé"), 1, 1]);
        expect(rex.match(subject("aéb"), other("é"))).toStrictEqual([subject("é")]);
      }
    }
  });

  test("results and compiled patterns share no memory with the caller's bytes", () => {
    const [subject, pattern] = [bytes("ab"), bytes("a")];
    const regex = rex.new(pattern);
    const results = [regex.match(subject)[0], rex.gsub(subject, "x", "")[0]];
    subject.fill(0);
    pattern.fill(0x62);
    expect(results).toEqual([bytes("a"), bytes("ab")]);
    expect([regex.find("ab"), rex.find("ab", pattern)]).toEqual([
      [1, 1],
      [2, 2],
    ]);
  });

  const patterns = ["", ".", "[^a]+", "a*", "(.)(.?)$", "é", ...(speaks(backend, "js") ? ["(?<=.).", "\\b"] : [])];

  test("invalid bytes are each one character, and are never lost", () => {
    const byte = fc.constantFrom(0x61, 0x80, 0xa9, 0xc0, 0xc3, 0xe2, 0xed, 0xa0, 0xf0, 0x9f, 0xff);
    const property = fc.property(fc.array(byte).map(bytes), fc.constantFrom(...patterns), (subject, pattern) => {
      expect(rex.gsub(subject, pattern, "%0")[0]).toEqual(subject);
      const [marked] = rex.gsub(subject, pattern, "<%0>");
      expect(marked.filter((code) => code !== 0x3c && code !== 0x3e)).toEqual(subject);
      expect(rex.count(subject, ".")).toBe(backend.bytes === "utf8" ? [...decodeUtf8(subject)].length : subject.length);
    });
    fc.assert(property, SEEDED);
  });

  test("any string is cut only between its characters, and nothing of it is lost", () => {
    const subjects = fc.string({ unit: fc.constantFrom("a", "é", "中", "😀", HIGH, LOW, "\udc80", "\0") });
    const property = fc.property(subjects, fc.constantFrom(...patterns), (subject, pattern) => {
      const [marked] = rex.gsub(subject, pattern, "<%0>", null, u);
      expect([...marked].filter((char) => char !== "<" && char !== ">")).toEqual([...subject]);
      expect(characters(subject)).toEqual([...subject]);
    });
    fc.assert(property, SEEDED);
  });
}
