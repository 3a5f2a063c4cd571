// The pieces of generated code that read the subject: `text`, at `at`, through the variable `c`.
// A character of one unit is tested in line. A wider one (beyond ASCII in UTF-8, or with a surrogate) goes to a helper.
import type { Text } from "rex-core";
import {
  AFTER,
  type Assertion,
  BEFORE,
  BOUNDARY,
  LAST_LINE_END,
  LINE_END,
  LINE_START,
  NO_BOUNDARY,
  NOT_AFTER,
  SEARCH_START,
  TEXT_END,
  TEXT_START,
} from "../../syntax/tree.ts";
import {
  ASCII,
  areEqual,
  type CharSet,
  complement,
  has,
  intersection,
  isSingle,
  MAX_CODE_POINT,
  union,
} from "../../unicode/char-set.ts";
import { codeAt, codeBefore, EDGE, NOTBOL, NOTEOL, widthOf } from "../symbols.ts";

/** A set with more ranges than this is looked up in a table. */
const MAX_COMPARED_RANGES = 2;
const BMP: CharSet = [0, 0xffff];
const WIDE_IN_STRINGS: CharSet = [0xd800, 0xdfff, 0x10000, MAX_CODE_POINT];
const WIDE_IN_BYTES: CharSet = [0x80, MAX_CODE_POINT];

/** A set's members in the BMP as flags, up to the last of them. Unicode's large sets are shared, so their tables are too. */
export class SetTable {
  static readonly #made = new WeakMap<CharSet, SetTable>();
  readonly flags: Uint8Array;
  readonly #set: CharSet;

  static of(set: CharSet): SetTable {
    const table = SetTable.#made.get(set) ?? new SetTable(set);
    SetTable.#made.set(set, table);
    return table;
  }

  private constructor(set: CharSet) {
    const low = intersection(set, BMP);
    this.#set = set;
    this.flags = new Uint8Array(Math.max(0x100, (low.at(-1) ?? 0) + 1));
    for (let i = 0; i < low.length; i += 2) this.flags.fill(1, low[i], low[i + 1] + 1);
  }

  #has(code: number): boolean {
    return code < this.flags.length ? this.flags[code] === 1 : has(this.#set, code);
  }

  /** The width of the character at `at` if it is a member, or else 0. */
  widthAt(text: Text, at: number): number {
    const code = codeAt(text, at);
    return this.#has(code) ? widthOf(text, code) : 0;
  }

  hasBefore(text: Text, at: number): boolean {
    return this.#has(codeBefore(text, at));
  }
}

export class Reading {
  /** The code refers to these as `table0`, `flags0` and so on. */
  readonly tables: SetTable[] = [];
  /** The units of `literal0` and so on. */
  readonly literals: (readonly number[])[] = [];
  readonly #forBytes: boolean;
  readonly #wide: CharSet;
  readonly #narrow: CharSet;
  /** Whether the unit `c` is part of a wide character. */
  readonly #isWide: string;

  constructor(forBytes: boolean) {
    this.#forBytes = forBytes;
    this.#wide = forBytes ? WIDE_IN_BYTES : WIDE_IN_STRINGS;
    this.#narrow = forBytes ? ASCII : complement(WIDE_IN_STRINGS);
    this.#isWide = forBytes ? "c > 127" : "c >> 11 === 27";
  }

  #unit(place: string): string {
    return this.#forBytes ? `text[${place}]` : `text.charCodeAt(${place})`;
  }

  #table(set: CharSet): number {
    const table = SetTable.of(set);
    return this.tables.includes(table) ? this.tables.indexOf(table) : this.tables.push(table) - 1;
  }

  #hasWide(set: CharSet): boolean {
    return intersection(set, this.#wide).length > 0;
  }

  /** Whether `c`, a unit, is in a set of units. */
  #among(units: CharSet): string {
    const others = intersection(complement(units), this.#forBytes ? [0, 0xff] : BMP);
    const compared = (set: CharSet): string => {
      const tests: string[] = [];
      for (let i = 0; i < set.length; i += 2) {
        tests.push(set[i] === set[i + 1] ? `c === ${set[i]}` : `(c - ${set[i]}) >>> 0 <= ${set[i + 1] - set[i]}`);
      }
      return `(${tests.join(" || ") || "false"})`;
    };
    if (Math.min(units.length, others.length) <= 2 * MAX_COMPARED_RANGES) {
      return units.length <= others.length ? compared(units) : `!${compared(others)}`;
    }
    const isNegated = !this.#forBytes && units.at(-1) === 0xffff;
    const index = this.#table(isNegated ? others : units);
    const bound = this.#forBytes ? "" : `c < ${this.tables[index].flags.length} && `;
    return `${isNegated ? "!" : ""}(${bound}flags${index}[c] === 1)`;
  }

  /** The units that a member of `set` can start with, and `EDGE` if it has that. Where two overlap, a peek cannot choose. */
  unitsOf(set: CharSet): CharSet {
    const narrow = intersection(set, union(this.#narrow, [EDGE, EDGE]));
    return this.#hasWide(set) ? union(narrow, this.#forBytes ? [0x80, 0xff] : [0xd800, 0xdfff]) : narrow;
  }

  /** An expression: whether the next unit allows a character of `set`, or the end if `set` has `EDGE`. */
  peek(set: CharSet, place = "at"): string {
    const units = intersection(this.unitsOf(set), BMP);
    const isOpen = areEqual(units, this.#forBytes ? [0, 0xff] : BMP);
    const test = isOpen ? "true" : `(c = ${this.#unit(place)}, ${this.#among(units)})`;
    if (!has(set, EDGE)) return `(${place} < length && ${test})`;
    return isOpen ? "true" : `(${place} >= length || ${test})`;
  }

  /** Whether a peek at `set` tells exactly, and each member is one unit. */
  isNarrow(set: CharSet): boolean {
    return !this.#hasWide(set);
  }

  /** The unit that `set` stands for, if `indexOf` can look for it, or else -1. Arrays of bytes have no quick `indexOf`. */
  findableUnit(set: CharSet): number {
    return !this.#forBytes && isSingle(set) && this.isNarrow(set) ? set[0] : -1;
  }

  /** An expression: the place of `units` at or after `from`, or -1. */
  find(units: readonly number[], from: string): string {
    return `text.indexOf(literal${this.literals.push(units) - 1}, ${from})`;
  }

  /** Statements that move `at` over one character of `set`, or else run `otherwise`, which must not fall through. */
  take(set: CharSet, otherwise: string): string {
    if (this.isNarrow(set)) return `if (!${this.peek(set)}) { ${otherwise}; } at++;`;
    const wide = `c = table${this.#table(set)}.widthAt(text, at); if (c === 0) { ${otherwise}; } at += c;`;
    return `if (!${this.peek(set)}) { ${otherwise}; } c = ${this.#unit("at")}; if (${this.#isWide}) { ${wide} } else at++;`;
  }

  /** Statements that move `at` over all the characters of `set` that come next. */
  takeAll(set: CharSet): string {
    const stops = complement(set);
    if (this.findableUnit(stops) >= 0) {
      return `if (${this.peek(set)}) { at = ${this.find([stops[0]], "at + 1")}; if (at < 0) at = length; }`;
    }
    if (this.isNarrow(set) || this.isNarrow(stops)) return `while (${this.peek(set)}) at++;`;
    return `for (;;) { ${this.take(set, "break")} }`;
  }

  /** Statements that move `place` back over one character. */
  retreat(place = "at"): string {
    const wide = `${place} -= widthOf(text, codeBefore(text, ${place}))`;
    return `c = ${this.#unit(`${place} - 1`)}; if (${this.#isWide}) ${wide}; else ${place}--;`;
  }

  /** Statements that move `place` on over one character. */
  advance(place: string): string {
    return `c = ${this.#unit(place)}; ${place} += ${this.#isWide} ? widthOf(text, codeAt(text, ${place})) : 1;`;
  }

  /** An expression: whether the character on one side of `at` is in `set`. */
  #neighbour(set: CharSet, isBefore: boolean): string {
    const narrow = this.#among(intersection(set, this.#narrow));
    const index = this.isNarrow(set) ? undefined : this.#table(set);
    const wide = isBefore ? `table${index}.hasBefore(text, at)` : `table${index}.widthAt(text, at) > 0`;
    const test = index === undefined ? narrow : `${this.#isWide} ? ${wide} : ${narrow}`;
    return `(${isBefore ? "at > 0" : "at < length"} && (c = ${this.#unit(isBefore ? "at - 1" : "at")}, ${test}))`;
  }

  /** An expression: whether the assertion holds at `at`. */
  holds({ kind, set }: Assertion): string {
    const atEnd = `at === length ? (execFlags & ${NOTEOL}) === 0 : ${this.#unit("at")} === 10`;
    switch (kind) {
      case TEXT_START:
        return "(at === 0)";
      case TEXT_END:
        return "(at === length)";
      case SEARCH_START:
        return "(at === from)";
      case LINE_START:
        return `(at === 0 ? (execFlags & ${NOTBOL}) === 0 : at < length && ${this.#unit("at - 1")} === 10)`;
      case LINE_END:
        return `(${atEnd})`;
      case LAST_LINE_END:
        return `(${atEnd} && at + 1 === length)`;
      case BOUNDARY:
      case NO_BOUNDARY:
        return `(${this.#neighbour(set, true)} ${kind === BOUNDARY ? "!==" : "==="} ${this.#neighbour(set, false)})`;
      default:
        return `(${kind === AFTER || kind === BEFORE ? "" : "!"}${this.#neighbour(set, kind === AFTER || kind === NOT_AFTER)})`;
    }
  }
}
