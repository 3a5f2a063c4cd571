import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test } from "vitest";
import rex, { setdefaultsyntax } from "../src/index.ts";

const F = rex.flags();
const error = (code, mention) =>
  expect.objectContaining({ code, backend: "onig", message: expect.stringContaining(mention) });

describe("options", () => {
  test.each([
    ["IGNORECASE", "É", "é", null, [1, 1]],
    ["EXTEND", "ab", "a b # comment", null, [1, 2]],
    ["MULTILINE", "a\nb", "a.b", null, [1, 3]],
    ["SINGLELINE", "a\nb\n", ".$", [1, 1], [3, 3]],
    ["FIND_LONGEST", "a abc ab", "a|ab|abc", [1, 1], [3, 5]],
    ["FIND_NOT_EMPTY", "baa", "(a*)", [1, 0, ""], [2, 3, "aa"]],
    ["DONT_CAPTURE_GROUP", "a", "(a)", [1, 1, "a"], [1, 1]],
    ["CAPTURE_GROUP", "ab", "(a)(?<n>b)", [1, 2, "b"], [1, 2, "a", "b"]],
  ])("%s", (name, subject, pattern, without, withIt) => {
    expect(rex.find(subject, pattern)).toEqual(without);
    expect(rex.find(subject, pattern, 1, F[name])).toEqual(withIt);
    expect(F[`ONIG_OPTION_${name}`]).toBe(F[name]);
  });

  test("NEGATE_SINGLELINE, and the letter m, give Perl line anchors", () => {
    const find = (cf) => rex.find("a\nb", "^b", 1, cf, 0, null, "PERL");
    expect([find(0), find(F.NEGATE_SINGLELINE), find("m")]).toEqual([null, [3, 3], [3, 3]]);
  });

  test("NOTBOL and NOTEOL hide the ends of the subject from ^ and $", () => {
    expect(rex.find("a\na", "^a", 1, 0, F.NOTBOL)).toEqual([3, 3]);
    expect(rex.find("a", "^a", 1, 0, F.NOTBOL, "UTF8", "PERL")).toBe(null);
    expect(rex.count("a\na", "a$", 0, F.NOTEOL)).toBe(1);
    expect(rex.find("", "$", 1, 0, F.NOTEOL)).toBe(null);
    expect(rex.find("a", "\\Aa\\z", 1, 0, F.NOTBOL | F.NOTEOL | F.POSIX_REGION)).toEqual([1, 1]);
  });

  test("an option in the wrong place, or beside its opposite, is refused", () => {
    expect(() => rex.new("a", F.NOTBOL)).toThrow(
      expect.objectContaining({ message: expect.stringContaining("NOTBOL") }),
    );
    expect(() => rex.find("a", "a", 1, 0, F.IGNORECASE)).toThrow("IGNORECASE");
    expect(() => rex.new("a", F.CAPTURE_GROUP | F.DONT_CAPTURE_GROUP)).toThrow(error("argument", "combination"));
  });

  test("a RegExp's anchors and dot keep their meaning in every syntax", () => {
    for (const syntax of ["RUBY", "PERL", "POSIX_EXTENDED"]) {
      const find = (subject, pattern) => rex.find(subject, pattern, 1, null, null, null, syntax);
      expect([find("a\n", /a$/), find("b\na", /^a/), find("\n", /./)], syntax).toEqual([null, null, null]);
      expect([find("a\n", /a$/m), find("b\na", /^a/m), find("\n", /./s)], syntax).toEqual([
        [1, 1],
        [3, 3],
        [1, 1],
      ]);
    }
  });
});

describe("syntaxes", () => {
  afterEach(() => setdefaultsyntax("RUBY"));

  test.each([
    ["RUBY", "\\h+", "xhaf", [3, 4]],
    ["ASIS", "a.\\", "ab\\a.\\", [4, 6]],
    ["POSIX_BASIC", "\\(a\\)\\{2\\}+", "aaa+", [2, 4, "a"]],
    ["POSIX_EXTENDED", "(a|b){2}.\\w", "ab\nw", [1, 4, "b"]],
    ["EMACS", "\\`\\(a\\|b\\)+", "ab", [1, 2, "b"]],
    ["GREP", "\\<a\\+", "ba aa", [4, 5]],
    ["GNU_REGEX", "\\<(a)+", "ba aa", [4, 5, "a"]],
    ["JAVA", "\\Q.\\E[a-c&&[^b]]{1,2}+", "x.ac", [2, 4]],
    ["PERL", "(a)(?<n>b)(?&n)\\g{1}", "abba", [1, 4, "a", "b"]],
    ["PERL_NG", "(a)(?<n>b)\\g<n>(?&n)\\K", "abbb", [5, 4, "b"]],
    ["PYTHON", "(?P<n>a)(?P=n)", "aa", [1, 2, "a"]],
  ])("%s", (syntax, pattern, subject, found) => {
    expect(rex.find(subject, pattern, 1, { syntax })).toEqual(found);
  });

  test("setdefaultsyntax reaches later patterns only, cached ones included", () => {
    const earlier = rex.new("a.");
    expect(rex.find("ab a.", "a.")).toEqual([1, 2]);
    setdefaultsyntax("as-is");
    expect(rex.find("ab a.", "a.")).toEqual([4, 5]);
    expect(rex.find("ab a.", "a.", 1, { syntax: "ruby" })).toEqual([1, 2]);
    expect(earlier.find(Buffer.from("ab a."))).toEqual([1, 2]);
  });

  test("an unknown name is refused", () => {
    expect(() => setdefaultsyntax("sed")).toThrow(error("argument", '"sed"'));
    expect(() => setdefaultsyntax()).toThrow(TypeError);
    expect(() => rex.new("a", 0, "EBCDIC")).toThrow(error("argument", '"EBCDIC"'));
  });
});

describe("encodings", () => {
  test("bytes are one character each by default, and a string is Unicode whatever the encoding", () => {
    expect([rex.count(Buffer.from("é"), "."), rex.count(Buffer.from("é"), ".", { encoding: "utf-8" })]).toEqual([2, 1]);
    expect(rex.match("😀", ".", 1, { encoding: "SJIS" })).toEqual(["😀"]);
  });

  test("patterns, names and replacements are converted, and a cut character is kept", () => {
    const [text] = rex.gsub(Buffer.from("82a0835c82", "hex"), "(?<名>ソ)|", "%{名}・", null, { encoding: "sjis" });
    expect(text.toString("hex")).toBe("814582a0835c8145828145");
  });

  test("a long run without ASCII can be read backward at every character", () => {
    expect(rex.count(Buffer.from("8281".repeat(200_000), "hex"), "(?<=.).", { encoding: "SJIS" })).toBe(199_999);
  });
});

test("capturecount and version", () => {
  expect(["a", "((a)(?:b))", "(a)(?<n>b)(?<n>c)"].map((pattern) => rex.new(pattern).capturecount())).toEqual([0, 2, 2]);
  expect(rex.version()).toBe("6.1.3");
});

// What `require("rex_onig").flags()` gives in Debian 12's lua-rex-onig 2.9.1.
test("flags() is Lrexlib's, and a constant that is no option is refused as one", () => {
  expect(F).toEqual(JSON.parse(readFileSync(new URL("recorded/flags.json", import.meta.url), "utf8")));
  for (const name of ["MAXBIT", "ONIGERR_MEMORY", "ONIG_SYN_OP_POSIX_BRACKET", "ONIG_SYN_CONTEXT_INDEP_ANCHORS"]) {
    expect(() => rex.new("a", F[name]), name).toThrow(error("argument", "cannot honour"));
  }
});
