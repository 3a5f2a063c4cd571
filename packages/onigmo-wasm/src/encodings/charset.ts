// Conversion for the encodings that extend ASCII. The platform can only decode them, so encoding inverts its decoder.
import type { Encoding } from "rex-core";

/** One encoding's characters beyond ASCII. */
export interface Charset extends Pick<Encoding, "charLength"> {
  /** The text of one character's bytes, if it has any. */
  textOf(bytes: Uint8Array): string | undefined;
  /** The bytes of every character that `bytesOf` does not cover. Of two with one text, the first is written. */
  characters(): Iterable<readonly number[]>;
  /** The bytes of a character that can be computed. */
  bytesOf?(code: number): readonly number[] | undefined;
}

/** A `textOf` from the platform's decoder. Without that decoder, nothing beyond ASCII converts. */
export function platformDecoder(label: string | undefined): Charset["textOf"] {
  let decoder: TextDecoder | undefined;
  try {
    if (label !== undefined) decoder = new TextDecoder(label);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return (bytes): string | undefined => {
    const text = decoder?.decode(bytes);
    return text?.includes("\ufffd") ? undefined : text;
  };
}

function invert(charset: Charset): Map<string, readonly number[]> {
  const inverse = new Map<string, readonly number[]>();
  for (const bytes of charset.characters()) {
    const text = charset.textOf(Uint8Array.from(bytes));
    if (text !== undefined && !inverse.has(text)) inverse.set(text, bytes);
  }
  return inverse;
}

/** The encoding of a charset. It cannot align an offset, which in these encodings takes a scan from the start. */
export function encodingOf(name: string, charset: Charset): Encoding {
  let inverse: Map<string, readonly number[]> | undefined;

  function bytesOf(char: string): readonly number[] | undefined {
    const code = char.codePointAt(0) as number;
    if (code < 0x80) return [code];
    inverse ??= invert(charset);
    return inverse.get(char) ?? charset.bytesOf?.(code);
  }

  return {
    name,
    charLength: charset.charLength,
    align: (_bytes, at): number => at,
    encode(text): Uint8Array | null {
      const encoded: number[] = [];
      for (const char of text) {
        const bytes = bytesOf(char);
        if (bytes === undefined) return null;
        encoded.push(...bytes);
      }
      return Uint8Array.from(encoded);
    },
    decode(bytes): string | null {
      let text = "";
      for (let at = 0; at < bytes.length; ) {
        const end = at + charset.charLength(bytes, at);
        const char = bytes[at] < 0x80 ? String.fromCharCode(bytes[at]) : charset.textOf(bytes.subarray(at, end));
        if (char === undefined) return null;
        text += char;
        at = end;
      }
      return text;
    },
  };
}
