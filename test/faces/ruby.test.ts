import { readFileSync } from "node:fs";
import reginold from "rex-hub";
import * as ruby from "rex-hub/ruby";
import { describe, expect, test } from "vitest";

const { gsub, index, isMatch, match, RexError, regexp, scan, split, sub, union } = ruby;

const METHODS = { gsub, index, isMatch, match, scan, split, sub };

const cases = readFileSync(new URL("recorded/ruby-3.1.jsonl", import.meta.url), "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

const pattern = (given) => (Array.isArray(given) ? regexp(...given) : given);
const block = (text, m) => `\\0${text}${m.begin(0)}${m[1] ?? ""}`;
const describeMatch = (m) =>
  m && [[...m], m.namedCaptures, m.toArray().map((_, i) => m.offset(i)), m.preMatch, m.postMatch, m.get(-1)];

function call(convert, method, ...args) {
  if (method === "escape") return ruby.escape(args[0]);
  if (method === "union") {
    const made = union(...args.map(pattern));
    return [made.source, made.options, made.toString()];
  }
  const result = METHODS[method](
    convert(args[0]),
    pattern(args[1]),
    args[2] ?? (method.endsWith("sub") ? block : null),
  );
  return method === "match" ? describeMatch(result) : result;
}

function answer(convert, given) {
  try {
    return JSON.stringify(call(convert, ...given), (_, value) =>
      value?.type === "Buffer" ? Buffer.from(value.data).toString() : value,
    );
  } catch (error) {
    if (error instanceof RexError) return '{"error":true}';
    throw error;
  }
}

describe.each([
  ["strings", (text) => text],
  ["bytes", (text) => Buffer.from(text)],
])("on %s", (_, convert) => {
  test.each("isMatch index match scan sub gsub split escape union".split(" "))("%s answers as Ruby did", (method) => {
    const own = cases.filter(([given]) => given[0] === method);
    expect(own.length).toBeGreaterThan(0);
    const wrong = own
      .map(([given, expected]) => [JSON.stringify(given), JSON.stringify(expected), answer(convert, given)])
      .filter(([, expected, actual]) => expected !== actual);
    expect(wrong.slice(0, 5)).toEqual([]);
  });
});

test("a MatchData gives groups by number and by name", () => {
  const m = match("😀 on 2024-05!", "(?<year>\\d+)-(?<month>\\d+)(?<day>-\\d+)?");
  expect([m[0], m[1], m[3], m.get("month"), m.get(9), m.length]).toEqual(["2024-05", "2024", null, "05", null, 4]);
  expect([m.captures, m.names, m.valuesAt("year", 2)]).toEqual([
    ["2024", "05", null],
    ["year", "month", "day"],
    ["2024", "05"],
  ]);
  expect([m.offset("month"), m.begin(0), m.end("day"), `${m}`]).toEqual([[10, 12], 5, null, "2024-05"]);
  expect(() => m.get("hour")).toThrow("undefined group name reference: hour");
  expect(() => m.begin(4)).toThrow("there is no group 4");
});

test("a MatchData outlives later searches and changes to its buffer", () => {
  const bytes = Buffer.from("xab");
  const m = match(bytes, "a");
  match(bytes.fill("a"), "a");
  expect([m.begin(0), `${m.preMatch}`, `${m.postMatch}`]).toEqual([1, "x", "b"]);
});

test("a pattern may be a source, a RegExp or a regex of reginold's", () => {
  expect(scan("a1b22", "\\d+")).toEqual(["1", "22"]);
  expect(split("a.b", ruby.escape("."))).toEqual(["a", "b"]);
  expect(index("a\nB", /^b/im)).toBe(2);
  expect(isMatch("B", reginold.new("b", "i"))).toBe(true);
  expect(union(["a.", regexp("b", "i")]).source).toBe("a\\.|(?i-mx:b)");
  expect(regexp("a/b", "xi").inspect()).toBe("/a\\/b/ix");
});

test("reginold's default syntax does not reach the face", () => {
  reginold.setdefaultsyntax("ASIS");
  try {
    expect(isMatch("q", "q|fresh")).toBe(true);
  } finally {
    reginold.setdefaultsyntax("RUBY");
  }
});

test("a table is a Map or an object's own properties, and a callback may use its own pattern", () => {
  expect(gsub("a b", "\\w", new Map([["a", 1]]))).toBe("1 ");
  expect(gsub("constructor!", "\\w+", {})).toBe("!");
  expect(gsub("ab cd", "\\w+", (word) => sub(`---${word}`, "\\w+", "<\\0>"))).toBe("---<ab> ---<cd>");
});

test("bad arguments are named", () => {
  expect(() => scan(1, "a")).toThrow(new TypeError("the subject must be a string or a Uint8Array, got number"));
  expect(() => scan("a", {})).toThrow(TypeError);
  expect(() => gsub("a", "b")).toThrow(TypeError);
  expect(() => gsub("a", "a", () => [])).toThrow(TypeError);
  expect(() => split("a", ",", 1.5)).toThrow("limit must be a whole number");
  expect(() => union("a", 1)).toThrow(TypeError);
  expect(() => regexp("a", "s")).toThrow('unknown option "s"');
  expect(() => regexp("a", 8)).toThrow("got 8");
  expect(() => regexp("a)")).toThrow(expect.objectContaining({ code: "syntax", pattern: "a)", offset: 1 }));
});
