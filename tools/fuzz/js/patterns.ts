// Random JavaScript patterns over a few characters, so that random subjects over the same ones often match.
import type { Random } from "../../random.ts";

const THEMES: readonly (readonly string[])[] = [
  ["a", "b"],
  ["a", "b"],
  ["a", "b", "c"],
  ["a", "A", "b", " "],
  ["a", "1", "_", "-", " "],
  ["a", "\n", "\r", "\u2028", " "],
  ["a", "é", "É", "中", "\u00a0"],
  ["k", "K", "\u212a", "s", "S", "ſ", "!"],
  ["ß", "ẞ", "s", "σ", "ς", "Σ"],
  ["i", "I", "ı", "İ", "ǅ", "ǆ"],
  ["θ", "ϑ", "ϴ", "ᾀ", "ᾈ", "µ", "μ"],
  ["a", "😀", "😁", "é"],
  ["a", "😀", "\ud83d", "\ude00"],
  ["𐐀", "𐐨", "a", "\udc28"],
  ["1", "\ufe0f", "\u20e3", "🇳", "🇿", "⌚"],
  ["\\", "c", "k", "{", "]", "\x01", "8"],
];
const SHORTHANDS = ["\\d", "\\D", "\\w", "\\W", "\\s", "\\S"];
/** Not `Any`: the process of Node 20 crashes on `/[\P{Any}]/v`. */
const PROPERTIES = ["L", "Ll", "Lu", "ASCII", "Assigned", "sc=Greek", "scx=Latn", "gc=Nd", "Emoji", "Cs", "Lowercase"];
const PROPERTIES_OF_STRINGS = ["Emoji_Keycap_Sequence", "RGI_Emoji_Flag_Sequence"];
const COUNTS = "* * * + + + ? ? ? {2} {0} {1} {0,1} {0,2} {1,2} {2,} {2,3} {3} {1,} {0,5}".split(" ");
const LARGE_COUNTS = ["{0,40}", "{17}", "{3,300}", "{12,}", "{0,5000}", "{1,99999999999}", "{1200}"];
const MODIFIERS = ["i", "-i", "m", "-m", "s", "-s", "i-s", "ms-i", "i-"];
const NAMES = ["n", "m", "π", "$_1", "\\u006e", "\\u{1d465}", "𝑥"];
/** Pieces that are errors, or mean something odd, in at least one of the grammars. */
const SPLINTERS =
  String.raw`( ) [ ] { } | \ * + ? ^ $ - -- && &&& !! (? (?< (?<n> (?<1> (?= (?<= (?i (?i) (?ii: (?-: (?x: [^
  {1 {1,} {,2} {2,1} \c \c1 \cA \c_ \k \k< \k<n> \k<z> \1 \2 \8 \10 \0 \00 \08 \377 \400 \x \x6 \x61 \u \u006 \u{61} \u{} \u{110000}
  \p \p{ \p{L} \p{l} \p{sc} \P{Basic_Emoji} \p{Script=Greek} \q \q{ \q{a|} \- \/ \& \a \B \b \d- -\d / , > \ud83d \ude00`.split(
    /\s+/,
  );

const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");
const codeOf = (char: string): number => char.codePointAt(0) as number;

class Generator {
  readonly alphabet: readonly string[];
  readonly #random: Random;
  readonly #isUnicode: boolean;
  readonly #hasSets: boolean;
  /** Most patterns have no backreference or lookaround, since those keep a pattern from the automata. */
  readonly #uses: Readonly<Record<"references" | "looks" | "modifiers" | "names", boolean>>;
  readonly #names: string[] = [];
  #groups = 0;

  constructor(random: Random, flags: string) {
    this.alphabet = random.pick(THEMES);
    this.#random = random;
    this.#hasSets = flags.includes("v");
    this.#isUnicode = this.#hasSets || flags.includes("u");
    this.#uses = {
      references: random.chance(25),
      looks: random.chance(45),
      modifiers: random.chance(12),
      names: random.chance(20),
    };
  }

  disjunction(depth: number): string {
    const random = this.#random;
    const branch = (): string =>
      random.times(random.pick([0, 1, 1, 1, 2, 2, 2, 3, 4]), () => this.#term(depth)).join("");
    return random.times(random.pick([1, 1, 1, 1, 2, 2, 3]), branch).join("|");
  }

  #term(depth: number): string {
    const random = this.#random;
    if (random.chance(9)) return random.pick(["^", "$", "\\b", "\\B"]);
    if (depth > 0 && this.#uses.looks && random.chance(20)) {
      const kind = random.pick(["=", "!", "<=", "<=", "<!"]);
      const mayRepeat = kind.length === 1 && !this.#isUnicode && random.chance(15);
      return `(?${kind}${this.disjunction(depth - 1)})${mayRepeat ? this.#quantifier() : ""}`;
    }
    const isGroup = depth > 0 && random.chance(38);
    return (isGroup ? this.#group(depth) : this.#atom()) + (random.chance(isGroup ? 55 : 35) ? this.#quantifier() : "");
  }

  #quantifier(): string {
    const random = this.#random;
    return random.pick(random.chance(4) ? LARGE_COUNTS : COUNTS) + (random.chance(25) ? "?" : "");
  }

  #group(depth: number): string {
    const random = this.#random;
    let opening = "?:";
    if (this.#uses.modifiers && random.chance(50)) opening = `?${random.pick(MODIFIERS)}:`;
    else if (random.chance(65)) {
      this.#groups++;
      const name = this.#uses.names && random.chance(60) ? random.pick(NAMES) : undefined;
      if (name !== undefined) this.#names.push(name);
      opening = name === undefined ? "" : `?<${name}>`;
    }
    return `(${opening}${this.disjunction(depth - 1)})`;
  }

  #atom(): string {
    const random = this.#random;
    if (this.#uses.references && random.chance(this.#groups > 0 ? 30 : 4)) {
      if (this.#names.length > 0 && random.chance(50)) return `\\k<${random.pick(this.#names)}>`;
      return `\\${1 + random.below(this.#groups + (random.chance(15) ? 1 : 0))}`;
    }
    const roll = random.below(100);
    if (roll < 58) return this.#spelled(random.pick(this.alphabet));
    if (roll < 68) return ".";
    if (roll < 80) return this.#namedSet();
    return this.#hasSets ? this.#classSet(2) : this.#plainClass();
  }

  /** One of the ways to write a character, inside a class or outside. */
  #spelled(char: string): string {
    const random = this.#random;
    const code = codeOf(char);
    if (char === "-") return "\\x2d";
    if (random.chance(85)) return "\\{]".includes(char) ? `\\${char}` : char;
    if (this.#isUnicode && random.chance(40)) return `\\u{${hex(code, 1)}}`;
    if (code < 0x100 && random.chance(50)) {
      return this.#isUnicode || random.chance(50) ? `\\x${hex(code, 2)}` : `\\${code.toString(8).padStart(3, "0")}`;
    }
    return char.replace(/[\s\S]/g, (unit) => `\\u${hex(codeOf(unit), 4)}`);
  }

  #namedSet(): string {
    const random = this.#random;
    if (!this.#isUnicode || random.chance(55)) return random.pick(SHORTHANDS);
    if (this.#hasSets && random.chance(10)) return `\\p{${random.pick(PROPERTIES_OF_STRINGS)}}`;
    return `\\${random.pick(["p", "P"])}{${random.pick(PROPERTIES)}}`;
  }

  #range(): string {
    const ends = this.#random.times(2, () => this.#random.pick(this.alphabet));
    const [first, last] = ends.map((char) => (this.#isUnicode ? char : char[0])).sort((a, b) => codeOf(a) - codeOf(b));
    return `${this.#spelled(first)}-${this.#spelled(last)}`;
  }

  #bracketed(contents: string): string {
    return `[${this.#random.chance(30) ? "^" : ""}${contents}]`;
  }

  #list(operand: () => string): string {
    const random = this.#random;
    return random
      .times(random.pick([0, 1, 1, 2, 2, 2, 3]), () => (random.chance(25) ? this.#range() : operand()))
      .join("");
  }

  #member(): string {
    return this.#random.chance(25) ? this.#namedSet() : this.#spelled(this.#random.pick(this.alphabet));
  }

  #plainClass(): string {
    return this.#bracketed(this.#list(() => this.#member()));
  }

  #classSet(depth: number): string {
    const random = this.#random;
    const text = (): string => random.times(random.below(4), () => this.#spelled(random.pick(this.alphabet))).join("");
    const operand = (): string => {
      if (depth > 0 && random.chance(25)) return this.#classSet(depth - 1);
      return random.chance(20) ? `\\q{${random.times(1 + random.below(3), text).join("|")}}` : this.#member();
    };
    if (random.chance(55)) return this.#bracketed(this.#list(operand));
    return this.#bracketed(random.times(random.pick([2, 2, 3]), operand).join(random.pick(["--", "&&"])));
  }
}

function damaged(random: Random, source: string): string {
  const at = random.below(source.length + 1);
  return source.slice(0, at) + (random.chance(80) ? random.pick(SPLINTERS) : "") + source.slice(at + random.below(2));
}

export interface Generated {
  readonly source: string;
  readonly flags: string;
  /** The characters that its subjects are made of. */
  readonly alphabet: readonly string[];
}

export function generatePattern(random: Random): Generated {
  const letter = (flag: string, percent: number): string => (random.chance(percent) ? flag : "");
  const flags = letter("i", 35) + letter("m", 25) + letter("s", 20) + random.pick(["", "", "u", "v"]) + letter("y", 8);
  const generator = new Generator(random, flags);
  const { alphabet } = generator;
  if (random.chance(6)) {
    const splinters = random.times(1 + random.below(5), () => random.pick(random.chance(75) ? SPLINTERS : alphabet));
    const source = random.chance(40) ? `[${splinters.join("")}]` : splinters.join("");
    return { source, flags, alphabet: [...alphabet, ...source.replaceAll("\\u", "")] };
  }
  const source = generator.disjunction(random.pick([1, 2, 2, 3, 3]));
  return { source: random.chance(10) ? damaged(random, source) : source, flags, alphabet };
}
