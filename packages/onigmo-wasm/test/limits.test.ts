import { expect, test } from "vitest";
import { engine } from "../src/index.ts";
import { compile, faultOf, first, searchOf } from "./support.ts";

const limit = (mention) => expect.objectContaining({ code: "limit", message: expect.stringContaining(mention) });
const nested = (open, close, depth) => `${open.repeat(depth)}a${close.repeat(depth)}`;
const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test.each([
  ["(?:", ")"],
  ["(?>", ")"],
  ["(?:b|", ")?"],
  ["[", "]"],
])("%s%s nests 1,000 deep and no deeper", (open, close) => {
  expect(first(nested(open, close, 1000), "a")).toBe("0-1");
  expect(faultOf(nested(open, close, 100_000))).toEqual(limit("nested too deeply"));
});

test.each([
  ["quantifiers", `a${"{1,2}".repeat(20_000)}`, "nested too deeply"],
  ["quantifiers before an error", `a${"{1,2}".repeat(20_000)})`, "nested too deeply"],
  ["control escapes", `${"\\c".repeat(20_000)}a`, "nested too deeply"],
  ["calls", `${numbered(9000, (i) => `(\\g<${i + 2}>)`).join("")}(a)`, "nested too deeply"],
  ["calls that double", `${numbered(60, (i) => `(\\g<${i + 2}>\\g<${i + 2}>)`).join("")}(a)`, "budget"],
  ["groups", "(a)".repeat(40_000), "too many groups"],
  ["counted loops", ".{99}".repeat(40_000), "too many counted loops"],
  ["lengths of a look-behind", "(?i)(?<=(?:[ßx]{1000}){1000})", "too long"],
])("too many %s is a limit, and the next call works", (_what, pattern, mention) => {
  const earlier = compile("b+");
  expect(() => compile(pattern)).toThrow(limit(mention));
  expect(earlier.search(searchOf("abb"), 0)).toBe(true);
});

test("a pattern for a billion characters compiles", () => {
  expect(first("((a{1000}){1000}){1000}", "a".repeat(1000))).toBe(null);
});

test("an alternation of 100,000 words is ordinary", () => {
  const words = numbered(100_000, (i) => `w${i.toString(36)}-`);
  expect(first(words.join("|"), `${"w ".repeat(200)}${words.at(-1)}`)).toBe("400-406");
});

test("30,000 names are ordinary", () => {
  const { groupNames } = compile(numbered(30_000, (i) => `(?<n${i}>)`).join(""));
  expect([groupNames.size, groupNames.get("n29999")]).toEqual([30_000, [30_000]]);
});

test("a loop over 2 MB is ordinary, and one over 20 MB runs out of stack", () => {
  expect(first("(a|b)*", "ab".repeat(2 ** 20))).toBe("0-2097152 2097151-2097152");
  expect(() => first("(a|b)*", "ab".repeat(10 * 2 ** 20))).toThrow(limit("stack"));
});

test("an exponential search runs out of its budget", () => {
  expect(() => first("^(a+)+$", `${"a".repeat(50)}!`)).toThrow(limit("budget"));
});

test.each([
  ["loops", "^(a+)+$"],
  ["no loop", `${"a?".repeat(50)}${"[ab]".repeat(50)}\\d`],
  ["counted loops", "^(?:a{1,40}){1,40}$"],
  ["backreferences", "^(a*)*\\1$"],
  ["calls", "^(a\\g<1>?\\g<1>?)$"],
  ["absence", `${"(?~b)".repeat(20)}\\s?\\B\\b`],
])("a deadline stops an exponential search with %s", (_what, pattern) => {
  const search = { ...searchOf(`${"a".repeat(50)}!`), deadline: performance.now() + 5 };
  expect(() => compile(pattern).search(search, 0)).toThrow(limit("timeout"));
});

test("a refused pattern leaves nothing behind", () => {
  const refuseAll = () => {
    for (const pattern of ["(?<a>x)(?<b>y)\\k<c>", "(?i)[a-é&&[^b]", "(?i:a|b", "[a&&é\\p{x}]", "(?<=a*)"])
      expect(faultOf(pattern).code).toBe("syntax");
    return engine.usage.engineBytes;
  };
  expect(refuseAll()).toBeGreaterThanOrEqual(refuseAll());
});
