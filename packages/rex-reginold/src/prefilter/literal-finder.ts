import { rarestOf } from "./frequencies.ts";
import type { Finder, FinderMaker } from "./skipper.ts";

/** `indexOf` keeps its job while it averages this many units between stops, after some free ones, since hits cluster. */
const MIN_UNITS_PER_STOP = 160;
const FREE_STOPS = 200;

/** Several literals are sought in windows that grow, so that a search which ends early does not pay for one that is absent. */
const FIRST_WINDOW = 1024;
const WINDOW_GROWTH = 4;

/** The part of a literal from its rarest unit on, since `indexOf` stops at each copy of the first. */
interface Needle {
  readonly text: string;
  readonly offset: number;
  /** If the literal ends with a line feed, how far from the end of the subject it can start without that. Otherwise 0. */
  readonly overhang: number;
}

function needleOf(literal: string): Needle {
  const offset = rarestOf(literal.split("").map((char) => char.charCodeAt(0)));
  return { text: literal.slice(offset), offset, overhang: literal.endsWith("\n") ? literal.length - 1 : 0 };
}

class LiteralsFinder implements Finder {
  readonly #text: string;
  readonly #needles: readonly Needle[];
  /** The next hit of each needle, or the end of the window if that has no more. */
  readonly #hits: number[];
  #end = 0;
  #size: number;

  constructor(text: string, needles: readonly Needle[]) {
    this.#text = text;
    this.#needles = needles;
    this.#hits = needles.map(() => -1);
    this.#size = needles.length === 1 ? text.length : FIRST_WINDOW;
  }

  find(from: number): number {
    const text = this.#text;
    const hits = this.#hits;
    for (let at = from; at < text.length; at = this.#end) {
      const isNewWindow = at >= this.#end;
      if (isNewWindow) {
        this.#end = Math.min(text.length, at + this.#size);
        this.#size = Math.min(text.length, WINDOW_GROWTH * this.#size);
      }
      let first = this.#end;
      for (let i = 0; i < hits.length; i++) {
        if (isNewWindow || hits[i] < at) hits[i] = this.#seek(this.#needles[i], at);
        if (hits[i] < first) first = hits[i];
      }
      if (first < this.#end) return first;
    }
    return text.length;
  }

  #seek({ text: needle, offset, overhang }: Needle, from: number): number {
    const text = this.#text;
    const end = this.#end;
    const window = end === text.length ? text : text.slice(0, end + offset + needle.length);
    const found = window.indexOf(needle, from + offset);
    const atEnd = text.length - overhang;
    return Math.min(end, found < 0 ? end : found - offset, atEnd < from ? end : atEnd);
  }
}

/** Finds any of some literals in a string, which counts as if a line feed came after it. `from` must never go back. */
export function literalsFinder(literals: readonly string[]): FinderMaker {
  const needles = literals.map(needleOf);
  return (text) => new LiteralsFinder(text as string, needles);
}

/**
 * Finds a literal in a string by its rarest unit. While that really is rare, `indexOf` beats any
 * kernel, which must first copy the text. If it turns out not to be, another finder takes over.
 */
export class RareUnitFinder implements Finder {
  readonly #text: string;
  readonly #literal: string;
  readonly #offset: number;
  readonly #successorFor: FinderMaker;
  #successor: Finder | undefined = undefined;
  #credit = FREE_STOPS * MIN_UNITS_PER_STOP;

  constructor(text: string, literal: string, offset: number, successorFor: FinderMaker) {
    this.#text = text;
    this.#literal = literal;
    this.#offset = offset;
    this.#successorFor = successorFor;
  }

  find(from: number, limit: number): number {
    const text = this.#text;
    const offset = this.#offset;
    let at = from;
    while (this.#successor === undefined) {
      if (at >= limit) return at;
      const place = text.indexOf(this.#literal[offset], at + offset) - offset;
      if (place < 0) return text.length;
      this.#credit += place - at - MIN_UNITS_PER_STOP;
      if (this.#credit < 0) this.#successor = this.#successorFor(text);
      if (text.startsWith(this.#literal, place)) return place;
      at = place + 1;
    }
    return this.#successor.find(at, limit);
  }
}
