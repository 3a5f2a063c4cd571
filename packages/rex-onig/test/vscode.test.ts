import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { IS_THOROUGH } from "../../../test/thorough.ts";
import { syntaxNamed } from "../src/vscode/dialect.ts";
import rex from "../src/vscode/index.ts";
import { endAnchors, GRAMMARS } from "../src/vscode/strict-ends.ts";

const require = createRequire(import.meta.url);
const vscode = require("vscode-oniguruma");
const original = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
await vscode.loadWASM(original);

const flags = rex.flags();
const failure = (code, mention = "") => expect.objectContaining({ code, message: expect.stringContaining(mention) });

/** The members of one of the package's `const enum`s, which exist only in its declarations. */
function enumOf(name) {
  const declarations = readFileSync(require.resolve("vscode-oniguruma/main.d.ts"), "utf8");
  const body = declarations.split(`enum ${name} {`)[1].split("\n}")[0];
  return body.replace(/\/\*[\s\S]*?\*\//g, "").match(/\w+/g);
}
const OPTIONS = enumOf("FindOption");
const SYNTAXES = enumOf("Syntax");

/** The package's own answer: the spans of the groups, `null`, or its error. */
function askPackage(pattern, subject, from, config?) {
  let scanner: InstanceType<typeof vscode.OnigScanner>;
  try {
    scanner = new vscode.OnigScanner([pattern], config);
  } catch (error) {
    return error.message;
  }
  const spans = scanner.findNextMatchSync(subject, from)?.captureIndices.flatMap(({ start, end }) => [start, end]);
  scanner.dispose();
  return spans ?? null;
}

test("the module is the one that layout.ts describes", () => {
  expect(rex.version()).toBe(`vscode-oniguruma ${require("vscode-oniguruma/package.json").version}`);
  expect(createHash("sha256").update(original).digest("hex")).toBe(
    "76ebc1f0d87b2e7449a45ff3cd1a1546a9f05f54bdac44ee03e8a2b8348897be",
  );
});

test("every syntax and option gives the package's own answers", () => {
  const simplify = (name) => name.replaceAll("_", "").toLowerCase();
  const names = Object.keys(flags).filter((name) => !["FIND_LONGEST", "DONT_CAPTURE_GROUP"].includes(name));
  const token = fc.constantFrom(
    ...String.raw`a b A é É . ^ $ \A \z \G \K \w \d \s \b \X [a-é] [[:alpha:]] (a) (b*) (?<n>.) \(a\) \1`.split(" "),
    ...String.raw`* + ? *? *+ {2} \{2\} | \| (?=b) (?<=a) (?i) ( )`.split(" "),
    " ",
  );
  const call = fc.record({
    pattern: fc.string({ unit: token, minLength: 1, maxLength: 4 }),
    text: fc.string({ unit: fc.constantFrom(..."aabAéÉ٣1 \u2003\n😀") }),
    option: fc.constantFrom(...names),
    syntax: fc.oneof(fc.constant("Default"), fc.constantFrom(...SYNTAXES)),
  });
  // From 1,000 bytes on, the package takes the path that has no known fault.
  const PADDING = "\n".repeat(1000);
  const property = fc.property(call, ({ pattern, text, option, syntax }) => {
    const subject = PADDING + text;
    const options = [option, "CAPTURE_GROUP"].map((name) => OPTIONS.map(simplify).indexOf(simplify(name)));
    const want = askPackage(pattern, subject, PADDING.length, { options, syntax: SYNTAXES.indexOf(syntax) });
    const search = () => rex.new(pattern, flags[option], null, syntax).exec(subject, PADDING.length + 1);
    if (typeof want === "string") return void expect(search).toThrow(failure("syntax", want));
    // The package's two ways to write an unused group.
    const unused = Buffer.byteLength(subject) === subject.length ? 2 ** 32 - 1 : subject.length;
    const got = search()?.flat();
    expect(got?.map((place, i) => (place === false ? unused : place - 1 + (i % 2))) ?? null).toEqual(want);
  });
  fc.assert(property, { seed: 1, numRuns: IS_THOROUGH ? 3000 : 1000 });
});

test("it is Oniguruma, not Onigmo", () => {
  expect(rex.match("é٣", "\\w\\d")).toEqual(["é٣"]);
  expect(rex.find("aaab", "(?<=a+)b")).toEqual([4, 4]);
});

describe("what the package gets wrong", () => {
  test('giving up is a "limit", not "no match"', () => {
    const [pattern, subject] = ["(a*)*\\1b", `${"a".repeat(40)}cb`];
    expect(askPackage(pattern, subject, 0)).toBeNull();
    expect(() => rex.find(subject, pattern)).toThrow(failure("limit", "budget of retries"));
  });

  test("an unused group is not an empty match at the end", () => {
    expect(askPackage("é(x)?()", "é", 0)).toEqual([0, 1, 1, 1, 1, 1]);
    expect(rex.match("é", "é(x)?()")).toEqual([false, ""]);
  });

  test("a short subject is searched as a long one is", () => {
    expect(askPackage("(?<=.).+", "wxyz", 0)).toBeNull();
    expect(rex.match("wxyz", "(?<=.).+")).toEqual(["xyz"]);
  });

  test("an option does not drop CAPTURE_GROUP", () => {
    expect(rex.match("AB", "(?<n>a)(b)", 1, "i")).toEqual(["A", "B"]);
    expect(rex.match("AB", "(?<n>a)(b)", 1, flags.IGNORECASE)).toEqual(["A", "B"]);
    expect(rex.match("ab", "(?<n>a)(b)", 1, flags.DONT_CAPTURE_GROUP)).toEqual(["a"]);
  });

  test("groups have names, even shared ones, and there may be over 1,000", () => {
    expect({ ...rex.new("(?<é>a)|(?<é>b)(?<z>c)").tfind("bc")[2].groups }).toEqual({ é: "b", z: "c" });
    const regex = rex.new(Array.from({ length: 1200 }, (_, i) => `(?<g${i}>.)`).join(""));
    expect(regex.capturecount()).toBe(1200);
    expect(Object.keys(regex.tfind("x".repeat(1200))[2].groups)).toHaveLength(1200);
  });

  test("FIND_LONGEST works", () => {
    expect(rex.match("a bbb cc", "a|b+|c+", 1, flags.FIND_LONGEST)).toEqual(["bbb"]);
  });

  test("deep nesting harms no later search", () => {
    expect(rex.count("a", `${"(?:b|".repeat(500)}a${")+".repeat(500)}`)).toBe(1);
    expect(() => rex.new("(".repeat(5000))).toThrow(failure("limit"));
    expect(rex.match("Éa", "\\p{Lu}[[:lower:]]")).toEqual(["Éa"]);
  });
});

test.each([
  ["é😀[z-a]b", 6],
  ["ab|*c", 3],
  ["ab)c", 2],
  ["a\\k<nobody>b", 4],
  ["a(b", 3],
])("the fault in %s is placed at %i", (pattern, offset) => {
  expect(() => rex.new(pattern)).toThrow(expect.objectContaining({ code: "syntax", offset }));
});

test("FIND_NOT_EMPTY may be given with a search", () => {
  expect(rex.find("ba", "a*", 1, null, flags.FIND_NOT_EMPTY)).toEqual([2, 2]);
});

test("only a RegExp's own $ becomes the very end", () => {
  expect(rex.match("$$\\", /\$[$]\\$/)).toEqual(["$$\\"]);
  expect(rex.match(Buffer.from("a\n"), /a$/)).toBeNull();
});

test("what it cannot do is refused", () => {
  expect(() => rex.new("a", null, "SJIS")).toThrow(failure("unsupported", "SJIS"));
  expect(() => rex.new(/a/, { syntax: "grep" })).toThrow(failure("unsupported", "GREP"));
  expect(rex.count("a", "a", { encoding: "utf-8" })).toBe(1);
});

test("setdefaultsyntax", () => {
  expect(rex.count("a.", ".")).toBe(2);
  rex.setdefaultsyntax("asis");
  expect(rex.count("a.", ".")).toBe(1);
  rex.setdefaultsyntax("default");
  expect(rex.count("a.", ".")).toBe(2);
});

/** A RegExp whose source JavaScript itself might refuse. */
const regExpOf = (source) => Object.defineProperty(/(?:)/, "source", { value: source });

test("a $ is rewritten just where the package reads it as the subject's end", () => {
  const unit = fc.constantFrom(
    ...String.raw`$ $ $ [ [ ] ] [^ [:digit:] [: :] : \ \\ \c \C- \M- \Q \E ( ) ) (?# # (?x) (?-x) (?x: (?m) (?-m: (?<n$> \k<n$> (?{ }) a ? &&`.split(
      " ",
    ),
    "\n",
  );
  const syntaxes = fc.constantFrom("Default", "Ruby", "Perl", "PerlNg", "Java");
  // An anchor cannot be repeated, while anywhere else a `*` after the `$` does no such harm.
  const repeatsAnchor = (source, config) =>
    askPackage(source, "", 0, config) === "target of repeat operator is invalid";
  const property = fc.property(fc.string({ unit, maxLength: 9 }), syntaxes, (source, syntax) => {
    const config = {
      options: [OPTIONS.indexOf("Singleline"), OPTIONS.indexOf("CaptureGroup")],
      syntax: SYNTAXES.indexOf(syntax),
    };
    fc.pre(source.includes("$") && typeof askPackage(source, "", 0, config) !== "string");
    const grammar = GRAMMARS[syntaxNamed(syntax)];
    const places = Array.from(source.matchAll(/\$/g), ({ index }) => index);
    const want = places.filter((at) => repeatsAnchor(`${source.slice(0, at + 1)}*${source.slice(at + 1)}`, config));
    // Where `(?m)` is about lines, the anchors under it stay; the cases below cover that.
    expect(
      endAnchors(source, { ...grammar, mMeansLines: false }, { isExtended: false, hasLineAnchors: false }),
    ).toEqual(want);
  });
  fc.assert(property, { seed: 1, numRuns: IS_THOROUGH ? 5000 : 1500 });
});

test.each([
  ["[a[b]$]+", "ONIGURUMA", "z$b", "$b"],
  ["[a[b]$", "PERL", "b\n", undefined],
  ["\\Q$\\E$", "PERL", "$", "$"],
  ["(?m)a$", "PERL", "a\nb", "a"],
  ["(?m:a$)\nb$", "JAVA", "a\nb\n", undefined],
  ["(?m)a$", "RUBY", "a\n", undefined],
  ["(?#[)a$", "RUBY", "a\n", undefined],
  ["(?x) # [\n a$", "RUBY", "a\n", undefined],
  ["\\c$", "RUBY", "\x04", "\x04"],
])("the RegExp /%s/ in the syntax %s", (source, syntax, subject, want) => {
  expect(rex.match(subject, regExpOf(source), 1, { syntax })?.[0]).toBe(want);
});

test("a fault in a RegExp is placed in its own source", () => {
  const source = "é$|$|*";
  for (const subject of ["", Buffer.of()]) {
    expect(() => rex.find(subject, regExpOf(source))).toThrow(expect.objectContaining({ code: "syntax", offset: 5 }));
  }
});

describe("the budget for compiling", () => {
  const words = Array.from({ length: 100_000 }, (_, i) => (36 ** 7 + 587 * i).toString(36));

  test("allows 100,000 words, ignoring case", () => {
    expect(rex.count(words[99_999].toUpperCase(), `\\b(?:${words.join("|")})\\b`, "i")).toBe(1);
  });

  test("does not hide a fault whose place it cuts short", () => {
    const pattern = `${"a.".repeat(300_000)}|*${"b".repeat(1000)}`;
    expect(() => rex.new(pattern)).toThrow(failure("syntax", "is not specified, before or at offset"));
    expect(rex.count("aa", "a")).toBe(2);
  });
});
