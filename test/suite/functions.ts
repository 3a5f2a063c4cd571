import { RexError } from "rex-hub/core";
import { expect, test } from "vitest";
import { type BackendUnderTest, bytes, namedGroup, speaks, testIf } from "./dialect.ts";

const FUNCTIONS = "match find gmatch gsub split count plainfind new set flags prepare version".split(" ");

export function functions(backend: BackendUnderTest): void {
  const rex = backend.module.default;

  test("every function is a named export too, and needs no `this`", () => {
    expect(Object.keys(rex)).toEqual(expect.arrayContaining(FUNCTIONS));
    for (const name of Object.keys(rex)) expect(backend.module[name], name).toBe(rex[name]);
    expect(backend.module.RexError).toBe(RexError);
    const { count, version } = backend.module;
    expect(count("aba", "a")).toBe(2);
    expect(version()).toMatch(/\d/);
  });

  test("_VERSION is that of Lrexlib 2.9.1's binding", () => {
    const library = {
      onig: "Oniguruma",
      "onig/vscode": "Oniguruma",
      pcre2: "PCRE2",
      posix: "POSIX regexes",
      gnu: "GNU regexes",
      tre: "TRE regexes",
    }[backend.name];
    expect(rex._VERSION).toBe(`Lrexlib 2.9.1 (for ${library ?? backend.name})`);
  });

  test("match and find", () => {
    expect(rex.match("id:42", "[0-9]+")).toEqual(["42"]);
    expect(rex.match("id:42", "([a-z]+):([0-9]+)")).toEqual(["id", "42"]);
    expect(rex.find("id:42", "[0-9]+")).toEqual([4, 5]);
    expect(rex.find("id:42", ":([0-9])")).toEqual([3, 4, "4"]);
    expect([rex.match("id", "x"), rex.find("id", "x")]).toEqual([null, null]);
  });

  test("init counts from 1, or from the end, and does not move ^", () => {
    const inits = [null, undefined, 0, 1, 2, 4, -1, -2, -9, 5, 6, Infinity, -Infinity];
    const starts = inits.map((init) => rex.find("abab", "a?", init)?.[0] ?? null);
    expect(starts).toEqual([1, 1, 1, 1, 2, 4, 4, 3, 1, 5, null, null, 1]);
    expect(rex.find("abab", "^a", 3)).toBeNull();
    expect(rex.gsub("aaa", "^a", "x")).toEqual(["xaa", 1, 1]);
  });

  testIf(speaks(backend, "js"))("lookbehind sees the text before init", () => {
    expect(rex.find("éab", "(?<=a)b", 3)).toEqual([3, 3]);
    expect(rex.match("wxyz", "(?<=.).+")).toEqual(["xyz"]);
  });

  test("gmatch, split and count", () => {
    expect([...rex.gmatch("a=1,b=2", "([a-z])=([0-9])")].join(" ")).toBe("a,1 b,2");
    expect([...rex.split("a,b,", ",")]).toEqual([["a", ","], ["b", ","], [""]]);
    expect([...rex.split("a=1b", "(=)([0-9])")]).toEqual([["a", "=", "1"], ["b"]]);
    expect([...rex.split("", ",")]).toEqual([[""]]);
    expect(rex.count("baac", "a*")).toBe(3);
  });

  test("an iterator stays done", () => {
    for (const iterator of [rex.gmatch("a", "a*"), rex.split("a", "a*")]) {
      expect(iterator[Symbol.iterator]()).toBe(iterator);
      expect([...iterator].length).toBeGreaterThan(0);
      expect([iterator.next().done, iterator.next().done]).toEqual([true, true]);
    }
  });

  test("a regex has methods, and is accepted wherever a pattern is", () => {
    const regex = rex.new("(b)(c*)");
    expect(regex.match("abbc", 3)).toEqual(["b", "c"]);
    expect(regex.find("abbc")).toEqual([2, 2, "b", ""]);
    expect(regex.tfind("abbc")).toEqual([2, 2, ["b", ""]]);
    expect(regex.exec("abbc")).toEqual([2, 2, [2, 2, 3, 2]]);
    expect([regex.test("abbc"), regex.test("abbc", 4)]).toEqual([true, false]);
    for (const method of ["match", "find", "tfind", "exec"]) expect(regex[method]("x")).toBeNull();
    for (const name of ["match", "find", "count"])
      expect(rex[name]("abbc", regex)).toEqual(rex[name]("abbc", "(b)(c*)"));
    expect([...rex.gmatch("bbc", regex)]).toHaveLength(2);
    expect([...rex.split("abc", regex)]).toEqual([["a", "b", "c"], [""]]);
    expect(rex.gsub(bytes("abc"), regex, "%2%1")).toEqual([bytes("acb"), 1, 1]);
  });

  testIf(speaks(backend, "posix")).each(["", "é😀"])("an unused group is false, after %j", (lead) => {
    const regex = rex.new("(a)|(b)(c*)");
    const at = lead.length + 1;
    expect(regex.match(`${lead}b`)).toEqual([false, "b", ""]);
    expect(regex.match(`${lead}a`)).toEqual(["a", false, false]);
    expect(regex.exec(`${lead}b`)).toEqual([at, at, [false, false, at, at, at + 1, at]]);
    expect(regex.match(bytes(`${lead}b`))).toEqual([false, bytes("b"), bytes("")]);
    expect(rex.gsub(`${lead}ab`, regex, "[%1|%2]")[0]).toBe(`${lead}[a|][|b]`);
  });

  testIf(speaks(backend, "re2"))("named captures are texts under .groups, which has no prototype", () => {
    const regex = rex.new(`${namedGroup(backend, "key", "[a-z]+")}=${namedGroup(backend, "__proto__", "[0-9]")}?`);
    for (const method of ["tfind", "exec"]) {
      const { groups } = regex[method]("é ab=")[2];
      expect(Object.getPrototypeOf(groups)).toBeNull();
      expect(new Map(Object.entries(groups))).toEqual(new Map().set("key", "ab").set("__proto__", false));
      expect(regex[method](bytes("ab=1"))[2].groups.key).toEqual(bytes("ab"));
    }
    expect(regex.match("ab=1")).toEqual(["ab", "1"]);
    expect(rex.new("(a)").tfind("a")[2].groups).toBeUndefined();
  });

  test("plainfind", () => {
    expect(rex.plainfind("a.(b.(", ".(")).toEqual([2, 3]);
    expect(rex.plainfind("a.(b.(", ".(", 3)).toEqual([5, 6]);
    expect(rex.plainfind("a.(b.(", ".(", -1)).toBeNull();
    expect(rex.plainfind("😀ÉTÉ", "été", 1, true)).toEqual([3, 5]);
    expect(rex.plainfind("😀ÉTÉ", "été")).toBeNull();
    expect(rex.plainfind(bytes("é\0Ab"), "\0aB", null, true)).toEqual([3, 5]);
    expect(rex.plainfind("😀", "\ude00")).toBeNull();
    expect([rex.plainfind("ab", "", 3), rex.plainfind("ab", "", 4)]).toEqual([[3, 2], null]);
  });

  test("flags gives a new object, or fills the one it is given", () => {
    const into = { mine: 1 };
    expect(rex.flags(into)).toBe(into);
    expect(into).toEqual({ mine: 1, ...rex.flags() });
    expect(rex.flags()).not.toBe(rex.flags());
    expect(new Set(Object.values(rex.flags()).map((value) => typeof value))).toEqual(
      new Set(backend.syntax === "js" ? [] : ["number"]),
    );
  });

  test("a prepared subject is accepted wherever a subject is", () => {
    for (const subject of ["é,b😀,", bytes("é,b😀,")]) {
      const prepared = rex.prepare(subject);
      const results = (subj) => [
        [rex.match(subj, "b"), rex.find(subj, ",", -1), rex.count(subj, ","), rex.plainfind(subj, "b")],
        [[...rex.gmatch(subj, "[^,]+")], [...rex.split(subj, ",")], rex.gsub(subj, ",", ";")],
        [rex.new("(b)").exec(subj), rex.new("(b)").tfind(subj), rex.new("b").test(subj)],
      ];
      expect(results(prepared)).toEqual(results(subject));
    }
  });

  test("bytes may change between calls, but a prepared copy does not", () => {
    const subject = bytes("aaa");
    const prepared = rex.prepare(subject);
    const regex = rex.new("b");
    expect(regex.find(subject)).toBeNull();
    subject[1] = 0x62;
    expect([regex.find(subject), regex.find(prepared)]).toEqual([[2, 2], null]);
  });
}
