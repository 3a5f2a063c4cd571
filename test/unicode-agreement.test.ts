// Onigmo's tables are compiled into its module, and reginold's are assets. Both must come from the same model.
import onig from "rex-hub/onig";
import { expect, test } from "vitest";
import { caseFoldings } from "../packages/rex-reginold/src/unicode/case-folding.ts";
import { propertyCatalogue, propertyRanges } from "../packages/rex-reginold/src/unicode/properties.ts";

/** A space after each, so that no two surrogates make a pair. */
const spaced = (codes) => codes.map((code) => `${String.fromCodePoint(code)} `).join("");

test("every property name has the same bounds in Onigmo", () => {
  for (const { name, aliases } of propertyCatalogue()) {
    const inside = propertyRanges(name);
    const outside = inside
      .map((bound, i) => bound + (i % 2 === 0 ? -1 : 1))
      .filter((code) => code >= 0 && code <= 0x10ffff);
    for (const each of [name, ...aliases]) {
      expect(onig.new(`\\A(?:\\p{${each}} )*\\z`).test(spaced(inside)), each).toBe(true);
      expect(onig.new(`\\A(?:\\P{${each}} )*\\z`).test(spaced(outside)), each).toBe(true);
    }
  }
});

test("every character matches its folding in Onigmo, both ways", () => {
  const pairs = Array.from(caseFoldings(), ([from, to]) => [String.fromCodePoint(from), String.fromCodePoint(...to)]);
  const matches = (pattern, subject) => onig.new(`\\A${pattern}\\z`, "i").test(subject);
  expect(pairs.filter(([from, to]) => !matches(from, to) || !matches(to, from))).toEqual([]);
});
