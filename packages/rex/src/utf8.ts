// The one rule for UTF-8 that is not well formed: each byte outside a well-formed sequence is a
// character of its own, and reads as the lone surrogate U+DC00 + byte. No valid text holds such a
// character, so it is never mistaken for one, and it converts back to the same byte.
import { stringFromUnits } from "./text.ts";

/** An invalid byte reads as this code point plus its value. */
export const INVALID_BYTE_BASE = 0xdc00;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The length of the character that starts at `at`, which must be inside `bytes`. An invalid byte has length 1. */
export function utf8Length(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (at + length > bytes.length) return 1;
  const second = bytes[at + 1];
  if (!isContinuation(second)) return 1;
  if (length === 2) return 2;
  if (!isContinuation(bytes[at + 2])) return 1;
  if (length === 3) return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 1 : 3;
  if (!isContinuation(bytes[at + 3])) return 1;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 1 : 4;
}

/** The character at `at`, given its `utf8Length`. */
export function utf8CodePoint(bytes: Uint8Array, at: number, length: number): number {
  const lead = bytes[at];
  if (length === 1) return lead < 0x80 ? lead : INVALID_BYTE_BASE + lead;
  let code = lead & (0xff >> (length + 1));
  for (let i = 1; i < length; i++) code = (code << 6) | (bytes[at + i] & 0x3f);
  return code;
}

/** Where the character that holds the byte at `at` starts. */
export function utf8CharStart(bytes: Uint8Array, at: number): number {
  let lead = at;
  while (lead > 0 && at - lead < 3 && isContinuation(bytes[lead])) lead--;
  return lead + utf8Length(bytes, lead) > at ? lead : at;
}

/** Writes a character at `at` and returns where it ends. */
export function writeUtf8(code: number, bytes: Uint8Array, at: number): number {
  if (code < 0x80 || (code >= INVALID_BYTE_BASE + 0x80 && code <= INVALID_BYTE_BASE + 0xff)) {
    bytes[at] = code & 0xff;
    return at + 1;
  }
  const length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  bytes[at] = (0xf00 >> length) | (code >> (6 * (length - 1)));
  for (let i = 1; i < length; i++) bytes[at + i] = 0x80 | ((code >> (6 * (length - 1 - i))) & 0x3f);
  return at + length;
}

/** UTF-8, with U+DC80 to U+DCFF written as the invalid bytes they stand for. */
export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(3 * text.length);
  let length = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.codePointAt(at) as number;
    length = writeUtf8(code, bytes, length);
    at += code > 0xffff ? 2 : 1;
  }
  return bytes.slice(0, length);
}

/** The text of UTF-8 bytes. It loses nothing: `encodeUtf8` gives the same bytes back. */
export function decodeUtf8(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = utf8Length(bytes, at);
    const code = utf8CodePoint(bytes, at, length);
    if (code > 0xffff) units[count++] = 0xd7c0 + (code >> 10);
    units[count++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
    at += length;
  }
  return stringFromUnits(units.subarray(0, count));
}
