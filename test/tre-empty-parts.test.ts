import re2 from "rex-hub/re2";
import tre from "rex-hub/tre";
import { expect, test } from "vitest";

test("every short pattern of parts that may be empty finds on TRE what RE2's longest match does", () => {
  const parts = ["a", "^", "$", "(^)?", "($)*", "(^|$)", "(^a*|b*$)", "(a$|^|b){2}"];
  for (const pattern of parts.flatMap((x) => parts.flatMap((y) => parts.map((z) => x + y + z)))) {
    for (const subject of ["", "a", "ba", "aab", "a\nb"]) {
      const places = (engine, flags) => engine.gsub(subject, pattern, "<%0>", null, flags)[0];
      const { LONGEST_MATCH, MULTILINE } = re2.flags();
      expect(places(tre, "m"), `${pattern} on ${subject}`).toBe(places(re2, LONGEST_MATCH | MULTILINE));
    }
  }
});
