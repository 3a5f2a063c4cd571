// Reads a pattern as section 6.4.1 of the Lua 5.4 manual describes it. Lua finds a fault only when a match
// reaches it; here the whole pattern is checked at once.
import type { Text } from "rex-core";
import { PatternFault } from "rex-core/backend";
import { CharSet, complement, LOOKUPS_PER_RANGE, type Range, rangesOf, withOtherCases } from "./char-set.ts";
import { codeAt, NEWLINE, widthOf } from "./characters.ts";
import * as Op from "./program.ts";

/** Lua's own limit. */
const MAX_CAPTURES = 32;
/** Far above any real pattern, and it keeps a program of distinct sets within about 100 MB. */
const MAX_ITEMS = 250_000;
/** The work of building a pattern's sets, in lookups of a character's cases. */
const MAX_SET_WORK = 22_000_000;
/** A set costs as much as this many ranges, besides its own. */
const RANGES_PER_SET = 20;
const PERCENT = 0x25;
const NUMBER_SIGN = 0x23;
const CLOSING_BRACKET = 0x5d;

/** The classes of the C locale, as pairs of first and last character. `%z` left the manual, but Lua 5.4 still has it. */
const CLASSES: Readonly<Record<string, string>> = {
  a: "AZaz",
  c: "\0\x1f\x7f\x7f",
  d: "09",
  g: "!~",
  l: "az",
  p: "!/:@[`{~",
  s: "\t\r  ",
  u: "AZ",
  w: "09AZaz",
  x: "09AFaf",
  z: "\0\0",
};
const NOTHING = new CharSet([]);
const SPACES = new CharSet(rangesOf(CLASSES.s));

class Parser {
  readonly #source: Text;
  readonly #modes: Op.Modes;
  readonly #items: Op.Item[] = [];
  readonly #capturesPosition: boolean[] = [];
  readonly #openGroups: { group: number; offset: number }[] = [];
  /** The set of each character; that of `%` and a character is under the character's complement. */
  readonly #singles = new Map<number, CharSet>();
  #dot: CharSet | undefined = undefined;
  #setWork = 0;
  #choiceCount = 0;
  #at = 0;

  constructor(source: Text, modes: Op.Modes) {
    this.#source = source;
    this.#modes = modes;
  }

  parse(): Op.Program {
    this.#skipLayout();
    const hasCaret = this.#take("^");
    for (this.#skipLayout(); !this.#atEnd(); this.#skipLayout()) this.#item();
    const unclosed = this.#openGroups.pop();
    if (unclosed) throw new PatternFault("unfinished capture", unclosed.offset);
    return {
      items: this.#items,
      modes: this.#modes,
      hasCaret,
      capturesPosition: this.#capturesPosition,
      choiceCount: this.#choiceCount,
    };
  }

  #atEnd(): boolean {
    return this.#at >= this.#source.length;
  }

  /** The character `ahead` units on, or "" past the end. */
  #peek(ahead = 0): string {
    const at = this.#at + ahead;
    return at < this.#source.length ? String.fromCodePoint(codeAt(this.#source, at)) : "";
  }

  #take(char: string): boolean {
    const isNext = this.#peek() === char;
    if (isNext) this.#at++;
    return isNext;
  }

  #read(): number {
    const code = codeAt(this.#source, this.#at);
    this.#at += widthOf(code);
    return code;
  }

  #skipLayout(): void {
    if (!this.#modes.extended) return;
    for (let isInComment = false; !this.#atEnd(); this.#at++) {
      const code = codeAt(this.#source, this.#at);
      if (isInComment) isInComment = code !== NEWLINE;
      else if (code === NUMBER_SIGN) isInComment = true;
      else if (!SPACES.has(code)) return;
    }
  }

  readonly #charge = (work: number): void => {
    this.#setWork += work;
    if (this.#setWork > MAX_SET_WORK)
      throw new PatternFault("the pattern's sets are too many or too big", this.#at, "limit");
  };

  #setOf(ranges: readonly Range[]): CharSet {
    this.#charge(LOOKUPS_PER_RANGE * RANGES_PER_SET);
    return new CharSet(ranges);
  }

  #emit(kind: number, set: CharSet, operand = 0, closer = 0): void {
    if (this.#items.push({ kind, set, operand, closer }) <= MAX_ITEMS) return;
    throw new PatternFault(`the pattern has more than ${MAX_ITEMS} items`, this.#at, "limit");
  }

  #item(): void {
    const offset = this.#at;
    const escaped = this.#peek() === "%" ? this.#peek(1) : "";
    if (this.#take("(")) this.#openGroup(offset);
    else if (this.#take(")")) this.#closeGroup(offset);
    else if (escaped === "b") this.#balance(offset);
    else if (escaped === "f") this.#frontier();
    else if (escaped >= "0" && escaped <= "9") this.#backReference(Number(escaped), offset);
    else if (!this.#finalDollar()) this.#repeat(this.#singleCharacter());
  }

  #openGroup(offset: number): void {
    const isPosition = this.#take(")");
    const group = this.#capturesPosition.push(isPosition);
    if (group > MAX_CAPTURES) throw new PatternFault(`too many captures (above ${MAX_CAPTURES})`, offset, "limit");
    if (!isPosition) this.#openGroups.push({ group, offset });
    this.#emit(Op.SAVE, NOTHING, 2 * group);
  }

  #closeGroup(offset: number): void {
    const open = this.#openGroups.pop();
    if (!open) throw new PatternFault("invalid pattern capture (unmatched ')')", offset);
    this.#emit(Op.SAVE, NOTHING, 2 * open.group + 1);
  }

  #balance(offset: number): void {
    this.#at += 2;
    const argument = (): number => {
      if (this.#atEnd()) throw new PatternFault("malformed pattern (missing arguments to '%b')", offset);
      return this.#read();
    };
    this.#emit(Op.BALANCE, NOTHING, argument(), argument());
  }

  #frontier(): void {
    this.#at += 2;
    if (this.#peek() !== "[") throw new PatternFault("missing '[' after '%f' in pattern", this.#at);
    this.#emit(Op.FRONTIER, this.#bracketSet());
  }

  #backReference(group: number, offset: number): void {
    const isOpen = this.#openGroups.some((open) => open.group === group);
    if (group === 0 || group > this.#capturesPosition.length || isOpen) {
      throw new PatternFault(`invalid capture index %${group} in pattern`, offset);
    }
    this.#at += 2;
    // A position is not a text, so nothing equals it.
    if (this.#capturesPosition[group - 1]) this.#emit(Op.ONE, NOTHING);
    else this.#emit(Op.BACK_REFERENCE, NOTHING, group);
  }

  #finalDollar(): boolean {
    const offset = this.#at;
    if (!this.#take("$")) return false;
    this.#skipLayout();
    const isFinal = this.#atEnd();
    if (isFinal) this.#emit(Op.END, NOTHING);
    else this.#at = offset;
    return isFinal;
  }

  #repeat(set: CharSet): void {
    this.#skipLayout();
    if (this.#take("+")) {
      this.#emit(Op.ONE, set);
      this.#emit(Op.LONGEST, set, this.#choiceCount++);
    } else if (this.#take("*")) this.#emit(Op.LONGEST, set, this.#choiceCount++);
    else if (this.#take("-")) this.#emit(Op.SHORTEST, set, this.#choiceCount++);
    else if (this.#take("?")) this.#emit(Op.OPTIONAL, set, this.#choiceCount++);
    else this.#emit(Op.ONE, set);
  }

  #singleCharacter(): CharSet {
    if (this.#peek() === "[") return this.#bracketSet();
    if (this.#take(".")) {
      this.#dot ??= this.#setOf(complement(this.#modes.dotAll ? [] : [[NEWLINE, NEWLINE]]));
      return this.#dot;
    }
    const isEscaped = this.#take("%");
    if (this.#atEnd()) throw new PatternFault("malformed pattern (ends with '%')", this.#at - 1);
    const code = this.#read();
    const key = isEscaped ? ~code : code;
    const set = this.#singles.get(key) ?? this.#setOf(isEscaped ? this.#escape(code) : this.#range(code, code));
    this.#singles.set(key, set);
    return set;
  }

  #range(first: number, last: number): Range[] {
    const ranges: Range[] = [[first, last]];
    return this.#modes.ignoreCase ? withOtherCases(ranges, typeof this.#source === "string", this.#charge) : ranges;
  }

  /** What `%` and then `code` stands for: a class, the complement of one, or that character. */
  #escape(code: number): Range[] {
    const char = String.fromCodePoint(code);
    const pairs = code < 0x80 ? CLASSES[char.toLowerCase()] : undefined;
    if (pairs === undefined) return this.#range(code, code);
    const ranges = this.#modes.ignoreCase ? withOtherCases(rangesOf(pairs), false, this.#charge) : rangesOf(pairs);
    this.#charge(LOOKUPS_PER_RANGE * ranges.length);
    return char in CLASSES ? ranges : complement(ranges);
  }

  /** Where the `]` of the set whose members start here is. The first member may itself be a `]`. */
  #endOfSet(offset: number): number {
    const source = this.#source;
    let end = this.#at;
    do end += codeAt(source, end) === PERCENT ? 2 : 1;
    while (end < source.length && codeAt(source, end) !== CLOSING_BRACKET);
    if (end >= source.length) throw new PatternFault("malformed pattern (missing ']')", offset);
    if (end - this.#at > MAX_ITEMS)
      throw new PatternFault(`the set is longer than ${MAX_ITEMS} units`, offset, "limit");
    return end;
  }

  #bracketSet(): CharSet {
    const offset = this.#at++;
    const isNegated = this.#take("^");
    const end = this.#endOfSet(offset);
    this.#charge(LOOKUPS_PER_RANGE * (end - this.#at));
    const escaped: Range[] = [];
    let plain: Range[] = [];
    while (this.#at < end) {
      if (this.#take("%")) escaped.push(...this.#escape(this.#read()));
      else {
        const first = this.#read();
        plain.push([first, this.#at + 1 < end && this.#take("-") ? this.#read() : first]);
      }
    }
    this.#at = end + 1;
    if (this.#modes.ignoreCase) plain = withOtherCases(plain, typeof this.#source === "string", this.#charge);
    const ranges = plain.concat(escaped);
    return this.#setOf(isNegated ? complement(ranges) : ranges);
  }
}

/** Compiles `source` for subjects of its own type. */
export function parse(source: Text, modes: Op.Modes): Op.Program {
  return new Parser(source, modes).parse();
}
