import { only } from "../../terms/build.ts";
import { type CharSet, sizeOf } from "../../unicode/char-set.ts";
import { END, Scanner } from "../scanner.ts";
import { type CaseRule, isWithinAscii, SIMPLE_FOLDING, UPPER_CASE } from "./case-rules.ts";

export interface ParseOptions {
  /** Any of `i m s u v`, and `y` for a pattern whose match must begin where the search does. */
  readonly letters: string;
  /** The subject is read by code point even without `u` or `v`, as UTF-8 must be. */
  readonly byCodePoint: boolean;
}

/** What a term costs against the limit on a pattern's size. */
export const TERM_WORDS = 24;
/** What ignoring case costs for a set beyond ASCII. It looks at no more than half of the characters that have case. */
const WIDENING_WORDS = 100;
const WORDS_PER_WIDENED_MEMBER = 8;
const MOST_WIDENED_MEMBERS = 1500;

/** The groups of the whole pattern, which Annex B must know before it can tell what `\2` or `\k` means. */
interface Census {
  readonly count: number;
  readonly hasNames: boolean;
}

function takeCensus(source: string): Census {
  let count = 0;
  let hasNames = false;
  for (let at = 0, inClass = false; at < source.length; at++) {
    const char = source[at];
    if (char === "\\") at++;
    else if (char === "[" || char === "]") inClass = char === "[";
    else if (char === "(" && !inClass) {
      const isNamed = source.startsWith("?<", at + 1) && source[at + 3] !== "=" && source[at + 3] !== "!";
      if (isNamed || source[at + 1] !== "?") count++;
      hasNames ||= isNamed;
    }
  }
  return { count, hasNames };
}

/** A place in a JavaScript pattern, with the flags that say how its characters are read there. */
export class JsScanner extends Scanner {
  /** Under `u` or `v`: the strict grammar holds, and not that of Annex B. */
  readonly isUnicode: boolean;
  /** Under `v`. */
  readonly hasSetNotation: boolean;
  /** The pattern is read by UTF-16 unit but the subject by code point, so halves that stand together become one character. */
  readonly joinsPairs: boolean;
  /** `undefined` where case matters. */
  caseRule: CaseRule | undefined = undefined;
  #census: Census | undefined = undefined;

  constructor(source: string, { letters, byCodePoint }: ParseOptions) {
    super(source);
    this.hasSetNotation = letters.includes("v");
    this.isUnicode = this.hasSetNotation || letters.includes("u");
    this.joinsPairs = byCodePoint && !this.isUnicode;
    this.ignoreCase(letters.includes("i"));
  }

  get census(): Census {
    this.#census ??= takeCensus(this.source);
    return this.#census;
  }

  ignoreCase(isOn: boolean): void {
    this.caseRule = isOn ? (this.isUnicode ? SIMPLE_FOLDING : UPPER_CASE) : undefined;
  }

  /** Takes one character, which in Annex B is a unit, or gives `END`. */
  character(): number {
    if (this.isUnicode) return this.take();
    return this.at < this.source.length ? this.source.charCodeAt(this.at++) : END;
  }

  /** Takes `text` if it comes next. */
  acceptText(text: string): boolean {
    if (!this.source.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  /** What the character `code` matches here. */
  setOf(code: number): CharSet {
    return this.caseRule === undefined ? only(code) : this.caseRule.equalsOf(code);
  }

  /** What the members of `set` match here. */
  widen(set: CharSet): CharSet {
    if (this.caseRule === undefined) return set;
    if (!isWithinAscii(set)) {
      this.spend(WIDENING_WORDS + WORDS_PER_WIDENED_MEMBER * Math.min(sizeOf(set), MOST_WIDENED_MEMBERS));
    }
    return this.caseRule.widen(set);
  }
}
