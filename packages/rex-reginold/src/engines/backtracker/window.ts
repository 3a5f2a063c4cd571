// Copies parts of a subject into the window through which the machine's WebAssembly sees it.
import type { Text } from "rex-core";
import { sliceString, unitOf } from "rex-core/internal";
import { HAS_SLID, SENTINEL, WINDOW, WINDOW_SIZE, WINDOW_START, WINDOW_UNITS } from "./machine/layout.ts";

/** A search that ends early must not pay for a large window, so windows start at this size and grow. */
const FIRST_UNITS = 192;
/** A subject of up to this many units is shown whole. */
const WHOLE_UNITS = 640;
const GROWTH = 6;
/** A window starts at least this far before the place that is wanted, and ends as far after it. */
const MARGIN = 32;
/** Up to this many units, a loop is quicker than a call out of JavaScript. */
const FEW_UNITS = 16;

interface Utf16Writer {
  ucs2Write(text: string): number;
}

export class Window {
  /** That of the text that it shows. */
  #mark = 0;
  #length = 0;
  readonly #words: Int32Array;
  readonly #units: Uint16Array;
  /** Node's `Buffer` copies a string in one native call. Elsewhere it takes a loop. */
  readonly #writer: Utf16Writer | undefined;

  constructor(memory: ArrayBuffer) {
    this.#words = new Int32Array(memory);
    this.#units = new Uint16Array(memory, WINDOW, WINDOW_UNITS + 1);
    this.#words[(WINDOW >> 2) - 1] = -1;
    const buffer = globalThis.Buffer?.from?.(memory, WINDOW, 2 * WINDOW_UNITS) as Partial<Utf16Writer> | undefined;
    this.#writer = buffer?.ucs2Write === undefined ? undefined : (buffer as Utf16Writer);
  }

  /** Shows the first part that a search from `at` will want, unless it has the text with this mark already. */
  open(text: Text, length: number, mark: number, at: number): void {
    if (mark === this.#mark && mark !== 0) return;
    this.#mark = mark;
    this.#length = length;
    if (length <= WHOLE_UNITS) this.#show(text, 0, WHOLE_UNITS);
    else this.#show(text, at > MARGIN ? at - MARGIN : 0, FIRST_UNITS);
  }

  /** Moves so that `at` is near its start, or if it moves back, in its middle. */
  slide(text: Text, at: number): void {
    const units = this.#sizeFor(at);
    const behind = at < this.#words[WINDOW_START >> 2] + MARGIN ? units >> 1 : MARGIN + (units >> 6);
    this.#words[HAS_SLID >> 2] = 1;
    this.#show(text, Math.max(0, at - behind), units);
  }

  /** Shows more from `at` on. */
  widen(text: Text, at: number): void {
    this.#show(text, Math.max(0, at - MARGIN), this.#sizeFor(at));
  }

  /** It grows for as long as the subject is read in order. */
  #sizeFor(at: number): number {
    const start = this.#words[WINDOW_START >> 2];
    const size = this.#words[WINDOW_SIZE >> 2];
    const isInOrder = at > start - MARGIN && at < start + size + MARGIN;
    return isInOrder ? Math.min(Math.max(GROWTH * size, FIRST_UNITS), WINDOW_UNITS) : FIRST_UNITS;
  }

  #show(text: Text, start: number, most: number): void {
    const length = this.#length;
    const size = Math.min(most, length - start);
    this.#words[WINDOW_START >> 2] = start;
    this.#words[WINDOW_SIZE >> 2] = size;
    const units = this.#units;
    if (typeof text !== "string") {
      units.set(size === length ? text : new Uint8Array(text.buffer, text.byteOffset + start, size));
    } else if (size > FEW_UNITS && this.#writer !== undefined) {
      this.#writer.ucs2Write(size === length ? text : sliceString(text, start, start + size));
    } else for (let at = 0; at < size; at++) units[at] = unitOf(text, start + at);
    units[size] = SENTINEL;
  }
}
