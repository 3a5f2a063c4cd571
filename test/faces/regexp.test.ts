import { inspect } from "node:util";
import Ajv from "ajv";
import reginold from "rex-hub";
import lua from "rex-hub/lua";
import onig from "rex-hub/onig";
import pcre2 from "rex-hub/pcre2";
import posix from "rex-hub/posix";
import re2 from "rex-hub/re2";
import { regExpClass } from "rex-hub/regexp";
import { describe, expect, test } from "vitest";

const R = regExpClass(reginold);
const raw = String.raw;
const found = (Class, source, flags, text) => {
  const m = new Class(source, flags).exec(text);
  return m && [m.index, ...m, m.groups];
};
const errorWith = (fields) => expect.objectContaining({ name: "RexError", ...fields });

describe.each([
  ["reginold", reginold],
  ["onig", onig],
  ["pcre2", pcre2],
])("over %s", (_, rex) => {
  const Class = regExpClass(rex);
  test.each([
    ["^$", "m", "a\n"],
    ["a$", "", "a\n"],
    ["^b$", "m", "a\u2029b\rc"],
    ["a{2}?", "", "a"],
    [raw`a\b`, "", "aé"],
    [raw`\ud83d`, "", "a\ud83d"],
    [raw`[\ud800-\udfff]`, "u", "😀\udc00"],
    [raw`[\W_]`, "i", "class"],
    [raw`^[a-z\xc0-\xff]$`, "i", "ss"],
    [raw`^\p{L}$`, "iu", "fi"],
    [raw`(?<=[\W_])b`, "i", "ssb b"],
    [raw`\p{Script=Greek}\p{gc=Lu}`, "u", "aAαA"],
    [raw`(?<$a>x)(?<é>y)(z)\k<$a>\3`, "", "xyzxz"],
    [raw`(a)?\1b`, "", "b"],
    [raw`\k<a>(?<a>x\1)`, "", "x"],
    [raw`\12\07`, "", "\n\x07"],
    [raw`\[[^[\]]*]`, "", "[a]"],
    [raw`[^[]*]`, "", "a]"],
    [raw`[\s-x]+[a-c-e]+`, "", "-xa-ed"],
    ["(?<=^|,)b", "m", "ab\nb"],
    ["(?:)", "", "a"],
  ])("/%s/%s on %j is as in JavaScript", (...given) => {
    expect(found(Class, ...given)).toEqual(found(RegExp, ...given));
  });
});

test.each([
  [reginold, raw`\h+\K[[:alpha:]&&[^g]]`, "12g1h", "h"],
  [reginold, raw`(?<p>\((?:[^()]|\g<p>)*\))`, "x(a(b))", "(a(b))"],
  [reginold, "(?m:a.)b.", "a\nb\na\nbc", "a\nbc"],
  [reginold, "(?x) a # [ (\n b", "ab", "ab"],
  [pcre2, raw`\Q.$[\E(?s:.)(?m)^a++$`, ".$[\naa\n", ".$[\naa"],
  [pcre2, raw`(a)?(?(1)b|c)(d)\2`, "cdd", "cdd"],
  [posix, raw`\<[[:digit:]\u00e9]+`, "a1 2é", "2é"],
  [lua, raw`^%d+\u002e\/.$`, "12./a", "12./a"],
])("the backend's own syntax still works: case %#", (rex, source, text, expected) => {
  expect(new (regExpClass(rex))(source).exec(text)[0]).toBe(expected);
});

test("over lua, the flags and lastIndex are JavaScript's", () => {
  const Lua = regExpClass(lua);
  expect("a\nb".replace(new Lua("^(%a)", "gm"), "<$1>")).toBe("<a>\n<b>");
  expect([new Lua("a.b").test("a\nb"), new Lua("a.b", "s").test("a\nb")]).toEqual([false, true]);
  expect("12a3".match(new Lua("%d", "gy"))).toEqual(["1", "2"]);
});

test("no match splits a surrogate pair, with u or without", () => {
  expect("😀a".replace(new R("", "g"), "-")).toBe("-😀-a-");
  const from = (flags) => Object.assign(new R(".", flags), { lastIndex: 1 }).exec("😀a")?.[0];
  expect(["g", "gu", "y"].map(from)).toEqual(["a", "😀", undefined]);
});

test("it is made and shown as a RegExp is", () => {
  for (const args of [[], [""], ["a/b[/]\\/\n\\\n\u2028", "ysgd"], [/a\/b/gi], [/a/g, "m"], [12]]) {
    expect([`${new R(...args)}`, `${R(...args)}`]).toEqual(Array(2).fill(`${new RegExp(...args)}`));
  }
  const re = new R(new R("a", "g"));
  expect([re instanceof R, re instanceof RegExp, re.constructor === R, re.flags]).toEqual([true, true, true, "g"]);
  expect(Object.getOwnPropertyDescriptors(re)).toEqual(Object.getOwnPropertyDescriptors(/a/));
  expect(new RegExp(re)).toEqual(/a/g);
  expect([inspect(re), reginold.match("bA", new R("a", "i"))]).toEqual(["/a/g", ["A"]]);
});

test("arguments are converted as a RegExp converts them", () => {
  expect([new R("undefined").test(), new R("2").exec(123).index]).toEqual([true, 1]);
  const from = (lastIndex) => Object.assign(new R(".", "g"), { lastIndex }).exec("abc")?.[0];
  expect(["1", -5, 2.9, Number.NaN, Number.POSITIVE_INFINITY].map(from)).toEqual(["b", "a", "c", "a", undefined]);
  expect("a,b".split(new R(","), -1)).toEqual(["a", "b"]);
  expect(() => "a".replaceAll(new R("a"), "")).toThrow(TypeError);
  expect(() => "a".matchAll(new R("a"))).toThrow(TypeError);
});

test("a subclass's exec is called for each match", () => {
  const shouting = (Base) =>
    new (class extends Base {
      exec(text) {
        const m = super.exec(text);
        return m && Object.assign(m, { 1: m[1].toUpperCase() });
      }
    })("-(.)", "g");
  const uses = (re) => ["a-b-c".replace(re, "$1"), "a-b-c".split(re), [..."a-b".matchAll(re)].flat(), re.test("-a")];
  expect(uses(shouting(R))).toEqual(uses(shouting(RegExp)));
});

test("a callback may use its own pattern, and iterators may be interleaved", () => {
  const word = new R(raw`\w+`, "g");
  expect("ab cd".replace(word, (text) => `--${text}`.replace(word, "<$&>"))).toBe("--<ab> --<cd>");
  const [one, other] = ["a b".matchAll(word), "xx yy".matchAll(word)];
  expect([one, other, one, other].map((matches) => matches.next().value[0])).toEqual(["a", "xx", "b", "yy"]);
});

test("the backend's default syntax does not reach the class", () => {
  onig.setdefaultsyntax("ASIS");
  try {
    expect(new (regExpClass(onig))("^a+$").test("aa")).toBe(true);
  } finally {
    onig.setdefaultsyntax("RUBY");
  }
});

test("a failing sticky match does not search on", () => {
  for (const rex of [onig, pcre2]) {
    // A search would run out of its budget in the a's.
    expect(new (regExpClass(rex))("(a|aa)+$", "y").test(`b${"a".repeat(80)}!`)).toBe(false);
  }
});

test("errors name the cause, at its place in the pattern as written", () => {
  const source = raw`^.\s\u0041)`;
  expect(() => new R(source)).toThrow(errorWith({ code: "syntax", backend: "reginold", pattern: source, offset: 10 }));
  expect(() => new (regExpClass(re2))(".(?=a)")).toThrow(errorWith({ code: "unsupported", offset: 1 }));
  expect(() => new (regExpClass(re2))(raw`(a)\1`)).toThrow("re2 does not support backreferences");
  expect(() => new (regExpClass(posix))("a+?")).toThrow("posix does not support lazy quantifiers");
  for (const source of [raw`\p{L}`, raw`[a-\P{L}]`, raw`[[:digit:]\p{L}]`]) {
    expect(() => new (regExpClass(posix))(source)).toThrow(raw`posix does not support \p{}`);
  }
  for (const bad of ["[a", "[z-a]", raw`\u{110000}`, raw`(a)\2`, raw`\k<a>`, "a\\"]) {
    expect(() => new R(bad), bad).toThrow(errorWith({ code: "syntax", pattern: bad }));
  }
  expect(() => new R("a", "x")).toThrow('unknown flag letter "x"');
  expect(() => new R("a", "gg")).toThrow('the flag "g" is given twice');
  expect(() => new R("a", "v")).toThrow(errorWith({ code: "unsupported" }));
  expect(() => new R({})).toThrow(TypeError);
  expect(() => regExpClass({})).toThrow(new TypeError("rex must be a backend's rex object, got object"));
  expect(() => regExpClass(reginold, { flags: "i" })).toThrow('unknown option "flags"');
});

test("a class may insist on linear time, or have a timeout", () => {
  const Linear = regExpClass(reginold, { linear: true });
  expect(new Linear(raw`^(?=.*\d)\b\S+$`, "im").test("a1")).toBe(true);
  expect(() => new Linear(raw`(a)\1`)).toThrow(errorWith({ code: "unsupported" }));
  const Hasty = regExpClass(onig, { timeout: 1 });
  expect(() => new Hasty("(a|aa)+$").test(`${"a".repeat(80)}!`)).toThrow("timeout");
});

test.each([
  ["reginold", reginold],
  ["re2", re2],
])("over %s, ajv validates against a pattern that would hang V8", (_, rex) => {
  const validate = new Ajv({ code: { regExp: regExpClass(rex) } }).compile({
    type: "object",
    properties: { name: { type: "string", pattern: raw`^(\w+\s?)*$` } },
    patternProperties: { "^x-\\u00e9": { type: "number" } },
  });
  expect(validate({ name: "two words", "x-é": 1 })).toBe(true);
  expect(validate({ "x-é": "1" })).toBe(false);
  expect(validate({ name: "fine\n!" })).toBe(false);
  expect(validate({ name: `${"a".repeat(100_000)}!` })).toBe(false);
  expect(validate.errors[0].keyword).toBe("pattern");
});
