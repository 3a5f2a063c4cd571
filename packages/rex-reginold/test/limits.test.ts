// These subjects are long enough that anything worse than linear time would not end before the runner gives up.

import { describe, expect, test } from "vitest";
import { sampled } from "../../../test/thorough.ts";
import { Random } from "../../../tools/random.ts";
import { assemble } from "../src/assemble.ts";
import rex, { compile } from "../src/index.ts";
import { SCALAR_TUNING } from "../src/plan/tuning.ts";
import pure from "../src/pure.ts";
import { errorOf } from "./support.ts";

const LENGTH = 70_000;
const RUN = "a".repeat(LENGTH);

describe.each([
  ["reginold", rex],
  ["pure", pure],
])("%s", (_, engine) => {
  test.each([
    ["(a*)*[bc]", RUN, 0],
    ["^(\\w+\\s?)*$", `${RUN}!`, 0],
    ["(?:a|aa)+[bc]", RUN, 0],
    ["(?=(a*)*[bc])", RUN, 0],
    ["(?>a|aa|(a))*[bc]", RUN, 0],
    ["(?:(?=(a+))a)*[bc]", RUN, 0],
    ["(?=(?:(?=(?:(?=a*).)*).)*)[bc]", RUN, 0],
    ["(?<!ba)\\X*?[bc]", RUN, 0],
    ["a(?=(a*)$)", RUN, LENGTH],
    [".*[bc]|(a)", RUN, LENGTH],
    ["(?:.*[bc]{3000}){3000}|a", RUN, LENGTH],
    ["(?!a*[bc])a|\\Gx", RUN, LENGTH],
  ])("%s takes linear time, over all its matches", (pattern, subject, matches) => {
    expect(engine.gsub(subject, pattern, "%0")[1]).toBe(matches);
  });
});

test("a match over 2 MB is ordinary", () => {
  const subject = "ab".repeat(1_000_000);
  expect(rex.find(subject, "(?:a|b)*")).toEqual([1, 2_000_000]);
  expect(rex.find(subject, "(?:(a)|(b))*")).toEqual([1, 2_000_000, "a", "b"]);
  expect(rex.find(subject, "(?>(?:a|(b))*)(?<=ab)")).toEqual([1, 2_000_000, "b"]);
});

test.each(sampled(2, [undefined, "i"]))("so is an alternation of 100,000 words (flags: %s)", (flags) => {
  const random = new Random(1);
  const words = random.times(100_000, () =>
    random.times(6 + random.below(6), () => random.pick([..."abcdefghijklmnopqrstuvwxyz"])).join(""),
  );
  const re = rex.new(`\\b(?:${words.join("|")})\\b`, flags);
  expect(re.linear).toBe(true);
  expect(
    rex.count(
      words
        .slice(0, 5000)
        .map((word) => `${word} ${word}0`)
        .join(" "),
      re,
    ),
  ).toBe(5000);
});

test("a pattern whose DFA would be huge still gives the answer", () => {
  const random = new Random(2);
  const subject = `${random.times(200_000, () => random.pick(["a", "b"])).join("")}a${"b".repeat(30)}c`;
  expect(compile("[ab]*(a)[ab]{30}c").search(subject)).toEqual([
    [0, subject.length],
    [200_000, 200_001],
  ]);
  expect(compile("a[ab]{30}[cd][cd]").test(subject)).toBe(false);
});

describe("large and nested counts", () => {
  const blocks = `${"a".repeat(10)}b`.repeat(8);

  test.each([
    ["a{20000}", `b${"a".repeat(20_001)}`, [[1, 20_001]]],
    ["((a{1000}){1000}){1000}", RUN, null],
    ["(?:(?:a{100}){100}){100}|b", "a".repeat(1_000_001), [[0, 1_000_000]]],
    ["(?:(?:(?:a?){1000}){1000}){1000}b", "aab", [[0, 3]]],
    ["(?<=(?:(?:a{1000}){1000}){1000})b|c", "abc", [[2, 3]]],
    ["(?:(?:a{1,1000}){1,1000}){1,1000}b", RUN, null],
    // The first branch can be cut up in 2^72 ways, all of which fail.
    [
      "\\A(?:(?:a{1,2000}b?){1,2000}(?!a|b|\\z)|(a))",
      blocks,
      [
        [0, 1],
        [0, 1],
      ],
    ],
  ])("%s", (pattern, subject, spans) => {
    expect(compile(pattern, { linear: true }).search(subject)).toEqual(spans);
  });
});

describe("tier 3", () => {
  test("a search that can find nothing is not tried for long", () => {
    expect(rex.find(RUN, "(a*)*\\1b")).toBeNull();
  });

  test("a search costs what it reads, not what it is given", () => {
    const subject = "aa".repeat(5_000_000);
    const double = compile("(.)\\1");
    for (let i = 0; i < 20_000; i++) expect(double.matchAt(subject.slice(i), 0)[0][1]).toBe(2);
  });

  test("deep recursion needs no deep stack of the host's", () => {
    const subject = "(".repeat(50_000) + ")".repeat(50_000);
    expect(rex.find(subject, "\\((?:\\g<0>)?\\)")).toEqual([1, 100_000]);
  });

  test('a search that runs out of its budget is "limit", and the next call works', () => {
    const tuning = { ...SCALAR_TUNING, budgetSteps: 100_000 };
    const re = assemble({ tuning, hasTier3: true, onigmo: undefined }).rex.new("\\A(a)(?:\\1|\\1)*(?!a|\\z)");
    expect(errorOf(() => re.test("a".repeat(60)))).toMatchObject({ code: "limit", backend: "reginold" });
    expect(re.test("aab")).toBe(true);
  });
});

test("nesting works up to its limit", () => {
  expect(compile(`${"(".repeat(1000)}a${")".repeat(1000)}`).search("a")).toHaveLength(1001);
  expect(compile(`${"(?:b|".repeat(400)}a${")+".repeat(400)}`).test("a")).toBe(true);
});

test('a first search with little stack left is "limit", and the next call works', () => {
  const re = rex.new(`${"(?:b|c".repeat(450)}a${")+".repeat(450)}`);
  const codes = new Set();
  /** Comes back from an overflow, and searches from every hundredth frame on the way. */
  function fromTheEnd() {
    let frames = 0;
    try {
      frames = fromTheEnd() + 1;
      if (frames % 100 === 0) re.test("b");
    } catch (error) {
      if (frames > 0) codes.add(error.code);
    }
    return frames;
  }
  fromTheEnd();
  expect(codes).toContain("limit");
  expect(re.test("b")).toBe(true);
});

test.each([
  ["nested groups", `${"(".repeat(50_000)}a${")".repeat(50_000)}`],
  ["nested classes", `${"[".repeat(50_000)}a${"]".repeat(50_000)}`],
  ["stacked quantifiers", `a${"{1,2}".repeat(50_000)}`],
  ["stacked options", "(?i)".repeat(50_000)],
  ["stacked escapes", `${"\\c".repeat(50_000)}a`],
  ["branches", "a|".repeat(2_000_000)],
  ["large classes", "[^\\p{L}x]".repeat(100_000)],
  ["unclosed brackets", `[${"[:".repeat(100_000)}x:]]`],
  ["long folds", `(?i)${"s".repeat(1_000_000)}`],
  ["groups", "(a)".repeat(40_000)],
  ["a long lookbehind of several lengths", "(?i)(?<=(?:(?:ß{1000}){1000}){1000})"],
])('too much is "limit": %s', (_, pattern) => {
  expect(errorOf(() => compile(pattern))).toMatchObject({ name: "RexError", code: "limit" });
});

test.each([
  ["the DFA", "[ab]*a[ab]{5000}[cd]"],
  ["the backtracker", "(?=[ab]{0,3000}[cd]{2})"],
  ["tier 3", "([ab]*)*\\1(?![ab]|\\z)"],
  ["Onigmo", "([ab]*)*(?~c)\\1(?![ab]|\\z)"],
])("a timeout stops %s, and the next call works", (_, pattern) => {
  const random = new Random(3);
  const subject = random
    .times(1000, () => random.pick(["a", "b"]))
    .join("")
    .repeat(1000);
  const re = rex.new(pattern);
  expect(errorOf(() => rex.count(subject, re, { timeout: 1 }))).toMatchObject({ code: "limit", backend: "reginold" });
  expect(rex.count("", re)).toBe(0);
});

test.each([
  ["reginold", rex],
  ["pure", pure],
])("%s can go back over more text than a memo could hold", (_, engine) => {
  const subject = "a".repeat(24_000_000);
  expect(engine.find(subject, "\\A(?!.*bc)")).toEqual([1, 0]);
  expect(engine.find(`abc${subject}`, "\\A(?=.*(bc))")).toEqual([1, 0, "bc"]);
});
