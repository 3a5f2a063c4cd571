import { writeSync } from "node:fs";
import { blocking } from "../blocking.ts";

/** Writes all of `bytes` before it returns, so a slow reader holds us back and nothing piles up in memory. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += blocking(() => writeSync(descriptor, bytes, at));
}
