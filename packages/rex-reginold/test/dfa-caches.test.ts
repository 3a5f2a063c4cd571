import { expect, test, vi } from "vitest";
import { StateCache } from "../src/engines/dfa/state-cache.ts";
import { ALL_DFA_CACHES_BYTES } from "../src/limits.ts";
import { reginoldVariant } from "./support.ts";

function cacheOf(bytes) {
  const owner = {};
  const cache = new StateCache(4, false, owner);
  cache.clear();
  cache.allocate(bytes / 4);
  return { owner, cache };
}

test("small caches count towards the limit on all, and those that grew longest ago are released", () => {
  const BYTES = 16_384;
  const made = Array.from({ length: 10_000 }, () => cacheOf(BYTES));
  const kept = made.filter(({ cache }) => !cache.isReleased);
  expect(kept.length * BYTES).toBeLessThan(ALL_DFA_CACHES_BYTES);
  expect(kept.length * BYTES).toBeGreaterThan(0.95 * ALL_DFA_CACHES_BYTES);
  expect(made.indexOf(kept[0])).toBe(made.length - kept.length);
});

test("a pattern whose caches were released fills them again", () => {
  const regex = reginoldVariant("the automata first").new("[ab]*(a)[ab]{4}c|b+d");
  const subject = "aababbabbbaaaabbbbabaaabbc bbd";
  const search = () => [regex.find(subject), reginoldVariant("the automata first").count(subject, regex)];
  const before = search();
  const release = vi.spyOn(StateCache.prototype, "release");
  cacheOf(ALL_DFA_CACHES_BYTES).cache.release();
  expect(release.mock.calls.length).toBeGreaterThan(2);
  expect(before).toEqual([[1, 26, "a"], 2]);
  expect(search()).toEqual(before);
});
