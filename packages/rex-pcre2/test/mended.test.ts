// Results that a plain build of PCRE2 10.42 gets wrong. The values are those of PCRE2 10.47, unless a test has another oracle.
import { describe, expect, test } from "vitest";
import rex from "../src/index.ts";

const R = String.raw;
const F = rex.flags();
const withCode = (code, mention = "") => expect.objectContaining({ code, message: expect.stringContaining(mention) });

/** The first match, then its groups. */
function texts(pattern, subject, cf) {
  const found = rex.new(pattern, cf).tfind(subject);
  return found && [subject.slice(found[0] - 1, found[1]), ...found[2]];
}

describe("calls", () => {
  test.each([
    ["(?1)-(x(y)|(z))", "xy-z", ["xy-z", "z", false, "z"]],
    ["((n)|<(?1)>)(!)", "<<n>>!", ["<<n>>!", "<<n>>", false, "!"]],
    ["(o)|<(?R)>(!)", "<o>!", ["<o>!", false, "!"]],
  ])("%s keeps no group that only a call set", (pattern, subject, want) => {
    expect(texts(pattern, subject)).toEqual(want);
  });

  test("the matcher backtracks into (?R), as into any call", () => {
    expect(texts("<(?R)b>|ab|a", "<ab>")).toEqual(["<ab>"]);
    expect(texts(R`\d(?R)*\d`, "12345")).toEqual(["1234"]);
    expect(texts("|x(?R)", "xxx", F.ENDANCHORED)).toEqual(["xxx"]);
    // Perl's value.
    expect(texts("<(?R)b>|b+", "<bb>")).toEqual(["<bb>"]);
  });

  test("a second call at one place is no endless loop if the matcher has read further", () => {
    expect(texts("|(?R)x", "xxx", F.ENDANCHORED)).toEqual(["xxx"]);
    expect(() => texts("|(?R)x", "xxy", F.ENDANCHORED | F.ANCHORED)).toThrow(withCode("limit", "recursion"));
  });

  test("\\K called from a lookaround cannot put a match's start outside the search", () => {
    expect(() => rex.find("xyz", R`x(?=y(?1))(z\K){0}`)).toThrow(withCode("limit", R`\K`));
    expect(() => rex.find("xyz", R`(?<=(?1)y)z(\Kx){0}`, 3)).toThrow(withCode("limit", R`\K`));
    expect(rex.find("xyz", R`(?<=(?1)y)z(\Kx){0}`)).toEqual([1, 3, false]);
  });
});

describe("the start of a match", () => {
  test.each([
    ["(?=7)[+]?7", "7", 0, ["7"]],
    ["(?=k)x*k!", "ok!", 0, ["k!"]],
    ["(?=é)x?é", "é", 0, ["é"]],
    ["(?=q)x?q", "Q", F.CASELESS, ["Q"]],
    ["x?(?=y(*COMMIT)z|)!", "y!", 0, ["!"]],
    [R`\nx`, "\nx", F.FIRSTLINE | F.ANCHORED, ["\nx"]],
    [R`^\s`, "\n", F.FIRSTLINE, ["\n"]],
  ])("%s finds its match in %j", (pattern, subject, cf, want) => {
    expect(texts(pattern, subject, cf)).toEqual(want);
  });

  test("dfa_exec and patterninfo agree", () => {
    expect(rex.new("(?=7)[+]?7").dfa_exec("7")).toEqual([1, [1], 1]);
    expect(rex.new("(?=7)[+]?7").patterninfo().MINLENGTH).toBe(1);
    expect(rex.new(R`^\n`, F.FIRSTLINE).dfa_exec("\n")).toEqual([1, [1], 1]);
  });

  test.each(["(?=q)x?Q", "(?:x|^){0}q", "(?:x|(?=z)){0}q"])("%s finds what V8 finds", (pattern) => {
    expect(rex.find("-q", pattern, 1, "i")?.[0]).toBe("-q".search(new RegExp(pattern, "i")) + 1);
  });
});

describe("classes", () => {
  /** Members in PCRE2's spelling, each with a class of V8 that means the same. */
  const members = [
    ...["\\D", "\\W", "\\d", "\\p{Lu}", "\\P{L}", "x", "ж"].map((member) => [member, member]),
    [R`\S`, R`[^\t-\r ]`],
    ["[:digit:]", "[0-9]"],
    ["[:^alpha:]", "[^A-Za-z]"],
    ["[:^ascii:]", R`[^\0-\x7f]`],
  ];
  const subject = "xX1 é_жЖ€😀";

  test.each(["", "^"])("[%s...] is made of the union of its members, in any order", (negation) => {
    for (const [first, firstInV8] of members) {
      for (const [second, secondInV8] of members) {
        const pattern = `[${negation}${first}${second}]`;
        const oracle = new RegExp(`(?${negation ? "!" : "="}${firstInV8}|${secondInV8}).`, "gu");
        expect(rex.gsub(subject, pattern, "#")[0], pattern).toBe(subject.replace(oracle, "#"));
      }
    }
  });

  test("under UCP, a negated POSIX class that is a property brings in no other wide character", () => {
    expect(rex.gsub("aж€ \u2003", "[[:^graph:]]", "#", null, F.UCP)[0]).toBe("aж€##");
    expect(rex.gsub("aж€ ", "[^[:^ascii:][:graph:]]", "#", null, F.UCP)[0]).toBe("aж€#");
  });

  test.each(["x[]*y", "x[]?y", "x[]{0,2}y", "x[]+y", "x[]y", "xy[^]?", "x(?:[]|y)"])("%s is as in V8", (pattern) => {
    expect(texts(pattern, "xy", F.ALLOW_EMPTY_CLASS)?.[0]).toBe(new RegExp(pattern).exec("xy")?.[0]);
  });

  test("ignored text does not make an error of a valid class", () => {
    expect(texts(R`[\d- ]+`, "1-2 3", F.EXTENDED_MORE)).toEqual(["1-2"]);
    expect(texts(R`[[:digit:]-\Q\E]+`, "1-2 3")).toEqual(["1-2"]);
    expect(texts(R`\p{ ^Ll }`, "aB")).toEqual(["B"]);
    expect(() => rex.new(R`[\d- z]`, F.EXTENDED_MORE)).toThrow(withCode("syntax", "range"));
  });
});

describe("\\X, against ICU", () => {
  // One character of each class of the rules: emoji, joiner, mark, flag half, prepended, spacing mark, jamo, others.
  const characters = [..."🚀\u200d\u0301🇳\u0600\u0903\u1100\u1161\u11a8가x\r\n"];
  const longer = (starts) => starts.flatMap((start) => characters.map((character) => start + character));
  const subjects = [
    ...longer(longer(characters)),
    "🚀\u0301\u200d🚀🚀",
    "🚀\u200d\u200d🚀",
    "x\u0301\u200d🚀",
    "🇳🇴🇳🇿🇳x",
  ];
  const segmenter = new Intl.Segmenter("en", { granularity: "grapheme" });
  const clustersOf = (subject) => Array.from(segmenter.segment(subject), ({ segment }) => segment);

  test("going forwards", () => {
    for (const subject of subjects) {
      const clusters = clustersOf(subject);
      expect([...rex.gmatch(subject, R`\X`)].flat(), JSON.stringify(subject)).toEqual(clusters);
      expect(rex.new(R`\X`).dfa_exec(subject)[1]).toEqual([clusters[0].length]);
    }
  });

  test("giving clusters back", () => {
    for (const subject of subjects) {
      const clusters = clustersOf(subject);
      const want = [clusters.slice(0, -1).join(""), clusters.at(-1)];
      expect(rex.match(subject, R`^(\X*)(\X)`), JSON.stringify(subject)).toEqual(want);
    }
  });
});

// PCRE2 10.47 gives these values only under NO_AUTO_POSSESS.
describe("a repeat gives back what the next item needs", () => {
  test.each([
    [R`.+\R`, "xy\r"],
    [R`\R+\s`, "\n\n"],
    [R`\R+.`, "\n\f"],
    [R`\S+\h`, "x\u00a0"],
    [R`\v+\S`, "\n\u2028"],
    [R`\P{N}+\P{L}`, "x!"],
    [R`\P{Lu}+\P{Ll}`, "x!"],
    [R`\p{Han}+\p{Hiragana}`, "字、"],
    [R`\p{Xan}+\P{L&}`, "x1"],
    [R`\p{Xwd}+\p{Pc}`, "x_"],
    [R`\p{Xsp}+\p{Cf}`, " \u180e"],
  ])("%s matches all of %j", (pattern, subject) => {
    expect(texts(pattern, subject)).toEqual([subject]);
  });

  test("before an unusual newline", () => {
    expect(texts(R`(*NUL)\S+$`, "x\0y z", F.MULTILINE)).toEqual(["x"]);
    expect(texts(R`(*ANY)\S+$`, "x\u2028y z", F.MULTILINE)).toEqual(["x"]);
  });
});

describe("dfa_exec", () => {
  test("a branch that fails does not hide another's partial match", () => {
    expect(rex.new("x(?:(*FAIL)y|zz)").dfa_exec("x", 1, F.PARTIAL_SOFT)).toEqual([1, [1], F.ERROR_PARTIAL]);
  });

  test("a call does not reuse a block of workspace that is too small for it", () => {
    // The eighth level of assertions gets a second block, of the limit's size. The call, at the sixth, finds it next.
    const nested = `${"(?=".repeat(6)}(?=(?=x))(?1)${")".repeat(6)}(x)`;
    expect(() => rex.new(`(*LIMIT_HEAP=5)${nested}`).dfa_exec("x")).toThrow(withCode("limit", "heap"));
    expect(rex.new(`(*LIMIT_HEAP=50)${nested}`).dfa_exec("x")).toEqual([1, [1], 1]);
  });
});
