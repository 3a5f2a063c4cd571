import type { Codec } from "./codec.ts";
import { type Code, mappedCodec, undecodable } from "./mapped-codec.ts";

const UNIT = 4;

const isCharacter = (point: number): boolean => point < 0xd800 || (point > 0xdfff && point <= 0x10ffff);

/** A unit can hold what a string cannot, so UTF-32 is read code by code. */
function utf32(name: string, order: "LE" | "BE"): Codec {
  return mappedCodec(name, {
    codeAt(bytes, at): Code {
      const point = order === "LE" ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
      if (!isCharacter(point)) return undecodable(bytes.subarray(at, at + UNIT));
      return { text: String.fromCodePoint(point), length: UNIT, isUndecodable: false };
    },
    bytesOf(char): Buffer {
      const bytes = Buffer.alloc(UNIT);
      bytes[`writeUInt32${order}`](char.codePointAt(0) as number);
      return bytes;
    },
  });
}

export const UTF32LE: Codec = utf32("UTF-32LE", "LE");
export const UTF32BE: Codec = utf32("UTF-32BE", "BE");
