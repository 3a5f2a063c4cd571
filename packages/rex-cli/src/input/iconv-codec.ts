// The encodings that Node lacks. iconv-lite puts a substitute for whatever it cannot convert,
// so a conversion counts only if the way back gives what went in.
import iconv from "iconv-lite";
import { INVALID_BYTE_BASE } from "rex-core";
import { type Codec, type Decoded, isUndecodable } from "./codec.ts";

const LONGEST_CHARACTER = 4;
const SUBSTITUTE = "\ufffd";

class IconvCodec implements Codec {
  readonly name: string;
  readonly lineFeed: Buffer;
  /** For each single byte and then each pair that has been tried: its character, or `null` if it is none. */
  readonly #characters = new Array<string | null | undefined>(0x100 + 0x10000);

  constructor(name: string) {
    this.name = name;
    this.lineFeed = this.#encodeValid("\n");
  }

  #encodeValid(text: string): Buffer {
    return iconv.encode(text, this.name, { addBOM: false });
  }

  #decodeExactly(bytes: Buffer): string | null {
    const text = iconv.decode(bytes, this.name, { stripBOM: false });
    return !text.includes(SUBSTITUTE) && this.#encodeValid(text).equals(bytes) ? text : null;
  }

  #characterOf(bytes: Buffer): string | null {
    if (bytes.length > 2) return this.#decodeExactly(bytes); // Longer runs are too many to remember.
    const key = bytes.length === 1 ? bytes[0] : 0x100 + bytes.readUInt16BE();
    if (this.#characters[key] === undefined) this.#characters[key] = this.#decodeExactly(bytes);
    return this.#characters[key];
  }

  /** The text and the length of what starts `bytes`: a character, or else bytes that stand for themselves. */
  #first(bytes: Buffer): [text: string, length: number] {
    const unit = this.lineFeed.length;
    for (let length = unit; length <= bytes.length; length += unit) {
      const char = this.#characterOf(bytes.subarray(0, length));
      if (char !== null) return [char, length];
    }
    // A second spelling of a character would not come back as it was. Its last byte must not pass for a letter.
    const pair = iconv.decode(bytes.subarray(0, 2), this.name);
    const length = unit === 1 && bytes.length > 1 && pair.length === 1 && pair !== SUBSTITUTE ? 2 : unit;
    return [String.fromCharCode(...Array.from(bytes.subarray(0, length), (byte) => INVALID_BYTE_BASE + byte)), length];
  }

  decode(bytes: Buffer): Decoded {
    const exact = this.#decodeExactly(bytes);
    if (exact !== null) return { text: exact, isAscii: false, hasUndecodable: false };
    const lines: string[] = [];
    for (let start = 0; start < bytes.length; ) {
      const lineEnd = this.lineFeed.length === 1 ? bytes.indexOf(this.lineFeed[0], start) + 1 : 0;
      const line = bytes.subarray(start, lineEnd || bytes.length);
      lines.push(this.#decodeExactly(line) ?? this.#decodeByCharacter(line));
      start += line.length;
    }
    return { text: lines.join(""), isAscii: false, hasUndecodable: true };
  }

  #decodeByCharacter(bytes: Buffer): string {
    const parts: string[] = [];
    for (let at = 0; at < bytes.length; ) {
      const known = this.#characters[bytes[at]];
      const [text, length] = known ? [known, 1] : this.#first(bytes.subarray(at, at + LONGEST_CHARACTER));
      parts.push(text);
      at += length;
    }
    return parts.join("");
  }

  encode(text: string): Uint8Array {
    const parts: Uint8Array[] = [];
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at) as number;
      if (code > 0xffff) at++;
      else if (code >= INVALID_BYTE_BASE && isUndecodable(text[at])) {
        parts.push(this.#encodeValid(text.slice(start, at)), Uint8Array.of(code - INVALID_BYTE_BASE));
        start = at + 1;
      }
    }
    return Buffer.concat([...parts, this.#encodeValid(text.slice(start))]);
  }

  holds(char: string): boolean {
    return iconv.decode(this.#encodeValid(char), this.name, { stripBOM: false }) === char;
  }
}

/** The codec of that name, if there is one whose lines can be decoded one by one (UTF-7's and Base64's cannot). */
export function iconvCodec(name: string): Codec | undefined {
  if (!iconv.encodingExists(name)) return undefined;
  const codec = new IconvCodec(name);
  const sample = "a+&\n";
  const bytes = Buffer.from(codec.encode(sample)).filter((byte) => byte !== 0);
  return Buffer.from(sample).equals(bytes) ? codec : undefined;
}
