import fc from "fast-check";
import { expect, test } from "vitest";
import { createRex } from "../src/backend.ts";
import { literalBackend } from "./literal-backend.ts";

const rex = createRex(literalBackend());

/** Tries every start, one character at a time. */
function naiveFind(subject, sought, fold, units) {
  const [chars, needle] = [[...subject], [...sought]];
  for (let at = 0; at + needle.length <= chars.length; at++) {
    if (!needle.every((char, i) => fold(char) === fold(chars[at + i]))) continue;
    return [units(chars.slice(0, at).join("")) + 1, units(chars.slice(0, at + needle.length).join(""))];
  }
  return null;
}

test("plainfind agrees with a naive search", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(..."aaAkéÉ\u212a𐐀𐐨"), maxLength, size: "max" });
  const property = fc.property(text(30), text(3), fc.boolean(), (subject, sought, ignoreCase) => {
    const fold = (char) => (ignoreCase ? char.toLowerCase() : char);
    expect(rex.plainfind(subject, sought, 1, ignoreCase)).toEqual(naiveFind(subject, sought, fold, (s) => s.length));
    expect(rex.plainfind(Buffer.from(subject), sought, 1, ignoreCase)).toEqual(
      naiveFind(subject, sought, fold, Buffer.byteLength),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("half of a pair is found only where it stands alone", () => {
  expect(rex.plainfind("😀\ud83d", "\ud83d")).toEqual([3, 3]);
  expect(rex.plainfind("😀\ude00", "\ude00")).toEqual([3, 3]);
});
