// Nothing here is timed. The sizes are such that quadratic work would run into the guard against hangs.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { type BackendUnderTest, speaks } from "./dialect.ts";

const MEGABYTE = 1024 * 1024;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** WebAssembly memories count as external. */
function memoryInUse() {
  // Buffers that one collection finds dead are counted until the next.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

export function scale(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  // This comes before the long subjects, whose freed room would hide a leak.
  test("30,000 patterns in one synchronous loop take bounded memory, and an early regex still works", () => {
    const early = rex.new("(e)arly");
    let found = 0;
    let warm = 0;
    for (let i = 0; i < 30_000; i++) {
      if (i === 10_000) warm = memoryInUse();
      const pattern = `(k)${i}x`;
      if (rex.find(`k${i}x`, i % 2 ? pattern : rex.new(pattern)) !== null) found++;
    }
    expect(memoryInUse() - warm).toBeLessThan(6 * MEGABYTE);
    expect(found).toBe(30_000);
    expect(early.match("early")).toEqual(["e"]);
  });

  test("a 20 MB subject", () => {
    const line = `${"word ".repeat(203)}é😀 42\n`;
    const lines = Math.ceil((20 * MEGABYTE) / line.length);
    const [text, matches] = rex.gsub(line.repeat(lines), "4(2)", "<%1>");
    expect(matches).toBe(lines);
    expect(text === line.replace("42", "<2>").repeat(lines)).toBe(true);
  });

  test("a loop on find is linear, over a string and over prepared bytes", () => {
    const text = `${"é word ".repeat(7)}42 `.repeat(30_000);
    const regex = rex.new("42");
    for (const subject of [text, rex.prepare(Buffer.from(text))]) {
      let matches = 0;
      for (let found = regex.find(subject); found !== null; found = regex.find(subject, found[1] + 1)) matches++;
      expect(matches).toBe(30_000);
    }
  });

  test.runIf(speaks(backend, "posix"))("a pattern may be an alternation of 100,000 words", () => {
    const words = Array.from({ length: 100_000 }, (_, i) => (36 ** 4 + 587 * i).toString(36));
    expect([...rex.gmatch(`${words[99_999]}, ${words[5]}`, words.join("|"))]).toEqual([[words[99_999]], [words[5]]]);
  });

  test("one match may be 2 MB long", () => {
    const pattern = speaks(backend, "re2") ? "(?:a|b)*" : "[ab]*";
    expect(rex.find("ab".repeat(MEGABYTE), pattern)).toEqual([1, 2 * MEGABYTE]);
  });
}
