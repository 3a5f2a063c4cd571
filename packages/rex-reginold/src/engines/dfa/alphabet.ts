// The columns of a DFA's table: characters that the pattern cannot tell apart share one.
// They are classes of whole characters, not of bytes, so one DFA serves strings and UTF-8, and `\b` on any script.

import { type CharSet, isSingle, MAX_CODE_POINT, NEWLINE } from "../../unicode/char-set.ts";
import { ASSERT, CHAR, type Program } from "../nfa/program.ts";
import { EDGE, FINAL, MID_LINE } from "../symbols.ts";

/** The column of a unit that has not been looked up yet, or is half a surrogate pair. It never has a transition. */
export const UNCLASSIFIED = 0;
/** A unit below this is a whole character, whose column is always known. */
export const WIDE = 0x80;
const EDGE_COLUMN = 1;
const MID_LINE_COLUMN = 2;
const FINAL_NEWLINE_COLUMN = 3;

/** Beyond these, a DFA would cost more than it saves. */
const MAX_COLUMNS = 16_384;
const MAX_BOUNDS = 200_000;
const MAX_REFINEMENTS = 2_000_000;
const MAX_CONTEXT_CELLS = 250_000;

/** `undefined` if they have too many bounds. */
function distinctSets({ ops, sets, size }: Program): CharSet[] | undefined {
  const distinct = new Map<CharSet | number, CharSet>([[NEWLINE, [NEWLINE, NEWLINE]]]);
  for (let state = 0, bounds = 0; state < size; state++) {
    const set = sets[state];
    const key = isSingle(set) ? set[0] : set;
    if ((ops[state] !== CHAR && ops[state] !== ASSERT) || distinct.has(key)) continue;
    distinct.set(key, set);
    bounds += set.length;
    if (bounds > MAX_BOUNDS) return undefined;
  }
  return [...distinct.values()];
}

/** Each column is put to each set that is asserted, and each different row of answers gets an idle state of all columns. */
function contextCells({ ops, sets }: Program, columns: number): number {
  const asserted = new Set(sets.filter((_, state) => ops[state] === ASSERT)).size;
  return columns * Math.max(asserted, Math.min(2 ** asserted, columns));
}

/** The index of the last of `starts` that is not above `code`. */
function intervalOf(starts: Int32Array, code: number): number {
  let low = 0;
  for (let high = starts.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= code) low = middle;
    else high = middle;
  }
  return low;
}

export class Alphabet {
  /** A symbol of each column. */
  readonly symbols: number[] = [EDGE, EDGE, EDGE | MID_LINE, NEWLINE | FINAL];
  /** The column of each UTF-16 unit. It grows, and fills in, as characters are met. */
  columns: Uint16Array = new Uint16Array(0x100);
  readonly #starts: Int32Array;
  readonly #intervalColumns: readonly number[];

  /** `undefined` if the pattern tells too many characters apart. */
  static of(program: Program): Alphabet | undefined {
    const sets = distinctSets(program);
    if (sets === undefined) return undefined;
    const bounds = new Set([0]);
    for (const set of sets) for (let i = 0; i < set.length; i++) bounds.add(set[i] + (i & 1));
    bounds.delete(MAX_CODE_POINT + 1);
    const starts = Int32Array.from(bounds).sort();

    // Each set splits every class that it meets, and the part inside the set gets a new number.
    const classes = new Int32Array(starts.length);
    const renamed = new Map<number, number>();
    let work = 0;
    for (const set of sets) {
      renamed.clear();
      for (let i = 0; i < set.length; i += 2) {
        for (let at = intervalOf(starts, set[i]); at < starts.length && starts[at] <= set[i + 1]; at++) {
          if (++work > MAX_REFINEMENTS) return undefined;
          if (!renamed.has(classes[at])) renamed.set(classes[at], work);
          classes[at] = renamed.get(classes[at]) as number;
        }
      }
    }
    const alphabet = new Alphabet(starts, classes);
    const columns = alphabet.symbols.length;
    return columns <= MAX_COLUMNS && contextCells(program, columns) <= MAX_CONTEXT_CELLS ? alphabet : undefined;
  }

  private constructor(starts: Int32Array, classes: Int32Array) {
    const columnOfClass = new Map<number, number>();
    this.#starts = starts;
    this.#intervalColumns = Array.from(classes, (id, at) => {
      if (!columnOfClass.has(id)) columnOfClass.set(id, this.symbols.push(starts[at]) - 1);
      return columnOfClass.get(id) as number;
    });
    for (let at = 0; at < starts.length && starts[at] < 0x100; at++) this.#fill(at);
  }

  get classCount(): number {
    return this.symbols.length - FINAL_NEWLINE_COLUMN - 1;
  }

  columnOf(symbol: number): number {
    const known = symbol < this.columns.length ? this.columns[symbol] : UNCLASSIFIED;
    if (known !== UNCLASSIFIED) return known;
    if (symbol === EDGE) return EDGE_COLUMN;
    if (symbol > MAX_CODE_POINT) return symbol & FINAL ? FINAL_NEWLINE_COLUMN : MID_LINE_COLUMN;
    return this.#classify(symbol);
  }

  #classify(code: number): number {
    const interval = intervalOf(this.#starts, code);
    if (code < 0xd800 || (code > 0xdfff && code <= 0xffff)) {
      if (code >= this.columns.length) {
        const larger = new Uint16Array(1 << (32 - Math.clz32(code)));
        larger.set(this.columns);
        this.columns = larger;
      }
      this.#fill(interval);
    }
    return this.#intervalColumns[interval];
  }

  #fill(interval: number): void {
    const first = this.#starts[interval];
    const end = interval + 1 < this.#starts.length ? this.#starts[interval + 1] : this.columns.length;
    const column = this.#intervalColumns[interval];
    this.columns.fill(column, first, Math.min(end, 0xd800)).fill(column, Math.max(first, 0xe000), end);
  }
}
