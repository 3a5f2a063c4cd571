// The search for the first match of any of a list of rules. It goes from place to place, and tries there only the rules
// whose openings fit. So it never reads the match of a rule that would lose.
import { splitsPair, timedOut } from "rex-core/backend";
import { type Clock, charCodeAt } from "rex-core/internal";
import { allows, BEFORE_ELSEWHERE, BEFORE_START, EDGE, FIRST, ROWS, SYMBOLS, WIDE } from "../terms/opening.ts";
import type { Line } from "./line.ts";
import { NAME, type Rule } from "./rule.ts";
import type { CaptureIndex, OnigMatch } from "./types.ts";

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

function symbolAt(text: string, length: number, at: number): number {
  if (at >= length) return EDGE;
  const unit = charCodeAt.call(text, at);
  return Math.min(unit, WIDE);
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
  readonly #reachToStart: number;

  constructor(rules: readonly Rule[]) {
    this.#rules = rules;
    this.#words = Math.ceil(rules.length / RULES_PER_WORD);
    this.#table = new Int32Array(ROWS * SYMBOLS * this.#words);
    this.#reachToStart = rules.reduce((reach, rule) => Math.max(reach, rule.reachToStart), -1);
  }

  get heapBytes(): number {
    return this.#rules.reduce((sum, { matcher }) => sum + matcher.heapBytes, this.#table.byteLength);
  }

  #fill(row: number, symbol: number, word: number): number {
    const rules = this.#rules;
    const first = RULES_PER_WORD * word;
    let bits = FILLED;
    for (let i = first; i < rules.length && i < first + RULES_PER_WORD; i++)
      bits |= allows(rules[i].opening, row, symbol) << (i - first);
    this.#table[(row * SYMBOLS + symbol) * this.#words + word] = bits;
    return bits;
  }

  #allowing(row: number, symbol: number, word: number): number {
    return this.#table[(row * SYMBOLS + symbol) * this.#words + word] || this.#fill(row, symbol, word);
  }

  /** @param from - The start of a character, or the end of the line. */
  search(line: Line, from: number, clock: Clock | undefined): OnigMatch | null {
    const { text, length } = line;
    const freeFrom = from + this.#reachToStart + 1;
    const known = line.conversions?.get(this) as Known | undefined;
    const isKnown = known !== undefined && freeFrom <= known.at;
    const last = isKnown ? Math.max(freeFrom, known.from) - 1 : length;
    let beforeRow = BEFORE_START;
    let before = from === 0 ? EDGE : symbolAt(text, length, from - 1);
    let first = symbolAt(text, length, from);
    let second = symbolAt(text, length, from + 1);
    for (let at = from; at <= last; at++) {
      const third = symbolAt(text, length, at + 2);
      for (let word = 0; word < this.#words; word++) {
        let bits = this.#allowing(FIRST, first, word);
        // A wide character may have two units, so what follows it is not where the opening has it.
        if (first !== WIDE) {
          if (bits === FILLED) continue;
          bits &= this.#allowing(beforeRow, before, word) & this.#allowing(FIRST + 1, second, word);
          if (second !== WIDE) bits &= this.#allowing(FIRST + 2, third, word);
        } else if (before === WIDE && splitsPair(text, at)) break;
        for (bits ^= FILLED; bits !== 0; bits &= bits - 1) {
          const index = RULES_PER_WORD * word + 31 - Math.clz32(bits & -bits);
          const rule = this.#rules[index];
          if (clock?.isUpAfterStep()) throw timedOut(NAME);
          if (rule.matches(line, from, at, clock))
            return this.#keep(line, freeFrom, at, matchOf(index, rule.matcher.spans, line));
        }
      }
      beforeRow = BEFORE_ELSEWHERE;
      before = first;
      first = second;
      second = third;
    }
    return isKnown ? known.match : this.#keep(line, freeFrom, length + 1, null);
  }

  #keep(line: Line, from: number, at: number, match: OnigMatch | null): OnigMatch | null {
    if (at < from || (match?.captureIndices[0].end ?? at) - from < FAR) return match;
    line.conversions ??= new Map();
    line.conversions.set(this, { from, at, match } satisfies Known);
    return match;
  }
}
