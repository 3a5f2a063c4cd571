import { Random } from "../../tools/random.ts";

const LUA_PIECES = ["a", "b?", "%(", "[(]", "[%]()]", "%b()", "()", "(a*)", "((b?)a?)", "%f[(a]"];
const PIECES = ["a", "b", "a?", "\\(?", "[()]?", "[^)]", "[[:alpha:]]", "\\\\?"];
const QUANTIFIERS = ["", "", "", "?", "*", "+", "{0,2}", "{1}", "{1,2}", "{1}?", "+?"];
const SUBJECTS = ["", "a", "b", "ab", "ba", "aab", "abab", "(a)b", "bba("];
const PATTERNS_PER_BACKEND = 20;

function generate(random, syntax, depth) {
  if (syntax === "lua") return random.times(1 + random.below(3), () => random.pick(LUA_PIECES)).join("");
  const named = () => `(?${syntax === "re2" ? "P" : ""}<n${random.below(1000)}>`;
  const openers =
    syntax === "posix" ? ["("] : ["(", "(", named(), "(?:", "(?i:", ...(syntax === "re2" ? [] : ["(?=", "(?!"])];
  const item = () =>
    depth === 0 || random.chance(40)
      ? random.pick(PIECES)
      : `${random.pick(openers)}${generate(random, syntax, depth - 1)})${random.pick(QUANTIFIERS)}`;
  return random.times(random.pick([1, 1, 2]), () => random.times(1 + random.below(2), item).join("")).join("|");
}

const literal = (value) => JSON.stringify(value, (_, part) => part ?? "∅").replaceAll('"∅"', "undefined");

/** TypeScript that assigns what generated patterns really match to the types that they are said to have. */
export function programOfMatches(backends) {
  const random = new Random(14);
  const lines = [];
  for (const [i, { name, module, syntax }] of backends.entries()) {
    lines.push(`import rex${i} from "rex-hub/${name}";`);
    for (let count = 0; count < PATTERNS_PER_BACKEND; ) {
      const pattern = generate(random, syntax, 2);
      let matches: object[];
      try {
        matches = SUBJECTS.flatMap((subject) => module.first(subject, pattern) ?? []);
      } catch (error) {
        if (error.code !== "syntax") throw error;
        continue;
      }
      const variable = `found${i}_${count++}`;
      lines.push(`const ${variable} = rex${i}.first("", ${literal(pattern)});`);
      lines.push(`export const real_${variable}: (typeof ${variable})[] = ${literal(matches)};`);
    }
  }
  return lines.join("\n");
}
