// Oniguruma's front end against the module of vscode-oniguruma.
import { encodeUtf8 } from "../../../packages/rex/src/internal.ts";
import oniguruma from "../../../packages/rex-onig/src/vscode/index.ts";
import type { Random } from "../../random.ts";
import { type Batch, generateText, type Trial } from "../cases.ts";
import type { Contest, Engine } from "../compare.ts";
import { generatePattern, RUBY, type Vocabulary, words } from "../patterns.ts";
import { generateSmallBatch } from "./small-patterns.ts";
import { onigurumaVariant } from "./variants.ts";

const VOCABULARY: Vocabulary = {
  alphabets: [
    ...RUBY.alphabets.map((alphabet) => alphabet.filter((char) => !/\p{Surrogate}/u.test(char))),
    words("a ٣ ² \u00a0 % é \u200d"),
    // These gained a case, or were first assigned, after Unicode 14.
    words("a ɤ \ua7cb ƛ \ua7dc \u{1e4d0} \u{11f50}"),
  ],
  shorthands: [...RUBY.shorthands, ...words(String.raw`\w \s \N \O \H \p{Word} \p{Cn}`)],
  quantifiers: [...RUBY.quantifiers, "{2,1}", "{3,0}"],
  openers: words("( ( ( (?: (?: (?: (?i: (?-i: (?m: (?W: (?P: (?DS: (?<n>"),
  fragments: RUBY.fragments.concat(
    words(String.raw`(* (*FAIL) (?W) (?-P) (?y{g}) (?C) (?~| (?(a) (?(+1) (?(-1) (?<a-b> \k<+1> \k<0> \g<-0> \g<a-b>`),
    words(String.raw`\o \o{ \o{101} \x{41 42} \x{41-5a} \x{7fffffff} \x{140000} \x80 \x00 \N \O \y \Y`),
  ),
  ranges: [...RUBY.ranges, ...words(String.raw`\x00-\xff \x7f-\x{7fffffff} \x{61-63}`)],
  rareEscapes: [...RUBY.rareEscapes, "\\y", "\\Y", "(*FAIL)"],
  codeEscape: "x",
  isOniguruma: true,
};
/** Oniguruma cannot be interrupted, and gives up only after millions of steps, so most subjects are short. */
const SUBJECT_LENGTHS = [10, 10, 10, 14, 14, 40];

/** In UTF-8. Ignoring case, Oniguruma's backreferences count bytes, and miss some matches with these. */
const WIDER_THAN_THEIR_PEERS = words("ſ ẞ \u212a \u212b");

function generateTrial(random: Random, alphabet: readonly string[]): Trial {
  const text = Array.from(generateText(random, alphabet)).slice(0, random.pick(SUBJECT_LENGTHS)).join("");
  const subject = random.chance(20) ? encodeUtf8(text) : text;
  return { subject, init: random.chance(65) ? 1 : 1 + random.below(subject.length + 1), ef: 0 };
}

function generate(random: Random, trialCount: number): Batch {
  if (random.chance(60)) return generateSmallBatch(random, trialCount >> 1);
  const { source, alphabet: whole } = generatePattern(random, random.chance(25), VOCABULARY);
  const alphabet = source.includes("\\k") ? whole.filter((char) => !WIDER_THAN_THEIR_PEERS.includes(char)) : whole;
  // A long group that comes again is not read again.
  const body = random.chance(10) ? `(?:(${source})\\z|(a?)(${source}))` : source;
  return {
    pattern: random.pick(["", "", "", "", "", "(?i)", "(?i)", "(?m)", "(?x)"]) + body,
    cf: 0,
    trials: random.times(trialCount, () => generateTrial(random, alphabet)),
  };
}

const MISLEADS_SEARCH = /(?:\.|\\[NO])(?:\{1\}|\))*[*+?{]|\(\?\(/;

/**
 * Oniguruma's search passes over places where its matcher would succeed, after `\b.*` or a conditional of one branch.
 * A second branch that always fails makes it try them all.
 */
export function withoutShortCuts(pattern: string): string | undefined {
  return MISLEADS_SEARCH.test(pattern) ? `(?:${pattern})|(*FAIL)` : undefined;
}

export const AGAINST_ONIGURUMA: Contest = {
  oracle: oniguruma as Engine,
  hasMatchAt: false,
  givesUpQuickly: false,
  compileOnOracle: ({ pattern }) => oniguruma.new(pattern),
  withoutOracleFault: withoutShortCuts,
  variant: onigurumaVariant as Contest["variant"],
  generate,
  // Oniguruma has no code for one of its errors, and we may meet what we refuse before a pattern's fault.
  agreeOnRefusal: (oracle, ours) => ["syntax", "limit"].includes(oracle) && ["syntax", "unsupported"].includes(ours),
};
