import type { Text } from "rex-core";
import { LIMIT, PADDING } from "./abi.ts";
import { Failure } from "./failure.ts";
import type { Heap } from "./heap.ts";
import { OffsetMap } from "./offsets.ts";
import { countInvalid, mayHaveLoneSurrogate, writeRepaired, writeString } from "./wtf8.ts";

/** The most bytes that a subject may have in the form that the engine reads: UTF-8, for a string. */
export const MAX_SUBJECT_BYTES = 2 ** 30;
/** Up to this many units, a loop is quicker than a call to the host's encoder. */
const MAX_LOOP_UNITS = 40;
/** Up to this many units, a string gets room for the worst case at once. */
const MAX_ROOMY_UNITS = 1024;

let encoder: TextEncoder | undefined;

const tooLong = (): Failure => new Failure(LIMIT, `the subject takes more than ${MAX_SUBJECT_BYTES} bytes`);

/** A text in an engine's heap, followed by zero padding. */
export class Upload {
  /** Its address, or 0 while it is not in the heap. */
  pointer = 0;
  /** Its length in the heap, in bytes. */
  length = 0;
  #capacity = 0;
  #heap: Heap | undefined = undefined;
  /** False while each unit of the text is one byte in the heap. */
  #isMapped = false;
  #map: OffsetMap | undefined = undefined;

  /** The offset in the heap's bytes of a character boundary of the text. */
  toBytes(units: number): number {
    if (!this.#isMapped || units === 0) return units;
    return (this.#map as OffsetMap).toBytes(this.#heap as Heap, units);
  }

  /** The offset in the text of an offset in the heap's bytes. A negative one stays as it is. */
  toUnits(offset: number): number {
    if (!this.#isMapped || offset <= 0) return offset;
    return (this.#map as OffsetMap).toUnits(this.#heap as Heap, offset);
  }

  /** Copies `text` into the heap, reusing this upload's block if it has one. `isUtf8` says how bytes are read. */
  write(heap: Heap, text: Text, isUtf8: boolean): void {
    this.#heap = heap;
    if (typeof text === "string") this.#writeString(heap, text);
    else this.#writeBytes(heap, text, isUtf8);
    this.#isMapped = this.length !== text.length;
    if (!this.#isMapped) return;
    this.#map ??= new OffsetMap();
    this.#map.reset(typeof text === "string", this.pointer, this.length);
  }

  /** Gives its block back. */
  free(): void {
    this.#heap?.exports.rex_free(this.pointer);
    this.forget();
  }

  /** Lets go of a heap that must not be used again. */
  forget(): void {
    this.pointer = this.#capacity = 0;
    this.#heap = this.#map = undefined;
  }

  #resize(heap: Heap, capacity: number): void {
    const old = this.pointer;
    // A failed `resize` frees the block.
    this.pointer = this.#capacity = 0;
    this.pointer = heap.resize(old, capacity + PADDING);
    this.#capacity = capacity;
  }

  #reserve(heap: Heap, capacity: number): void {
    if (capacity > MAX_SUBJECT_BYTES) throw tooLong();
    if (capacity > this.#capacity || this.pointer === 0) this.#resize(heap, capacity);
  }

  #endAt(bytes: Uint8Array, length: number): void {
    this.length = length;
    for (let at = this.pointer + length, end = at + PADDING; at < end; at++) bytes[at] = 0;
  }

  #writeString(heap: Heap, text: string): void {
    if (text.length <= MAX_LOOP_UNITS) {
      this.#reserve(heap, 3 * MAX_LOOP_UNITS);
      this.#endAt(heap.bytes, writeString(text, heap.bytes, this.pointer) - this.pointer);
      return;
    }
    // A long text first gets room for ASCII, since most need no more.
    this.#reserve(heap, text.length <= MAX_ROOMY_UNITS ? 3 * text.length : text.length);
    let { read, written } = this.#encode(heap, text, 0);
    if (read < text.length) {
      this.#reserve(heap, Math.min(written + 3 * (text.length - read), MAX_SUBJECT_BYTES));
      const rest = this.#encode(heap, text.slice(read), written);
      if (read + rest.read < text.length) throw tooLong();
      written += rest.written;
      this.#resize(heap, written);
    }
    // The encoder wrote U+FFFD for each lone surrogate, which takes the same three bytes.
    if (written !== text.length && mayHaveLoneSurrogate(text)) writeString(text, heap.bytes, this.pointer);
    this.#endAt(heap.bytes, written);
  }

  #encode(heap: Heap, text: string, offset: number): TextEncoderEncodeIntoResult {
    encoder ??= new TextEncoder();
    return encoder.encodeInto(text, heap.bytes.subarray(this.pointer + offset, this.pointer + this.#capacity));
  }

  #writeBytes(heap: Heap, text: Uint8Array, isUtf8: boolean): void {
    this.#reserve(heap, text.length);
    if (text.length > 0) heap.bytes.set(text, this.pointer);
    this.#endAt(heap.bytes, text.length);
    const invalid = isUtf8 ? countInvalid(heap.bytes, heap.words, this.pointer, this.pointer + text.length) : 0;
    if (invalid === 0) return;
    this.#reserve(heap, text.length + 2 * invalid);
    writeRepaired(text, heap.bytes, this.pointer);
    this.#endAt(heap.bytes, text.length + 2 * invalid);
  }
}
