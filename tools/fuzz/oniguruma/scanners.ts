// Compares a TextMate scanner with a plain loop over its patterns, each searched by itself. The fuzzer of the dialect
// checks those searches against Oniguruma.
import { isDeepStrictEqual } from "node:util";
import { NEED_CAPTURES } from "../../../packages/rex/src/backend.ts";
import { Regex } from "../../../packages/rex/src/index.ts";
import { Engine } from "../../../packages/rex-reginold/src/textmate/engine.ts";
import type { OnigMatch, RegexEngine } from "../../../packages/rex-reginold/src/textmate/types.ts";
import { Random } from "../../random.ts";
import type { Batch } from "../cases.ts";
import { orCode } from "../or-code.ts";
import { words } from "../patterns.ts";
import { TUNINGS, type Variant } from "../variants.ts";
import { AGAINST_ONIGURUMA } from "./contest.ts";
import { onigurumaVariant } from "./variants.ts";

const SCANNER_VARIANTS: readonly Variant[] = [
  "as shipped",
  "its own code first",
  "JavaScript first",
  "little fuel",
  "no DFA",
  "the last stage alone",
];
const TIMEOUT_MS = 30;
/** Enough for a rule to have its needs worked out. */
const LINES = 14;

const engines = new Map<Variant, RegexEngine>();

const ALPHABET = [..."aab;=  é😀\n"];
const ATOMS = words(String.raw`a a b ; = é 😀 \w \W \s . [b;] [^a] \x{ffff}`);
const ANCHORS = words(String.raw`\G \G ^ $ \b \B \A \z`);
const QUANTIFIERS = words("? * + *? ++ {2}");

/** A short pattern with many anchors and lookarounds, which are what a scanner reasons about. */
function grammarLike(random: Random, depth: number, isBehind: boolean): string {
  function item(): string {
    if (random.chance(20)) return random.pick(ANCHORS);
    if (depth === 0 || random.chance(65))
      return random.pick(ATOMS) + (random.chance(25) ? random.pick(QUANTIFIERS) : "");
    const opener = random.pick(isBehind ? ["(?:"] : words("( (?: (?> (?= (?! (?<= (?<!"));
    const body = grammarLike(random, depth - 1, isBehind || opener.startsWith("(?<"));
    return `${opener}${body})${opener === "(" && random.chance(50) ? random.pick(QUANTIFIERS) : ""}`;
  }
  return random.times(random.pick([1, 1, 2]), () => random.times(1 + random.below(3), item).join("")).join("|");
}

function generate(random: Random): Batch {
  if (random.chance(30)) return AGAINST_ONIGURUMA.generate(random, LINES);
  const subject = (): string => random.times(random.below(9), () => random.pick(ALPHABET)).join("");
  const trials = random.times(LINES, () => ({ subject: subject(), init: 1, ef: 0 }));
  return { pattern: grammarLike(random, 2, false), cf: 0, trials };
}

type Answer = [index: number, ...spans: number[]] | null;

function byLoop(regexes: readonly Regex[], text: string, start: number): Answer {
  let best: { at: number; answer: Answer } = { at: Number.POSITIVE_INFINITY, answer: null };
  for (const [index, regex] of regexes.entries()) {
    const cursor = Regex.cursor(regex, text, undefined, NEED_CAPTURES);
    const { spans } = cursor.matcher;
    if (cursor.matcher.search(cursor, start) && spans[0] < best.at) best = { at: spans[0], answer: [index, ...spans] };
  }
  return best.answer;
}

/** An unused group at the end of a line looks like an empty one there, so both are written alike. */
function inCommonForm(answer: Answer, { length }: string): Answer {
  if (answer === null) return null;
  const [index, ...spans] = answer;
  const isUnused = (slot: number): boolean => spans[slot | 1] < 0 || spans[slot & ~1] < 0 || spans[slot & ~1] >= length;
  return [index, ...spans.map((place, slot) => (isUnused(slot) ? -1 : place))];
}

const answerOf = (match: OnigMatch | null): Answer =>
  match && [match.index, ...match.captureIndices.flatMap(({ start, end }) => [start, end])];

export class ScannerTally {
  searches = 0;
  matched = 0;
}

/** The first search of one seed's scanner that differs from the loop's. */
export function fuzzScanner(seed: number, tally: ScannerTally): object | undefined {
  const random = new Random(seed);
  const variant = SCANNER_VARIANTS[seed % SCANNER_VARIANTS.length];
  const engine = engines.get(variant) ?? new Engine(TUNINGS[variant]).withOptions({ timeout: TIMEOUT_MS });
  engines.set(variant, engine);
  const batches = random.times(random.pick([1, 1, 2, 3, 6]), () => generate(random));
  const rex = onigurumaVariant("as shipped");
  // A scanner goes by where an attempt starts, which `\K` hides from the loop.
  const isComparable = (pattern: string): boolean =>
    !pattern.includes("\\K") && typeof orCode(() => rex.new(pattern)) !== "string";
  const patterns = batches.map(({ pattern }) => pattern).filter(isComparable);
  const regexes = patterns.map((pattern) => rex.new(pattern, { timeout: TIMEOUT_MS }));
  const scanner = engine.createScanner(patterns);
  for (let i = 0; i < LINES; i++) {
    const piece = (): string => Buffer.from(random.pick(random.pick(batches).trials).subject).toString();
    const text = random.times(random.pick([1, 1, 3]), piece).join("~".repeat(random.pick([0, 0, 50, 50, 395])));
    const line = engine.createString(text);
    const places = [0];
    for (const { 0: char, index } of text.matchAll(/[^~]|~(?!~{3})/gu)) places.push(index + char.length);
    for (const start of [0, ...random.times(7, () => random.pick(places))]) {
      const expected = orCode(() => inCommonForm(byLoop(regexes, text, start), text));
      const found = orCode(() => inCommonForm(answerOf(scanner.findNextMatchSync(line, start, 0)), text));
      if (expected === "limit" || found === "limit") return undefined;
      tally.searches++;
      if (expected !== null) tally.matched++;
      if (!isDeepStrictEqual(expected, found)) return { seed, variant, patterns, text, start, expected, found };
    }
  }
  return undefined;
}
