import { afterEach, expect, test, vi } from "vitest";
import rex from "../../rex-reginold/src/index.ts";

/** A clock on which each look takes `msPerLook`. */
function fakeClock(msPerLook) {
  const clock = { time: 1, looks: 0 };
  vi.stubGlobal("performance", { now: () => clock.time + msPerLook * ++clock.looks });
  return clock;
}

afterEach(() => vi.unstubAllGlobals());

const cf = { timeout: 10 };

test("a call on a short subject with few matches never reads the clock", () => {
  const clock = fakeClock(0.001);
  expect([rex.match("id 42", "\\d+", 1, cf), rex.gsub("a b", "\\s", "_", null, cf)[0]]).toEqual([["42"], "a_b"]);
  expect(clock.looks).toBe(0);
});

test("an iterator over dense matches reads it seldom", () => {
  const clock = fakeClock(0.0001);
  expect([...rex.gmatch("a ".repeat(10_000), "\\w+", cf)]).toHaveLength(10_000);
  expect(clock.looks).toBeLessThan(500);
});

test("the steps that are not timed count too, and the caller's time does not", () => {
  const clock = fakeClock(0.0005);
  expect(() => [...rex.gmatch("a".repeat(100_000), "\\w", cf)]).toThrow("timeout");
  let steps = 0;
  for (const _ of rex.gmatch("a".repeat(1000), "\\w", cf)) {
    clock.time += 100;
    steps++;
  }
  expect(steps).toBe(1000);
});

test("the time of the very first callback counts", () => {
  const clock = fakeClock(0.001);
  const slowly = () => {
    clock.time += 20;
  };
  expect(() => rex.gsub("ab", "\\w", slowly, null, cf)).toThrow("timeout");
});
