import { decodeUtf8 } from "rex-core/internal";
import { type EngineExports, OUT_OF_MEMORY } from "./abi.ts";
import { Failure } from "./failure.ts";

/** One instance of an engine, and its memory. */
export class Heap<Exports extends EngineExports = EngineExports> {
  /** The instance's functions. */
  readonly exports: Exports;
  readonly #engineBytesIndex: number;
  #bytes: Uint8Array;
  #words: Int32Array;
  #scratch = 0;
  #scratchWords = 0;

  /** `exports` are those of a new instance. */
  constructor(exports: Exports) {
    this.exports = exports;
    this.#bytes = new Uint8Array(exports.memory.buffer);
    this.#words = new Int32Array(exports.memory.buffer);
    this.#engineBytesIndex = exports.rex_engine_bytes() >> 2;
  }

  /** The memory. Growth empties a view, so none may be kept across a call into the engine. */
  get bytes(): Uint8Array {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.exports.memory.buffer);
    return this.#bytes;
  }

  /** The memory as 32-bit words, under the same rule as `bytes`. */
  get words(): Int32Array {
    if (this.#words.length === 0) this.#words = new Int32Array(this.exports.memory.buffer);
    return this.#words;
  }

  /** What the engine has allocated and not freed. The host's own blocks are not counted. */
  get engineBytes(): number {
    return this.words[this.#engineBytesIndex];
  }

  /** Gives a block of the host a new size, keeping its content; block 0 is a new one. On failure the block is freed. */
  resize(block: number, size: number): number {
    const resized = this.exports.rex_resize(block, size);
    if (resized !== 0) return resized;
    this.exports.rex_free(block);
    throw new Failure(OUT_OF_MEMORY);
  }

  /** The address of at least `count` words for the arguments and results of one call. All calls share them. */
  scratch(count: number): number {
    if (count > this.#scratchWords) {
      const old = this.#scratch;
      this.#scratch = this.#scratchWords = 0;
      this.#scratch = this.resize(old, 4 * count);
      this.#scratchWords = count;
    }
    return this.#scratch;
  }

  /** The UTF-8 text at `address`, up to a NUL. */
  readString(address: number): string {
    return decodeUtf8(this.bytes.subarray(address, this.bytes.indexOf(0, address)));
  }
}
