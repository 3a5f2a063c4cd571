// Records what Ruby answers for the methods of the Ruby face: `node tools/run.mjs tsx tools/record/ruby-face.ts`.
//
// A case is `[[method, ...arguments], answer]`. A regexp is `[source, letters]`, and a `null` replacement is a block.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random } from "../random.ts";
import { writeCases } from "./ask-lua.ts";

type Call = [method: string, ...args: unknown[]];

const random = new Random(31);
const words = (text: string): string[] => text.split(" ");

const ATOMS = words(String.raw`a a b , . \w \d \s \W [ab] [^a] é 😀 A / \n`);
const ANCHORS = words(String.raw`^ $ \b \B \A \z (?=a) (?<=b) (?!,)`);
const QUANTIFIERS = ["", "", "", "*", "+", "?", "*?", "{2}"];
const TEMPLATE_PIECES = words("- é \\0 \\1 \\2 \\9 \\& \\` \\' \\+ \\\\ \\ \\k<x> \\k<y> \\k \\n \\😀 $1 %1 0");
const EDGE_SUBJECTS = ["", " ", " a  b\tc\n", "a\0b \0", "a,b,,c,,", ",a", "abc", "😀a😀,é", "\u00a0a\v\fb\r"];
const EDGE_PATTERNS = [
  ...["", " "],
  ...words(String.raw`, (,) (,)|(b) ,* () \b (?=,) $ (?<x>a)|(?<x>b) (?<x>a)(b)? (a)(z)? \G. a\K. (.)\1 (`),
];
const EDGE_TEMPLATES = words("[\\0|\\1|\\2] \\`|\\' <\\+> \\k<x> \\k<none> \\k<x \\k<> \\k<1> a\\ \\\\1 \\10");
const OPTION_SOURCES = words(
  "a (?i:a) (?i)a (?mix-i:a) (?-mix:a)|(?i:b) (?:a) (?i)(?m:a) (?i)(?=a) (?i) a/b \\/ \x01\x7f",
);

function item(depth: number, opener: () => string): string {
  if (random.chance(12)) return random.pick(ANCHORS);
  if (depth === 0 || random.chance(65)) return random.pick(ATOMS) + random.pick(QUANTIFIERS);
  return `${opener()}${branches(depth - 1, opener)})${random.pick(["", "", "?", "+"])}`;
}

function branches(depth: number, opener: () => string): string {
  const sequence = (): string => random.times(1 + random.below(2), () => item(depth, opener)).join("");
  return random.times(random.chance(25) ? 2 : 1, sequence).join("|");
}

function regexp(): [source: string, letters: string] {
  const openers = random.chance(30) ? ["(?<x>", "(?<y>", "("] : ["(", "(", "(?:"];
  return [branches(2, () => random.pick(openers)), random.pick(["", "", "", "i", "m", "x", "mix"])];
}

const textOf = (chars: string): string => random.times(random.below(10), () => random.pick([...chars])).join("");
const subject = (): string => textOf("aaabbA1,, \né😀/");
const number = (): number | null => (random.chance(40) ? null : random.below(14) - 6);

function replacement(): unknown {
  if (random.chance(15)) return null;
  if (random.chance(15)) return { a: "\\0", b: 1, ",": null, "": "_", "😀": true };
  return random.times(random.below(4), () => random.pick(TEMPLATE_PIECES)).join("");
}

const generated = random.times(400, (): Call[] => [
  ...words("isMatch index match split").map((method): Call => [method, subject(), regexp(), number()]),
  ...words("sub gsub gsub").map((method): Call => [method, subject(), regexp(), replacement()]),
  ["scan", subject(), regexp()],
  random.chance(70)
    ? ["union", ...random.times(random.below(4), () => (random.chance(50) ? regexp() : textOf("a.|* \n/é")))]
    : ["split", textOf("ab  \t\n\0"), random.pick([null, " "]), number()],
]);

const edges = EDGE_SUBJECTS.flatMap((text): Call[] => [
  ...[null, " ", ...EDGE_PATTERNS.map((source) => [source, ""])].flatMap((patt) =>
    [0, -1, 1, 2, 3].map((limit): Call => ["split", text, patt, limit]),
  ),
  ...EDGE_PATTERNS.flatMap((source): Call[] => [
    ["scan", text, [source, ""]],
    ["match", text, [source, ""], 9],
    ...random.times(3, (): Call => ["gsub", text, [source, ""], random.pick(EDGE_TEMPLATES)]),
  ]),
]);

const calls: Call[] = [
  ...generated.flat(),
  ...edges,
  ["escape", `${String.fromCharCode(...Array(128).keys())}é😀\u2028`],
  ...OPTION_SOURCES.flatMap((source) => ["", "m"].map((letters): Call => ["union", [source, letters], "b"])),
];
const output = execFileSync("ruby", ["-Eutf-8", join(import.meta.dirname, "ruby-face.rb")], {
  input: calls.map((call) => JSON.stringify(call)).join("\n"),
  encoding: "utf8",
});
const answers = output.trimEnd().split("\n");
writeCases(
  "test/faces/recorded/ruby-3.1.jsonl",
  calls.map((call, i) => [call, JSON.parse(answers[i])]),
);
