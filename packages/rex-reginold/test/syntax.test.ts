import { expect, test } from "vitest";
import onig from "../../rex-onig/src/index.ts";
import rex from "../src/index.ts";
import { errorOf } from "./support.ts";

test.each([
  ["ab(cd", 2, "not closed"],
  ["ab)", 2, "unmatched close parenthesis"],
  ["a|*", 2, "nothing to repeat"],
  ["x[ab", 1, "class is not closed"],
  ["x[]", 1, "empty character class"],
  ["[z-a]", 3, "empty range"],
  ["[\\d-x]", 3, "cannot start at a set"],
  ["[x-\\d]", 3, "cannot end at a set"],
  ["[[:nope:]]", 1, "POSIX bracket"],
  ["x\\p{Nope}", 1, "{Nope}"],
  ["x{3,2}", 1, "below its minimum"],
  ["x{100001}", 1, "above 100000"],
  ["x\\", 1, "ends with a backslash"],
  ["é\\u12", 1, "four hexadecimal digits"],
  ["é\\u{110000}", 1, "invalid code point"],
  ["é\\xC3x", 1, "not a UTF-8 character"],
  ["(?s)x", 2, "m makes dot match newline"],
  ["(?#x", 0, "comment is not closed"],
  ["(?<1x>y)", 3, "invalid group name"],
  ["(?<-a>y)", 3, "invalid group name"],
  ["(x)\\2", 3, "no group 2"],
  ["(?<n>x)\\1", 7, "by name"],
  ["x\\k<n>", 1, "undefined name <n>"],
  ["x\\g<n>", 1, "undefined name <n>"],
  ["(?<n>x)(?<n>y)\\g<n>", 14, "cannot be called"],
  ["(x)(?(1)a|b|c)", 3, "at most two branches"],
  ["x(?<=y+)", 1, "fixed length"],
  ["(?=()+){2}(?<!())", 10, "capture group"],
  ["x(?<!(y))", 1, "capture group"],
  ["(x)\\1(?<=y*)", 5, "fixed length"],
])("%s is refused at offset %i", (pattern, offset, reason) => {
  const error = errorOf(() => rex.new(pattern));
  expect(error).toMatchObject({ name: "RexError", code: "syntax", backend: "reginold", pattern, offset });
  expect(error.message).toContain(reason);
  expect(errorOf(() => onig.match("", pattern)).code).toBe("syntax");
});

test("an offset counts in the pattern's own units", () => {
  expect(errorOf(() => rex.new("é😀)")).offset).toBe(3);
  expect(errorOf(() => rex.new(Buffer.from("é😀)"))).offset).toBe(6);
  expect(errorOf(() => rex.match(Buffer.from("x"), "é😀)")).offset).toBe(3);
});

test("what only Onigmo can judge is still a syntax error of reginold", () => {
  expect(errorOf(() => rex.new("(\\g<1>)"))).toMatchObject({ code: "syntax", backend: "reginold" });
});

test("a name with a hyphen works in a replacement", () => {
  for (const engine of [rex, onig]) expect(engine.gsub("k=v", "(?<the-key>k)=", "%{the-key}:")[0]).toBe("k:v");
});
