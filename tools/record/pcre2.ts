// Records what Lrexlib's pcre2 binding answers for its flags and extras:
// `node tools/run.mjs tsx tools/record/pcre2.ts`. It needs lua5.4 and lua-rex-pcre2.
import { Random } from "../random.ts";
import { askLua, literal, writeCases } from "./ask-lua.ts";

const CALLS_PER_METHOD = 400;

const words = (text: string): string[] => text.trim().split(/\s+/);
const PATTERNS = words(String.raw`
  a+ a*?b? ^a a$ ^.*$ (a)|(b) (a|ab)(b*) a.b \bA (?<=a)b a(?!b) (a)?\1b (?<n>a)(?<n>b)? []a] \u0061 a\Kb (?>a+)b
  \R a#b ^$ (a(?1)?b) (?|(a)|(b)) a(*SKIP)b (*CRLF)^. (*LIMIT_MATCH=900)a+ [[:upper:]]+ (a)?(?(1)b|A) ( \y
`);
const COMPILE_FLAGS = words(`
  CASELESS MULTILINE DOTALL EXTENDED UNGREEDY ANCHORED DOLLAR_ENDONLY DUPNAMES FIRSTLINE ALT_BSUX ALT_CIRCUMFLEX UTF UCP
  ALLOW_EMPTY_CLASS MATCH_UNSET_BACKREF NO_AUTO_CAPTURE NO_AUTO_POSSESS NO_START_OPTIMIZE AUTO_CALLOUT
`);
const EXEC_FLAGS = words("NOTBOL NOTEOL NOTEMPTY NOTEMPTY_ATSTART ANCHORED PARTIAL_SOFT PARTIAL_HARD DFA_SHORTEST");

/** Tables become sorted lists of pairs. SIZE depends on the width of a pointer and on the link size. */
const SET_UP = `
rex = require "rex_pcre2"
function entries(t)
  local list = {}
  for key, value in pairs(t) do if key ~= "SIZE" then list[#list + 1] = {key, math.tointeger(value)} end end
  table.sort(list, function(a, b) return a[1] < b[1] end)
  return table.unpack(list)
end`;

const random = new Random(1);
const bits = (names: string[]): string => ["0", ...names.map((name) => `rex.flags().${name}`)].join(" | ");

const calls = ["exec", "dfa_exec", "patterninfo"].flatMap((method) =>
  random.times(method === "patterninfo" ? CALLS_PER_METHOD / 10 : CALLS_PER_METHOD, () => {
    const pattern = random.pick(PATTERNS);
    const cf = random.times(random.below(3), () => random.pick(COMPILE_FLAGS));
    const ef = random.times(random.below(3) >> 1, () => random.pick(EXEC_FLAGS));
    const subject = random.times(2 + random.below(6), () => random.pick([..."aaabbA\n"])).join("");
    const init = 1 + random.below(2);
    const regex = `rex.new(${literal(pattern)}, ${bits(cf)})`;
    if (method === "patterninfo") return { call: { method, pattern, cf }, lua: `entries(${regex}:patterninfo())` };
    // Lrexlib's own default workspace is too small for some of these patterns.
    const sizes = method === "dfa_exec" ? ", nil, 1000" : "";
    const lua = `${regex}:${method}(${literal(subject)}, ${init}, ${bits(ef)}${sizes})`;
    return { call: { method, pattern, cf, subject, init, ef }, lua };
  }),
);

const [flags, ...outcomes] = askLua(["entries(rex.flags())", ...calls.map(({ lua }) => lua)], SET_UP);
writeCases("packages/rex-pcre2/test/recorded/flags.jsonl", flags as unknown[]);
writeCases(
  "packages/rex-pcre2/test/recorded/calls.jsonl",
  calls.map(({ call }, i) => ({ ...call, want: outcomes[i] })),
);
