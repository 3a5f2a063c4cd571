// The backtracker's machine in WebAssembly, whose memory all patterns and all calls share.
import { readFileSync } from "node:fs";
import { Regex } from "rex-core";
import { describe, expect, test } from "vitest";
import { digestOfSources, OUTPUT } from "../../../tools/machine/compile.ts";
import rex from "../src/index.ts";
import { reginoldVariant } from "./support.ts";

test("the committed WebAssembly was compiled from today's sources; if not, run `npm run machine`", () => {
  expect(readFileSync(OUTPUT, "utf8")).toContain(`digest is ${digestOfSources()}.`);
});

describe.each(["WebAssembly first", "its own code first", "JavaScript first"])("%s", (variant) => {
  const own = reginoldVariant(variant);
  const numbers = Array.from({ length: 3000 }, (_, i) => String(i));

  test("iterators that take turns do not get each other's matches", () => {
    const digits = own.gmatch(numbers.join(" "), "\\d+");
    const tagged = own.gmatch(numbers.map((number) => `<${number}é>`).join(""), "<(\\d+)(é)>");
    const turns = numbers.map(() => [digits.next().value, tagged.next().value]);
    expect(turns).toEqual(numbers.map((number) => [[number], [number, "é"]]));
  });

  test("a callback may search with the same pattern", () => {
    const regex = own.new("\\d+");
    const [text] = own.gsub(numbers.join(" "), regex, (number) => own.count(`${number} `.repeat(number % 5), regex));
    expect(text).toBe(numbers.map((number) => number % 5).join(" "));
  });

  test("a later match that would run out of its budget does not stop an earlier one", () => {
    const matches = own.gmatch(`x x ${"a".repeat(80)}`, "x|(a|aa)+\\1b");
    expect([matches.next().value, matches.next().value]).toEqual([[false], [false]]);
  });

  test("bytes that change between two calls are read again", () => {
    const bytes = Buffer.from("ab ".repeat(400));
    expect(own.count(bytes, "a[bc]")).toBe(400);
    expect(own.count(bytes.fill("a", 0, 30), "a[bc]")).toBe(390);
  });

  test("a reference and a lookbehind reach beyond the window", () => {
    const [word, gap] = ["aé😺".repeat(9000), "-".repeat(20_000)];
    for (const encoded of [String, Buffer.from]) {
      const subject = encoded(`${word}${gap}${word}!`);
      expect(own.find(subject, "\\A([^-]+)-+\\1(?<=😺)!")?.[1]).toBe(subject.length);
      expect(own.find(encoded(`${word}${gap}${word}x!`), "\\A([^-]+)-+\\1!")).toBeNull();
    }
  });
});

test("a stack that outgrows WebAssembly's goes on in JavaScript", () => {
  expect(rex.find(`x${"ab".repeat(500_000)}x`, "(x)(?:a|ab|b)*\\1")).toEqual([1, 1_000_002, "x"]);
});

test("patterns whose bytecode does not all fit take turns in the memory", () => {
  const own = reginoldVariant("WebAssembly first");
  const regexes = Array.from({ length: 24 }, (_, i) => own.new(`\\p{Greek}*${i}-${"[a-z]?.".repeat(3000)}`));
  const bytesOf = (regex) => Regex.pattern(regex).anyMatcher().programs.bytecode.code.byteLength;
  expect(regexes.length * bytesOf(regexes[0])).toBeGreaterThan(4 << 20);
  for (let round = 0; round < 3; round++) {
    const found = regexes.map((regex, i) => regex.find(`é αβ${i}-${"0".repeat(3000)}`)?.[0]);
    expect(found).toEqual(regexes.map(() => 3));
  }
});
