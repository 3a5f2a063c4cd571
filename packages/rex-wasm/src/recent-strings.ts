// A string has no identity that a program can see: `===` reads two strings of one length up to their first difference,
// and two equal copies to the end. A loop that takes turns between such strings would pay that at each call, so a string
// that keeps coming is interned, after which the host compares it by address.
import { copied, interned } from "rex-core/internal";
import { whenIdle } from "./timer.ts";

const MAX_STRINGS = 8;
/** Past this many units in all, only the two newest strings are sure to stay. */
const MAX_UNITS = 2 ** 26;
const KEEP_MILLISECONDS = 1000;
/** Interning costs a few comparisons. The number is prime, so that equal copies that take turns each get theirs. */
const USES_PER_INTERNING = 31;

interface Entry<Value> {
  text: string;
  readonly value: Value;
  /** The clock at its last use, plus its length: the costlier a string is to convert, the longer it stays. */
  worth: number;
  usedSinceTimer: boolean;
  usesBeforeInterning: number;
}

/**
 * The converted forms of the last few strings, so that a loop of searches in one string converts it once.
 * A string is let go one to two seconds after its last use.
 */
export class RecentStrings<Value> {
  readonly #release: ((value: Value) => void) | undefined;
  /** The most recently used comes first. */
  readonly #entries: Entry<Value>[] = [];
  /** The units added so far. */
  #clock = 0;
  #hasTimer = false;
  /** The one entry that may still hold the caller's own string, which could be a view of a far longer one. */
  #lastAdded: Entry<Value> | undefined = undefined;

  /** `release` is called with each value that is let go. */
  constructor(release?: (value: Value) => void) {
    this.#release = release;
  }

  /** The value kept for a string of this content, if there is one. */
  get(text: string): Value | undefined {
    const entries = this.#entries;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      if (entry.text !== text) continue;
      if (--entry.usesBeforeInterning === 0) {
        entry.text = interned(text);
        entry.usesBeforeInterning = USES_PER_INTERNING;
      }
      entry.worth = this.#clock + text.length;
      entry.usedSinceTimer = true;
      for (let later = index; later > 0; later--) entries[later] = entries[later - 1];
      entries[0] = entry;
      return entry.value;
    }
    return undefined;
  }

  /** Keeps `value` for a string that `get` did not find, and returns it. */
  add(text: string, value: Value): Value {
    const entries = this.#entries;
    this.#clock += text.length;
    let units = entries.reduce((sum, entry) => sum + entry.text.length, text.length);
    while (entries.length >= MAX_STRINGS || (units > MAX_UNITS && entries.length > 1)) {
      // The string used last is never the one to go.
      let cheapest = 1;
      for (let i = 2; i < entries.length; i++) if (entries[i].worth <= entries[cheapest].worth) cheapest = i;
      units -= entries[cheapest].text.length;
      this.#remove(cheapest);
    }
    if (this.#lastAdded !== undefined) {
      this.#lastAdded.text = copied(this.#lastAdded.text);
      this.#lastAdded.usesBeforeInterning = 1;
    }
    const worth = this.#clock + text.length;
    this.#lastAdded = { text, value, worth, usedSinceTimer: true, usesBeforeInterning: USES_PER_INTERNING };
    entries.unshift(this.#lastAdded);
    if (!this.#hasTimer) this.#startTimer();
    return value;
  }

  #remove(index: number): void {
    const [entry] = this.#entries.splice(index, 1);
    if (entry === this.#lastAdded) this.#lastAdded = undefined;
    this.#release?.(entry.value);
  }

  #startTimer(): void {
    this.#hasTimer = whenIdle(KEEP_MILLISECONDS, () => {
      this.#hasTimer = false;
      for (let index = this.#entries.length - 1; index >= 0; index--) {
        if (this.#entries[index].usedSinceTimer) this.#entries[index].usedSinceTimer = false;
        else this.#remove(index);
      }
      if (this.#entries.length > 0) this.#startTimer();
    });
  }
}
