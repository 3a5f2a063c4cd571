// Conversion for the encodings that extend ASCII. The platform can only decode them, so encoding inverts its decoder.
import type { Encoding } from "rex-core/backend";
import type { EncodingName } from "../names.ts";
import { CORRECTIONS, entriesOf, numberOf } from "./corrections.ts";

/** One encoding's characters beyond ASCII. */
export interface Charset extends Pick<Encoding, "charLength"> {
  /** The text of one character's bytes, if it has any. */
  textOf(bytes: Uint8Array): string | undefined;
  /** The bytes of every character that `bytesOf` does not cover. Of two with one text, the first is written. */
  characters(): Iterable<readonly number[]>;
  /** The bytes of a character that can be computed. */
  bytesOf?(code: number): readonly number[] | undefined;
}

/** A `textOf` from the platform's decoder. Without that decoder, only ASCII and the corrections convert. */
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

/** The encoding of a charset. It cannot align an offset, which in these encodings takes a scan from the start. */
export function encodingOf(name: EncodingName, charset: Charset): Encoding {
  const { read, alsoWritten } = CORRECTIONS[name] ?? {};
  const isWhole = (bytes: Uint8Array): boolean => charset.charLength(bytes, 0) === bytes.length;
  let corrected: Map<number, string | undefined> | undefined;
  let inverse: Map<string, Iterable<number>> | undefined;

  function textOf(bytes: Uint8Array): string | undefined {
    corrected ??= new Map(Array.from(entriesOf(read, isWhole), ([code, char]) => [numberOf(code), char]));
    const number = numberOf(bytes);
    return corrected.has(number) ? corrected.get(number) : charset.textOf(bytes);
  }

  function invert(): Map<string, Iterable<number>> {
    const codes = new Map<string, Iterable<number>>();
    for (const [bytes, char] of entriesOf(alsoWritten, isWhole)) codes.set(char as string, bytes);
    for (const bytes of charset.characters()) {
      const text = textOf(Uint8Array.from(bytes));
      if (text !== undefined && !codes.has(text)) codes.set(text, bytes);
    }
    return codes;
  }

  function bytesOf(char: string): Iterable<number> | undefined {
    const code = char.codePointAt(0) as number;
    if (code < 0x80) return [code];
    inverse ??= invert();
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
        const char = bytes[at] < 0x80 ? String.fromCharCode(bytes[at]) : textOf(bytes.subarray(at, end));
        if (char === undefined) return null;
        text += char;
        at = end;
      }
      return text;
    },
  };
}
