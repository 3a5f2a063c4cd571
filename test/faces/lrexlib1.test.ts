import { flagsPCRE, flagsPOSIX, newPCRE, newPOSIX, versionPCRE } from "rex-hub/lrexlib1";
import { describe, expect, test } from "vitest";

describe.each([
  ["newPOSIX", newPOSIX, flagsPOSIX],
  ["newPCRE", newPCRE, flagsPCRE],
])("%s", (_, compile, flags) => {
  function visits(pattern, text, n, ef) {
    const calls = [];
    return [compile(pattern).gmatch(text, (...args) => calls.push(args), n, ef), calls];
  }

  test("match gives captures, and exec their offsets", () => {
    const r = compile("([a-z])(x)?([0-9])");
    expect(r.match("a1 b2", 2)).toEqual([4, 5, ["b", false, "2"]]);
    expect(r.exec("a1 b2", -2)).toEqual([4, 5, [4, 4, false, false, 5, 5]]);
    expect([r.match("-"), r.exec("-")]).toEqual([null, null]);
    expect(r.match(Buffer.from("a1"))[2][0]).toEqual(Buffer.from("a"));
  });

  test("gmatch visits each match, up to a positive limit", () => {
    expect(visits("a(.)", "ab ac")).toEqual([
      2,
      [
        ["ab", ["b"]],
        ["ac", ["c"]],
      ],
    ]);
    expect([undefined, null, 0, -1, 2, 9].map((n) => visits(".", "abc", n)[0])).toEqual([3, 3, 3, 3, 2, 3]);
    expect(visits("a*", "baac")[1].map(([match]) => match)).toEqual(["", "aa", ""]);
    expect(visits("^a", "a", 0, flags().NOTBOL)[0]).toBe(0);
  });

  test("gmatch stops at true, and counts that call", () => {
    const r = compile(".");
    expect(r.gmatch("abcd", (match) => r.match("xyz") && match === "b")).toBe(2);
  });

  test("bad arguments are named", () => {
    expect(() => compile("a").gmatch("a")).toThrow(new TypeError("the callback must be a function, got undefined"));
    expect(() => compile("a").gmatch("a", () => {}, "1")).toThrow(TypeError);
    expect(() => compile("(")).toThrow(expect.objectContaining({ code: "syntax" }));
  });
});

test("flags are each engine's own", () => {
  const { EXTENDED, ICASE } = flagsPOSIX();
  expect(newPOSIX("A+", EXTENDED | ICASE).match("aa")).toEqual([1, 2, []]);
  expect(newPOSIX("a+", 0).match("aa+")).toEqual([2, 3, []]);
  expect(newPCRE("A", flagsPCRE().CASELESS, "C").match("a")).toEqual([1, 1, []]);
  expect(versionPCRE()).toMatch(/^10\.\d+ /);
});

test("match and gmatch give names, and exec does not", () => {
  const r = newPCRE("(?P<digit>\\d)");
  expect(r.match("a1")[2].groups).toEqual({ digit: "1" });
  expect(r.gmatch("123", (_, captures) => captures.groups.digit === "2")).toBe(2);
  expect(Object.keys(r.exec("a1")[2])).toEqual(["0", "1"]);
});
