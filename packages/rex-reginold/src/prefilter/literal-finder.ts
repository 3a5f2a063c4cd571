import type { Finder, FinderMaker } from "./skipper.ts";

/** `indexOf` keeps its job while it averages this many units between stops, after some free ones, since hits cluster. */
const MIN_UNITS_PER_STOP = 160;
const FREE_STOPS = 200;

/** Finds a literal in a string with `indexOf`. */
export function literalFinder(literal: string): FinderMaker {
  return (text) => ({
    find(from: number): number {
      const hit = (text as string).indexOf(literal, from);
      return hit < 0 ? text.length : hit;
    },
  });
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
