// Nothing here is timed. The sizes are such that quadratic work would run into the guard against hangs.
import { regExpClass } from "rex-hub/regexp";
import { expect, test } from "vitest";
import { type BackendUnderTest, namedGroup, slowTest, speaks, thrownBy } from "./dialect.ts";
import { MEGABYTE, memoryInUse } from "./memory.ts";

const LARGE = 16 * MEGABYTE;

/** `text` as a part of a new, large string. */
function cutFromLarge(text: string): string {
  return Buffer.alloc(LARGE, text).toString().slice(0, text.length);
}

/** How many large strings are alive after `use`, while its result is held. */
async function largeStringsKeptBy(use: () => unknown): Promise<number> {
  const before = memoryInUse();
  const held = [use()];
  await null;
  // The host keeps the last text that a RegExp searched.
  /x/.test("x");
  const kept = Math.round((memoryInUse() - before) / LARGE);
  held.pop();
  return Math.max(0, kept);
}

export function scale(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  // This comes before the long subjects, whose freed room would hide a leak.
  slowTest(backend)(
    "30,000 patterns in one synchronous loop take bounded memory, and an early regex still works",
    () => {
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
    },
  );

  slowTest(backend)("a text that was cut from a large string does not keep it alive", async () => {
    const regex = rex.new("(k)");
    const named = speaks(backend, "re2") ? namedGroup(backend, "a_rather_long_name", "k") : "(k)ept in a regex";
    const Class = regExpClass(rex);
    regex.find("k");
    const uses = {
      pattern: () => rex.find("x", cutFromLarge("a cached pattern")),
      "pattern with options": () => rex.find("x", cutFromLarge("a pattern with options"), 1, { flags: "i" }),
      letters: () => rex.find("x", "with many letters", 1, cutFromLarge("i".repeat(20))),
      regex: () => rex.new(cutFromLarge(named)),
      face: () => new Class(cutFromLarge("a pattern of the face")),
      template: () => rex.gsub("k", regex, cutFromLarge("a remembered template of %1"))[1],
      subject: () => rex.count(cutFromLarge("the last short subject"), regex),
      bytes: () => rex.count(new Uint8Array(LARGE).subarray(0, 20), regex),
      prepared: () => rex.prepare(cutFromLarge("a prepared subject")),
      "pattern's error": () => thrownBy(() => rex.find("x", cutFromLarge("an unclosed [class"))),
      "subject's error": () => thrownBy(() => rex.find(cutFromLarge("the subject of a bad call"), regex, 1.5)),
    };
    for (const [name, use] of Object.entries(uses)) expect(await largeStringsKeptBy(use), name).toBe(0);
  });

  slowTest(backend)("of the long subjects of a loop, only the last may keep what it was cut from", async () => {
    const loop = () => Array.from("123456", (digit) => rex.count(cutFromLarge(digit.repeat(500)), "k"));
    expect(await largeStringsKeptBy(loop)).toBeLessThanOrEqual(1);
  });

  slowTest(backend)("a 20 MB subject", () => {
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

  slowTest(backend, speaks(backend, "posix"))("a pattern may be an alternation of 100,000 words", () => {
    const words = Array.from({ length: 100_000 }, (_, i) => (36 ** 4 + 587 * i).toString(36));
    expect([...rex.gmatch(`${words[99_999]}, ${words[5]}`, words.join("|"))]).toEqual([[words[99_999]], [words[5]]]);
  });

  slowTest(backend)("a loop on find is linear when it takes turns between texts of one length", () => {
    const texts = ["1", "2", "3", "3"].map((tail) => Buffer.from(`${"é word 42 ".repeat(200_000)}${tail}`).toString());
    const regex = rex.new("42");
    let matches = 0;
    for (let init = 1; init < 2_000_000; init += 10) for (const text of texts) if (regex.test(text, init)) matches++;
    expect(matches).toBe(800_000);
  });

  test("one match may be 2 MB long", () => {
    const pattern = speaks(backend, "re2") ? "(?:a|b)*" : "[ab]*";
    expect(rex.find("ab".repeat(MEGABYTE), pattern)).toEqual([1, 2 * MEGABYTE]);
  });
}
