// The part of a line that is being searched, as symbols. Searches never nest, so all scanners share it.
import { DEPTH, EDGE, WIDE } from "../terms/opening.ts";
import type { Line } from "./line.ts";

/** V8 inlines a call of this only if it is a constant of the same file. */
const { charCodeAt } = String.prototype;

/** Most lines fit. After a capture's own line has been searched, this much of a longer one is read again. */
const PLACES = 400;

/** From the unit before the view's first place, to the last that an opening at its last place asks about. */
export const symbols: Uint8Array = new Uint8Array(1 + PLACES + DEPTH);
/** For each symbol, the last index in `symbols` at which it stands, or 0. */
const lastIndices = new Uint16Array(WIDE + 1);

export const view = {
  /** That of its line. */
  mark: 0,
  /** It shows the places from `start` up to `end`. The end of the line is a place too. */
  start: 0,
  end: 0,
  /** Differs from one view to the next. */
  serial: 0,
};

export function show({ text, length, mark }: Line, start: number): void {
  const end = Math.min(start + PLACES, length + 1);
  const stop = Math.min(end + DEPTH - 1, length);
  const whole = `${text}`;
  lastIndices.fill(0);
  symbols[0] = start === 0 ? EDGE : Math.min(charCodeAt.call(whole, start - 1), WIDE);
  for (let at = start; at < stop; at++) {
    const symbol = Math.min(charCodeAt.call(whole, at), WIDE);
    symbols[1 + at - start] = symbol;
    lastIndices[symbol] = 1 + at - start;
  }
  for (let at = stop; at < end + DEPTH - 1; at++) symbols[1 + at - start] = EDGE;
  view.mark = mark;
  view.start = start;
  view.end = end;
  view.serial++;
}

/** The last place of an ASCII character, in a view that reaches the end of its line. It is before the view if there is none. */
export const lastPlaceOf = (code: number): number => view.start + lastIndices[code] - 1;

export function isAscii(text: string): boolean {
  const whole = `${text}`;
  for (let at = 0; at < whole.length; at++) if (charCodeAt.call(whole, at) >= WIDE) return false;
  return true;
}
