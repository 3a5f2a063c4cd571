import { expect, test } from "vitest";
import { type BackendUnderTest, bytes, rexError, speaks, testIf } from "./dialect.ts";

/** For each letter: a subject, a pattern, and the matches when the letter is on. */
const EFFECTS = {
  i: ["aA", "a", ["a", "A"]],
  m: ["a\nb\nc", "^[a-z]$", ["a", "b", "c"]],
  s: ["a\nb", "a.b", ["a\nb"]],
  x: ["ab", "a b # both", ["ab"]],
  U: ["aa", "a+", ["a", "a"]],
};

export function options(backend: BackendUnderTest): void {
  const rex = backend.module.default;
  const flags = rex.flags();
  const has = (letter) => backend.letters.includes(letter);
  const all = (...args) => [...rex.gmatch(...args)].flat();

  test.each(Object.keys(EFFECTS))("the letter %s is honoured, or refused by name", (letter) => {
    const [subject, pattern, want] = EFFECTS[letter];
    for (const cf of [letter, { flags: letter }]) {
      if (has(letter)) expect(all(subject, pattern, cf)).toEqual(want);
      else expect(() => all(subject, pattern, cf)).toThrow(rexError("unsupported", `"${letter}"`));
    }
    if (has(letter)) expect(all(bytes(subject), pattern, letter)).toEqual(want.map(bytes));
  });

  testIf(has("m") && has("s"))("letters combine, and one does not switch on another", () => {
    expect(all("A\nb\nc", "^a.B$", "ims")).toEqual(["A\nb"]);
    expect(all("A\nb", "^a", "ms")).toEqual([]);
  });

  test("one pattern under different flags is not confused in the cache", () => {
    expect([undefined, "i", "", { flags: "i" }, {}, null].map((cf) => rex.count("aA", "a", cf))).toEqual([
      1, 2, 1, 2, 1, 1,
    ]);
  });

  const ignoreCase = flags.IGNORECASE ?? flags.CASELESS ?? flags.ICASE;
  testIf(speaks(backend, "posix") && backend.syntax !== "js").each([
    ["[[:digit:]$]+", "z$1", "$1"],
    ["[^[:alpha:]$]$", "a$1", "1"],
    ["[]$]+$", "a]$", "]$"],
    ["[[:digit:].^]+", "z.^1\n", ".^1"],
    ["[[:digit:]]$", "1\n", undefined],
    ["[[:digit:]$]$", "$\n", undefined],
  ])("in the RegExp /%s/, only an anchor is an anchor", (source, subject, want) => {
    expect(rex.match(subject, new RegExp(source))?.[0]).toBe(want);
  });

  testIf(ignoreCase !== undefined)("cf may be a number from flags()", () => {
    expect(rex.count("aA", "a", ignoreCase)).toBe(2);
    expect(rex.count("aA", "a", { flags: ignoreCase })).toBe(2);
  });

  const [notBol, notEol] = [flags.NOTBOL ?? flags.not_bol, flags.NOTEOL ?? flags.not_eol];
  testIf(notBol !== undefined)("ef reaches every function, and only its own call", () => {
    const regex = rex.new("^a");
    for (const method of ["match", "find", "tfind", "exec"]) expect(regex[method]("a", 1, notBol)).toBeNull();
    expect([regex.test("a", 1, notBol), regex.test("a")]).toEqual([false, true]);
    expect([rex.match("a", "a$", 1, null, notEol), rex.find("a", "a$", 1, null, notEol)]).toEqual([null, null]);
    expect(rex.gsub("a", "^a", "x", null, null, notBol)).toEqual(["a", 0, 0]);
    expect([...rex.split("a", "^a", null, notBol)]).toEqual([["a"]]);
    expect([all("a", "^a", null, notBol), rex.count("a", "^a", null, notBol)]).toEqual([[], 0]);
  });

  test("with a compiled regex, cf is unused", () => {
    expect(rex.match("A", rex.new("a"), 1, "i")).toBeNull();
    expect(rex.match("A", rex.new("a", "i"), 1, "")).toEqual(["A"]);
  });

  test.each([
    /^[a-z]$/,
    /^[a-z]/,
    /[a-z]$/,
    /^[a-z]$/m,
    /a.b/,
    /a.b/s,
    /^a.B$/ims,
    /^a.b$/m,
    /A/i,
    /a[^x]b/m,
    /a[^x]b/,
    /a\/?/gu,
    /(?:)/,
  ])("the RegExp %s keeps the meaning of its flags", (regExp) => {
    for (const subject of ["a", "a\nb", "a\nb\n", "a/\nc"]) {
      const want = subject.match(new RegExp(regExp, `${regExp.flags.replace("g", "")}g`)) ?? [];
      expect(all(subject, regExp), JSON.stringify(subject)).toEqual([...want]);
    }
  });

  test("a RegExp is neither changed nor confused with its source", () => {
    const regExp = Object.assign(/a/gi, { lastIndex: 1 });
    expect([rex.find("Aa", regExp), rex.find("Aa", "a"), rex.new(regExp).find("Aa")]).toEqual([
      [1, 1],
      [2, 2],
      [1, 1],
    ]);
    expect(regExp.lastIndex).toBe(1);
  });

  test("{ linear: true } refuses a pattern without the guarantee", () => {
    const search = (pattern) => rex.match("aab", pattern, 1, { linear: true });
    if (backend.linear) expect(search("(a+)b")).toEqual(["aa"]);
    else expect(() => search("(a+)b")).toThrow(rexError("unsupported", "linear"));
    const backReference = speaks(backend, "posix") ? "(a)\\1" : "(a)%1";
    expect(() => search(backReference)).toThrow(rexError("unsupported"));
    expect(rex.match("aab", "(a+)b", 1, { linear: false })).toEqual(["aa"]);
  });
}
