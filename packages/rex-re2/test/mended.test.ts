// Results that a plain build of RE2 2022-06-01 gets wrong, against V8.
import { expect, test } from "vitest";
import rex from "../src/index.ts";

test("branches of one character match what each matches alone, in any order", () => {
  const branches = ["k", "K", "[kK]", "s", "[sS]", "n", "[nN]", "[a-n]", "é", "[éÉ]"];
  const subject = "kK\u212asSſnNéÉ";
  for (const prefix of ["", "-"]) {
    const text = subject.replace(/./g, `${prefix}$&`);
    for (const first of branches) {
      for (const second of branches) {
        const pattern = `${prefix}${first}|${prefix}${second}`;
        expect(rex.gsub(text, pattern, "#")[0], pattern).toBe(text.replace(new RegExp(pattern, "g"), "#"));
      }
    }
  }
});

test("a caseless branch keeps both cases beside a branch with one", () => {
  expect(rex.gsub("nNkK\u212a", "n|(?i:n)|k|(?i:k)", "#")[0]).toBe("#####");
});

test.each(["ñu|ñandú", "^(?:ñu|ñandú)", "(?:ña|ñu)+", "¿qué|¿quién"])("%s keeps its prefix in Latin-1", (pattern) => {
  const regex = rex.new(Buffer.from(pattern, "latin1"), 0, "LATIN1");
  for (const subject of ["ñandú ¿quién", "un ñu ¿qué", "Ã±u"]) {
    const found = new RegExp(pattern).exec(subject);
    expect(regex.find(Buffer.from(subject, "latin1"))).toEqual(
      found && [found.index + 1, found.index + found[0].length],
    );
  }
});
