// Generates patterns in Ruby's syntax, or in one like it. Each draws on a few characters only, so that its subjects often match it.
import type { Random } from "../random.ts";

export const words = (text: string): string[] => text.split(" ");

/** Characters that are hard on an engine together. */
const ALPHABETS: readonly (readonly string[])[] = [
  ["a", "b"],
  ["a", "b"],
  ["a", "b", "c", " "],
  ["a", "b", "\n"],
  ["a", "B", "1", " ", "\n", "_", "-"],
  ["a", "\r", "\n", "\u2028"],
  words("s S ß ẞ ſ t ﬆ"),
  words("f F i I ﬁ ﬀ ﬃ l İ ı"),
  words("k K \u212a å Å \u212b é É"),
  words("σ ς Σ ι α ᾳ ᾼ ΐ \u0308 \u0301"),
  words("ǆ ǅ Ǆ ŉ ʼ n ²"),
  ["я", "Я", "р", "Р", " ", "0", "@"],
  words("a 😀 𐐀 𐐨 あ 中 \ud83d \udcff"),
  words("e \u0301 \u200d 👩 🇫 🇷 ᄀ ᅡ 각 \u0600 \r \n क \u094d"),
  words("क ष \u094d \u093f \u200d \u200c a"),
];

const SHORTHANDS = words(String.raw`\w \W \d \D \s \S \h \p{L} \P{Lu} \p{Ll} \p{^Alpha} \p{Greek} \p{ASCII} \p{Cs}`);
const BRACKETS = words("[:alpha:] [:^lower:] [:upper:] [:word:] [:space:] [:punct:] [:ascii:]");
const ANCHORS = words(String.raw`^ $ ^ $ \b \b \B \A \z \Z`);
const HAS_ANCHOR = /[$^]|\\[bBAzZGKyY]|\(\?<?[=!]/;
const QUANTIFIERS = words(
  "* * * + + + ? ? *? +? ?? {2} {0} {1} {3} {5} {2,} {4,} {0,2} {1,3} {2,9} {,2} {1,2}? {2,}? {0,0}? {2,2}?",
);
const PLAIN_OPENERS = words("( ( ( (?: (?: (?: (?i: (?-i: (?m: (?a: (?u: (?<n>");

/** Pieces of syntax, whole and broken, to try the parser with. */
const FRAGMENTS = words(
  "( ( ) ) ) (?: (? (?< (?<= (?<! (?= (?! (?> (?~ (?# (?<n> (?'n' (?<1> (?(1) (?(<n>) (?( (?i) (?x) (?-x: (?u) (?s) (?-) " +
    "[ [ ] ] [^ [: :] [:alpha:] [:^x:] - - && & ^ $ . | | * + ? { } {1} {2,1} {,} {1, {,2} {100001} , : < > ' = ! # 0 1 2 8 a b n é ß 😀 ٣ " +
    String.raw`\ \\ \1 \2 \9 \10 \0 \07 \400 \8 \x \x4 \x41 \xc3 \xa9 \303 \251 \xff \x{ \x{41} \x{110000} \u \u00e9 \u{ \u{61} \ud800 \p \p{ \p{L} \p{^ \P{x} ` +
    String.raw`\k \k< \k<n> \k<1> \k<-1> \k<n+0> \k'n' \g \g< \g<n> \g<0> \g<1> \g<+1> \g<-1> \c \cA \C- \M- \M-\C-a \c? \b \B \A \z \G \K \R \X \w \d \h \Q \e \n \]`,
).concat([" ", "\n"]);

/** The pieces in which dialects differ. */
export interface Vocabulary {
  readonly alphabets: readonly (readonly string[])[];
  readonly shorthands: readonly string[];
  readonly quantifiers: readonly string[];
  readonly openers: readonly string[];
  readonly fragments: readonly string[];
  readonly ranges: readonly string[];
  readonly rareEscapes: readonly string[];
  /** The letter of the escape that takes a code point in braces. */
  readonly codeEscape: string;
  /** Whether a lookbehind may vary in length, a condition may be a pattern, and an anchor cannot be repeated. */
  readonly isOniguruma: boolean;
}

export const RUBY: Vocabulary = {
  alphabets: ALPHABETS,
  shorthands: SHORTHANDS,
  quantifiers: QUANTIFIERS,
  openers: PLAIN_OPENERS,
  fragments: FRAGMENTS,
  ranges: ["a-z", "A-Z", "à-ÿ", "а-я", "\\0-é"],
  rareEscapes: ["\\K", "\\G", "\\R", "\\X"],
  codeEscape: "u",
  isOniguruma: false,
};

export interface GeneratedPattern {
  readonly source: string;
  /** Strings from which to build subjects. */
  readonly alphabet: readonly string[];
}

class PatternWriter {
  readonly #random: Random;
  readonly #vocabulary: Vocabulary;
  readonly #alphabet: readonly string[];
  /** Whether to use lookaround, atomic groups and the like. */
  readonly #isFancy: boolean;
  /** How to name each group so far, if the pattern may have what only tier 3 runs. */
  readonly #groups: string[] | undefined;

  constructor(
    random: Random,
    vocabulary: Vocabulary,
    alphabet: readonly string[],
    isFancy: boolean,
    isIrregular: boolean,
  ) {
    this.#groups = isIrregular ? [] : undefined;
    this.#random = random;
    this.#vocabulary = vocabulary;
    this.#alphabet = alphabet;
    this.#isFancy = isFancy;
  }

  character(): string {
    const char = this.#random.pick(this.#alphabet);
    return char === "-" || this.#random.chance(3)
      ? `\\${this.#vocabulary.codeEscape}{${char.codePointAt(0)?.toString(16)}}`
      : char;
  }

  word(longest: number): string {
    return this.#random.times(1 + this.#random.below(longest), () => this.character()).join("");
  }

  alternation(depth: number): string {
    const random = this.#random;
    return random.times(random.pick([1, 1, 1, 2, 2, 3]), () => this.#sequence(depth)).join("|");
  }

  #sequence(depth: number): string {
    const random = this.#random;
    const item = (): string => {
      const atom = this.#atom(depth);
      if (!random.chance(40)) return atom;
      const needsWrapping = this.#vocabulary.isOniguruma && HAS_ANCHOR.test(atom) && random.chance(90);
      return (needsWrapping ? `(?-x:${atom})` : atom) + this.#quantifier();
    };
    return random.times(random.pick([0, 1, 1, 1, 2, 2, 2, 3, 4]), item).join("");
  }

  #quantifier(): string {
    const random = this.#random;
    if (this.#isFancy && random.chance(10)) return random.pick(["*+", "++", "?+"]);
    return random.pick(this.#vocabulary.quantifiers) + (random.chance(4) ? random.pick(["*", "{2}"]) : "");
  }

  #atom(depth: number): string {
    const random = this.#random;
    if (this.#groups && random.chance(35)) return this.#irregular(depth, this.#groups);
    const roll = random.below(100);
    if (depth > 0 && roll < 38) return this.#group(depth - 1);
    if (roll < 48) return random.pick(ANCHORS);
    if (roll < 51 && this.#isFancy) return random.pick(this.#vocabulary.rareEscapes);
    return random.chance(40) ? this.#set() : this.word(3);
  }

  /** A group, or a use of one. The first group decides whether all have names, of which some are shared. */
  #irregular(depth: number, groups: string[]): string {
    const random = this.#random;
    const inner = Math.max(0, depth - 1);
    const part = (): string => (depth > 0 ? this.#sequence(inner) : this.word(2));
    if (groups.length === 0 || random.chance(25)) {
      const isNamed = groups.length === 0 ? random.chance(40) : groups[0] !== "1";
      groups.push(isNamed ? random.pick(["n", "m", "o"]) : String(groups.length + 1));
      return `(${isNamed ? `?<${groups.at(-1)}>` : ""}${depth > 0 ? this.alternation(inner) : this.#set()})`;
    }
    const group = random.pick(groups);
    const roll = random.below(100);
    if (roll < 40) return `\\k<${group}${roll < 3 ? "+0" : ""}>`;
    if (roll < 65) return `\\g<${group}>`;
    if (roll < 80) return `(?~${part()})`;
    const asksPattern = this.#vocabulary.isOniguruma && random.chance(30);
    return `(?(${asksPattern ? part() : groups[0] === "1" ? group : `<${group}>`})${part()}${random.chance(50) ? `|${part()}` : ""})`;
  }

  #group(depth: number): string {
    const random = this.#random;
    if (!this.#isFancy || random.chance(50))
      return `${random.pick(this.#vocabulary.openers)}${this.alternation(depth)})`;
    if (random.chance(30)) return this.#lookbehind(depth);
    return `${random.pick(["(?=", "(?!", "(?>"])}${this.alternation(depth)})`;
  }

  #lookbehind(depth: number): string {
    const random = this.#random;
    const part = (): string => {
      if (this.#vocabulary.isOniguruma && random.chance(45)) return this.#varyingPart(depth, part);
      const roll = random.below(100);
      if (roll < 10) return random.pick(["^", "$", "\\b", "\\G", "\\A", "\\K"]);
      if (roll < 20) return `(${this.character()}|${this.#set()})${random.pick(["", "{2}"])}`;
      if (roll < 26 && depth > 0) return this.#lookbehind(depth - 1);
      return roll < 50 ? this.#set() : this.word(2);
    };
    const branch = (): string => random.times(1 + random.below(3), part).join("");
    return `${random.pick(["(?<=", "(?<!"])}${random.times(random.pick([1, 1, 2]), branch).join("|")})`;
  }

  #varyingPart(depth: number, part: () => string): string {
    const random = this.#random;
    if (random.chance(8)) return this.#atom(depth);
    if (random.chance(65))
      return (random.chance(50) ? this.#set() : this.character()) + random.pick(this.#vocabulary.quantifiers);
    const body = random
      .times(random.pick([1, 2]), () => random.times(random.pick([0, 1, 1, 1]), part).join(""))
      .join("|");
    return `${random.pick(["(", "(?:", "(?i:"])}${body})${random.pick(["", "", "?", "*", "+", "{2}", "{1,2}?"])}`;
  }

  #set(): string {
    const random = this.#random;
    const roll = random.below(100);
    return roll < 30 ? "." : roll < 55 ? random.pick(this.#vocabulary.shorthands) : this.#class(1);
  }

  #class(depth: number): string {
    const random = this.#random;
    const item = (): string => {
      const roll = random.below(100);
      if (roll < 10) return random.pick(this.#vocabulary.shorthands);
      if (roll < 17) return random.pick(BRACKETS);
      if (roll < 27) return random.pick(this.#vocabulary.ranges);
      if (roll < 35 && depth > 0) return random.pick(["", "&&"]) + this.#class(depth - 1);
      return this.character();
    };
    return `[${random.chance(25) ? "^" : ""}${random.times(1 + random.below(3), item).join("")}]`;
  }
}

/** With `isIrregular`, most patterns have references, calls, conditionals or absence. */
export function generatePattern(random: Random, isIrregular = false, vocabulary: Vocabulary = RUBY): GeneratedPattern {
  const alphabet = random.pick(vocabulary.alphabets);
  const roll = random.below(100);
  if (roll < 15) {
    return {
      source: random.times(1 + random.below(7), () => random.pick(vocabulary.fragments)).join(""),
      alphabet: words("a b n é - ] [ : 1 A { x"),
    };
  }
  const writer = new PatternWriter(random, vocabulary, alphabet, random.chance(45), isIrregular);
  if (roll >= 30) return { source: writer.alternation(1 + random.below(3)), alphabet };
  // Literals and word lists, alone or inside a pattern, are what the prefilters look for.
  const list = random.times(random.pick([1, 1, 2, 5, 20]), () => writer.word(6)).join("|");
  const around = (): string => (random.chance(50) ? "" : random.chance(20) ? "^" : `(?:${writer.alternation(1)})`);
  return { source: `${around()}(?:${list})${around()}`, alphabet };
}
