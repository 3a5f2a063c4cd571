// The quick way through a block. A call for each line costs more than searching it, so where the backend
// has a regex that keeps within lines, the block's bytes are searched in one call, and never decoded.
import { isUtf8 } from "node:buffer";
import type { Regex } from "rex-core";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export interface Batch {
  readonly regex: Regex;
  /** The block as it was read. */
  readonly bytes: Buffer;
  /** Its lines, each ending in a bare line feed. */
  readonly subject: Buffer;
  readonly lineCount: number;
  readonly isCrlf: boolean;
}

/** Counts four bytes at a time, which is quicker than a call of `indexOf` for each line. */
function countLineFeeds(bytes: Buffer): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  let at = 0;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    const others = words.getInt32(at, true) ^ 0x0a0a0a0a;
    // The top bit of each byte of `others` that is zero; the product then sums them in its top byte.
    const hits = ~(((others & 0x7f7f7f7f) + 0x7f7f7f7f) | others | 0x7f7f7f7f);
    count += Math.imul(hits >>> 7, 0x01010101) >>> 24;
  }
  for (; at < bytes.length; at++) if (bytes[at] === LINE_FEED) count++;
  return count;
}

function replaceAscii(bytes: Buffer, from: string, to: string): Buffer {
  return Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");
}

/** The batch of a block of UTF-8, unless its lines need to be taken one by one. */
export function batchOf(regex: Regex, bytes: Buffer): Batch | undefined {
  if (bytes.at(-1) !== LINE_FEED || !isUtf8(bytes)) return undefined;
  const lineCount = countLineFeeds(bytes);
  const subject = bytes.includes(CARRIAGE_RETURN) ? replaceAscii(bytes, "\r\n", "\n") : bytes;
  const crlfCount = bytes.length - subject.length;
  const hasMixedEnds = crlfCount > 0 && crlfCount < lineCount;
  return hasMixedEnds ? undefined : { regex, bytes, subject, lineCount, isCrlf: crlfCount > 0 };
}

/** The block that a new form of a batch's subject stands for. */
export function blockOf({ isCrlf }: Batch, subject: Buffer): Buffer {
  return isCrlf ? replaceAscii(subject, "\n", "\r\n") : subject;
}
