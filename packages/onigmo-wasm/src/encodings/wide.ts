// UTF-16 and UTF-32. A lone surrogate is a character of its own, and so are the bytes of a unit that the end cuts.
import type { Encoding } from "rex-core/backend";
import { stringFromUnits } from "rex-core/internal";

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const roundUp = (at: number, unit: number, bytes: Uint8Array): number =>
  Math.min(at + ((unit - (at % unit)) % unit), bytes.length);

export function utf16(name: string, littleEndian: boolean): Encoding {
  const high = littleEndian ? 1 : 0;
  const isPair = (bytes: Uint8Array, at: number): boolean =>
    at + 4 <= bytes.length && (bytes[at + high] & 0xfc) === 0xd8 && (bytes[at + 2 + high] & 0xfc) === 0xdc;
  return {
    name,
    charLength: (bytes, at): number => (isPair(bytes, at) ? 4 : Math.min(2, bytes.length - at)),
    align(bytes, at): number {
      const unit = roundUp(at, 2, bytes);
      return unit >= 2 && isPair(bytes, unit - 2) ? unit + 2 : unit;
    },
    encode(text): Uint8Array {
      const bytes = new Uint8Array(2 * text.length);
      const view = viewOf(bytes);
      for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
      return bytes;
    },
    decode(bytes): string | null {
      if (bytes.length % 2 !== 0) return null;
      const view = viewOf(bytes);
      return stringFromUnits(
        Uint16Array.from({ length: bytes.length / 2 }, (_, i) => view.getUint16(2 * i, littleEndian)),
      );
    },
  };
}

export function utf32(name: string, littleEndian: boolean): Encoding {
  return {
    name,
    charLength: (bytes, at): number => Math.min(4, bytes.length - at),
    align: (bytes, at): number => roundUp(at, 4, bytes),
    encode(text): Uint8Array {
      const codes = Array.from(text, (char) => char.codePointAt(0) as number);
      const bytes = new Uint8Array(4 * codes.length);
      const view = viewOf(bytes);
      for (const [i, code] of codes.entries()) view.setUint32(4 * i, code, littleEndian);
      return bytes;
    },
    decode(bytes): string | null {
      if (bytes.length % 4 !== 0) return null;
      const view = viewOf(bytes);
      const codes = Array.from({ length: bytes.length / 4 }, (_, i) => view.getUint32(4 * i, littleEndian));
      return codes.some((code) => code > 0x10ffff) ? null : codes.map((code) => String.fromCodePoint(code)).join("");
    },
  };
}
