import { Regex } from "rex-core";
import { encodeUtf8 } from "rex-core/internal";
import { afterEach, expect, test, vi } from "vitest";
import { answersOfLoop, answersOfRegexes, answersOfSet, described } from "../../../test/suite/set-by-loop.ts";
import { IS_THOROUGH } from "../../../test/thorough.ts";
import { generatePattern as generateJsPattern } from "../../../tools/fuzz/js/patterns.ts";
import { generatePattern } from "../../../tools/fuzz/patterns.ts";
import { TUNINGS } from "../../../tools/fuzz/variants.ts";
import { Random } from "../../../tools/random.ts";
import { assemble } from "../src/assemble.ts";
import { createJsRex } from "../src/dialects/js/backend.ts";
import rex from "../src/index.ts";
import { Joint } from "../src/set/joint.ts";
import { LiteralIndex } from "../src/set/literal-index.ts";
import { planSet } from "../src/set/plan.ts";
import { errorOf } from "./support.ts";

afterEach(() => vi.restoreAllMocks());

const NEVER = Number.POSITIVE_INFINITY;
const NO_ROAD = { indexPrice: NEVER, unitsPerStart: NEVER, rereadings: NEVER, longSubject: 0 };
const INDEX = { indexPrice: 0 };
const PLACES = { ...INDEX, unitsPerStart: 1 };
const JOINING = { rereadings: 0 };
const ROADS = {
  "no fast road": {},
  "the index": INDEX,
  "the places of prefixes": PLACES,
  "joining at the first loss": JOINING,
  "every fast road": { ...PLACES, ...JOINING },
};
/** Generated patterns take far longer than those made of a few pieces. */
const [GENERATED_ROUNDS, PLAIN_ROUNDS] = IS_THOROUGH ? [400, 2000] : [4, 17];

/** Runs `round` on one road of sets, under each tuning of the engines in turn, and checks that the road was taken. */
function onRoad(road, rounds, round) {
  const spies = [
    vi.spyOn(LiteralIndex.prototype, "candidates"),
    vi.spyOn(LiteralIndex.prototype, "places"),
    vi.spyOn(Joint.prototype, "search"),
  ];
  const tunings = Object.values(TUNINGS).map((tuning) => ({
    ...tuning,
    ...NO_ROAD,
    ...ROADS[road],
    budgetSteps: 50_000,
  }));
  let [isIndexed, isPlaced, isJoined] = [false, false, false];
  for (let i = 0; i < rounds; i++) {
    round(new Random(1000 * i + road.length), tunings[(i + 4 * Object.keys(ROADS).indexOf(road)) % tunings.length]);
    isIndexed ||= spies[0].mock.calls.length > 0;
    isPlaced ||= spies[1].mock.results.some(({ value }) => value.size > 0);
    isJoined ||= spies[2].mock.contexts.some((joint) => !joint.matcher.programs.facts.movesStart);
    vi.clearAllMocks();
  }
  const { indexPrice, unitsPerStart, rereadings } = tunings[0];
  expect([isIndexed, isPlaced, isJoined]).toEqual([indexPrice < NEVER, unitsPerStart < NEVER, rereadings < NEVER]);
}

const textOf = (random, alphabet) =>
  random.times(random.pick([3, 8, 16]), () => random.pick(alphabet).repeat(random.pick([1, 1, 1, 3]))).join("");

/** Generated patterns that compile, with a few words and long runs over their characters, so that matches collide. */
function expectSameAsLoop(random, backend, generate) {
  const regexes = [];
  const alphabet = [];
  for (let left = 1 + random.below(5); left > 0; left--) {
    const generated = generate();
    try {
      const regex = backend.new(generated.source, generated.flags);
      regex.test(new Uint8Array());
      regexes.push(regex);
      alphabet.push(...generated.alphabet);
    } catch (error) {
      expect(error.name).toBe("RexError");
    }
  }
  alphabet.push("a", "b");
  const letters = alphabet.filter((char) => /^[\p{L}😀]+$/u.test(char));
  for (let left = random.pick([1, 3, 12]); left > 0; left--) {
    const word = random.times(1 + random.below(3), () => random.pick(letters)).join("");
    const source = random.pick([word, word, `\\b${word}`, `(${word})`, `${word}$`, `${word}.*`]);
    regexes.splice(random.below(regexes.length + 1), 0, backend.new(source, random.pick(["", "i"])));
    alphabet.push(word);
  }
  // The second of these loses to the first wherever it matches.
  regexes.splice(random.pick([0, regexes.length]), 0, backend.new("<>"), backend.new("[>#%&~].", "s"));
  const subjectOf = () => `${random.chance(50) ? "" : textOf(random, alphabet)}<>${textOf(random, alphabet)}`;
  const set = backend.set(regexes);
  // Without `u`, an empty pattern on `js` steps by unit, as a set does if any of its patterns reads that way.
  const stepper = backend.new("");
  for (const subject of [subjectOf(), encodeUtf8(subjectOf())]) {
    const where = JSON.stringify([regexes.map(({ source }) => source), subject]);
    let expected: unknown;
    try {
      expected = answersOfRegexes(regexes, subject, stepper);
    } catch (error) {
      expect(error.message, where).toContain("budget");
      continue;
    }
    expect(answersOfSet(set, subject), where).toEqual(expected);
  }
}

test.each(Object.keys(ROADS))("with %s, reginold's answers are those of a loop", (road) => {
  onRoad(road, GENERATED_ROUNDS, (random, tuning) => {
    const backend = assemble({ tuning, hasTier3: true, onigmo: undefined }).rex;
    const generate = () => ({ ...generatePattern(random, random.chance(15)), flags: random.pick(["", "", "i"]) });
    expectSameAsLoop(random, backend, generate);
  });
});

test.each(Object.keys(ROADS))("with %s, the answers of js are those of a loop", (road) => {
  onRoad(road, GENERATED_ROUNDS, (random, tuning) => {
    const generate = () => {
      const generated = generateJsPattern(random);
      return { ...generated, flags: generated.flags.replace("y", "") };
    };
    expectSameAsLoop(random, createJsRex(tuning), generate);
  });
});

const PIECES = [
  "a",
  "b",
  "ab",
  "ba",
  "abc",
  "É",
  "k",
  "(a|bc)",
  "(b)?",
  "[ab]+",
  ".*",
  ".*?",
  "\\b",
  "^",
  "$",
  "(?=a)",
  "(?<!b)",
  "c{2}",
  "😀",
];

test.each(Object.keys(ROADS))("with %s, the answers of js are those of the host's RegExp", (road) => {
  onRoad(road, PLAIN_ROUNDS, (random, tuning) => {
    const regExps = random.times(1 + random.below(12), () => {
      const source = random.times(1 + random.below(3), () => random.pick(PIECES)).join("");
      return new RegExp(source, `dg${random.pick(["", "", "i", "m", "s", "y"])}`);
    });
    const subject = textOf(random, [..."aabbc \néÉK😀"]);
    const finders = regExps.map((regExp) => (from) => {
      regExp.lastIndex = from;
      return regExp.exec(subject)?.indices;
    });
    const expected = described(
      answersOfLoop(finders, subject.length, (at) => at + 1),
      subject,
    );
    const set = createJsRex(tuning).set(regExps);
    expect(answersOfSet(set, subject), `${regExps} ${subject}`).toEqual(expected);
    // Where all is ASCII, bytes have the same offsets.
    const ascii = subject.replace(/[^\n -~]/g, "");
    const spansIn = (text) => Array.from(set.scan(text), ({ patternIndex, start, end }) => [patternIndex, start, end]);
    expect(spansIn(encodeUtf8(ascii)), `${regExps} ${ascii}`).toEqual(spansIn(ascii));
  });
});

test.each(["the places of prefixes", "joining at the first loss"])(
  "with %s, the earliest of many words wins",
  (road) => {
    const words = Array.from({ length: 600 }, (_, i) => `w${i.toString(5)}`).reverse();
    const subject = words.map((word, i) => (i % 3 === 0 ? `${word}x` : word)).join(" ");
    const set = createJsRex({ ...TUNINGS["as shipped"], ...NO_ROAD, ...ROADS[road] }).set([...words, "\\d +w"]);
    const found = Array.from(set.scan(subject), ({ patternIndex }) => words[patternIndex]);
    expect(found).toEqual(subject.match(new RegExp(words.join("|"), "g")));
  },
);

test("a pattern's starts say how far an attempt can read", () => {
  const members = ["ab", "ab?c{2}", "ab.*", "ab(?=.*c)", ".ab", "ab\\Kc"].map((it) =>
    Regex.pattern(rex.new(it)).anyMatcher(),
  );
  const plan = planSet("reginold", members, { ...TUNINGS["as shipped"], ...NO_ROAD, ...PLACES });
  const { starts } = plan.candidates({ subject: { text: "é AB abcc" }, deadline: 0 });
  const summary = Array.from(starts, ([index, { places, reach }]) => [index, places, reach < 100]);
  expect(summary).toEqual([
    [0, [2, 5], true],
    [1, [5], true],
    [2, [2, 5], false],
    [3, [2, 5], false],
  ]);
});

test("patterns that run on Onigmo take part", () => {
  const set = rex.set([...Array.from({ length: 30 }, (_, i) => `x${i}y`), "<(?~>)>"]);
  expect(set.matches("x7y <a>")).toEqual([7, 30]);
  expect(Array.from(set.scan("<x1y> x7y"), ({ match }) => match)).toEqual(["<x1y>", "x7y"]);
});

test("patterns that read bytes in different ways take only strings", () => {
  const set = rex.set(["a", rex.new("b", null, "SJIS")]);
  expect(set.matches("ab")).toEqual([0, 1]);
  expect(errorOf(() => set.matches(Buffer.from("ab")))).toMatchObject({ code: "argument", patternIndex: 1 });
});

test("a timeout ends the pass through the index, and the next call works", () => {
  const set = rex.set(
    Array.from({ length: 100 }, (_, i) => `x${i}y`),
    { timeout: 0.001 },
  );
  expect(errorOf(() => set.matches("x1y ".repeat(100_000)))).toMatchObject({ code: "limit", backend: "reginold" });
  expect(set.matches("x2y")).toEqual([2]);
});

test("a set that is too large is refused before any pattern is compiled", () => {
  expect(errorOf(() => rex.set(new Array(250_001).fill("(")))).toMatchObject({ code: "limit" });
  expect(errorOf(() => rex.set(new Array(17).fill("(".repeat(2 ** 20)))).message).toContain("16777216 units together");
});

test.runIf(IS_THOROUGH)("100,000 patterns work", () => {
  const words = Array.from({ length: 100_000 }, (_, i) => `w${i}x`);
  const set = rex.set(words);
  expect(set.matches("w99999x w7x")).toEqual([7, 99_999]);
  expect(
    set.replace(
      words.join(""),
      words.map((_, i) => i % 10),
    ),
  ).toBe("0123456789".repeat(10_000));
});
