import { stringFromUnits } from "./text.ts";
import { decodeUtf8, encodeUtf8, utf8CharStart, utf8Length } from "./utf8.ts";

/** How a regex reads a byte subject. */
export interface Encoding {
  /** The name that messages use. */
  readonly name: string;
  /** The length in bytes of the character that starts at `at`: at least 1, and never past the end. */
  charLength(bytes: Uint8Array, at: number): number;
  /** The first character boundary at or after `at`, which is inside `bytes`; `at` if only a scan from the start could tell. */
  align(bytes: Uint8Array, at: number): number;
  /** The bytes of a string, or `null` if the encoding lacks one of its characters. */
  encode(text: string): Uint8Array | null;
  /** The string of some bytes, or `null` if they are not valid. */
  decode(bytes: Uint8Array): string | null;
}

/** UTF-8. Each invalid byte is a character of its own. */
export const UTF8: Encoding = {
  name: "UTF8",
  charLength: utf8Length,
  align(bytes: Uint8Array, at: number): number {
    const start = bytes[at] < 0x80 ? at : utf8CharStart(bytes, at);
    return start === at ? at : start + utf8Length(bytes, start);
  },
  encode: encodeUtf8,
  decode: decodeUtf8,
};

/** Lrexlib's default: one byte, one character. Strings convert as UTF-8, which is what a Lua source file holds. */
export const RAW_BYTES: Encoding = {
  name: "ASCII",
  charLength: (): number => 1,
  align: (_bytes: Uint8Array, at: number): number => at,
  encode: encodeUtf8,
  decode: decodeUtf8,
};

/** ISO 8859-1: each byte is the code point of the same value. */
export const LATIN1: Encoding = {
  name: "ISO_8859_1",
  charLength: RAW_BYTES.charLength,
  align: RAW_BYTES.align,
  encode(text: string): Uint8Array | null {
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) {
      if (text.charCodeAt(at) > 0xff) return null;
      bytes[at] = text.charCodeAt(at);
    }
    return bytes;
  },
  decode: stringFromUnits,
};
