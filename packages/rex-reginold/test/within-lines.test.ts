import { expect, test } from "vitest";
import { generatePattern } from "../../../tools/fuzz/patterns.ts";
import { Random } from "../../../tools/random.ts";
import rex, { RexError } from "../src/index.ts";

function compiled(source) {
  try {
    return rex.new(source);
  } catch (error) {
    if (error instanceof RexError) return null;
    throw error;
  }
}

test("one search of many lines finds what a search of each would", () => {
  const random = new Random(1);
  const picked = ["", "^", "$", "\\A", "\\z", "\\Z", "\\s*", "\\B", "\\R", "[^a]++$", "(?<!\\s)a", "(?m:.)", "a\\K"];
  let compared = 0;
  const patterns = picked.map((source) => ({ source, alphabet: Array.from("aab \ré😀") }));
  for (const { source, alphabet } of [...patterns, ...random.times(1000, () => generatePattern(random))]) {
    const regex = compiled(source);
    const confined = regex?.withinLines();
    if (!confined) continue;
    const line = () => random.times(random.below(6), () => random.pick(alphabet).toWellFormed()).join("");
    const lines = random
      .times(random.pick([3, 20, 600]), line)
      .join("\n")
      .split("\n");
    const replacement = regex.capturecount() > 0 ? "<%0|%1>" : "<%0>";
    const expected = lines.map((each) => `${rex.gsub(each, regex, replacement)[0]}\n`).join("");
    const text = `${lines.join("\n")}\n`;
    expect(rex.gsub(text, confined, replacement)[0], source).toBe(expected);
    expect(rex.gsub(Buffer.from(text), confined, replacement)[0].toString(), source).toBe(expected);
    compared++;
  }
  expect(compared).toBeGreaterThan(300);
});

test.each(["\\Ga", "(a)\\1"])("%s has no such form", (source) => {
  expect(rex.new(source).withinLines()).toBeNull();
});
