// Settles how a file is read: by its byte-order mark, else by `--encoding`, else by its first bytes.
import { findName } from "rex-core/internal";
import { Failure } from "../failure.ts";
import { type Codec, UTF8, UTF16BE, UTF16LE } from "./codec.ts";
import { mappedCodec } from "./mapped-codec.ts";
import { UTF32BE, UTF32LE } from "./utf32.ts";

const BUILT_IN: Record<string, Codec> = {
  "UTF-8": UTF8,
  "UTF-16": UTF16LE,
  "UTF-16LE": UTF16LE,
  "UTF-16BE": UTF16BE,
  "UTF-32": UTF32LE,
  "UTF-32LE": UTF32LE,
  "UTF-32BE": UTF32BE,
  "UCS-2": UTF16LE,
  "UCS-4": UTF32LE,
  "UCS-4LE": UTF32LE,
  "UCS-4BE": UTF32BE,
  "UNICODE-1-1-UTF-8": UTF8,
};

/** UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
const BYTE_ORDER_MARKS: [codec: Codec, mark: Buffer][] = [
  [UTF8, Buffer.of(0xef, 0xbb, 0xbf)],
  [UTF32LE, Buffer.of(0xff, 0xfe, 0, 0)],
  [UTF32BE, Buffer.of(0, 0, 0xfe, 0xff)],
  [UTF16LE, Buffer.of(0xff, 0xfe)],
  [UTF16BE, Buffer.of(0xfe, 0xff)],
];

/** With fewer bytes than this, the start of a stream could be part of a mark. */
export const LONGEST_MARK = 4;

export interface Format {
  readonly codec: Codec;
  /** The byte-order mark, which may be empty. It is no part of the text. */
  readonly mark: Buffer;
  readonly isBinary: boolean;
}

/** Where a code has two readings, the codec takes the one that `pattern` spells. */
export async function codecNamed(name: string, pattern: string): Promise<Codec> {
  const builtIn = findName(Object.keys(BUILT_IN), name.replace(/\W/g, ""));
  if (builtIn) return BUILT_IN[builtIn];
  const charset = (await import("./charset.ts")).charsetNamed(name, pattern);
  if (charset) return mappedCodec(name, charset);
  throw new Failure(`cannot read the encoding "${name}"; try a name such as utf-16le, windows-1252 or shift_jis`);
}

function decodeWholeUnits(codec: Codec, bytes: Buffer): string {
  return codec.decode(bytes.subarray(0, bytes.length - (bytes.length % codec.lineFeed.length))).text;
}

/** Binary data does not read as text that is mostly ASCII, has a line end or a space, and has no other control. */
function isPlainlyText(text: string): boolean {
  let ascii = 0;
  for (const char of text) {
    if (char < " " && !"\t\n\f\r".includes(char)) return false;
    if (char <= "~") ascii++;
  }
  return 2 * ascii > text.length && (text.includes("\n") || text.includes(" "));
}

/** `head` is the start of the file, and `chosen` the codec that `--encoding` names. */
export function detectFormat(head: Buffer, chosen: Codec | undefined): Format {
  const [marked, mark = Buffer.alloc(0)] =
    BYTE_ORDER_MARKS.find(([, bytes]) => bytes.equals(head.subarray(0, bytes.length))) ?? [];
  let codec = marked ?? chosen;
  if (!head.includes(0)) return { codec: codec ?? UTF8, mark, isBinary: false };
  codec ??= [UTF16LE, UTF16BE].find((wide) => isPlainlyText(decodeWholeUnits(wide, head))) ?? UTF8;
  return { codec, mark, isBinary: codec.lineFeed.length === 1 || decodeWholeUnits(codec, head).includes("\0") };
}
