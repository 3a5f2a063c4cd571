import { describe, expect, test } from "vitest";
import { rex } from "./command.ts";

const R = String.raw;
const oneLineWith = (text) => expect.toSatisfy((err) => /^rex: .*\n$/.test(err) && err.includes(text));

describe("a replacement", () => {
  const gsub = (replacement) => rex(["gsub", "(?<key>a)=(?<value>b)", replacement], "a=b");

  test.each([
    ["$2=$1", '"%2", "%1"'],
    ["$\x7b1}0", '"%1"'],
    ["[$&]", '"%0"'],
    ["$0", '"%0"'],
    ["$<key> $\x7bvalue} $key", '"%{key}", "%{value}"'],
    [R`\2\1`, '"%2", "%1"'],
    [R`\10`, '"%10"'],
    [R`\0`, '"%0"'],
    [R`\k<key> \g<2>`, '"%{key}", "%2"'],
  ])("%s stays as it is, with a notice", (replacement, advice) => {
    expect(gsub(replacement)).toMatchObject({ status: 0, out: replacement, err: oneLineWith(advice) });
  });

  test.each([
    ["100%", "100"],
    ["5% or 6%;", "5 or 6;"],
    ["%{nobody}", "{nobody}"],
    ["%%%", "%"],
  ])("%s loses a stray %%, with a notice", (replacement, out) => {
    expect(gsub(replacement)).toMatchObject({ status: 0, out, err: oneLineWith("write %%") });
  });

  test.each([
    "$5 $15 $100 $0.99 $ $%1",
    "$HOME $\x7bHOME} $<b> $\x7b%1} $$1",
    R`C:\2024\3 \\1 \$1 \033 \n \k<nobody>`,
    "%%1 %0 %{key} %{2} %{02} 100%%",
  ])("%s gets none", (replacement) => {
    expect(gsub(replacement).err).toBe("");
  });

  test("names a group beyond the ninth in braces, and no group that the pattern lacks", () => {
    expect(rex(["gsub", "(a)".repeat(12), "$12"], "").err).toEqual(oneLineWith('"%{12}"'));
    expect(rex(["gsub", "a", "$1"], "").err).toBe("");
  });
});

describe("a line break in the pattern", () => {
  test.each([
    [R`a\nb`],
    ["a\nb"],
    [R`a\\\nb`],
    [R`a\Rb`],
    [R`a\x0Ab`],
    [R`a[,\n]b`],
    [R`[^x]\r?\nb`],
    [R`[[:alpha:]]\nb`, "--backend=re2"],
    [R`[^[]\nb`, "--backend=pcre2"],
    [R`a \n b`, "--flags=x"],
    ["a[\n]b", "--flags=x"],
    ["%a\nb", "--backend=lua"],
    ["a\\\nb", "--backend=lua"],
    [R`a\nb`, "--backend=posix"],
  ])("%j gets a notice", (...args) => {
    expect(rex(["count", ...args], "a\nb\n")).toMatchObject({ out: "0\n", status: 1, err: oneLineWith("--whole") });
  });

  test.each([
    [R`a\nb`, "--whole"],
    [R`[^\n]+`],
    ["[^\n]+"],
    [R`[^[:alpha:]\r\n]`],
    [R`[a-z&&[^\n]]`],
    [R`[^]\n]`, "--backend=pcre2"],
    [R`a\\nb`],
    [R`[\x00-\x0a]`],
    [R`a(?#\n)`],
    [R`\Q\n\E`, "--backend=pcre2"],
    ["a # not \\n\n b", "--flags=x"],
    ["(?x) a\n b"],
    [R`a\nb`, "--backend=lua"],
    ["[^%]\n]", "--backend=lua"],
    [R`a\nb`, "--syntax=asis"],
  ])("%j gets none", (...args) => {
    expect(rex(["count", ...args], "a\nb\n").err).toBe("");
  });
});

describe("a repeated option", () => {
  test.each([
    ["--flags=i", "--flags=x"],
    ["--flags=x", "-i"],
    ["-i", "--flags=xi", "--flags=i", "-i"],
  ])("%s %s adds up", (...options) => {
    expect(rex([options[0], "count", " a", ...options.slice(1)], "A\n")).toMatchObject({ out: "1\n", err: "" });
  });

  test("with one value takes the last, and says so if they differ", () => {
    expect(rex(["count", "-b", "re2", "--backend=lua", "%d"], "1")).toMatchObject({
      out: "1\n",
      err: oneLineWith("--backend lua replaces --backend re2"),
    });
    expect(rex(["count", "--encoding=utf8", "--encoding=UTF-8", "1"], "1").err).toBe("");
  });
});
