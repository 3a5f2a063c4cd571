// Where a rewritten subject is put together, in the subject's own type.
import { RexError } from "../errors.ts";
import { sliceString } from "../strings.ts";
import { allocateLike, copyBytes, sliceBytes, type Text } from "../text.ts";

/** A text under construction. */
export interface Output {
  /** Appends the subject's units `[from, to)`; nothing if `to` is not above `from`. */
  copy(from: number, to: number): void;
  /** Appends a text of the subject's type. */
  write(text: Text): void;
  /** The result. The output must not be used again. */
  finish(): Text;
}

/** Each piece of an unjoined string costs some 64 bytes, so pieces are joined as they pile up. */
const PIECES_PER_CHUNK = 4096;
/** Joining copies the text an extra time, so a result of fewer pieces than this is left for the host to join. */
const PIECES_IN_FIRST_CHUNK = 65_536;

function tooLong(backend: string): RexError {
  return new RexError("limit", backend, "the result is longer than this host can hold");
}

class StringOutput implements Output {
  readonly #subject: string;
  readonly #backend: string;
  #joined = "";
  #chunk = "";
  #piecesLeft = PIECES_IN_FIRST_CHUNK;

  constructor(subject: string, backend: string) {
    this.#subject = subject;
    this.#backend = backend;
  }

  copy(from: number, to: number): void {
    if (to > from) this.write(sliceString(this.#subject, from, to));
  }

  write(text: Text): void {
    try {
      this.#chunk += text as string;
    } catch {
      throw tooLong(this.#backend);
    }
    if (--this.#piecesLeft === 0) this.#closeChunk();
  }

  #closeChunk(): void {
    // Reading a unit makes the engine join the pieces into one flat string.
    if (!Number.isNaN(this.#chunk.charCodeAt(0))) this.#joined = this.finish();
    this.#chunk = "";
    this.#piecesLeft = PIECES_PER_CHUNK;
  }

  finish(): string {
    try {
      return this.#joined + this.#chunk;
    } catch {
      throw tooLong(this.#backend);
    }
  }
}

class BytesOutput implements Output {
  readonly #subject: Uint8Array;
  readonly #backend: string;
  #buffer: Uint8Array;
  #length = 0;

  constructor(subject: Uint8Array, backend: string, expectedLength: number) {
    this.#subject = subject;
    this.#backend = backend;
    this.#buffer = allocateLike(subject, expectedLength);
  }

  copy(from: number, to: number): void {
    if (to > from) this.#append(this.#subject, from, to);
  }

  write(text: Text): void {
    this.#append(text as Uint8Array, 0, text.length);
  }

  #append(source: Uint8Array, from: number, to: number): void {
    const length = this.#length + to - from;
    if (length > this.#buffer.length) this.#grow(length);
    copyBytes(source, from, to, this.#buffer, this.#length);
    this.#length = length;
  }

  #grow(needed: number): void {
    let larger: Uint8Array;
    try {
      larger = allocateLike(this.#subject, needed + Math.ceil(needed / 2) + 16);
    } catch {
      throw tooLong(this.#backend);
    }
    copyBytes(this.#buffer, 0, this.#length, larger, 0);
    this.#buffer = larger;
  }

  finish(): Uint8Array {
    return this.#length === this.#buffer.length ? this.#buffer : sliceBytes(this.#buffer, 0, this.#length);
  }
}

/** An empty output of the type of `subject`. */
export function createOutput(subject: Text, backend: string, expectedLength?: number): Output {
  return typeof subject === "string"
    ? new StringOutput(subject, backend)
    : new BytesOutput(subject, backend, expectedLength ?? subject.length);
}
