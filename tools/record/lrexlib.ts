// Records what Lrexlib answers for generated calls: `node tools/run.mjs tsx tools/record/lrexlib.ts`.
// It needs lua5.4, lua-rex-onig and lua-rex-pcre2, and keeps the calls on which the two bindings agree.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { askLua, literal, type Outcome, writeCases } from "./ask-lua.ts";

const CALLS_PER_PATTERN = 24;

/** By the least syntax that has them. Those below "re2" match alike whether the first or the longest match wins. */
const PATTERNS = {
  lua: ["", "a", "a*", "b?", "[ab]+", "[^,]*", ",", "(a)(b*)", "(a*),", ".", "^", "$", "^a*", "b*$", "(.)(.)"],
  posix: ["(a)|(b)", "(a)?b", "(b)?", "a{2}", "(ab)+", "^a|b$", "(,)|$", "((a)|b),"],
  re2: ["a*?", "|a", "a|", "a??b?", "\\b", "\\B", "(a|ab)(b?)", "(?:a|(b))+"],
  perl: [
    ...["a\\K", "a\\Kb*", "a\\K|b", "a*\\K", ",\\K|", "ab\\K|,", "(a)\\K(b)?", ".\\K.?", "a*\\Kb?"],
    ...["\\G", "\\Ga", "\\Ga*", "\\G.\\K", "\\G,|a*", "(?=b)|\\G,", "\\G(?=a)|b", "(?!\\G)"],
    ...["(?=a)", "(?<=a)", "(?<=a)b*", "(?<!a),?", "(.)\\1"],
  ],
};

type Argument = string | number | null;

const subject = fc.string({ unit: fc.constantFrom(..."aaabb,"), maxLength: 7 });
const init = fc.constantFrom(null, 0, 1, 2, 3, 8, 9, -1, -2, -9);
const repl = fc.constantFrom("", "<%0>", "%1%1", "%2", "%%", "%-", "x%", 7);
const limit = fc.constantFrom(null, null, null, 0, 1, 2, -1);
/** A function's name, the subject, and the arguments after the pattern. */
const call: fc.Arbitrary<[string, string, ...Argument[]]> = fc.oneof(
  fc.tuple(fc.constantFrom("match", "find", "tfind", "exec"), subject, init),
  fc.tuple(fc.constantFrom("gmatch", "split", "count"), subject),
  fc.tuple(fc.constantFrom("gmatch", "split", "count"), subject),
  fc.tuple(fc.constant("gsub"), subject, repl, limit),
);

function inLua(pattern: string, [name, text, ...rest]: [string, string, ...Argument[]]): string {
  if (name === "tfind" || name === "exec") {
    return `rex.new(${literal(pattern)}):${name}(${[text, ...rest].map(literal).join(", ")})`;
  }
  const expression = `rex.${name}(${[text, pattern, ...rest].map(literal).join(", ")})`;
  return name === "gmatch" || name === "split" ? `steps(${expression})` : expression;
}

const calls = Object.entries(PATTERNS)
  .flatMap(([syntax, patterns]) => patterns.map((pattern) => ({ syntax, pattern })))
  .flatMap((entry, seed) =>
    fc.sample(call, { seed, numRuns: CALLS_PER_PATTERN, unbiased: true }).map((args) => ({ ...entry, args })),
  );
const expressions = calls.map(({ pattern, args }) => inLua(pattern, args));
const ask = (binding: string): Outcome[] => askLua(expressions, `rex = require "${binding}"`);
const [onig, pcre2] = [ask("rex_onig"), ask("rex_pcre2")];
writeCases(
  "test/recorded/lrexlib.jsonl",
  calls.flatMap(({ syntax, pattern, args }, i) =>
    isDeepStrictEqual(onig[i], pcre2[i]) ? [[syntax, pattern, args, onig[i]]] : [],
  ),
);
