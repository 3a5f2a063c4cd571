// Conversion between a file's bytes and text. It loses nothing: a byte that cannot be decoded reads as
// the lone surrogate U+DC00 + byte, as it does in the library, and is written back as that byte.
import { isAscii, isUtf8 } from "node:buffer";
import { decodeUtf8, encodeUtf8 } from "rex-core/internal";

export interface Decoded {
  readonly text: string;
  /** Each byte is the ASCII character of its value, so the text can be written back by plain copying. */
  readonly isAscii: boolean;
  readonly hasUndecodable: boolean;
  /**
   * Given if encoding the text might not bring its bytes back: for each of its units, and for its end,
   * the offset in the bytes, or `INSIDE_CODE`.
   */
  readonly offsets?: Int32Array;
}

export const INSIDE_CODE = -1;

export interface Codec {
  readonly name: string;
  /** The bytes of a line feed. Every character's length is a multiple of theirs. */
  readonly lineFeed: Buffer;
  decode(bytes: Buffer): Decoded;
  /** A character that the encoding lacks is a `Failure`. */
  encode(text: string): Uint8Array;
}

/** Node 20 has the method, but the library of types that we compile against does not. */
export const isWellFormed = (text: string): boolean => (text as unknown as { isWellFormed(): boolean }).isWellFormed();

export const isAsciiText = (text: string): boolean => Buffer.byteLength(text) === text.length;

/** Whether a character, as iterating over a string gives it, stands for something that could not be decoded. */
export const isUndecodable = (char: string): boolean => char.length === 1 && char >= "\ud800" && char <= "\udfff";

export const codePointOf = (char: string): string =>
  `U+${(char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;

export const UTF8: Codec = {
  name: "UTF-8",
  lineFeed: Buffer.from("\n"),
  decode(bytes): Decoded {
    if (isAscii(bytes)) return { text: bytes.toString("latin1"), isAscii: true, hasUndecodable: false };
    const isValid = isUtf8(bytes);
    return { text: isValid ? bytes.toString() : decodeUtf8(bytes), isAscii: false, hasUndecodable: !isValid };
  },
  encode: (text): Uint8Array => (isWellFormed(text) ? Buffer.from(text) : encodeUtf8(text)),
};

/** A string holds any run of 16-bit units, so here a lone surrogate simply stands for itself. */
function utf16(name: string, toLittleEndian: (bytes: Buffer) => Buffer): Codec {
  const encode = (text: string): Buffer => toLittleEndian(Buffer.from(text, "utf16le"));
  return {
    name,
    lineFeed: encode("\n"),
    decode(bytes): Decoded {
      const text = toLittleEndian(bytes).toString("utf16le");
      return { text, isAscii: false, hasUndecodable: !isWellFormed(text) };
    },
    encode,
  };
}

export const UTF16LE: Codec = utf16("UTF-16LE", (bytes) => bytes);
export const UTF16BE: Codec = utf16("UTF-16BE", (bytes) => Buffer.from(bytes).swap16());
