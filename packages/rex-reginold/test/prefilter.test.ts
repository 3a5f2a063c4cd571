import { describe, expect, test } from "vitest";
import { WINDOW_PLACES } from "../src/prefilter/kernel.ts";
import { reginoldVariant } from "./support.ts";

const NEEDLES = [
  ["needle", "needle"],
  ["(?i)kiss", "\u212aIß"],
  ["cat|dog|bird", "bird"],
  ["Шерлок", "Шерлок"],
  ["😀+", "😀"],
  ["\\d{4}-\\d\\d", "2026-12"],
  ["[a-z]+@[a-z]+", "me@host"],
  ["^#x", "#x", "\n"],
];

/** Around the ends of the first windows, which grow, and of a full one. */
const EDGES = [0, 16, 256, 1280, 5376, 5376 + WINDOW_PLACES];

describe.each(["every fast engine", "the automata first", "JavaScript first", "no SIMD"])("%s", (variant) => {
  const rex = reginoldVariant(variant);

  test.each(NEEDLES)("%s is found on both sides of every edge", (pattern, needle, lead = " ") => {
    const re = rex.new(pattern);
    for (const place of EDGES.flatMap((edge) => Array.from({ length: 26 }, (_, back) => edge + 2 - back))) {
      if (place < 0) continue;
      for (const tail of ["", " ".repeat(40)]) {
        const subject = `${lead.repeat(place)}${needle}${tail}`;
        expect(re.find(subject)).toEqual([place + 1, place + needle.length]);
        expect(re.find(Buffer.from(subject))).toEqual([place + 1, place + Buffer.byteLength(needle)]);
      }
    }
  });

  test("characters that share a low byte are told apart", () => {
    expect(rex.count("\u0161\u0162 ab \u4e61\u4e62 ".repeat(500), "ab")).toBe(500);
  });

  test("a callback may use the scanner's memory for another subject", () => {
    const other = `${" ".repeat(3000)}dog`;
    const [text] = rex.gsub("cat ---------- ".repeat(400), "cat", () => rex.find(other, "dog|cow")[0]);
    expect(text).toBe("3001 ---------- ".repeat(400));
  });

  test("a scan that stops paying misses nothing", () => {
    expect(rex.count(`${"q".repeat(200_000)}${" q".padEnd(100).repeat(2000)}`, "q")).toBe(202_000);
  });
});
