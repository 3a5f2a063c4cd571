import fc from "fast-check";
import { expect, test } from "vitest";
import { UTF8 } from "../src/backend.ts";
import { decodeUtf8, encodeUtf8, utf8CharStart, utf8Length } from "../src/internal.ts";

const troublesomeByte = fc.constantFrom(
  0x41,
  0x80,
  0x8f,
  0x90,
  0x9f,
  0xa0,
  0xbf,
  0xc0,
  0xc2,
  0xe0,
  0xed,
  0xf0,
  0xf4,
  0xff,
);
const bytes = fc.array(troublesomeByte, { maxLength: 12 }).map((list) => Uint8Array.from(list));
const SEEDED = { seed: 1, numRuns: 2000 };

test("valid text converts as the platform converts it", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      expect(encodeUtf8(text)).toEqual(new TextEncoder().encode(text));
      expect(decodeUtf8(encodeUtf8(text))).toBe(text);
    }),
    SEEDED,
  );
});

test("any bytes survive decoding and encoding", () => {
  fc.assert(
    fc.property(bytes, (input) => void expect(encodeUtf8(decodeUtf8(input))).toEqual(input)),
    SEEDED,
  );
});

test("boundaries found from the middle are those found from the start", () => {
  fc.assert(
    fc.property(bytes, (input) => {
      for (let start = 0; start < input.length; start += utf8Length(input, start)) {
        const end = start + utf8Length(input, start);
        for (let at = start; at < end; at++) {
          expect(utf8CharStart(input, at)).toBe(start);
          expect(UTF8.align(input, at)).toBe(at === start ? start : end);
        }
      }
    }),
    SEEDED,
  );
});
