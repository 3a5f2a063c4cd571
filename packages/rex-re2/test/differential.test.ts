// re2-wasm is Google's own build of RE2. It never frees a pattern, which bounds the number of runs.

import fc from "fast-check";
import { RE2 } from "re2-wasm";
import { expect, test } from "vitest";
import { IS_THOROUGH } from "../../../test/thorough.ts";
import rex from "../src/index.ts";

const atom = fc.constantFrom(..."abAé😀.", "[ab]", "[^a]", "\\w", "\\W", "\\s", "\\p{Lu}", "[[:lower:]]", "\\n");
const quantifier = fc.constantFrom("", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,}?");
/** A starred group is kept from being empty: re2-wasm's older RE2 leaves the group of `(a?)*` unset, and ours, like Perl, sets it. */
const repeatGroup = ([group, repeat]) => (repeat.startsWith("*") ? `(?:a${group})${repeat}` : group + repeat);
const { pattern } = fc.letrec((tie) => ({
  group: fc.tuple(fc.constantFrom("(", "(", "(?:", "(?i:"), tie("pattern")).map(([open, body]) => `${open}${body})`),
  item: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join("")) },
    { weight: 3, arbitrary: fc.tuple(tie("group"), quantifier).map(repeatGroup) },
    { weight: 1, arbitrary: fc.constantFrom("^", "$", "\\b", "\\A", "\\z") },
  ),
  branch: fc.array(tie("item"), { minLength: 1, maxLength: 3 }).map((items) => items.join("")),
  pattern: fc.array(tie("branch"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
}));
const subjects = fc.array(fc.string({ unit: fc.constantFrom(..."aabbAéÉ😀 \n") }), { minLength: 4, maxLength: 4 });

/** Where the match begins, in code points as re2-wasm counts, then its text and those of its groups. */
function ours(regex, subject) {
  const found = regex.find(subject);
  if (found === null) return null;
  const [from, to, ...captures] = found;
  const texts = captures.map((capture) => (capture === false ? undefined : String(capture)));
  return [[...String(subject.slice(0, from - 1))].length, String(subject.slice(from - 1, to)), ...texts];
}

test("finds what re2-wasm finds, in strings and in UTF-8", () => {
  let matches = 0;
  const property = fc.property(pattern, fc.subarray([..."ims"]), subjects, (source, letters, texts) => {
    const oracle = new RE2(source, `${letters.join("")}u`);
    const regex = rex.new(source, letters.join(""));
    for (const text of texts) {
      const found = oracle.exec(text);
      const want = found && [found.index, ...found];
      expect([ours(regex, text), ours(regex, Buffer.from(text))]).toEqual([want, want]);
      expect(regex.test(text)).toBe(found !== null);
      if (found) matches++;
    }
  });
  const numRuns = IS_THOROUGH ? 300 : 80;
  fc.assert(property, { seed: 1, numRuns });
  expect(matches).toBeGreaterThan(numRuns);
});
