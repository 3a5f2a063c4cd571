// Thompson's NFA with its set of states as bits. A set has no order, so it tells whether there is a
// match but not which one is preferred. It takes O(nm) time and O(m) memory, and it never gives up.
//
// Along a chain of single characters, such as the end of `a[ab]{500}`, each state's successor is the
// state numbered one lower, so 32 threads take a step with one mask and one shift.
import type { Search } from "rex-core/backend";
import { has } from "../../unicode/char-set.ts";
import { checkDeadline, STEPS_PER_CHECK } from "../outcome.ts";
import { AT_SEARCH_START, CODE_MASK, holds, symbolAfter, symbolBefore, widthOf } from "../symbols.ts";
import { ASSERT, CHAR, CLEAR, MATCH, type Program, SAVE, SPLIT } from "./program.ts";

const MAX_CACHED_MASKS = 1 << 15;

/** Bits with a list of the words that are not zero, so that a huge program with few threads costs little. */
class StateSet {
  readonly words: Int32Array;
  readonly used: Int32Array;
  usedCount = 0;

  constructor(wordCount: number) {
    this.words = new Int32Array(wordCount);
    this.used = new Int32Array(wordCount);
  }

  addBits(word: number, bits: number): void {
    if (bits === 0) return;
    if (this.words[word] === 0) this.used[this.usedCount++] = word;
    this.words[word] |= bits;
  }

  /** Returns false if the state was there already. */
  add(state: number): boolean {
    if (this.words[state >> 5] & (1 << state)) return false;
    this.addBits(state >> 5, 1 << state);
    return true;
  }

  clear(): void {
    while (this.usedCount > 0) this.words[this.used[--this.usedCount]] = 0;
  }
}

export class BitsetNfa {
  readonly #program: Program;
  /** The `CHAR` states whose successor is the `CHAR` state just below. */
  readonly #chained: Int32Array;
  /** A direct-mapped cache of which states of a word take a character: the word + 1, the character, the bits, a gap. */
  readonly #masks: Int32Array;
  #current: StateSet;
  #following: StateSet;
  /** States whose closure is yet to be added to `#current`. */
  readonly #pending: number[] = [];

  constructor(program: Program) {
    const { ops, next, size } = program;
    const wordCount = (size + 31) >> 5;
    this.#program = program;
    this.#current = new StateSet(wordCount);
    this.#following = new StateSet(wordCount);
    this.#masks = new Int32Array(4 * Math.min(MAX_CACHED_MASKS, 1 << (39 - Math.clz32(wordCount))));
    this.#chained = new Int32Array(wordCount);
    for (let state = 1; state < size; state++) {
      if (ops[state] === CHAR && next[state] === state - 1 && ops[state - 1] === CHAR)
        this.#chained[state >> 5] |= 1 << state;
    }
  }

  /** Returns -1 if there is no match, or else a place before which the first match does not start. */
  search(search: Search, from: number, anchored: boolean): number {
    const {
      subject: { text },
      flags,
    } = search;
    const { readsUnits } = this.#program;
    this.#current.clear();
    this.#pending.length = 0;
    let before = symbolBefore(text, from, flags, readsUnits) | AT_SEARCH_START;
    for (let at = from, earliest = from, work = 0; ; ) {
      if (this.#current.usedCount === 0 && this.#pending.length === 0) {
        if (anchored && at > from) return -1;
        earliest = at;
      }
      if (!anchored || at === from) this.#pending.push(this.#program.start);
      const after = symbolAfter(text, at, flags, readsUnits);
      if (this.#close(before, after)) return earliest;
      if (at === text.length) return -1;
      work += 8 * this.#current.usedCount;
      if (work > STEPS_PER_CHECK) {
        checkDeadline(search);
        work = 0;
      }
      before = after & CODE_MASK;
      this.#consume(before);
      at += widthOf(text, before);
    }
  }

  /** Returns true as soon as it reaches a match. */
  #close(before: number, after: number): boolean {
    const { ops, next, other, sets } = this.#program;
    const pending = this.#pending;
    for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
      if (!this.#current.add(state)) continue;
      const op = ops[state];
      if (op === MATCH) return true;
      if (op === SPLIT) pending.push(next[state], other[state]);
      else if (op === SAVE || op === CLEAR || (op === ASSERT && holds(other[state], sets[state], before, after)))
        pending.push(next[state]);
    }
    return false;
  }

  #consume(code: number): void {
    const current = this.#current;
    const following = this.#following;
    for (let i = 0; i < current.usedCount; i++) {
      const word = current.used[i];
      const moved = current.words[word] & this.#statesTaking(code, word);
      const chained = moved & this.#chained[word];
      following.addBits(word, chained >>> 1);
      following.addBits(word - 1, chained << 31);
      for (let rest = moved ^ chained; rest !== 0; rest &= rest - 1) {
        this.#pending.push(this.#program.next[32 * word + 31 - Math.clz32(rest & -rest)]);
      }
    }
    current.clear();
    this.#current = following;
    this.#following = current;
  }

  #statesTaking(code: number, word: number): number {
    const masks = this.#masks;
    const entry = ((word + Math.imul(code, 3137)) << 2) & (masks.length - 1);
    if (masks[entry] !== word + 1 || masks[entry + 1] !== code) {
      const { ops, sets, size } = this.#program;
      let bits = 0;
      for (let state = 32 * word; state < Math.min(size, 32 * word + 32); state++) {
        if (ops[state] === CHAR && has(sets[state], code)) bits |= 1 << state;
      }
      masks[entry] = word + 1;
      masks[entry + 1] = code;
      masks[entry + 2] = bits;
    }
    return masks[entry + 2];
  }
}
