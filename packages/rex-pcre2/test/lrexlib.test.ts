// Replays what Lrexlib's own pcre2 binding answered (tools/record/pcre2.ts).
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import rex, { RexError } from "../src/index.ts";

const recorded = (name) =>
  readFileSync(new URL(`./recorded/${name}.jsonl`, import.meta.url), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const flags = rex.flags();
const bits = (names) => names.reduce((sum, name) => sum | flags[name], 0);

function outcome({ method, pattern, cf, subject, init, ef }, form) {
  try {
    const regex = rex.new(form(pattern), bits(cf));
    if (method === "patterninfo") return Object.entries(regex.patterninfo()).filter(([key]) => key !== "SIZE");
    return JSON.parse(JSON.stringify(regex[method](form(subject), init, bits(ef))));
  } catch (error) {
    if (error instanceof RexError) return "error";
    throw error;
  }
}

test("flags() has every constant of Lrexlib", () => {
  // MINOR is that of the headers that Lrexlib was built with.
  expect(flags).toMatchObject({ ...Object.fromEntries(recorded("flags")), MINOR: 42 });
});

test("exec, dfa_exec and patterninfo answer as Lrexlib does, for bytes and for strings", () => {
  for (const call of recorded("calls")) {
    for (const form of [Buffer.from, String]) expect(outcome(call, form), JSON.stringify(call)).toEqual(call.want);
  }
});
