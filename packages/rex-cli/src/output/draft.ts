import { randomUUID } from "node:crypto";
import { closeSync, fchmodSync, fchownSync, fsyncSync, openSync, readSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, Failure } from "../failure.ts";
import type { Source } from "../input/source.ts";
import { isSameFile, statsOf } from "../input/stats.ts";
import { realPath, systemPath } from "../system-names.ts";
import { writeAll } from "./write.ts";

const COPY_BYTES = 256 * 1024;
const PERMISSION_BITS = 0o7777;
const SET_ID_BITS = 0o6000;

/** A file's new content, written beside it and then renamed over it, so that the file is always whole. */
export class Draft {
  readonly #original: Source;
  /** The file itself, not a symbolic link to it. */
  readonly #target: string;
  readonly #path: string | Buffer;
  #descriptor: number | undefined;

  constructor(original: Source) {
    this.#original = original;
    this.#target = realPath(original.path);
    this.#path = systemPath(join(dirname(this.#target), `.rex-${randomUUID()}.tmp`));
    try {
      this.#descriptor = openSync(this.#path, "wx", 0o600);
    } catch (error) {
      throw new Failure(`cannot write the new version in the file's folder: ${describe(error)}`);
    }
  }

  write(bytes: Uint8Array): void {
    writeAll(this.#descriptor as number, bytes);
  }

  /** Writes the first `length` bytes of the original. */
  copyStart(length: number): void {
    const buffer = Buffer.allocUnsafe(Math.min(length, COPY_BYTES));
    for (let at = 0; at < length; ) {
      const count = readSync(this.#original.descriptor, buffer, 0, Math.min(buffer.length, length - at), at);
      if (count === 0) throw changedMeanwhile();
      this.write(buffer.subarray(0, count));
      at += count;
    }
  }

  /** Puts the draft in the original's place, and returns what could not be kept, as notices. */
  commit(): string[] {
    const descriptor = this.#descriptor as number;
    const before = this.#original.stats;
    const keptOwner = this.#copyOwner(descriptor);
    fchmodSync(descriptor, Number(before.mode) & PERMISSION_BITS & (keptOwner ? ~0 : ~SET_ID_BITS));
    fsyncSync(descriptor);
    this.#close();
    const now = statsOf(this.#target);
    if (!isSameFile(now, before) || now.size !== before.size || now.mtimeNs !== before.mtimeNs)
      throw changedMeanwhile();
    this.#original.close(); // Windows cannot replace a file that is open.
    renameSync(this.#path, systemPath(this.#target));
    return [
      ...(keptOwner ? [] : ["could not keep its owner and group"]),
      ...(before.nlink > 1n ? ["its other hard links keep the old text"] : []),
    ];
  }

  discard(): void {
    try {
      this.#close();
    } finally {
      rmSync(this.#path, { force: true });
    }
  }

  #copyOwner(descriptor: number): boolean {
    const { uid, gid } = this.#original.stats;
    const own = statsOf(descriptor);
    try {
      // The group comes first: anyone in it may set it, while only the superuser may give a file away.
      if (own.gid !== gid) fchownSync(descriptor, -1, Number(gid));
      if (own.uid !== uid) fchownSync(descriptor, Number(uid), -1);
      return true;
    } catch {
      return false;
    }
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function changedMeanwhile(): Failure {
  return new Failure("another program changed the file while it was being read");
}
