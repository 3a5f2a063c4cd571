import { readdirSync, readFileSync } from "node:fs";
import { Regex } from "rex-core";
import { expect, test } from "vitest";
import { NOTBOL, NOTEOL } from "../src/engines/backtracker/machine/state.ts";
import rex from "../src/index.ts";
import js from "../src/js.ts";
import pure from "../src/pure.ts";

const planOf = (regex) => Regex.pattern(regex).anyMatcher().plan;
const AUTOMATA = ["DFA", "bitset NFA", "memoised backtracker", "tagged NFA"];
const FIRST_TRIES = ["backtracker", "rough check"];

test.each([
  ["(a|b)+c", undefined, ["backtracker", ...AUTOMATA]],
  ["abc", undefined, ["literal", "backtracker", ...AUTOMATA]],
  ["\\w+\\z", undefined, ["DFA from the end", "backtracker", ...AUTOMATA]],
  ["a(?=bc)", "enclosures", [...FIRST_TRIES, "memoised backtracker"]],
  ["(?:a{300}){300}", "large counts", [...FIRST_TRIES, ...AUTOMATA]],
  ["(?:a{3000}){3000}", "counts", [...FIRST_TRIES, "memoised backtracker"]],
])("the plan of %s", (pattern, obstacle, stages) => {
  expect(planOf(pure.new(pattern))).toMatchObject({ obstacle, stages });
});

test("a plan is a plain value, and explain prints each of its stages", () => {
  const regex = rex.new("(a)\\1");
  expect(structuredClone(planOf(regex))).toStrictEqual({
    tier: 3,
    groupCount: 1,
    irregularity: { feature: "a backreference", offset: 3 },
    obstacle: "irregular",
    size: 5,
    isAnchored: false,
    stages: [...FIRST_TRIES, "budgeted backtracker"],
  });
  expect(regex.explain().match(/^stage \d/gm)).toEqual(["stage 1", "stage 2", "stage 3"]);
});

test("patterns that mean the same get the same plan in either dialect", () => {
  expect(planOf(js.new("^(?<n>\\d+)(?=ab)$", "u"))).toEqual(planOf(rex.new("\\A(?<n>\\d+)(?=ab)\\z")));
});

test.each(["terms", "plan", "engines", "prefilter", "code-form", "unicode"])(
  "%s knows no dialect, and nothing of Onigmo",
  (name) => {
    const folder = new URL(`../src/${name}/`, import.meta.url);
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
    const imports = files.flatMap((file) => readFileSync(new URL(file, folder), "utf8").match(/ from "[^"]+"/g) ?? []);
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter((from) => /dialects|onigmo/.test(from))).toEqual([]);
  },
);

test("the engines' flags have the values that users pass", () => {
  expect(rex.flags()).toMatchObject({ NOTBOL, NOTEOL });
});
