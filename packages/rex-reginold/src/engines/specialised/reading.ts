// The pieces of generated code that read the subject: `text`, at `at`, through the variable `c`.
// A character of one unit is tested in line. A wider one (beyond ASCII in UTF-8, or with a surrogate) goes to a helper.
import { INVALID_BYTE_BASE } from "rex-core/internal";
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
} from "../../terms/terms.ts";
import {
  ASCII,
  areEqual,
  BMP,
  type CharSet,
  complement,
  fromRanges,
  has,
  intersection,
  isSingle,
  MAX_CODE_POINT,
  NOTHING,
  union,
} from "../../unicode/char-set.ts";
import { EDGE, NOTBOL, NOTEOL } from "../symbols.ts";
import { SetTable } from "./set-table.ts";

/** A set with more ranges than this is looked up in a table. */
const MAX_COMPARED_RANGES = 2;
const WIDE_IN_STRINGS: CharSet = [0xd800, 0xdfff, 0x10000, MAX_CODE_POINT];
const WIDE_IN_BYTES: CharSet = [0x80, MAX_CODE_POINT];

/** The lead bytes of some characters beyond ASCII; or, if they may be invalid bytes, all that are not ASCII. */
function firstBytesOf(wide: CharSet): CharSet {
  if (intersection(wide, [INVALID_BYTE_BASE + 0x80, INVALID_BYTE_BASE + 0xff]).length > 0) return [0x80, 0xff];
  const leadOf = (code: number): number =>
    code < 0x800 ? 0xc0 | (code >> 6) : code < 0x10000 ? 0xe0 | (code >> 12) : 0xf0 | (code >> 18);
  return fromRanges(wide.map(leadOf));
}

export class Reading {
  /** The code refers to these as `table0`, `flags0` and so on. */
  readonly tables: SetTable[] = [];
  /** The units of `literal0` and so on. */
  readonly literals: (readonly number[])[] = [];
  readonly readsUnits: boolean;
  readonly #forBytes: boolean;
  readonly #wide: CharSet;
  readonly #narrow: CharSet;
  /** Whether the unit `c` is part of a wide character. */
  readonly #isWide: string;

  constructor(forBytes: boolean, readsUnits: boolean) {
    this.readsUnits = readsUnits;
    this.#forBytes = forBytes;
    this.#wide = forBytes ? WIDE_IN_BYTES : readsUnits ? NOTHING : WIDE_IN_STRINGS;
    this.#narrow = forBytes ? ASCII : readsUnits ? BMP : complement(WIDE_IN_STRINGS);
    this.#isWide = forBytes ? "c > 127" : readsUnits ? "false" : "c >> 11 === 27";
  }

  #unit(place: string): string {
    return this.#forBytes ? `text[${place}]` : `text.charCodeAt(${place})`;
  }

  #table(set: CharSet): number {
    const table = SetTable.of(set);
    return this.tables.includes(table) ? this.tables.indexOf(table) : this.tables.push(table) - 1;
  }

  /** An expression: the width of the wide character at `at` if it is in `set`, or else 0. */
  #widthOfWide(set: CharSet): string {
    return `table${this.#table(set)}.${this.#forBytes ? "widthInBytes" : "widthAt"}(text, at)`;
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
    if (!this.#hasWide(set)) return narrow;
    return union(narrow, this.#forBytes ? firstBytesOf(intersection(set, this.#wide)) : [0xd800, 0xdfff]);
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
    return !this.#forBytes && isSingle(set) && has(this.#narrow, set[0]) ? set[0] : -1;
  }

  /** An expression: the place of `units` at or after `from`, or -1. */
  find(units: readonly number[], from: string): string {
    return `text.indexOf(literal${this.literals.push(units) - 1}, ${from})`;
  }

  /** Statements that move `at` over one character of `set`, or else run `otherwise`, which must not fall through. */
  take(set: CharSet, otherwise: string): string {
    if (this.isNarrow(set)) return `if (!${this.peek(set)}) { ${otherwise}; } at++;`;
    const wide = `c = ${this.#widthOfWide(set)}; if (c === 0) { ${otherwise}; } at += c;`;
    return `if (!${this.peek(set)}) { ${otherwise}; } c = ${this.#unit("at")}; if (${this.#isWide}) { ${wide} } else at++;`;
  }

  /** Statements that move `at` over all the characters of `set` that come next. */
  takeAll(set: CharSet): string {
    const stops = complement(set);
    if (this.findableUnit(stops) >= 0) {
      return `if (${this.peek(set)}) { at = ${this.find([stops[0]], "at + 1")}; if (at < 0) at = length; }`;
    }
    if (this.isNarrow(set) || this.isNarrow(stops)) return `while (${this.peek(set)}) at++;`;
    const takeWide = `if (!(${this.#isWide}) || (c = ${this.#widthOfWide(set)}) === 0) break; at += c;`;
    return `while (at < length) { c = ${this.#unit("at")}; if (${this.#among(intersection(set, this.#narrow))}) at++; else { ${takeWide} } }`;
  }

  /** Statements that move `place` back over one character. */
  retreat(place = "at"): string {
    const wide = `${place} -= widthOf(text, codeBefore(text, ${place}, false))`;
    return `c = ${this.#unit(`${place} - 1`)}; if (${this.#isWide}) ${wide}; else ${place}--;`;
  }

  /** Statements that move `place` on over one character. */
  advance(place: string): string {
    return `c = ${this.#unit(place)}; ${place} += ${this.#isWide} ? widthOf(text, codeAt(text, ${place}, false)) : 1;`;
  }

  /** An expression: whether the character on one side of `at` is in `set`. */
  #neighbour(set: CharSet, isBefore: boolean): string {
    let test = this.#among(intersection(set, this.#narrow));
    if (!this.isNarrow(set)) {
      const wide = isBefore ? `table${this.#table(set)}.hasBefore(text, at)` : `${this.#widthOfWide(set)} > 0`;
      test = `${this.#isWide} ? ${wide} : ${test}`;
    }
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
