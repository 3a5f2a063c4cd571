import fc from "fast-check";
import { NEED_CAPTURES } from "rex-core/backend";
import { describe, expect, test, vi } from "vitest";
import { Effort, STEPS_BETWEEN_REVIEWS } from "../src/effort.ts";
import rex from "../src/index.ts";
import { LuaMatcher } from "../src/matcher.ts";
import { parse } from "../src/parser.ts";

const fault = (fields) => expect.objectContaining({ name: "RexError", backend: "lua", ...fields });

test("a position capture is a number, wherever captures go", () => {
  expect(rex.find("flaaap", "()aa()")).toEqual([3, 4, 3, 5]);
  expect(rex.match("😀x", "()x")).toEqual([3]);
  expect(rex.gsub("abc", "()b", "%1")).toEqual(["a2c", 1, 1]);
  expect(rex.gsub("abc", "()b", new Map([[2, "two"]]))[0]).toBe("atwoc");
  expect(rex.gsub("abc", "()b", { 2: "two" })[0]).toBe("atwoc");
  expect(rex.new("a()").exec("ab")).toEqual([1, 1, [2, 1]]);
});

test("^ is the subject's start, unless ANCHORED asks for Lua's meaning", () => {
  const { ANCHORED } = rex.flags();
  expect(rex.find("ab12", "^%d+", 3)).toBeNull();
  expect(rex.find("ab12", "^%d+", 3, null, ANCHORED)).toEqual([3, 4]);
  expect(rex.new("%d+", ANCHORED).find("ab12", 2)).toBeNull();
  expect([...rex.gmatch("aa^a", "^a")]).toEqual([["a"]]);
});

test("classes are those of the C locale, on strings too", () => {
  expect(rex.match("éte", "%a+")).toEqual(["te"]);
  expect(rex.match("é😀t", "%A+")).toEqual(["é😀"]);
});

test("ignoring case reaches sets, classes, back references and %b", () => {
  expect(rex.match("xÉk\u212a", "[à-ü][\u212a]k", 1, "i")).toEqual(["Ék\u212a"]);
  expect(rex.match("A", "[^a]", 1, "i")).toBeNull();
  expect(rex.match("aB1", "%u+%L", 1, "i")).toEqual(["aB1"]);
  expect(rex.find("σΣ", "(.)%1", 1, "i")).toEqual([1, 2, "σ"]);
  expect(rex.match("AabB", "%bab", 1, "i")).toEqual(["AabB"]);
  expect(rex.match(Buffer.of(0xc9), Buffer.of(0xe9), 1, "i")).toBeNull();
});

test("extended patterns skip spaces and comments, but not in a set or after %", () => {
  expect(rex.match("a 12#", " ^ a [ ] (%d +) %# $ # done", 1, "x")).toEqual(["12"]);
});

test.each([
  ["ab[c", 2, "missing ']'"],
  ["😀[]", 2, "missing ']'"],
  ["a%", 1, "ends with '%'"],
  ["a(b(c)", 1, "unfinished capture"],
  ["ab)", 2, "unmatched ')'"],
  ["(a%1)", 2, "invalid capture index %1"],
  ["(a)%2", 3, "invalid capture index %2"],
  ["x%b(", 1, "missing arguments to '%b'"],
  ["%fa", 2, "missing '['"],
])("%s is refused at offset %i", (pattern, offset, reason) => {
  const message = expect.stringContaining(reason);
  expect(() => rex.new(pattern)).toThrow(fault({ code: "syntax", pattern, offset, message }));
});

describe("limits", () => {
  test("a pattern has at most 32 captures and 250,000 items", () => {
    expect(rex.match("", "()".repeat(32))).toHaveLength(32);
    expect(() => rex.new("()".repeat(33))).toThrow(fault({ code: "limit", offset: 64 }));
    expect(rex.count("a".repeat(100_000), "a?".repeat(100_000))).toBe(1);
    expect(() => rex.new("a".repeat(250_001))).toThrow(fault({ code: "limit" }));
  });

  test.each(["a*a*a*a*a*b", ".-.-.-.-b", `${"a?".repeat(30)}b`, "(.*)(.-)%f[b]"])("%s is linear", (pattern) => {
    expect(rex.count("a".repeat(100_000), pattern, { linear: true })).toBe(0);
  });

  test.each(["(a)%1", "%b()"])("%s has no linear guarantee", (pattern) => {
    expect(() => rex.new(pattern, { linear: true })).toThrow(fault({ code: "unsupported" }));
  });

  test("without the guarantee, a hostile search runs out of budget and an honest one does not", () => {
    expect(() => rex.find("(".repeat(50_000), "%b()")).toThrow(fault({ code: "limit" }));
    expect(rex.count("one two two ".repeat(50_000), "(%a+) %1 ")).toBe(50_000);
  });
});

test("remembering failures changes no result", () => {
  const item = fc.constantFrom(..."a b . a* .* [ab]+ .- b- a? .? (a*) (.-) () %f[a] %bab 😀?".split(" "));
  const patterns = fc.string({ unit: item, minLength: 1, maxLength: 6 });
  const subjects = fc.string({ unit: fc.constantFrom(..."aabc😀"), maxLength: 14, size: "max" });
  const property = fc.property(patterns, subjects, (pattern, text) => {
    const program = parse(pattern, { ignoreCase: false, lineAnchors: false, dotAll: true, extended: false });
    const matcher = new LuaMatcher(program, 0);
    const open = () => ({ subject: { text }, flags: 0, need: NEED_CAPTURES, deadline: 0 });
    const effort = new Effort(program, open());
    for (let steps = 0; steps <= STEPS_BETWEEN_REVIEWS; steps++) effort.step();
    const remembering = { ...open(), scratch: effort };
    const spans = (search, from) => matcher.search(search, from) && [...matcher.spans];
    let from = 0;
    for (const char of [...text, ""]) {
      expect(spans(remembering, from)).toEqual(spans(open(), from));
      from += char.length;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each([
  ["a greedy run", "^a*$"],
  ["a balance", "^%bab"],
  ["a back reference", `^(${"a".repeat(4000)})${"%1".repeat(99)}`],
])("the clock is read at even steps in %s, though nothing follows it", (_, pattern) => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(1);
  rex.find("a".repeat(400_000), pattern, 1, { timeout: 1 });
  const readings = clock.mock.calls.length;
  clock.mockRestore();
  expect(readings).toBeGreaterThan(18);
});
