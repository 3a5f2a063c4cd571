// Where Ruby's results surprise, and where an engine once went wrong. Each case runs on every engine, and on Onigmo.
import { describe, expect, test } from "vitest";
import onig from "../../rex-onig/src/index.ts";
import { expectOnEveryEngine, reginoldVariant, VARIANTS, written } from "./support.ts";

const CASES = {
  anchors: [
    ["x$", "x\r\n", null],
    ["\\n^", "x\n", null],
    ["^$", "", "0-0"],
    ["x\\Z", "x\nx\n", "2-3"],
    ["\\w+\\z", "one two", "4-7"],
    ["x\\b", "xñ x", "3-4"],
    ["(?a)x\\b", "xñ x", "0-1"],
    ["\\Gx|y", "zxy", "2-3"],
  ],
  "counts and options": [
    ["x{,2}", "xxx", "0-2"],
    ["x{,}", "x{,}", "0-4"],
    ["x{2}?y", "xy", "1-2"],
    ["x{1,2}+x", "xxxx", "0-4"],
    ["x{0,0}?y", "xy", "1-2"],
    ["x(?i)y|z", "z xZ", "2-4"],
    ["(x)(?<name>y)", "xy", "0-2 1-2"],
    ["(x){0}y", "y", "0-1 -"],
    ["(?:x*)??y", "xxy", "0-3"],
  ],
  "references, calls and conditionals": [
    ["(x)?\\1y", "y", null],
    ["(?i)(k)\\1", "k\u212a", "0-2 0-1"],
    ["(?<n>x)(?<n>xy)\\k<n>", "xxyxy", "0-5 0-1 1-3"],
    ["(?<n>x)(?<n>y)\\k<n>", "xyx", "0-3 0-1 1-2"],
    ["(x|y\\1)+", "xyx", "0-1 0-1"],
    ["(x|x\\1)y", "xxy", "0-3 0-2"],
    ["(?<p>\\((?:[^()]|\\g<p>)*\\))", "((x)(y)", "1-4 1-4"],
    ["(?<d>\\d){0}\\g<d>-\\g<d>", "1-2", "0-3 2-3"],
    ["(?<p>x(?:\\g<p>|y){2})", "xxyyy", "0-5 0-5"],
    ["\\A(?<p>|.|(?<c>.)\\g<p>\\k<c+0>)\\z", "level", "0-5 0-5 1-2"],
    ["(?<d>\\d\\d)(?<=\\g<d>)x", "12x", "0-3 0-2"],
    ["(<)?x(?(1)>|!)", "<x! <x>", "1-3 -"],
    ["(?:(?=(x*))(y?))*z", "z", "0-1 0-0 0-0"],
  ],
  classes: [
    ["[^a-z&&y]+", "yxz", "1-3"],
    ["[a[y]-c]+", "xaby", "1-4"],
    ["[]x]+", "a]x", "1-3"],
    ["[^x]", "😀", "0-2"],
    ["\\p{Han}+", "a漢字b", "1-3"],
  ],
  "loops that can match empty": [
    ["(?:(x)|y)*", "xy", "0-2 0-1"],
    ["(?:x?|y)*", "xy", "0-1"],
    ["(x*)*", "xx", "0-2 2-2"],
    ["(x*)+y", "xxy", "0-3 2-2"],
    ["(?:()y?)*", "y", "0-1 0-0"],
    ["(?:(?:|x)y?)*", "yx", "0-1"],
    ["(?:(|x)y?)*", "yx", "0-2 2-2"],
    ["(?:^|x){2}y", "xy", "0-2"],
    ["(?:^|x){5}y", "xy", null],
    ["(.(\\w{,0}?){2}|){3}", "x ", "0-2 2-2 2-2"],
    ["((\\b*){0}.)+", "-", "0-1 0-1 -"],
    ["(y*){3}y", "yyyy", "0-4 3-3"],
    ["(?:(|x)y?){2}", "yx", "0-1 1-1"],
    ["(?:(x??)y?){9}", "yx", "0-1 1-1"],
    ["(?:(|x)y?){2,3}", "yx", "0-2 2-2"],
    ["z|(?:(|x)y?){2}", "yx", "0-2 1-2"],
    ["^(\\w+\\s?)*$", "ab cd", "0-5 3-5"],
  ],
  "ignoring case": [
    ["(?i)straße", "STRASSE", "0-7"],
    ["(?i)mass", "Maß", "0-3"],
    ["(?i)office", "OﬃCE", "0-4"],
    ["(?i)5k", "5\u212a", "0-2"],
    ["(?i)(s)s", "ß", null],
    ["(?i)s{2}", "ß", "0-1"],
    ["(?i)s{2}{2}", "sßs", "0-3"],
    ["(?i)sß", "ßs", null],
    ["(?i)\\A[ßy]\\z", "ss", "0-2"],
    ["(?i)[^[:lower:]]", "Q", null],
    ["(?i)[\\w]", "\u212a", null],
    ["(?i)[j-l]", "\u212a", "0-1"],
    ["(?i)\\A[[:word:]]\\z", "ss", "0-2"],
    ["(?i)\\A[\\Wß]\\z", "ss", "0-2"],
  ],
  "ignoring case, what a class has only by negating an ASCII class stays one character": [
    ["(?i)[\\W\\d]+", "staff fits", "5-6"],
    ["(?i)[\\W_]", "ﬁ", "0-1"],
    ["(?i)[\\P{ASCII}]", "toss", null],
    ["(?i)[[^a-zA-Z]_]", "kiss", null],
    ["(?i)[^[^a-zA-Z]]", "k", "0-1"],
    ["(?ia)[[:^alpha:]]", "fluff", null],
    ["(?i)[\\p{L}&&\\W]", "lost", null],
    ...["\\D", "\\S", "\\H", "\\s\\S", "[:^xdigit:]", "\\P{AHex}", "[^-]", "\\W[^\\W]", "[:alpha:]&&[^aeiou]"].flatMap(
      (members) => ["st", "αι"].map((text) => [`(?i)\\A[${members}]\\z`, text, null]),
    ),
  ],
  "names and words": [
    ["(?<x-y>a)(?<p q.r>b)", "ab", "0-2 0-1 1-2"],
    ["[[:word:]]+", "a\u200cb\u200dc d", "0-5"],
    ["a\\b", "a\u200d a", "3-4"],
  ],
  "lookaround and atomic groups": [
    ["(?=(x+))x", "xxx", "0-1 0-3"],
    ["(?!(x)y)(x)", "xy xz", "3-4 - 3-4"],
    ["(?<=ab|c)x", "bx cx", "4-5"],
    ["(?<![😀y]z)x", "😀zx zx", "6-7"],
    ["(?i)(?<=(ss))x", "ßx", "1-2 0-1"],
    ["(?>x|xy)z", "xyz", null],
    ["x*+x", "xxx", null],
    ["x\\Ky", "xy", "1-2"],
    ["\\R\\n", "\r\n", null],
    ["\\X", "e\u0301\u0302x", "0-3"],
    ["\\X\\X", "🇫🇷🇩🇪🇮", "0-8"],
    ["(?=(x*)y)x(?=y)", `${"x".repeat(300)}y`, "299-300 299-300"],
  ],
};

describe.each(Object.entries(CASES))("%s", (_, cases) => {
  test.each(cases)("%s on %j", (pattern, subject, expected) => {
    expect(written(onig.new(pattern).exec(subject)), "Onigmo").toBe(expected);
    expectOnEveryEngine(pattern, subject, expected);
  });
});

describe.each(VARIANTS)("%s", (variant) => {
  const rex = reginoldVariant(variant);

  test("no line starts after a final newline, also for a search that starts there", () => {
    expect(rex.count("\n", "^")).toBe(1);
    expect(rex.count("a\n\nb\n", "^")).toBe(3);
  });

  test("each invalid byte is one character, and comes back unchanged", () => {
    const subject = Uint8Array.of(0x61, 0xe3, 0x81, 0x62, 0xff, 0xc3);
    expect(rex.count(subject, ".")).toBe(6);
    expect(rex.count(subject, "\\p{Cs}")).toBe(4);
    expect(rex.gsub(subject, "\\w", "")[0]).toEqual(Uint8Array.of(0xe3, 0x81, 0xff, 0xc3));
  });

  test("captures survive a match far longer than the capture log", () => {
    const subject = `<${"ab".repeat(20_000)}c>`;
    expect(written(rex.new("(<)(?:(a)|(b)|(x))*(c)").exec(subject))).toBe(
      "0-40002 0-1 39999-40000 40000-40001 - 40001-40002",
    );
  });
});
