// Under `SINGLELINE`, Oniguruma's `$` still matches before a last newline, and no option changes that. JavaScript's is
// `\z`, so each `$` that the engine would read as that anchor is rewritten. To tell which they are, this passes over
// classes, escapes, names and comments just as Oniguruma's parser does.
import { PatternFault } from "rex-core/backend";
import type { SyntaxName } from "./names.ts";

/** Where the syntaxes part ways. */
interface Grammar {
  /** A `[` inside a class opens another. */
  readonly classesNest: boolean;
  /** `\Q` quotes all up to `\E`. */
  readonly hasQuotes: boolean;
  /** `\C-x` and `\M-x` are characters. */
  readonly hasMeta: boolean;
  /** Groups have names, and `\k` and `\g` refer to them. */
  readonly hasNames: boolean;
  /** `(?{...})` and `(*name{...})` hold text of their own. */
  readonly hasCallouts: boolean;
  /** `(?m)` is about `^` and `$`, not about the dot. */
  readonly mMeansLines: boolean;
}

const RUBY: Grammar = {
  classesNest: true,
  hasQuotes: false,
  hasMeta: true,
  hasNames: true,
  hasCallouts: false,
  mMeansLines: false,
};
const PERL: Grammar = {
  classesNest: false,
  hasQuotes: true,
  hasMeta: false,
  hasNames: false,
  hasCallouts: true,
  mMeansLines: true,
};

/** The syntaxes that can take a `RegExp`: those that have `\z`, and in which dot refuses a newline. */
export const GRAMMARS: Partial<Record<SyntaxName, Grammar>> = {
  ONIGURUMA: { ...RUBY, hasCallouts: true },
  RUBY,
  PERL,
  PERL_NG: { ...PERL, hasNames: true },
  JAVA: { ...PERL, classesNest: true, hasCallouts: false },
};

const POSIX_NAMES = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit".split(" ");
const OPTION_LETTERS = "-imsxWDSPCILay{gw}";
/** Oniguruma refuses far less nesting than this. */
const MAX_DEPTH = 8192;
/** About as many as the engine can compile within its budget. */
const MAX_ENDS = 2 ** 20;

interface Modes {
  readonly isExtended: boolean;
  readonly hasLineAnchors: boolean;
}

class Scanner {
  readonly #source: string;
  readonly #grammar: Grammar;
  /** For each open group, the modes outside it. */
  readonly #outerModes: Modes[] = [];
  #modes: Modes;
  #at = 0;
  /** The next `]` or `:]` that is not escaped, if it is still ahead. */
  #closer = 0;

  constructor(source: string, grammar: Grammar, modes: Modes) {
    this.#source = source;
    this.#grammar = grammar;
    this.#modes = modes;
  }

  /** The place of the next `$` that anchors the subject's end, or -1. */
  nextEnd(): number {
    while (this.#at < this.#source.length && this.#outerModes.length < MAX_DEPTH) {
      const char = this.#source[this.#at++];
      if (char === "$" && !this.#modes.hasLineAnchors) return this.#at - 1;
      if (char === "\\") this.#escape();
      else if (char === "[") this.#characterClass();
      else if (char === "(") this.#group();
      else if (char === ")") this.#modes = this.#outerModes.pop() ?? this.#modes;
      else if (char === "#" && this.#modes.isExtended) this.#skipPast("\n");
    }
    return -1;
  }

  #take(text: string): boolean {
    const isNext = this.#source[this.#at] === text[0] && this.#source.startsWith(text, this.#at);
    if (isNext) this.#at += text.length;
    return isNext;
  }

  #skipPast(closer: string): void {
    const found = this.#source.indexOf(closer, this.#at);
    this.#at = found < 0 ? this.#source.length : found + closer.length;
  }

  #escape(): void {
    const { hasQuotes, hasNames } = this.#grammar;
    if (hasQuotes && this.#take("Q")) this.#skipPast("\\E");
    else if (hasNames && (this.#take("k") || this.#take("g"))) this.#name();
    else this.#escapedCharacter();
  }

  /** What follows a backslash. A control or meta escape takes one more character, which may be an escape again. */
  #escapedCharacter(): void {
    while (this.#take("c") || (this.#grammar.hasMeta && (this.#take("C-") || this.#take("M-")))) {
      if (!this.#take("\\")) break;
    }
    this.#at++;
  }

  #name(): void {
    if (this.#take("<")) this.#skipPast(">");
    else if (this.#take("'")) this.#skipPast("'");
  }

  #characterClass(): void {
    this.#classOpening();
    for (let depth = 1; depth > 0 && this.#at < this.#source.length; ) {
      const char = this.#source[this.#at++];
      if (char === "\\") this.#escapedCharacter();
      else if (char === "]") depth--;
      else if (char === "[" && !this.#posixBracket() && this.#grammar.classesNest) {
        depth++;
        this.#classOpening();
      }
    }
  }

  /** A `]` that comes first is a member. */
  #classOpening(): void {
    this.#take("^");
    this.#take("]");
  }

  /** After a `[` in a class: whether it opens no class, since `:]` closes it. With an unknown name it is a plain member. */
  #posixBracket(): boolean {
    const source = this.#source;
    if (source[this.#at] !== ":") return false;
    // Each search goes on from where the last one ended, so that a run of `[:` is read once.
    if (this.#closer <= this.#at) this.#closer = this.#at + 1;
    while (this.#closer < source.length && source[this.#closer] !== "]" && !source.startsWith(":]", this.#closer)) {
      this.#closer += source[this.#closer] === "\\" ? 2 : 1;
    }
    const end = this.#closer;
    if (source[end] !== ":") return false;
    const name = source.slice(this.#at + (source[this.#at + 1] === "^" ? 2 : 1), end);
    if (POSIX_NAMES.includes(name)) this.#at = end + 2;
    return true;
  }

  #group(): void {
    if (this.#take("?#")) {
      while (this.#at < this.#source.length && !this.#take(")")) this.#at += this.#source[this.#at] === "\\" ? 2 : 1;
      return;
    }
    this.#outerModes.push(this.#modes);
    const { hasNames, hasCallouts } = this.#grammar;
    if (hasCallouts && this.#take("*")) this.#skipToGroupEnd();
    if (!this.#take("?") || this.#take("<=") || this.#take("<!")) return;
    if (hasCallouts && this.#source[this.#at] === "{") this.#calloutContents();
    else if (this.#take("(<") || this.#take("('")) this.#skipPast(")");
    else if (hasNames && (this.#source[this.#at] === "<" || this.#source[this.#at] === "'")) this.#name();
    else if (this.#take("&")) this.#skipToGroupEnd();
    else this.#options();
  }

  #skipToGroupEnd(): void {
    while (this.#at < this.#source.length && this.#source[this.#at] !== ")") this.#at++;
  }

  /** They end at as many braces as they begin with. */
  #calloutContents(): void {
    let braces = 0;
    while (this.#take("{")) braces++;
    this.#skipPast("}".repeat(braces));
    this.#skipToGroupEnd();
  }

  /** `(?x:` holds for its own group, and `(?x)` for the rest of the one around it. */
  #options(): void {
    let { isExtended, hasLineAnchors } = this.#modes;
    let isOn = true;
    for (; OPTION_LETTERS.includes(this.#source[this.#at]); this.#at++) {
      const letter = this.#source[this.#at];
      if (letter === "-") isOn = false;
      else if (letter === "x") isExtended = isOn;
      else if (letter === "m" && this.#grammar.mMeansLines) hasLineAnchors = isOn;
    }
    if (this.#take(")")) this.#outerModes.pop();
    this.#modes = { isExtended, hasLineAnchors };
  }
}

/** The places of the `$`s that anchor the subject's end. `source` need not be valid. */
export function endAnchors(source: string, grammar: Grammar, modes: Modes): number[] {
  const ends: number[] = [];
  if (!source.includes("$")) return ends;
  const scanner = new Scanner(source, grammar, modes);
  for (let end = scanner.nextEnd(); end >= 0; end = scanner.nextEnd()) {
    if (ends.push(end) > MAX_ENDS)
      throw new PatternFault(`the pattern has more than ${MAX_ENDS} anchors`, end, "limit");
  }
  return ends;
}

/** `source` with `\z` for the `$` at each of `ends`. */
export function withStrictEnds(source: string, ends: readonly number[]): string {
  return [...ends, source.length].map((end, i) => source.slice(i === 0 ? 0 : ends[i - 1] + 1, end)).join("\\z");
}
