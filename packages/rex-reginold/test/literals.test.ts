// What is read off a pattern's literals must never hide a match.
import { expect, test } from "vitest";
import { generatePattern } from "../../../tools/fuzz/patterns.ts";
import { Random } from "../../../tools/random.ts";
import { lower } from "../src/dialects/ruby/lower.ts";
import { parse } from "../src/dialects/ruby/parser.ts";
import rex from "../src/index.ts";
import js from "../src/js.ts";
import { literalPrefilter } from "../src/prefilter/literal-prefilter.ts";
import { isSigned, meets, needsOf } from "../src/prefilter/signature.ts";
import pure from "../src/pure.ts";

const OPTIONS = { ignoreCase: false, dotAll: false, extended: false, anchors: "lines", plainGroups: "default" };
const termsOf = (pattern) => lower(parse(pattern, OPTIONS)).terms;
const needsOfPattern = (pattern) => needsOf(termsOf(pattern));

function sign(subject) {
  for (let looker = -20; !isSigned(subject, subject.length, looker); looker++) expect(looker).toBeLessThan(-2);
}

test.each([
  ["Fire(fox|bird)/\\d+", "Firebird/7", "Firefly/7"],
  ["(?i)kelvin", "\u212aELVIN", "celsius"],
  ["(?:red\\d|green\\w+)-blue", "greenish-blue", "greenish-grey"],
  ["\\w+ing$", "singing", "kings"],
])("the signature of a subject rules out %s", (pattern, holding, lacking) => {
  sign(holding);
  expect(meets(needsOfPattern(pattern))).toBe(true);
  sign(lacking);
  expect(meets(needsOfPattern(pattern))).toBe(false);
});

test.each([
  ["reginold", rex],
  ["js", js],
])("on %s, many patterns on one subject give what each gives alone", (_, engine) => {
  const random = new Random(7);
  const rules = random
    .times(1200, () => generatePattern(random))
    .flatMap(({ source, alphabet }) => {
      try {
        return [{ regex: engine.new(source, { flags: random.pick(["", "i"]), linear: true }), alphabet }];
      } catch {
        return [];
      }
    });
  let matched = 0;
  for (const alphabet of new Set(rules.map((rule) => rule.alphabet))) {
    const regexes = rules.filter((rule) => rule.alphabet === alphabet).map((rule) => rule.regex);
    for (const subject of random.times(25, () =>
      random.times(random.below(14), () => random.pick(alphabet)).join(""),
    )) {
      const together = regexes.map((regex) => regex.find(subject));
      // A search with a start does not take the short road.
      expect(together).toEqual(regexes.map((regex) => regex.find(subject, 1)));
      matched += together.filter(Boolean).length;
    }
  }
  expect(matched).toBeGreaterThan(1500);
});

test.each([
  ["[ \\t]+$", "x \t", [2, 3]],
  ["\\b(?:Mr|Dr)\\.", "Mrs. Dr.", [6, 8]],
  ["(?<=\\.)-{2,}", "x--y.---z", [6, 8]],
  ["\\w+ing\\z", "sing on, sing", [10, 13]],
])("indexOf finds %s on both sides of the edges of its windows", (pattern, piece, [from, to]) => {
  expect(literalPrefilter(termsOf(pattern)).description).toContain("indexOf");
  for (const edge of [1024, 5120]) {
    for (let gap = edge - 16; gap < edge + 4; gap++) {
      expect(pure.new(pattern).find("~".repeat(gap) + piece)).toEqual([gap + from, gap + to]);
    }
  }
});
