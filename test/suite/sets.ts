import { expect, test } from "vitest";
import { Random } from "../../tools/random.ts";
import { type BackendUnderTest, bytes, namedGroup, rexError, speaks, testIf, thrownBy } from "./dialect.ts";
import { answersOfRegexes, answersOfSet } from "./set-by-loop.ts";

const PLAIN = ["a", "ab", "(b)(a*)", "[ab]*", "b*", "^a", "^a.*", "b$", "a.*", "ba", "é", "[^a]", "(.)b", "x", "😀b"];

export function sets(backend: BackendUnderTest): void {
  const rex = backend.module.default;
  const spansOf = (matches) => Array.from(matches, ({ patternIndex, start, end }) => [patternIndex, start, end]);

  test("each method picks its own matches", () => {
    const set = rex.set(["x", "([0-9])([0-9]*)", "[a-z]+", "id"]);
    expect(set.matches("id 42")).toEqual([1, 2, 3]);
    const groups = Object.create(null);
    const first = { match: "42", start: 3, end: 5, captures: ["4", "2"], groups, patternIndex: 1 };
    expect(set.first("id 42")).toStrictEqual(first);
    expect(Object.getPrototypeOf(set.first("id 42").groups)).toBeNull();
    expect(spansOf(set.scan("id 42"))).toEqual([
      [2, 0, 2],
      [1, 3, 5],
    ]);
    expect(set.replace("id 42 x", ["%%", "%2%1", ({ match }) => match.toUpperCase(), 7])).toBe("ID 24 %");
    expect([set.matches("-"), set.first("-"), [...set.scan("-")]]).toEqual([[], null, []]);
  });

  test("an empty set matches nothing", () => {
    const set = rex.set([]);
    expect([set.matches("a"), set.first("a"), [...set.scan("a")], set.replace("a", [])]).toEqual([[], null, [], "a"]);
  });

  test("the answers are those of a loop", () => {
    const random = new Random(13);
    const sources = [...PLAIN, ...(speaks(backend, "perl") ? ["\\Ga", "\\Gb|é", "a\\Kb", "a.*\\K |b", "(.)\\1"] : [])];
    const regexes = sources.map((source) => rex.new(source));
    for (let round = 0; round < 24; round++) {
      const members = random.times(1 + random.below(5), () => random.pick(regexes));
      const text = random.times(random.below(12), () => random.pick([..."aabb é😀\n"])).join("");
      const subject = random.chance(50) ? text : bytes(text);
      const subj = random.chance(20) ? rex.prepare(subject) : subject;
      const expected = answersOfRegexes(members, subject, rex.new(""));
      expect(answersOfSet(rex.set(members), subj), JSON.stringify([members.map((it) => it.source), text])).toEqual(
        expected,
      );
    }
  });

  test("so they are when a long match keeps losing", () => {
    const members = ["ba", "^ .*", "a.*"].map((source) => rex.new(source, "m"));
    const text = `${"ba é".repeat(60)}aa\n ba\nba ba`;
    for (const subject of [text, bytes(text)])
      expect(answersOfSet(rex.set(members), subject)).toEqual(answersOfRegexes(members, subject, rex.new("")));
  });

  test("a pattern is text, bytes, a RegExp or a regex, and cf applies as it does elsewhere", () => {
    const set = rex.set(["a", bytes("b"), /c/, rex.new("d"), rex.new("e", "i")], "i");
    expect(set.matches("ABCDE")).toEqual([0, 1, 2, 4]);
  });

  test("bytes give bytes of the subject's class", () => {
    const set = rex.set(["(a)", "b"]);
    expect(set.first(Buffer.from("ba")).captures).toStrictEqual([Buffer.from("a")]);
    expect(set.replace(Buffer.from("ab"), ["é%1", () => bytes("!")])).toStrictEqual(Buffer.from("éa!"));
    const template = bytes("é%1");
    expect(set.replace("ab", [template, "!"])).toBe("éa!");
    template.set(bytes("<>"));
    expect(set.replace("ab", [template, "!"])).toBe("<>a!");
  });

  testIf(speaks(backend, "re2"))("each pattern has its own names, and an unused group is undefined", () => {
    const set = rex.set([
      `${namedGroup(backend, "n", "a")}|${namedGroup(backend, "o", "b")}`,
      namedGroup(backend, "o", "c"),
    ]);
    const [b, c] = set.scan("bc");
    expect([b.captures, { ...b.groups }]).toStrictEqual([[undefined, "b"], { n: undefined, o: "b" }]);
    expect([c.captures, { ...c.groups }]).toStrictEqual([["c"], { o: "c" }]);
    expect(set.replace("bc", ["[%{n}%{o}]", "<%{o}>"])).toBe("[b]<c>");
  });

  test("a function may keep its match, and use the set itself", () => {
    const set = rex.set(["a+", "(b)"]);
    expect(set.replace("aa b a b", [({ start }) => (start === 0 ? null : set.first("xxb").start), "%1%1"])).toBe(
      "aa bb 2 bb",
    );
    const [one, other] = [set.scan("a b"), set.scan("bb aa")];
    const matches = [one, other, one, other, other].map((scan) => scan.next().value.match);
    expect(matches).toEqual(["a", "b", "b", "b", "aa"]);
  });

  test("a bad pattern's error has its index", () => {
    const error = thrownBy(() => rex.set(["a", "b", "c("]));
    expect(error).toEqual(rexError("syntax", "pattern 2 of the set: "));
    expect({ ...error }).toEqual({ ...thrownBy(() => rex.new("c(")), patternIndex: 2 });
    const wrongType = thrownBy(() => rex.set(["a", null]));
    expect([wrongType instanceof TypeError, wrongType.patternIndex]).toEqual([true, 1]);
    expect(() => rex.set("a")).toThrow("the patterns must be an array");
    for (const patterns of [[], ["a"]])
      expect(thrownBy(() => rex.set(patterns, "q"))).not.toHaveProperty("patternIndex");
    expect(() => rex.set(["a"]).scan(1)).toThrow(TypeError);
  });

  test("a bad replacement is an error, even if its pattern does not match", () => {
    const set = rex.set(["a", "(b)"]);
    for (const repl of ["100%", "% ", "%z", "%{name}", "%2"]) {
      const error = thrownBy(() => set.replace("a", ["", repl]));
      expect([error.code, error.patternIndex], repl).toEqual(["argument", 1]);
    }
    expect(thrownBy(() => set.replace("a", [""]))).toEqual(rexError("argument", "one replacement for each pattern"));
    for (const repls of ["ab", ["", undefined], ["", {}], [() => ({}), ""]])
      expect(() => set.replace("a", repls)).toThrow(TypeError);
  });

  testIf(backend.timeout)("a timeout is for the whole call, from cf or from a regex", () => {
    const slow = () => {
      for (const until = performance.now() + 2; performance.now() < until; );
    };
    for (const set of [rex.set(["a"], { timeout: 1 }), rex.set([rex.new("a", { timeout: 1 })])])
      expect(thrownBy(() => set.replace("a".repeat(300), [slow]))).toEqual(rexError("limit", "timeout"));
  });

  testIf(!backend.timeout)("a timeout is refused at once", () => {
    expect(thrownBy(() => rex.set(["a"], { timeout: 1 }))).toEqual(rexError("unsupported", "timeout"));
  });

  testIf(backend.linear && speaks(backend, "js"))("linear names the pattern that is not", () => {
    const error = thrownBy(() => rex.set(["a", "(a)\\1"], { linear: true }));
    expect([error.code, error.patternIndex]).toEqual(["unsupported", 1]);
  });
}
