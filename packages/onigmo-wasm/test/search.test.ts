import fc from "fast-check";
import { expect, test } from "vitest";
import { encodingNamed } from "../src/index.ts";
import { compile, faultOf, hex, searchOf, spansOf } from "./support.ts";

const CHARACTERS = [..."aaabbAsSkf\n ßé"];
const ATOMS = [
  ".",
  ".*",
  "\\w",
  "\\W",
  "\\s",
  "[ab]",
  "[^a]",
  "[A-Z]",
  "[a-é]",
  "\\b",
  "\\B",
  "^",
  "$",
  "\\z",
  "\\Z",
  "ss",
  "ab",
];
const QUANTIFIERS = ["", "", "", "", "", "*", "+", "?", "*?", "{2}", "{1,2}", "{13}", "++"];
const OPENINGS = ["(", "(?:", "(?i:", "(?m:", "(?=", "(?!", "(?<=", "(?>"];

const { pattern } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...CHARACTERS, ...ATOMS),
    fc.tuple(fc.constantFrom(...OPENINGS), tie("pattern")).map(([open, body]) => `${open}${body})`),
  ),
  sequence: fc
    .array(fc.tuple(tie("atom"), fc.constantFrom(...QUANTIFIERS)), { minLength: 1, maxLength: 3 })
    .map((items) => items.flat().join("")),
  pattern: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
}));

// `matchAt` uses neither Onigmo's optimiser nor our table of first bytes, so it is the oracle for both.
test.each([
  ["UTF8", "ſ\u212aﬀ😀"],
  ["ISO_8859_1", "É"],
  ["UTF16_LE", "ſ\u212aﬀ😀"],
  ["GB18030", "あ😀"],
])("in %s, a search finds the first start at which matchAt succeeds", (name, extras) => {
  const encoding = encodingNamed(name);
  const subjects = fc.array(fc.array(fc.constantFrom(...CHARACTERS, ...extras), { maxLength: 8 }), {
    minLength: 6,
    maxLength: 6,
  });
  const property = fc.property(pattern, fc.constantFrom("", "i"), subjects, (text, letters, texts) => {
    const options = { letters, encoding: name };
    fc.pre(faultOf(encoding.encode(text), options) === null);
    const matcher = compile(encoding.encode(text), options);
    for (const chars of texts) {
      const search = searchOf(encoding.encode(chars.join("")));
      const starts = Array.from(
        { length: chars.length + 1 },
        (_, i) => encoding.encode(chars.slice(0, i).join("")).length,
      );
      const anchored = starts.map((at) => spansOf(matcher, matcher.matchAt(search, at)));
      const firstOf = (list) => list.find((spans) => spans !== null) ?? null;
      const middle = starts.length >> 1;
      expect([
        ...starts.map((at) => spansOf(matcher, matcher.search(search, at))),
        spansOf(matcher, matcher.searchRange(search, 0, starts[middle])),
        spansOf(matcher, matcher.searchRange(search, starts.at(-1), starts[middle])),
      ]).toEqual([
        ...starts.map((_, i) => firstOf(anchored.slice(i))),
        firstOf(anchored.slice(0, middle + 1)),
        firstOf(anchored.slice(middle).reverse()),
      ]);
    }
  });
  fc.assert(property, { seed: 17, numRuns: 400 });
});

test("a range bounds where a match starts, not where it ends", () => {
  const matcher = compile("a+");
  const within = (start, end) => spansOf(matcher, matcher.searchRange(searchOf("é-aaa-a"), start, end));
  expect([within(0, 1), within(0, 2), within(5, 0), within(5, 5), within(7, 6)]).toEqual([
    null,
    "2-5",
    "4-5",
    null,
    "6-7",
  ]);
});

test("no match starts inside a character whose last byte looks like ASCII", () => {
  const matcher = compile(hex("41"), { encoding: "SJIS" });
  const search = searchOf(hex("8341 41"));
  expect(matcher.matchAt(search, 1)).toBe(false);
  expect(spansOf(matcher, matcher.search(search, 1))).toBe("2-3");
  expect(matcher.searchRange(search, 1, 0)).toBe(false);
  expect(spansOf(matcher, matcher.search(searchOf(hex("2041 41")), 1))).toBe("1-2");
});
