// To the system, arguments and file names are bytes. Here they are strings in which each byte that is not UTF-8
// is the lone surrogate U+DC00 + byte, as in a file's text.
import { readFileSync, realpathSync } from "node:fs";
import { decodeUtf8, encodeUtf8 } from "rex-core/internal";
import { isWellFormed } from "./input/codec.ts";

/** What Node puts for bytes that are not UTF-8. */
export const SUBSTITUTE = "\ufffd";

/** Node's arguments with the bytes that it replaced, if the system still has them, as Linux does. */
export function exactArguments(args: string[]): string[] {
  if (!args.some((arg) => arg.includes(SUBSTITUTE))) return args;
  let commandLine: string;
  try {
    commandLine = readFileSync("/proc/self/cmdline", "latin1");
  } catch {
    return args;
  }
  const words = commandLine.split("\0").slice(-args.length - 1, -1);
  const exact = words.map((word) => Buffer.from(word, "latin1"));
  // A process that sets its title writes over its command line.
  const isIntact = args.every((arg, i) => exact[i]?.toString() === arg);
  return isIntact ? exact.map(decodeUtf8) : args;
}

/** A path as `node:fs` must be given it. */
export const systemPath = (path: string): string | Buffer =>
  isWellFormed(path) ? path : Buffer.from(encodeUtf8(path));

/** The absolute path of the file itself, not of a symbolic link to it. */
export const realPath = (path: string): string => decodeUtf8(realpathSync.native(systemPath(path), "buffer"));
