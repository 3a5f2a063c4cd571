import { regExpClass } from "rex-hub/regexp";
import { expect, test, vi } from "vitest";
import { IS_THOROUGH, sampled } from "../thorough.ts";
import { type BackendUnderTest, rexError, slowTest, speaks, testIf } from "./dialect.ts";

/** The call's result, or "limit". */
function resultOrLimit(call: () => unknown): unknown {
  try {
    return call();
  } catch (error) {
    expect(error).toEqual(rexError("limit"));
    return "limit";
  }
}

export function budgets(backend: BackendUnderTest): void {
  const rex = backend.module.default;
  const expectNextCallToWork = () => expect(rex.gsub("éab", "(a)b", "%1")).toEqual(["éa", 1, 1]);
  /** It matches only at the very end, after a backtracker has tried every way to share out the a's. */
  const hostile =
    { lua: "(a*)a*a*a*a*a*a*a*%1b", re2: "(a*)*b" }[backend.syntax] ?? "(a*)(a*)(a*)(a*)(a*)*\\1\\2\\3\\4b";
  const hostileSubject = `${"a".repeat(120)}cb`;

  testIf(!backend.timeout)("timeout is unsupported", () => {
    expect(() => rex.match("a", "a", 1, { timeout: 100 })).toThrow(rexError("unsupported", "timeout"));
    expect(() => rex.new("a", { timeout: 100 })).toThrow(rexError("unsupported", "timeout"));
    expect(() => rex.count("a", rex.new("a"), { timeout: 100 })).toThrow(rexError("unsupported", "timeout"));
  });

  /** Runs `body` with a clock that only `body` moves. */
  function onFakeClock(body) {
    let now = 1;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
    try {
      body((milliseconds) => {
        now += milliseconds;
      });
    } finally {
      clock.mockRestore();
    }
  }

  testIf(backend.timeout)("timeout covers the whole call, however it is given", () => {
    const cf = { timeout: 10_000 };
    onFakeClock((wait) => {
      for (const [pattern, options] of [["a", cf], [rex.new("a"), cf], [rex.new("a", cf)]]) {
        const replace = (subject) => rex.gsub(subject, pattern, () => wait(4000), null, options);
        expect(() => replace("aaaa")).toThrow(rexError("limit", "timeout"));
        expect(replace("aa")).toEqual(["aa", 2, 0]);
      }
      expect(rex.gsub("aaaa", "a", () => wait(4000))[1]).toBe(4);
    });
  });

  testIf(backend.timeout)("the time between an iterator's steps is not counted", () => {
    onFakeClock((wait) => {
      expect(Array.from(rex.gmatch("aaaa", "a", { timeout: 10_000 }), () => wait(8000))).toHaveLength(4);
    });
  });

  testIf(backend.timeout)("timeout interrupts a single search, and the next call works", () => {
    const subject = backend.syntax === "re2" ? "ab".repeat(2_000_000) : hostileSubject;
    const pattern = backend.syntax === "re2" ? "(a|b)*(a|b){20}$" : hostile;
    expect(() => rex.find(subject, pattern, 1, { timeout: 1 })).toThrow(rexError("limit", "time"));
    expectNextCallToWork();
  });

  const LONG_RUNS: Record<string, string[]> = {
    lua: [".*b", "^.-b", "%b()", "%f[b]", "b"],
    posix: ["b", "[bc]"],
    gnu: ["b"],
    tre: ["b", "[bc]"],
  };

  test.each(LONG_RUNS[backend.name] ?? [])("the clock is read all through the one long run of %s", (pattern) => {
    const subject = Buffer.from(`(${"a".repeat(2 ** 24)}`);
    const regex = rex.new(pattern);
    // Each reading takes a millisecond, so only a search that keeps looking runs out of time before its end.
    let now = 1;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now++);
    try {
      const search = () => rex.find(subject, regex, 1, { timeout: 20 });
      expect(search).toThrow(rexError("limit", "timeout"));
    } finally {
      clock.mockRestore();
    }
  });

  const POSIX_GIANTS = [
    ["nested loops", () => `${"(".repeat(400)}a${")*".repeat(400)}`.repeat(2000)],
    ["classes", () => "\\w".repeat(1_000_000)],
  ];
  const GIANTS = {
    lua: [["caseless ranges", () => "[!-\uffff]".repeat(100_000)]],
    posix: POSIX_GIANTS,
    gnu: POSIX_GIANTS,
    tre: [...POSIX_GIANTS, ["assertions", () => "\\b".repeat(100_000)]],
    "onig/vscode": [
      ["brackets", () => "[[:alpha:]]".repeat(20_000)],
      ["caseless classes", () => "[\\p{L}x]".repeat(10_000)],
      ["caseless letters", () => "ss".repeat(100_000)],
    ],
  };

  test.each(sampled(2, GIANTS[backend.name] ?? []))(
    "compiling a huge pattern of %s runs out of its budget",
    (_, make) => {
      const early = rex.new("(e)arly");
      expect(() => rex.new(make(), "i")).toThrow(rexError("limit", backend.name === "lua" ? "sets" : "budget"));
      expect(early.match("early")).toEqual(["e"]);
    },
  );

  slowTest(backend, backend.syntax !== "js")("the RegExp face counts the parts of a pattern", () => {
    const source = backend.syntax === "lua" ? "%a" : "a?";
    expect(() => new (regExpClass(rex))(source.repeat(2 ** 22))).toThrow(rexError("limit", "parts"));
  });

  // These take the longest to use their budgets up.
  testIf(IS_THOROUGH || !["pcre2", "tre", "gnu", "posix", "lua"].includes(backend.name))(
    'a hostile search ends with the answer or with "limit", never with no match',
    () => {
      const end = hostileSubject.length;
      expect([end, "limit"]).toContain(resultOrLimit(() => rex.find(hostileSubject, hostile)?.[0]));
      expectNextCallToWork();
    },
  );

  testIf(speaks(backend, "posix")).each([
    ["deep nesting", `${"(".repeat(50_000)}a${")".repeat(50_000)}`, 1],
    ["a huge counted loop", "(((a{250}){250}){250}){250}", 0],
  ])('%s gives the answer or "limit"', (_, pattern, matches) => {
    expect([matches, "limit"]).toContain(resultOrLimit(() => rex.count("a", pattern)));
    expectNextCallToWork();
  });

  test('a subject past the greatest length is a "limit"', () => {
    expect(() => rex.find(new Uint8Array(2 ** 30 + 1), "$", -1)).toThrow(rexError("limit", "subject"));
  });

  test('a pattern past the greatest length is a "limit"', () => {
    expect(() => rex.new("a".repeat(2 ** 24 + 1))).toThrow(rexError("limit"));
  });
}
