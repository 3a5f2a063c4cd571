import { PatternFault } from "rex-core/backend";
import { MAX_NESTING, MAX_TREE_WORDS } from "../limits.ts";

export const END = -1;

export function digitValue(code: number, radix: number): number {
  const letter = code | 0x20;
  const value = code >= 0x30 && code <= 0x39 ? code - 0x30 : letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : radix;
  return value < radix ? value : -1;
}

/** A place in a pattern. */
export class Scanner {
  readonly source: string;
  at = 0;
  #depth = 0;
  #words = 0;

  constructor(source: string) {
    this.source = source;
  }

  get atEnd(): boolean {
    return this.at >= this.source.length;
  }

  /** The unit `ahead` places on, as a string, or "" past the end. */
  peek(ahead = 0): string {
    const at = this.at + ahead;
    return at < this.source.length ? this.source[at] : "";
  }

  /** Takes one code point, or gives `END`. */
  take(): number {
    if (this.atEnd) return END;
    const code = this.source.codePointAt(this.at) as number;
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  /** Takes `char` if it comes next. */
  accept(char: string): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  /** Takes up to `maxDigits` digits and gives their value, or -1 if there are none. */
  number(radix: number, maxDigits: number = Number.POSITIVE_INFINITY): number {
    let value = -1;
    for (let count = 0; count < maxDigits && !this.atEnd; count++, this.at++) {
      const digit = digitValue(this.source.charCodeAt(this.at), radix);
      if (digit < 0) break;
      value = Math.max(value, 0) * radix + digit;
    }
    return value;
  }

  fail(reason: string, offset: number = this.at): never {
    throw new PatternFault(reason, offset);
  }

  /** Counts memory that the pattern will take, or work of the same order. */
  spend(words: number): void {
    this.#words += words;
    if (this.#words > MAX_TREE_WORDS) throw new PatternFault("the pattern is too large to compile", this.at, "limit");
  }

  enter(): void {
    if (++this.#depth > MAX_NESTING) {
      throw new PatternFault(`the pattern nests more than ${MAX_NESTING} levels deep`, this.at, "limit");
    }
  }

  leave(levels = 1): void {
    this.#depth -= levels;
  }
}
