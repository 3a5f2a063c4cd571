import { type Encoding, LATIN1, RAW_BYTES, UTF8 } from "rex-core/backend";
import type { EncodingName } from "../names.ts";
import { eastAsian, isEastAsian } from "./east-asian.ts";
import { singleByte } from "./single-byte.ts";
import { utf16, utf32 } from "./wide.ts";

const made = new Map<EncodingName, Encoding>();

function make(name: EncodingName): Encoding {
  if (name.startsWith("UTF16")) return utf16(name, name.endsWith("LE"));
  if (name.startsWith("UTF32")) return utf32(name, name.endsWith("LE"));
  return isEastAsian(name) ? eastAsian(name) : singleByte(name);
}

export const isMultibyte = (name: EncodingName): boolean => name.startsWith("UTF") || isEastAsian(name);

/** How the core reads and converts bytes in one of Onigmo's encodings. Its tables are built when first needed. */
export function encodingNamed(name: EncodingName): Encoding {
  if (name === "UTF8") return UTF8;
  if (name === "ASCII") return RAW_BYTES;
  if (name === "ISO_8859_1") return LATIN1;
  const encoding = made.get(name) ?? make(name);
  made.set(name, encoding);
  return encoding;
}
