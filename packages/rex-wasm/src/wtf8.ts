// WTF-8 is UTF-8 in which a lone surrogate is written like any other code point of three bytes.
// Strings and broken UTF-8 both reach an engine in that form, so it never meets a malformed sequence.
import { INVALID_BYTE_BASE, utf8Length } from "rex-core/internal";

function writeThreeBytes(code: number, bytes: Uint8Array, at: number): number {
  bytes[at] = 0xe0 | (code >> 12);
  bytes[at + 1] = 0x80 | ((code >> 6) & 0x3f);
  bytes[at + 2] = 0x80 | (code & 0x3f);
  return at + 3;
}

/** Writes a string at `start`, where there is room for three bytes a unit, and returns where it ends. */
export function writeString(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      bytes[at++] = unit;
      continue;
    }
    const code = text.codePointAt(index) as number;
    if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else if (code < 0x10000) {
      at = writeThreeBytes(code, bytes, at);
    } else {
      bytes[at++] = 0xf0 | (code >> 18);
      bytes[at++] = 0x80 | ((code >> 12) & 0x3f);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      bytes[at++] = 0x80 | (code & 0x3f);
      index++;
    }
  }
  return at;
}

/** False only if the string is known to have no lone surrogate, so that its UTF-8 is its WTF-8. */
export function mayHaveLoneSurrogate(text: string): boolean {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() !== true;
}

/** The number of invalid bytes in `[start, end)` of the heap. Zero padding must follow `end`. */
export function countInvalid(bytes: Uint8Array, words: Int32Array, start: number, end: number): number {
  let invalid = 0;
  for (let at = start; at < end; ) {
    if (bytes[at] >= 0x80) {
      const length = utf8Length(bytes, at);
      if (length === 1) invalid++;
      at += length;
    } else if ((++at & 3) === 0) {
      while (at < end && ((words[at >> 2] | words[(at >> 2) + 1]) & 0x80808080) === 0) at += 8;
    }
  }
  return invalid;
}

/** Writes UTF-8 at `start`, with three bytes in place of each invalid one. */
export function writeRepaired(text: Uint8Array, bytes: Uint8Array, start: number): void {
  for (let read = 0, at = start; read < text.length; ) {
    const length = utf8Length(text, read);
    if (length === 1 && text[read] >= 0x80) at = writeThreeBytes(INVALID_BYTE_BASE + text[read++], bytes, at);
    else for (const end = read + length; read < end; ) bytes[at++] = text[read++];
  }
}
