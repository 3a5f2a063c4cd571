// Records what Lrexlib's posix, gnu and tre bindings answer under their own flags, and for approximate searches:
// `node tools/run.mjs tsx tools/record/posix-engines.ts`. It needs lua5.4, lua-rex-posix, lua-rex-gnu and lua-rex-tre.
// The patterns and subjects keep clear of the differences that the packages' READMEs list.
import fc from "fast-check";
import { askLua, literal, writeCases } from "./ask-lua.ts";

const CALLS_PER_DIALECT = 40;
const APPROXIMATE_CALLS = 300;

const GNU_SYNTAXES = ["EMACS", "AWK", "GNU_AWK", "POSIX_AWK", "GREP", "EGREP", "POSIX_BASIC", "POSIX_MINIMAL_BASIC"];
const POSIX_FLAGS = [[], ["ICASE"], ["EXTENDED"], ["EXTENDED", "ICASE"], ["EXTENDED", "NEWLINE"]];
const TRE_FLAGS = [["LITERAL"], ["EXTENDED", "UNGREEDY"], ["EXTENDED", "RIGHT_ASSOC"]];

/** A binding, and the names of the flags in `cf`. */
const DIALECTS: [string, string[]][] = [
  ...POSIX_FLAGS.map((names): [string, string[]] => ["posix", names]),
  ...[...POSIX_FLAGS, ...TRE_FLAGS].map((names): [string, string[]] => ["tre", names]),
  ...GNU_SYNTAXES.map((name): [string, string[]] => ["gnu", [`SYNTAX_${name}`]]),
  ["gnu", ["SYNTAX_POSIX_MINIMAL_EXTENDED", "ICASE", "HAT_LISTS_NOT_NEWLINE"]],
];
/** Lrexlib's posix binding reads `ef` as the whole set of flags, so STARTEND is given each time. */
const EXEC_FLAGS: Record<string, string[][]> = {
  posix: [["STARTEND"], ["STARTEND", "NOTBOL"], ["STARTEND", "NOTEOL"]],
  gnu: [[], ["not_bol"], ["not_eol"], ["backward"]],
  tre: [[], ["NOTBOL"], ["NOTEOL"], ["BACKTRACKING_MATCHER"], ["APPROX_MATCHER"]],
};

/** Each means something else, or is an error, in some of the dialects. */
const PATTERNS = [
  ...["a+", "a\\+", "a|b", "a\\|b", "(a*)(b?)", "\\(a*\\)b", "a{2}", "a\\{1,2\\}", "(a|ab)(b*)", "^a", "a$", "^.*$"],
  ...[
    "[^a]+",
    "[[:upper:]]",
    "\\w+",
    "\\<a",
    "*a",
    "a)",
    "a{",
    "(a)\\1",
    "\\(.\\)\\1",
    "[\\]]",
    "a.",
    "(a*)*b",
    "[b-a]",
  ],
];
const subject = fc.string({ unit: fc.constantFrom(..."aaaabbA+|)\n"), minLength: 3, maxLength: 8 });
const cost = fc.integer({ min: 1, max: 3 });
const most = fc.constantFrom(0, 1, 2, 2);
const approximateCall = fc.tuple(
  fc.constantFrom("abc", "a(b+)c", "(ab|c)1", "^abc$", "a[[:digit:]]c", "\\w{2}1", "(abc){~1}", "a(bc){+1#1}1"),
  fc.string({ unit: fc.constantFrom(..."aabbcc1-"), minLength: 2, maxLength: 7 }),
  fc.record({
    ...{ cost_ins: cost, cost_del: cost, cost_subst: cost, max_cost: fc.integer({ min: 1, max: 5 }) },
    ...{ max_ins: most, max_del: most, max_subst: most, max_err: most },
  }),
);

const SET_UP = `
posix, gnu, tre = require "rex_posix", require "rex_gnu", require "rex_tre"
function withEdits(from, to, list) return from, to, list, list and {list.cost, list.num_ins, list.num_del, list.num_subst} end`;

const bits = (binding: string, names: string[]): string =>
  ["0", ...names.map((name) => `${binding}.flags().${name}`)].join(" | ");

const exact = DIALECTS.flatMap(([binding, cf], seed) => {
  // Plain TRE does not ignore case in a back reference.
  const patterns = PATTERNS.filter(
    (pattern) => !(binding === "tre" && cf.includes("ICASE") && pattern.includes("\\1")),
  );
  const call = fc.tuple(fc.constantFrom(...patterns), subject, fc.constantFrom(...EXEC_FLAGS[binding]));
  return fc.sample(call, { seed, numRuns: CALLS_PER_DIALECT, unbiased: true }).map(([pattern, text, ef]) => ({
    call: [binding, pattern, cf, text, ef],
    lua: `${binding}.new(${literal(pattern)}, ${bits(binding, cf)}):exec(${literal(text)}, 1, ${bits(binding, ef)})`,
  }));
});
const approximate = fc.sample(approximateCall, { seed: 1, numRuns: APPROXIMATE_CALLS, unbiased: true }).map((call) => {
  const [pattern, text, params] = call;
  const fields = Object.entries(params).map(([name, value]) => `${name} = ${value}`);
  return { call, lua: `withEdits(tre.new(${literal(pattern)}):aexec(${literal(text)}, {${fields.join(", ")}}))` };
});

function record(path: string, cases: { call: unknown[]; lua: string }[]): void {
  const outcomes = askLua(
    cases.map(({ lua }) => lua),
    SET_UP,
  );
  writeCases(
    path,
    cases.map(({ call }, i) => [...call, outcomes[i]]),
  );
}

record("test/recorded/posix-engines.jsonl", exact);
record("packages/rex-tre/test/recorded/approximate.jsonl", approximate);
