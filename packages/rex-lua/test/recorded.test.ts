// The answers of real lua5.4, recorded by tools/record/lua-patterns.ts.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import rex from "../src/index.ts";

const read = (name) =>
  readFileSync(new URL(`recorded/${name}.jsonl`, import.meta.url), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const cases = read("lua-5.4");

/** Ways to write Lua's bytes. The second makes each high byte an astral character, which must count as one. */
const forms = {
  bytes: (text) => Buffer.from(text, "latin1"),
  strings: (text) =>
    Array.from(text, (c) => (c < "\x80" ? c : String.fromCodePoint(0x1f600 + c.charCodeAt(0)))).join(""),
};

function isRefused(pattern) {
  try {
    rex.new(pattern);
    return false;
  } catch (error) {
    expect(error.code).toBe("syntax");
    return true;
  }
}

test("a pattern is refused if Lua refuses it, and otherwise only if Lua never matched with it", () => {
  const wrong = cases.filter(([, pattern, , matched, , iterated, replaced]) =>
    isRefused(pattern)
      ? matched !== "error" && (matched !== null || (replaced !== "error" && replaced[1] > 0 && iterated !== "error"))
      : matched === "error" || replaced === "error",
  );
  expect(wrong).toEqual([]);
});

test.each(Object.keys(forms))("match, find, gmatch and gsub give Lua's answers on %s", (name) => {
  const form = forms[name];
  const valid = cases.filter(([, pattern]) => !isRefused(pattern));
  expect(valid.length).toBeGreaterThan(2500);
  for (const [text, source, init, matched, found, iterated, replaced] of valid) {
    const [subject, pattern] = [form(text), form(source)];
    const unitsIn = (chars) => form(text.slice(0, chars)).length + Math.max(0, chars - text.length);
    const value = (item) => (typeof item === "number" ? unitsIn(item - 1) + 1 : form(item));
    const start = value(init < 0 ? Math.max(1, text.length + 1 + init) : Math.max(1, init));
    const hasCaret = source.startsWith("^");
    const ef = hasCaret ? rex.flags().ANCHORED : 0;
    const label = JSON.stringify([text, source, init]);
    expect(rex.match(subject, pattern, start, null, ef), label).toEqual(matched?.map(value) ?? null);
    expect(rex.find(subject, pattern, start, null, ef), label).toEqual(
      found && [value(found[0]), unitsIn(found[1]), ...found.slice(2).map(value)],
    );
    // Lua's gmatch reads a leading ^ as a plain character.
    const steps = [...rex.gmatch(subject, hasCaret ? form(`%${source}`) : pattern)];
    if (iterated !== "error") expect(steps, label).toEqual(iterated[0].map((step) => step.map(value)));
    if (subject.length !== text.length && source.includes("()")) continue;
    expect(rex.gsub(subject, pattern, "<%1>"), label).toEqual([form(replaced[0]), replaced[1], replaced[1]]);
  }
});

test.each(read("classes"))("%s holds the bytes that it holds in Lua", (name, rest) => {
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, code) => code));
  expect(rex.gsub(everyByte, name, "")[0].toString("base64")).toBe(rest);
});
