// The search for the first match of any of a list of rules. It goes from place to place, and tries there only the rules
// whose openings fit. So it never reads the match of a rule that would lose.
import { splitsPair } from "rex-core/backend";
import type { Clock } from "rex-core/internal";
import { allows, anyOf, BEFORE_ELSEWHERE, BEFORE_START, DEPTH, FIRST, ROWS, SYMBOLS, WIDE } from "../terms/opening.ts";
import type { Line } from "./line.ts";
import type { Rule } from "./rule.ts";
import type { CaptureIndex, OnigMatch } from "./types.ts";
import { show, symbols, view } from "./view.ts";

/** A word of the table has a bit for each of this many rules, and one that says that it has been filled in. */
const RULES_PER_WORD = 31;
const FILLED = 1 << RULES_PER_WORD;

/**
 * The first match on a line from `from` on, which is found by the attempt at `at`, wherever a search starts out of its
 * sight. Keeping it is what keeps a line linear when a scanner's match lies far ahead, and other scanners win meanwhile.
 */
interface Known {
  readonly from: number;
  readonly at: number;
  readonly match: OnigMatch | null;
}

/** A search that has gone less far than this is not worth keeping. */
const FAR = 48;

// A symbol's gate says whether any rule can start with it, and, `AS_BEFORE` bits higher, with which ones after it.
const STARTS_ASCII = 1;
const STARTS_WIDE = 2;
const AS_BEFORE = 2;

function gatesOf(rules: readonly Rule[]): Uint8Array {
  const any = anyOf(rules.map(({ opening }) => opening));
  const gates = new Uint8Array(SYMBOLS);
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    const asFirst = allows(any, FIRST, symbol) * (symbol === WIDE ? STARTS_WIDE : STARTS_ASCII);
    gates[symbol] = asFirst | (((allows(any, BEFORE_ELSEWHERE, symbol) * STARTS_ASCII) | STARTS_WIDE) << AS_BEFORE);
  }
  return gates;
}

function matchOf(index: number, spans: Int32Array, line: Line): OnigMatch {
  const captureIndices = new Array<CaptureIndex>(spans.length >> 1);
  for (let slot = 0; slot < spans.length; slot += 2) {
    const start = spans[slot];
    const end = spans[slot + 1];
    captureIndices[slot >> 1] = start < 0 || end < 0 ? line.unusedGroup : { start, end, length: end - start };
  }
  return { index, captureIndices };
}

export class Lineup {
  readonly #rules: readonly Rule[];
  readonly #words: number;
  /** For each row of an opening and each symbol, the rules that allow it. */
  readonly #table: Int32Array;
  readonly #gates: Uint8Array;
  readonly #reachToStart: number;

  constructor(rules: readonly Rule[]) {
    this.#rules = rules;
    this.#words = Math.ceil(rules.length / RULES_PER_WORD);
    this.#table = new Int32Array(ROWS * SYMBOLS * this.#words);
    this.#gates = gatesOf(rules);
    this.#reachToStart = rules.reduce((reach, rule) => Math.max(reach, rule.reachToStart), -1);
  }

  get heapBytes(): number {
    return this.#rules.reduce((sum, { matcher }) => sum + matcher.heapBytes, this.#table.byteLength);
  }

  #fill(cell: number): number {
    const rules = this.#rules;
    const first = RULES_PER_WORD * (cell % this.#words);
    const line = (cell / this.#words) | 0;
    const [row, symbol] = [(line / SYMBOLS) | 0, line % SYMBOLS];
    let bits = FILLED;
    for (let i = first; i < rules.length && i < first + RULES_PER_WORD; i++)
      bits |= allows(rules[i].opening, row, symbol) << (i - first);
    this.#table[cell] = bits;
    return bits;
  }

  /** @param from - The start of a character, or the end of the line. */
  search(line: Line, from: number, clock: Clock | undefined): OnigMatch | null {
    const freeFrom = from + this.#reachToStart + 1;
    const known = line.conversions?.get(this) as Known | undefined;
    const isKnown = known !== undefined && freeFrom <= known.at;
    const end = isKnown ? Math.max(freeFrom, known.from) : line.length + 1;
    for (let at = from; at < end; at = view.end) {
      if (view.mark !== line.mark || at < view.start || at >= view.end) show(line, at);
      const match = this.#searchView(line, from, at, Math.min(end, view.end), clock);
      if (match !== null) return match;
    }
    return isKnown ? known.match : this.#keep(line, freeFrom, end, null);
  }

  #searchView(line: Line, from: number, start: number, end: number, clock: Clock | undefined): OnigMatch | null {
    const table = this.#table;
    const gates = this.#gates;
    const words = this.#words;
    const shift = view.start - 1;
    for (let i = start - shift, last = end - 1 - shift; i <= last; i++) {
      const at = i + shift;
      const first = symbols[i];
      if ((gates[first] & (gates[symbols[i - 1]] >> AS_BEFORE)) === 0 && at !== from) continue;
      const firstRow = (FIRST * SYMBOLS + first) * words;
      const beforeRow = ((at === from ? BEFORE_START : BEFORE_ELSEWHERE) * SYMBOLS + symbols[i - 1]) * words;
      for (let word = 0; word < words; word++) {
        let bits = table[firstRow + word] || this.#fill(firstRow + word);
        // A wide character may have two units, so what follows it is not where the opening has it.
        if (first !== WIDE) {
          bits &= table[beforeRow + word] || this.#fill(beforeRow + word);
          if (bits === FILLED) continue;
          for (let offset = 1; offset < DEPTH && symbols[i + offset - 1] !== WIDE; offset++) {
            const cell = ((FIRST + offset) * SYMBOLS + symbols[i + offset]) * words + word;
            bits &= table[cell] || this.#fill(cell);
          }
        } else if (bits !== FILLED && symbols[i - 1] === WIDE && splitsPair(line.text, at)) break;
        for (bits ^= FILLED; bits !== 0; bits &= bits - 1) {
          const index = RULES_PER_WORD * word + 31 - Math.clz32(bits & -bits);
          const rule = this.#rules[index];
          if (rule.matches(line, from, at, clock))
            return this.#keep(line, from + this.#reachToStart + 1, at, matchOf(index, rule.matcher.spans, line));
        }
      }
    }
    return null;
  }

  #keep(line: Line, from: number, at: number, match: OnigMatch | null): OnigMatch | null {
    if (at < from || (match?.captureIndices[0].end ?? at) - from < FAR) return match;
    line.conversions ??= new Map();
    line.conversions.set(this, { from, at, match } satisfies Known);
    return match;
  }
}
