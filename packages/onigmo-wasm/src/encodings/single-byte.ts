import { type Encoding, RAW_BYTES } from "rex-core/backend";
import type { EncodingName } from "../names.ts";
import { type Charset, encodingOf, platformDecoder } from "./charset.ts";

/** Bytes 0xA0 to 0xFF of ISO 8859-16, which Node cannot decode. */
const LATIN10 =
  "\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";
/** In ISO 8859, the bytes from 0x80 up to this are controls. The web's decoders read some as Windows letters. */
const FIRST_GRAPHIC = 0xa0;

function decoderOf(name: string): Charset["textOf"] {
  if (name === "CP1251") return platformDecoder("windows-1251");
  const decode = platformDecoder(name.replaceAll("_", "-"));
  if (name === "KOI8_R") return decode;
  return (bytes): string | undefined => {
    if (bytes[0] < FIRST_GRAPHIC) return String.fromCharCode(bytes[0]);
    return name === "ISO_8859_16" ? LATIN10[bytes[0] - FIRST_GRAPHIC] : decode(bytes);
  };
}

/** `KOI8_R`, `CP1251`, or a part of ISO 8859. */
export function singleByte(name: EncodingName): Encoding {
  return encodingOf(name, {
    charLength: RAW_BYTES.charLength,
    textOf: decoderOf(name),
    characters: (): number[][] => Array.from({ length: 0x80 }, (_, i) => [0x80 + i]),
  });
}
