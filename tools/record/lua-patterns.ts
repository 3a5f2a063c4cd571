// Records what lua5.4 answers for generated patterns: `node tools/run.mjs tsx tools/record/lua-patterns.ts`.
import fc from "fast-check";
import { askLua, literal, writeCases } from "./ask-lua.ts";

const CASE_COUNT = 3000;

const oneOf = (words: string): fc.Arbitrary<string> => fc.constantFrom(...words.split(" "));
const run = (part: fc.Arbitrary<string>, minLength: number, maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: part, minLength, maxLength });

const escaped = oneOf("%a %c %d %g %l %p %s %u %w %x %z %A %D %L %P %S %W %. %( %% %- %] %q");
const member = fc.oneof(escaped, oneOf("a b 1 a-c 0-9 b-a A-a \x80-\xe9 - ^ [ ( ."));
const set = fc.tuple(oneOf("[ [ [^ [] [^]"), run(member, 1, 3)).map(([open, members]) => `${open}${members}]`);
const single = fc.oneof(oneOf("a a b b . . 1 \xe9 \0"), oneOf(". %a %w %S [ab]"), escaped, set);
const repeated = fc.tuple(single, fc.constantFrom("", "", "*", "*", "+", "-", "-", "?")).map((parts) => parts.join(""));
const special = fc.oneof(
  oneOf("() () %b() %bab %baa (.)%1 (a*)%1"),
  set.map((members) => `%f${members}`),
  oneOf("^ $ * - ? ] (()%w) ((.)b?)"),
);
const item = fc.oneof(
  { arbitrary: repeated, weight: 12 },
  { arbitrary: run(repeated, 1, 2).map((body) => `(${body})`), weight: 5 },
  { arbitrary: special, weight: 5 },
  { arbitrary: oneOf("( ) [ % %1 %2 %0 %f %b"), weight: 1 },
);
const anchor = (char: string): fc.Arbitrary<string> => fc.constantFrom("", "", "", "", "", char);
const pattern = fc.tuple(anchor("^"), run(item, 1, 3), anchor("$")).map((parts) => parts.join(""));
const subject = run(fc.constantFrom(..."aaaabbbcA11 (()).-]^$\n\0\xe9"), 0, 10);
const init = fc.constantFrom(1, 1, 1, 1, 0, 2, 3, -1, -3, -20, 11);

const inputs = fc.sample(fc.tuple(subject, pattern, init), { seed: 54, numRuns: CASE_COUNT, unbiased: true });
const ask = (call: (s: string, p: string, init: number) => string): unknown[] =>
  askLua(inputs.map(([s, p, start]) => call(literal(s), literal(p), start)));
// Without a special character, `find` takes a pattern as plain text, so that only `match` refuses "a)".
const matched = ask((s, p, start) => `string.match(${s}, ${p}, ${start})`);
const found = ask((s, p, start) => `string.find(${s}, ${p}, ${start})`);
const iterated = ask((s, p) => `steps(string.gmatch(${s}, ${p}))`);
const replaced = ask((s, p) => `string.gsub(${s}, ${p}, "<%1>")`);
writeCases(
  "packages/rex-lua/test/recorded/lua-5.4.jsonl",
  inputs.map((input, i) => [...input, matched[i], found[i], iterated[i], replaced[i]]),
);

const everyByte = literal(String.fromCharCode(...Array.from({ length: 256 }, (_, code) => code)));
const classes = Array.from("acdeghlpqsuwxz").flatMap((c) => [`%${c}`, `%${c.toUpperCase()}`]);
const rests = askLua(classes.map((name) => `string.gsub(${everyByte}, ${literal(name)}, "")`));
writeCases(
  "packages/rex-lua/test/recorded/classes.jsonl",
  classes.map((name, i) => [name, Buffer.from(String(rests[i]?.[0]), "latin1").toString("base64")]),
);
