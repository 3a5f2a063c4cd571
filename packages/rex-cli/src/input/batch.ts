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

function countLineFeeds(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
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
