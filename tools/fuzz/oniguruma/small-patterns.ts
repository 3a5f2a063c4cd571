// Small patterns that are dense in one hard matter, on tiny subjects. Oniguruma's rules for loops, lookbehinds, calls
// and case show only where several rare things meet, which the common generator seldom arranges.
import type { Random } from "../../random.ts";
import type { Batch } from "../cases.ts";
import { words } from "../patterns.ts";

interface Theme {
  readonly prefix: string;
  readonly atoms: readonly string[];
  readonly openers: readonly string[];
  /** How many items in a hundred are references, calls or conditionals. */
  readonly uses: number;
  readonly alphabet: readonly string[];
}

const LOOPS: Theme = {
  prefix: "",
  atoms: words(String.raw`a a b b ab . [ab] \w \s - \W`),
  openers: words("( ( ( (?: (?: (?: (?= (?> (?! (?<= (?~"),
  uses: 0,
  alphabet: words("a a b b -"),
};
const THEMES: readonly Theme[] = [
  LOOPS,
  { ...LOOPS, openers: words("(?<= (?<= (?<= (?<! ( (?:") },
  { ...LOOPS, uses: 20 },
  {
    ...LOOPS,
    prefix: "(?i)",
    atoms: words(String.raw`s S ss ß [s] [ß] [a-zß] [\w] [^s] t st ﬆ ſ \x73 (?:s) - [ßt]`),
    alphabet: words("s s S ß t ﬆ ſ -"),
  },
];
const OPENERS_BEHIND: Readonly<Record<string, readonly string[]>> = {
  "(?<=": words("( ( (?: (?i: (?<="),
  "(?<!": words("(?: (?: (?i: (?<= (?<!"),
};
const ANCHORS = words(String.raw`^ $ \b \b \B \G`);
const QUANTIFIERS = words("* + ? * + ? *? +? ?? *+ {0} {1} {2} {3} {5} {2,} {3,} {0,2} {1,2} {1,3}? {2,1}");
const USES = words(String.raw`\# \g<#> \g<#> \g<#> (?(#)a|b) (?(#)) \k<#+0> \g<0>`);

function smallPattern(random: Random, theme: Theme): string {
  let groups = 0;
  const repeated = (text: string): string => (random.chance(45) ? text + random.pick(QUANTIFIERS) : text);

  /** @param behind - The opener of the lookbehind around it, if any. */
  function item(depth: number, behind: string | undefined): string {
    if (depth > 0 && random.chance(42)) {
      const opener = random.pick(behind === undefined ? theme.openers : OPENERS_BEHIND[behind]);
      if (opener === "(") groups++;
      const inside = opener === "(?<!" || (opener === "(?<=" && behind === undefined) ? opener : behind;
      const branch = (): string =>
        random.times(random.pick([0, 1, 1, 1, 2, 2, 3]), () => item(depth - 1, inside)).join("");
      const group = `${opener}${random.times(random.pick([1, 1, 1, 2, 2, 3]), branch).join("|")})`;
      return /[=!]/.test(opener) ? group : repeated(group);
    }
    if (random.chance(17)) return random.pick(ANCHORS);
    if (groups === 0 || !random.chance(behind === undefined ? 2 * theme.uses : theme.uses / 2))
      return repeated(random.pick(theme.atoms));
    return repeated(random.pick(USES).replace("#", String(1 + random.below(groups))));
  }

  return theme.prefix + random.times(1 + random.below(3), () => item(2, undefined)).join("");
}

export function generateSmallBatch(random: Random, trialCount: number): Batch {
  const theme = random.pick(THEMES);
  return {
    pattern: smallPattern(random, theme),
    cf: 0,
    trials: random.times(trialCount, () => {
      const subject = random.times(random.below(7), () => random.pick(theme.alphabet)).join("");
      return { subject, init: random.chance(80) ? 1 : 1 + random.below(subject.length + 1), ef: 0 };
    }),
  };
}
