import type { Text } from "rex-core";
import type { Output } from "rex-core/internal";

/** Up to this length, copying word by word is quicker than a call of `copyWithin`. */
const SHORT_COPY = 128;
const WORD_STRIDE = 8;

/**
 * Where block after block is rewritten, in the same memory: fresh memory for each costs more than the search.
 * One buffer holds a copy of the subject and then the result, so that a long piece moves without a view of it.
 */
export class ReusedOutput implements Output {
  #buffer = Buffer.alloc(0);
  #words = new DataView(this.#buffer.buffer);
  #start = 0;
  #end = 0;

  /** Starts on a subject. The result for the last one is then no longer valid. */
  reset(subject: Uint8Array): this {
    this.#end = 0;
    this.write(subject);
    this.#start = this.#end;
    return this;
  }

  copy(from: number, to: number): void {
    if (to <= from) return;
    const at = this.#claim(to - from);
    if (to - from > SHORT_COPY) {
      this.#buffer.copyWithin(at, from, to);
      return;
    }
    // The last stride may run past the piece. What it writes there is past the end, and is written again.
    const words = this.#words;
    for (let read = from, write = at; read < to; read += WORD_STRIDE, write += WORD_STRIDE) {
      words.setInt32(write, words.getInt32(read, true), true);
      words.setInt32(write + 4, words.getInt32(read + 4, true), true);
    }
  }

  write(text: Text): void {
    const bytes = text as Uint8Array;
    const at = this.#claim(bytes.length);
    const buffer = this.#buffer;
    if (bytes.length > 2 * WORD_STRIDE) buffer.set(bytes, at);
    else for (let i = 0; i < bytes.length; i++) buffer[at + i] = bytes[i];
  }

  finish(): Buffer {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  /** Adds `length` bytes to the result, and returns where they start. */
  #claim(length: number): number {
    const at = this.#end;
    this.#end += length;
    if (this.#end + WORD_STRIDE > this.#buffer.length) {
      const larger = Buffer.allocUnsafeSlow(2 * this.#end + WORD_STRIDE);
      this.#buffer.copy(larger, 0, 0, at);
      this.#buffer = larger;
      this.#words = new DataView(larger.buffer);
    }
    return at;
  }
}
