import { constants } from "node:buffer";
import { type BigIntStats, closeSync, openSync, readSync } from "node:fs";
import { blocking } from "../blocking.ts";
import { Failure } from "../failure.ts";
import { systemPath } from "../system-names.ts";
import { statsOf } from "./stats.ts";

/** Large enough to spread the cost of a read and a write, and small enough to stay in the processor's cache. */
const BLOCK_BYTES = 256 * 1024;
/** How much of a file's start decides what kind of file it is. */
const HEAD_BYTES = 64 * 1024;
const STANDARD_INPUT = 0;

export const isStandardInput = (path: string): boolean => path === "-" || path === "/dev/stdin";

/** What messages and results call a file. */
export const nameOf = (path: string): string => (path === "-" ? "(standard input)" : path);

/** An open file, read through one buffer that grows only to hold the longest subject. */
export class Source {
  readonly path: string;
  readonly descriptor: number;
  readonly stats: BigIntStats;
  #buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  /** The bytes that are read and not yet taken lie between these two. */
  #start = 0;
  #end = 0;
  #isDrained = false;
  #isClosed = false;

  constructor(path: string) {
    this.path = path;
    this.descriptor = isStandardInput(path) ? STANDARD_INPUT : openSync(systemPath(path), "r");
    this.stats = statsOf(this.descriptor);
  }

  get #pending(): Buffer {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  /** Reads once more, and says whether anything came. */
  #fill(): boolean {
    if (this.#isDrained) return false;
    const pending = this.#pending;
    if (pending.length > constants.MAX_STRING_LENGTH) {
      throw new Failure("a line, or with --whole the file, is longer than the 512 MB that one subject can hold");
    }
    const isFull = pending.length === this.#buffer.length;
    if (isFull) this.#buffer = Buffer.allocUnsafe(2 * pending.length);
    if (isFull || this.#start > 0) pending.copy(this.#buffer);
    const room = Math.min(BLOCK_BYTES, this.#buffer.length - pending.length);
    const count = blocking(() => readSync(this.descriptor, this.#buffer, pending.length, room, null));
    this.#start = 0;
    this.#end = pending.length + count;
    this.#isDrained = count === 0;
    return count > 0;
  }

  /** The first bytes, which stay to be taken. It waits for `wanted` of them, but not past the end of a line. */
  peek(wanted: number): Buffer {
    while (this.#pending.length < wanted && this.#pending.at(-1) !== 0x0a && this.#fill());
    return this.#pending.subarray(0, HEAD_BYTES);
  }

  /** Takes bytes that have been read. Like all that is taken, they are valid until the next read. */
  take(length: number): Buffer {
    const bytes = this.#pending.subarray(0, length);
    this.#start += bytes.length;
    return bytes;
  }

  /** Takes whatever has come, or nothing at the end. */
  takeAny(): Buffer {
    if (this.#start === this.#end) this.#fill();
    return this.take(this.#end - this.#start);
  }

  /** Takes all the rest, in whole units of `unit` bytes. */
  takeAll(unit: number): Buffer {
    while (this.#fill());
    const { length } = this.#pending;
    return this.take(length - (length % unit));
  }

  /** Takes one or more whole lines, or nothing at the end. */
  takeLines(lineFeed: Buffer): Buffer {
    const unit = lineFeed.length;
    let searched = 0;
    do {
      const fresh = this.#pending.subarray(searched);
      let at = fresh.lastIndexOf(lineFeed);
      while (at > 0 && at % unit !== 0) at = fresh.lastIndexOf(lineFeed, at - 1);
      if (at >= 0) return this.take(searched + at + unit);
      searched += fresh.length - (fresh.length % unit);
    } while (this.#fill());
    return this.takeAll(unit);
  }

  close(): void {
    if (!this.#isClosed && this.descriptor !== STANDARD_INPUT) closeSync(this.descriptor);
    this.#isClosed = true;
  }
}
