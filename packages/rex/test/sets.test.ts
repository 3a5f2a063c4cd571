// How much of the subject a set reads on a backend that has no plan for sets.
import { expect, test } from "vitest";
import { createRex, UTF8 } from "../src/backend.ts";
import { literalBackend } from "./literal-backend.ts";

/** A backend on the host's `RegExp`, which counts the units from the start of each search to the end of its match. */
function countingRex(traits) {
  const counter = { units: 0 };
  const compile = (source) => {
    const spans = new Int32Array(2);
    const run = (flag, { subject: { text } }, from) => {
      const regExp = Object.assign(new RegExp(source, flag), { lastIndex: from });
      const found = regExp.exec(text);
      counter.units += 1 + (found ? regExp.lastIndex : flag === "y" ? from : text.length) - from;
      if (found) spans.set([found.index, regExp.lastIndex]);
      return found !== null;
    };
    const search = (call, from) => run(call.flags === 0 ? "g" : "y", call, from);
    const matchAt = traits.hasMatchAt ? (call, at) => run("y", call, at) : undefined;
    return { groupCount: 0, spans, search, matchAt, ignoresSearchStart: traits.ignoresSearchStart };
  };
  const backend = literalBackend({ anchorFlag: traits.anchorFlag, dialect: () => ({ encoding: UTF8, compile }) });
  return { rex: createRex(backend), counter };
}

const SUBJECT = "ba ".repeat(500);

function timesRead(patterns, traits) {
  const { rex, counter } = countingRex(traits);
  expect(rex.set(patterns).replace(SUBJECT, ["", "!"])).toBe(" ".repeat(500));
  return counter.units / SUBJECT.length;
}

test("a pattern that never matches reads the subject once, unless its backend cannot vouch for it", () => {
  expect(timesRead(["ba", "x"], { ignoresSearchStart: true })).toBeLessThan(3);
  expect(timesRead(["ba", "x"], {})).toBeGreaterThan(200);
});

test("a long match that keeps losing is not read again and again, if the backend can try a single start", () => {
  expect(timesRead(["ba", "a.*"], { ignoresSearchStart: true, hasMatchAt: true })).toBeLessThan(20);
  expect(timesRead(["ba", "a.*"], { ignoresSearchStart: true, anchorFlag: 1 })).toBeLessThan(20);
  expect(timesRead(["ba", "a.*"], { ignoresSearchStart: true })).toBeGreaterThan(200);
});
