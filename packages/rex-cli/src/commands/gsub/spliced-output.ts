import type { Text } from "rex-core";
import type { Output } from "rex-core/internal";
import { type Codec, INSIDE_CODE } from "../../input/codec.ts";
import type { Block } from "../../job.ts";
import { ReusedOutput } from "./reused-output.ts";

/** Makes a block's new bytes from edits of its text. What is kept or captured is copied as the bytes that it was. */
export class SplicedOutput implements Output {
  /** Where, in the block's text, the offsets that `copy` is given count from. */
  origin = 0;
  readonly #codec: Codec;
  readonly #bytes = new ReusedOutput();
  /** The same few texts come at each match. */
  readonly #encoded = new Map<string, Uint8Array>();
  #text = "";
  #offsets: Int32Array = new Int32Array();
  /** New text, and pieces of codes that an edit has cut. They are encoded together, since they may share a code. */
  #pending = "";

  constructor(codec: Codec) {
    this.#codec = codec;
  }

  /** Starts on a block. The result for the last one is then no longer valid. */
  reset({ text, bytes }: Block, offsets: Int32Array): this {
    this.#text = text;
    this.#offsets = offsets;
    this.#bytes.reset(bytes);
    this.#encoded.clear();
    return this;
  }

  copy(from: number, to: number): void {
    if (to <= from) return;
    const offsets = this.#offsets;
    const start = this.origin + from;
    const end = this.origin + to;
    let first = start;
    let last = end;
    while (first < last && offsets[first] === INSIDE_CODE) first++;
    while (last > first && offsets[last] === INSIDE_CODE) last--;
    if (start < first) this.write(this.#text.slice(start, first));
    if (first < last) {
      this.#flush();
      this.#bytes.copy(offsets[first], offsets[last]);
    }
    if (last < end) this.write(this.#text.slice(last, end));
  }

  write(text: Text): void {
    this.#pending += text as string;
  }

  /** The bytes so far. More may be added. */
  finish(): Buffer {
    this.#flush();
    return this.#bytes.finish();
  }

  #flush(): void {
    const text = this.#pending;
    if (text === "") return;
    this.#pending = "";
    if (!this.#encoded.has(text)) this.#encoded.set(text, this.#codec.encode(text));
    this.#bytes.write(this.#encoded.get(text) as Uint8Array);
  }
}
