// A codec that reads code by code, and notes where each one starts. A character can have two codes, and a code two
// characters, so its text is never written back: an edit copies the old bytes and encodes only what is new.
import { INVALID_BYTE_BASE } from "rex-core/internal";
import { Failure } from "../failure.ts";
import { type Codec, codePointOf, type Decoded, INSIDE_CODE } from "./codec.ts";

/** A run of bytes that is read as one. Its text has no more units than it has bytes. */
export interface Code {
  readonly text: string;
  readonly length: number;
  readonly isUndecodable: boolean;
}

export interface Charset {
  codeAt(bytes: Buffer, at: number): Code;
  /** The bytes of a character, or of a letter and its mark, if there are any. */
  bytesOf(text: string): Uint8Array | undefined;
}

export function undecodable(bytes: Uint8Array): Code {
  const text = String.fromCharCode(...Array.from(bytes, (byte) => INVALID_BYTE_BASE + byte));
  return { text, length: bytes.length, isUndecodable: true };
}

function decode(charset: Charset, bytes: Buffer): Decoded {
  const units = Buffer.allocUnsafe(2 * bytes.length);
  const offsets = new Int32Array(bytes.length + 1);
  let count = 0;
  let hasUndecodable = false;
  for (let at = 0; at < bytes.length; ) {
    const { text, length, isUndecodable } = charset.codeAt(bytes, at);
    for (let i = 0; i < text.length; i++, count++) {
      const unit = text.charCodeAt(i);
      units[2 * count] = unit;
      units[2 * count + 1] = unit >> 8;
      offsets[count] = i === 0 || isUndecodable ? at + i : INSIDE_CODE;
    }
    hasUndecodable ||= isUndecodable;
    at += length;
  }
  offsets[count] = bytes.length;
  return { text: units.toString("utf16le", 0, 2 * count), isAscii: false, hasUndecodable, offsets };
}

function encode(name: string, charset: Charset, text: string): Buffer {
  const parts: Uint8Array[] = [];
  let previous = "";
  for (const char of text) {
    const alone = charset.bytesOf(char);
    // Big5-HKSCS has some marks only in one code with their letter.
    const bytes = alone ?? (previous === "" ? undefined : charset.bytesOf(previous + char));
    if (bytes === undefined) {
      throw new Failure(`the new text holds "${char}", which ${name} cannot write (${codePointOf(char)})`);
    }
    if (alone === undefined) parts.pop();
    parts.push(bytes);
    previous = alone === undefined ? "" : char;
  }
  return Buffer.concat(parts);
}

export function mappedCodec(name: string, charset: Charset): Codec {
  return {
    name,
    lineFeed: encode(name, charset, "\n"),
    decode: (bytes): Decoded => decode(charset, bytes),
    encode: (text): Buffer => encode(name, charset, text),
  };
}
