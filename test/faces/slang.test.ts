import * as slang from "rex-hub/slang";
import { expect, test } from "vitest";

const { onig_new, onig_nth_match, onig_nth_substr, onig_search } = slang;

function spanOf(pattern, text, ...rest) {
  const p = typeof pattern === "string" ? onig_new(pattern) : pattern;
  onig_search(p, text, ...rest);
  return onig_nth_match(p, 0);
}

test("a search gives 1 + the number of groups, and leaves their spans", () => {
  const p = onig_new("file ([^,]+), line ([0-9]+)");
  const text = "Error in file foo.c, line 127, column 10";
  expect(onig_search(p, text)).toBe(3);
  expect([0, 1, 2, 3, -1].map((n) => onig_nth_match(p, n))).toEqual([[9, 29], [14, 19], [26, 29], null, null]);
  expect([1, 2, 3].map((n) => onig_nth_substr(p, text, n))).toEqual(["foo.c", "127", null]);
  expect(onig_nth_substr(p, "short", 0)).toBeNull();
  expect([onig_search(p, "fine"), onig_nth_match(p, 0)]).toEqual([0, null]);
});

test("there is no span before a search, or for a group that took no part", () => {
  const p = onig_new("(x)?a");
  expect([onig_nth_match(p, 0), onig_search(p, "a"), onig_nth_match(p, 1)]).toEqual([null, 2, null]);
});

test.each([
  ["utf8", "é日本", [2, 5]],
  ["sjis", "a日本", [1, 3]],
  ["utf16_le", "😀日本", [4, 6]],
])("offsets count bytes in %s", (encoding, text, span) => {
  const p = onig_new("日", 0, encoding);
  expect([spanOf(p, text), onig_nth_substr(p, text, 0)]).toEqual([span, "日"]);
});

test("bytes give bytes", () => {
  const p = onig_new("é", 0, "iso_8859_1");
  const bytes = Uint8Array.of(0x61, 0xe9);
  expect([spanOf(p, bytes), onig_nth_substr(p, bytes, 0)]).toEqual([[1, 2], Uint8Array.of(0xe9)]);
});

test.each([
  ["o", 2, 11, [2, 3]],
  ["bar", 0, 7, [4, 7]],
  ["bar", 0, 6, null],
  ["bar", 0, 4, null],
  ["\\d+", 0, 10, [8, 10]],
  ["\\d\\d$|1", 0, 10, [8, 9]],
  ["^b", 4, 11, null],
  ["(?<=o) ", 3, 4, [3, 4]],
  ["o", 13, 0, [2, 3]],
  ["o", 1, 0, [1, 2]],
  ["o", 13, 3, null],
  ["f", 0, 0, [0, 1]],
  ["$", 13, 13, [13, 13]],
  [".", 12, 13, null],
  [".", 12, 0, [11, 13]],
  ["é", 0, 12, null],
])("%s from %i to %i", (pattern, start, end, span) => {
  expect(spanOf(pattern, "foo bar 123é", start, end)).toEqual(span);
});

test("options, alone or after the bounds", () => {
  const { ONIG_OPTION_IGNORECASE, ONIG_OPTION_NOTBOL, ONIG_OPTION_NOTEOL, ONIG_OPTION_POSIX_REGION } = slang;
  expect(spanOf("^a", "a", ONIG_OPTION_NOTBOL)).toBeNull();
  expect(spanOf("^a|\\bb", "a b", ONIG_OPTION_NOTBOL)).toEqual([2, 3]);
  expect(spanOf(onig_new("\\ba", 0, "utf16_be"), "a", 2, 0, ONIG_OPTION_NOTBOL)).toEqual([0, 2]);
  expect(spanOf("a$", "a", 0, 1, ONIG_OPTION_NOTEOL)).toBeNull();
  const p = onig_new("A", ONIG_OPTION_IGNORECASE | ONIG_OPTION_POSIX_REGION);
  expect(spanOf(p, "ba", ONIG_OPTION_POSIX_REGION)).toEqual([1, 2]);
});

test("the syntax is Perl's unless another is named", () => {
  expect(spanOf("^b", "a\nb")).toBeNull();
  expect(spanOf(onig_new("^b", 0, "utf8", "ruby"), "a\nb")).toEqual([2, 3]);
  expect(spanOf(onig_new("a+", 0, "ascii", "posix_basic"), "aa+")).toEqual([1, 3]);
});

test("bad arguments are named", () => {
  const p = onig_new("a");
  expect(() => onig_search(p, "é", 0, 3)).toThrow("end is outside the string: it must be from 0 to 2, got 3");
  expect(() => onig_search(p, "a", -1, 1)).toThrow(expect.objectContaining({ code: "argument" }));
  expect(() => onig_search(p, "a", slang.ONIG_OPTION_IGNORECASE)).toThrow("IGNORECASE");
  expect(() => onig_search(p, 5)).toThrow(TypeError);
  expect(() => onig_search("a", "a")).toThrow(new TypeError("p must be a pattern from onig_new, got string"));
  expect(() => onig_search(onig_new("a", 0, "iso_8859_1"), "日")).toThrow("cannot be written in ISO_8859_1");
  expect(() => onig_new("a", 0, "klingon")).toThrow('unknown encoding "klingon"');
  expect(() => onig_new("a(")).toThrow(expect.objectContaining({ code: "syntax", pattern: "a(" }));
});
