import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, expect, test, vi } from "vitest";
import { RecentStrings } from "../src/index.ts";
import { fakeEngine, searchOf } from "./fake-engine.ts";

const MIB = 2 ** 20;
const withCode = (code, mention) =>
  expect.objectContaining({ name: "RexError", backend: "fake", code, message: expect.stringContaining(mention) });

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("a string is uploaded once for many calls, but bytes for each, since they may have changed", () => {
  const { state, compile } = fakeEngine();
  const matcher = compile();
  for (let call = 0; call < 10; call++) matcher.search(searchOf("a".repeat(MIB)), call);
  expect(Math.floor(state.allocatedBytes / MIB)).toBe(1);
  const bytes = new Uint8Array(1000);
  for (const value of [1, 2]) {
    matcher.search(searchOf(bytes.fill(value)), 0);
    expect(state.subject()[0]).toBe(value);
  }
});

test("finished subjects do not pile up", () => {
  const { engine, compile } = fakeEngine();
  const matcher = compile();
  for (let call = 0; call < 2000; call++) matcher.search(searchOf(new Uint8Array(call % 500 ? 5000 : MIB)), 0);
  expect(engine.usage.subjectBytes).toBeLessThan(MIB);
});

test("any number of interleaved searches upload their subjects at most twice", () => {
  const { state, compile } = fakeEngine();
  const matcher = compile();
  const searches = Array.from({ length: 40 }, (_, i) => searchOf(new Uint8Array(100_000).fill(i)));
  for (let step = 0; step < 20; step++) {
    searches.forEach((search, i) => {
      matcher.search(search, step);
      expect(state.subject()[0]).toBe(i);
    });
  }
  expect(state.allocatedBytes).toBeLessThan(2.01 * 40 * 100_000);
});

test.each([
  ["number", 0, 20_000, 8192],
  ["size", MIB, 500, 64],
  ["size, when they are huge", 50 * MIB, 30, 8],
])("handles are bounded by %s; one in use stays, and an evicted one is compiled again", (_, bytes, count, most) => {
  const { engine, state, compile } = fakeEngine();
  const [idle, busy] = [compile(bytes), compile()];
  for (let i = 0; i < count; i++) {
    busy.search(searchOf(""), 0);
    compile(bytes);
  }
  expect(engine.usage.handles).toBeLessThanOrEqual(most + 1);
  expect(state.compiles).toBe(count + 2);
  expect(idle.search(searchOf(""), 0)).toBe(true);
  expect(state.compiles).toBe(count + 3);
});

test("the handle of a collected matcher is freed", async () => {
  setFlagsFromString("--expose-gc");
  const { engine, compile } = fakeEngine();
  const kept = compile(1);
  for (let i = 0; i < 100; i++) compile(1000);
  await vi.waitFor(() => {
    runInNewContext("gc")();
    expect(engine.usage.engineBytes).toBe(1);
  }, 20_000);
  expect(kept.search(searchOf(""), 0)).toBe(true);
});

const overflow = () => overflow() + 1;
const trap = () => {
  throw new WebAssembly.RuntimeError("unreachable");
};

test.each([
  ["a trap", trap, "unreachable"],
  ["a stack overflow", overflow, "stack"],
  ["running out of memory", (host) => host.abandon(-3), "memory"],
])('%s is a "limit", and a search under way goes on in a new instance', (_, onSearch, mention) => {
  const { state, compile } = fakeEngine();
  const matcher = compile();
  const search = searchOf("é".repeat(1000));
  matcher.search(search, 0);
  state.onSearch = onSearch;
  expect(() => matcher.search(searchOf("a"), 0)).toThrow(withCode("limit", mention));
  state.onSearch = undefined;
  expect([matcher.search(search, 700), matcher.spans[0], state.instances]).toEqual([true, 700, 2]);
});

test("the budget covers a whole call and grows with the subject; a deadline replaces it", () => {
  const { state, compile } = fakeEngine({ perCall: 100, perUnit: 10, perPair: 0, perCompile: 0 });
  const matcher = compile();
  state.onSearch = (host) => host.charge(60) || 1;
  const searchTwice = (search) => matcher.search(search, 0) && matcher.search(search, 0);
  expect(() => searchTwice(searchOf("a"))).toThrow(withCode("limit", "budget"));
  expect(searchTwice(searchOf("aa"))).toBe(true);
  expect(searchTwice({ ...searchOf("a"), deadline: performance.now() + 1e9 })).toBe(true);
  expect(() => searchTwice({ ...searchOf("aa"), deadline: 1e-9 })).toThrow(withCode("limit", "timeout"));
  expect(state.instances).toBe(1);
});

test("the budget grows with the pattern's length times the subject's", () => {
  const { state, compile } = fakeEngine({ perCall: 0, perUnit: 0, perPair: 1, perCompile: 0 });
  state.onSearch = (host) => host.charge(60) || 1;
  const search = (patternLength) => compile(0, undefined, patternLength).search(searchOf("aaa"), 0);
  expect(search(20)).toBe(true);
  expect(() => search(19)).toThrow(withCode("limit", "budget"));
});

test('a subject past the greatest size is a "limit"', () => {
  const matcher = fakeEngine().compile();
  expect(() => matcher.search(searchOf(new Uint8Array(2 ** 30 + 1)), 0)).toThrow(withCode("limit", "subject"));
});

test("an instance that grew large is dropped once it lies idle", () => {
  vi.useFakeTimers();
  const { engine, compile } = fakeEngine();
  const matcher = compile();
  matcher.search(searchOf(new Uint8Array(65 * MIB)), 0);
  for (let second = 0; second < 10; second++) {
    vi.advanceTimersByTime(1000);
    matcher.search(searchOf(""), 0);
  }
  expect(engine.usage.memoryBytes).toBeGreaterThan(65 * MIB);
  vi.advanceTimersByTime(4000);
  expect([engine.usage.memoryBytes, vi.getTimerCount(), matcher.search(searchOf(""), 0)]).toEqual([0, 0, true]);
});

test('without WebAssembly the first use is "unsupported"', () => {
  const { compile } = fakeEngine();
  vi.stubGlobal("WebAssembly", undefined);
  expect(compile).toThrow(withCode("unsupported", "WebAssembly"));
});

test("a long recent string outlasts many short ones, and none outlasts the timer", () => {
  vi.useFakeTimers();
  const released = [];
  const recent = new RecentStrings((value) => released.push(value));
  const long = "a".repeat(10_000);
  recent.add(long, "long");
  for (let i = 0; i < 50; i++) recent.add(`short ${i}`, i);
  expect([recent.get(long), recent.get("short 49"), recent.get("short 0")]).toEqual(["long", 49, undefined]);
  vi.advanceTimersByTime(2000);
  expect([recent.get(long), released.length, vi.getTimerCount()]).toEqual([undefined, 51, 0]);
});
