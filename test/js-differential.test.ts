// The backend js against the host's RegExp. `npm run fuzz:js` and `npm run literals` run the same at length.
import { expect, test } from "vitest";
import { JAVASCRIPT_ROADS, roadsNotTaken } from "../tools/fuzz/coverage.ts";
import { compareBatch, Tally } from "../tools/fuzz/js/compare.ts";
import { fuzzSeed } from "../tools/fuzz/js/fuzz.ts";
import { compareLiterals, literalsOf } from "../tools/fuzz/js/literals.ts";
import { VARIANTS } from "../tools/fuzz/variants.ts";

const PATTERNS_PER_VARIANT = 14;
const generated = new Tally();

test.each(VARIANTS)("generated patterns: %s", (variant) => {
  const first = 1000 + PATTERNS_PER_VARIANT * VARIANTS.indexOf(variant);
  for (let seed = first; seed < first + PATTERNS_PER_VARIANT; seed++) {
    expect(fuzzSeed(seed, [variant], generated), `seed ${seed}`).toBeUndefined();
  }
});

test("those patterns matched and failed, in strings and bytes, and on every road", () => {
  const { compared, matched, inBytes, refusedByAll } = generated;
  expect(Math.min(matched, compared - matched, inBytes, compared - inBytes)).toBeGreaterThan(400);
  expect(refusedByAll).toBeGreaterThan(10);
  // It takes the long run to bring every stage to each of its ends.
  expect(
    roadsNotTaken(JAVASCRIPT_ROADS).filter((end) => /: (backtracker|DFA|\w+ NFA), (a|no) match/.test(end)),
  ).toEqual([]);
});

test("every small loop around groups that can be empty, in both directions", () => {
  const parts = ["a", "(a*)", "(|a)", "(b)?"];
  const subjects = ["", "aa", "ba", "aab", "abba"];
  const trials = subjects.map((subject) => ({ subject, start: 0, asBytes: false }));
  const variants = ["the two NFAs alone", "JavaScript first", "its own code first", "every count counted"];
  const tally = new Tally();
  for (const body of parts.flatMap((left) => parts.flatMap((right) => [left + right, `${left}|${right}`]))) {
    for (const loop of ["*", "+?b", "{2,3}"].map((quantifier) => `(?:${body})${quantifier}`)) {
      for (const source of [loop, `(?<=${loop})$`]) {
        expect(compareBatch({ source, flags: "", trials }, variants, tally, 2000)).toBeUndefined();
      }
    }
  }
  expect(tally.compared).toBe(960);
});

test("a sample of the regex literals of an installed package", () => {
  const report = compareLiterals(literalsOf((folder) => folder.startsWith("marked@")).filter((_, i) => i % 4 === 0));
  expect(report).toMatchObject({ disagreements: [], refusedByAll: 0 });
  expect(report.patterns).toBeGreaterThan(25);
  expect(report.matchingLiterals).toBeGreaterThan(0.8 * report.patterns);
});
