import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Random } from "../../tools/random.ts";
import { type BackendUnderTest, bytes, namedGroup, rexError, speaks, testIf, thrownBy } from "./dialect.ts";

const ASCII = Array.from({ length: 0x80 }, (_, code) => String.fromCharCode(code));

export function everyday(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  test("test, first, scan and replace", () => {
    const pair = "([0-9]+)=([a-z]*)";
    expect([rex.test("é 1=a", pair), rex.test("=", pair), rex.test("A", "a", "i")]).toEqual([true, false, true]);
    const first = rex.first("é 1=a 22=", pair);
    expect(first).toEqual({ match: "1=a", start: 2, end: 5, captures: ["1", "a"], groups: {} });
    expect(Object.getPrototypeOf(first.groups)).toBeNull();
    expect(rex.first("=", pair)).toBeNull();
    expect(Array.from(rex.scan("1=a 22=", rex.new(pair)), ({ captures }) => captures.join())).toEqual(["1,a", "22,"]);
    expect(rex.replace("1=a 22=", pair, "%2%%%1")).toBe("a%1 %22");
    expect(rex.replace("1=a 22=", pair, ({ start }) => start || null)).toBe("1=a 4");
    expect(rex.replace(bytes("1=a"), pair, ({ captures }) => captures[1])).toEqual(bytes("a"));
  });

  test("scan has the matches of gmatch", () => {
    for (const pattern of ["a*", "", "[ab]"]) {
      const scanned = Array.from(rex.scan("baa😀ab", pattern), ({ match }) => [match]);
      expect(scanned).toEqual([...rex.gmatch("baa😀ab", pattern)]);
    }
  });

  testIf(speaks(backend, "re2"))("a group that took no part is undefined, by number and by name", () => {
    const { captures, groups } = rex.first("b", `${namedGroup(backend, "x", "a")}|${namedGroup(backend, "y", "b")}`);
    expect([captures, { ...groups }]).toStrictEqual([[undefined, "b"], { x: undefined, y: "b" }]);
  });

  test("a stray % is an error for replace, also just after gsub has taken it", () => {
    expect(rex.gsub("a", "a", "5% off")[0]).toBe("5 off");
    for (const repl of ["5% off", "%", "%{x}"])
      expect(thrownBy(() => rex.replace("a", "a", repl))).toEqual(rexError("argument", "%%"));
    expect(() => rex.replace("a", "a", { a: "b" })).toThrow("a text or a function");
  });

  test("escape gives a pattern for just that text", () => {
    const random = new Random(14);
    const alphabet = [...ASCII, ..."éÅ\u0085\u00a0\u200e\u2028😀", "\\E", "\\Q", "{1}", "%b"];
    const texts = [...alphabet, ...random.times(60, () => random.times(6, () => random.pick(alphabet)).join(""))];
    const modes = ["", ..."xuv"].filter((letter) => backend.letters.includes(letter));
    for (const text of texts) {
      const flags = random.pick(modes);
      const subject = random.chance(50) ? `あ${text}あ` : bytes(`あ${text}あ`);
      const found = rex.first(subject, rex.escape(random.chance(70) ? text : bytes(text)), flags);
      expect(Buffer.from(found?.match ?? "").toString(), JSON.stringify([text, flags])).toBe(text);
    }
    expect(rex.test("axb", rex.escape("a.b"))).toBe(false);
    expect(rex.escape("plain_1")).toBe("plain_1");
  });

  testIf(backend.letters.includes("x"))("escape holds under x", () => {
    const text = "a b\t\n\v\f\r#c\u0085\u200e\u2028Å";
    expect(rex.first(text, rex.escape(text), "x")?.match).toBe(text);
    expect(rex.first(bytes(text), rex.escape(text), "x")?.match).toEqual(bytes(text));
  });

  test("withOptions gives a whole rex, whose calls may give their own", () => {
    const caseless = rex.withOptions({ flags: "i" });
    expect(Object.keys(caseless).sort()).toEqual(Object.keys(rex).sort());
    const calls = (on) => [
      on.count("A", "a"),
      on.gsub("A", "a", "b")[1],
      +on.new("a").test("A"),
      on.set(["a"]).matches("A").length,
    ];
    expect([calls(caseless), calls(rex), calls(caseless)]).toEqual([
      [1, 1, 1, 1],
      [0, 0, 0, 0],
      [1, 1, 1, 1],
    ]);
    expect([
      caseless.test("A", "a", ""),
      caseless.test("A", "a", { linear: false }),
      caseless.test("A", rex.new("a")),
    ]).toEqual([false, true, false]);
    expect(caseless.withOptions({ linear: false }).test("A", "a")).toBe(true);
    expect(thrownBy(() => rex.withOptions({ timeuot: 1 }))).toEqual(rexError("argument", "timeuot"));
    expect(thrownBy(() => rex.withOptions({ flags: "?" }))).toEqual(rexError("argument", "?"));
    expect(() => rex.withOptions("i")).toThrow(TypeError);
  });

  testIf(backend.timeout)("a default timeout yields to that of a call or a regex", () => {
    const slowly = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3);
    const hasty = rex.withOptions({ timeout: 1 }).withOptions({ flags: "i" });
    const subject = "a".repeat(20);
    for (const patt of ["a", rex.new("a")])
      expect(thrownBy(() => hasty.replace(subject, patt, slowly))).toEqual(rexError("limit"));
    expect(thrownBy(() => rex.replace(subject, hasty.new("a"), slowly))).toEqual(rexError("limit"));
    expect(thrownBy(() => hasty.set(["a"]).replace(subject, [slowly]))).toEqual(rexError("limit"));
    expect(hasty.replace("aaa", "a", slowly, { timeout: 600_000 })).toBe("aaa");
    expect(hasty.replace("aaa", rex.new("a", { timeout: 600_000 }), slowly)).toBe("aaa");
  });

  test.each([
    [() => rex.match("a", "a", "i"), 'match(subj, patt, 1, "i")'],
    [() => rex.find("a", "a", { timeout: 5 }), "find(subj, patt, 1, { timeout })"],
    [() => rex.gsub("a", "a", "b", "i"), 'gsub(subj, patt, repl, null, "i")'],
    [() => rex.gmatch("a", "a", null, "i"), 'gmatch(subj, patt, "i")'],
    [() => rex.count("a", "a", 1, "i"), 'count(subj, patt, "i")'],
    [() => rex.test("a", "a", null, "i"), 'test(subj, patt, "i")'],
    [() => rex.replace("a", "a", "b", null, "i"), 'replace(subj, patt, repl, "i")'],
    [() => rex.new("a").match("a", "i"), 'rex.new(patt, "i")'],
  ])("flags in the wrong place get the right call: %s", (call, advice) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(advice);
  });

  test("a regex prints as its backend, source and flags", () => {
    const regex = rex.new("a+\x1b", "i");
    expect(regex).toBeInstanceOf(backend.module.Regex);
    for (const printed of [String(regex), inspect(regex)]) expect(printed).toContain(`${backend.name} /a+\\u{1b}/i`);
  });
}
