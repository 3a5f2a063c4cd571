// How much of the subject a set reads.
import { expect, test } from "vitest";
import { createRex, UTF8 } from "../src/backend.ts";
import { literalBackend } from "./literal-backend.ts";

/** A backend on the host's `RegExp`, which counts the units from the start of each search to the end of its match. Its patterns start with a letter. */
function countingRex(traits) {
  const counter = { units: 0 };
  const compile = (source) => {
    const spans = new Int32Array(2);
    const run = (flag, { subject: { text } }, from) => {
      const regExp = Object.assign(new RegExp(source, flag), { lastIndex: from });
      const found = regExp.exec(text);
      const failsAtOnce = flag === "y" && text[from] !== source[0];
      counter.units += 1 + (found ? regExp.lastIndex : failsAtOnce ? from : text.length) - from;
      if (found) spans.set([found.index, regExp.lastIndex]);
      return found !== null;
    };
    const search = (call, from) => run(call.flags === 0 ? "g" : "y", call, from);
    const matchAt = traits.hasMatchAt ? (call, at) => run("y", call, at) : undefined;
    return { groupCount: 0, spans, search, matchAt, ignoresSearchStart: traits.ignoresSearchStart };
  };
  const backend = literalBackend({
    anchorFlag: traits.anchorFlag,
    planSet: traits.planSet,
    dialect: () => ({ encoding: UTF8, compile }),
  });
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

test("a pattern whose attempts read far and fail is not tried at each of its starts", () => {
  const places = Array.from({ length: 500 }, (_, i) => 3 * i);
  const candidates = () => ({ indices: [0, 1], starts: new Map([[0, { places, reach: Number.POSITIVE_INFINITY }]]) });
  const planSet = () => ({ candidates, alone: (index) => index, joined: () => undefined });
  const { rex, counter } = countingRex({ ignoresSearchStart: true, hasMatchAt: true, planSet });
  expect([...rex.set(["b.*x", "ba"]).scan(SUBJECT)]).toHaveLength(500);
  expect(counter.units / SUBJECT.length).toBeLessThan(20);
});
