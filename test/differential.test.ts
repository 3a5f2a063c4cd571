// reginold's own engines against Onigmo. `npm run fuzz` and `npm run grammars` run the same at length.

import { expect, test } from "vitest";
import { NOTBOL } from "../packages/rex-reginold/src/engines/backtracker/machine/state.ts";
import { compareBatch, Tally } from "../tools/fuzz/compare.ts";
import { roadsNotTaken } from "../tools/fuzz/coverage.ts";
import { fuzzSeed } from "../tools/fuzz/fuzz.ts";
import { compareGrammars } from "../tools/fuzz/grammars.ts";
import { AGAINST_ONIGMO, GRAMMARS_AS_RUBY } from "../tools/fuzz/onigmo.ts";
import { VARIANTS } from "../tools/fuzz/variants.ts";
import { IS_THOROUGH, sampled } from "./thorough.ts";

const PATTERNS_PER_VARIANT = IS_THOROUGH ? 200 : 50;

test.each(VARIANTS)("generated patterns: %s", (variant) => {
  const tally = new Tally();
  const first = 1 + PATTERNS_PER_VARIANT * VARIANTS.indexOf(variant);
  for (let seed = first; seed < first + PATTERNS_PER_VARIANT; seed++) {
    expect(fuzzSeed(AGAINST_ONIGMO, seed, [variant], tally), `seed ${seed}`).toBeUndefined();
  }
  expect(tally.matched).toBeGreaterThan(4 * PATTERNS_PER_VARIANT);
  expect(tally.compared - tally.matched).toBeGreaterThan(4 * PATTERNS_PER_VARIANT);
  expect(tally.refusedByBoth).toBeGreaterThan(0);
});

test.each(["(a|aa)+b|a(c)", "(?:a|aa)+(?=bb)|a", "(a+)+\\1b|a", ".*c|a"])("%s, which backtracks badly", (pattern) => {
  const trials = ["", "b", "bb", "c"].map((tail) => ({ subject: "a".repeat(13) + tail, init: 1, ef: 0 }));
  const tally = new Tally();
  expect(compareBatch(AGAINST_ONIGMO, { pattern, cf: 0, trials }, VARIANTS, tally)).toBeUndefined();
  expect(tally.matched).toBeGreaterThan(0);
});

test("a pattern that ends with the subject, on short and long subjects", () => {
  const subjects = ["xab", "xa", `${"xa".repeat(5000)}b`, "xa".repeat(5000)];
  const trials = subjects.flatMap((subject) => [0, NOTBOL].map((ef) => ({ subject, init: 1, ef })));
  const tally = new Tally();
  expect(compareBatch(AGAINST_ONIGMO, { pattern: "(a+)b\\z", cf: 0, trials }, ["as shipped"], tally)).toBeUndefined();
  expect(tally.matched).toBeGreaterThan(0);
});

test("those patterns took every road into the engines, and brought each stage to each of its ends", () => {
  expect(roadsNotTaken()).toEqual([]);
});

test("every small loop around groups that can be empty, on every small subject", () => {
  const parts = ["a", "a?", "(a*)", "(|a)", "(b|)", "()", "(?:^|b)"];
  const subjects = ["", "a", "b", "aa", "ab", "ba", "bb", "aab", "aba", "bab", "abba"];
  const trials = subjects.map((subject) => ({ subject, init: 1, ef: 0 }));
  const tally = new Tally();
  const bodies = sampled(
    3,
    parts.flatMap((left) => parts.flatMap((right) => [left + right, `${left}|${right}`])),
  );
  for (const body of bodies) {
    for (const quantifier of ["*", "+", "*?b", "{2}", "{3,}", "{0,6}"]) {
      const batch = { pattern: `(?:${body})${quantifier}`, cf: 0, trials };
      expect(
        compareBatch(
          AGAINST_ONIGMO,
          batch,
          [
            "the automata first",
            "the two NFAs alone",
            "WebAssembly first",
            "its own code first",
            "JavaScript first",
            "every count counted",
          ],
          tally,
        ),
      ).toBeUndefined();
    }
  }
  expect(tally.compared).toBeGreaterThan(60 * bodies.length);
});

test("a sample of the patterns in TextMate grammars", () => {
  const { disagreements, compiled, linear, matched } = compareGrammars(GRAMMARS_AS_RUBY, IS_THOROUGH ? 10 : 100);
  expect(disagreements).toEqual([]);
  expect(matched).toBeGreaterThan(compiled / 2);
  expect(linear).toBeGreaterThan(0.95 * compiled);
});
