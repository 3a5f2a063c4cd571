import fc from "fast-check";
import { RAW_BYTES } from "rex-core/backend";
import { decodeUtf8, encodeUtf8 } from "rex-core/internal";
import { expect, test } from "vitest";
import { fakeEngine, searchOf } from "./fake-engine.ts";

const PADDING = new Array(16).fill(0);

function wtf8(char) {
  const code = char.codePointAt(0);
  return code >> 11 === 0x1b ? [0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)] : [...Buffer.from(char)];
}

/** Texts of every length at which the runtime takes another path. */
const textsOf = (unit) =>
  fc
    .tuple(fc.array(unit, { maxLength: 30, size: "max" }), fc.constantFrom(1, 1, 4, 30, 120))
    .map(([units, times]) => new Array(times).fill(units).flat());
const strings = textsOf(fc.constantFrom(..."aaaa\0é中😀", "\ud83d", "\udc80", "\ufffd")).map((units) => units.join(""));
const byteTexts = textsOf(
  fc.constantFrom(
    [0x61],
    [...Buffer.from("ascii run")],
    [0xc3, 0xa9],
    [0xed, 0x9f, 0xb2],
    [0xf0, 0x9f, 0xb2, 0xb3],
    [0xed],
    [0xb2],
    [0xf0],
    [0xff],
  ),
).map((runs) => Uint8Array.from(runs.flat()));

test.each([
  ["a string", strings, (text) => [...text], (char) => char.length],
  ["broken UTF-8", byteTexts, (text) => [...decodeUtf8(text)], (char) => encodeUtf8(char).length],
])("%s reaches the engine as WTF-8, and offsets map both ways in any order", (_, texts, charsOf, unitsOf) => {
  const { state, compile } = fakeEngine();
  const matcher = compile();
  const property = fc.property(texts, fc.array(fc.nat(), { minLength: 60 }), (text, picks) => {
    const chars = charsOf(text);
    const boundaries = [[0, 0]];
    for (const char of chars)
      boundaries.push([boundaries.at(-1)[0] + unitsOf(char), boundaries.at(-1)[1] + wtf8(char).length]);
    const search = searchOf(text);
    matcher.search(search, 0);
    expect(Buffer.from(state.subject()).equals(Buffer.from([...chars.flatMap(wtf8), ...PADDING]))).toBe(true);
    const wanted = [...picks.map((pick) => boundaries[pick % boundaries.length]), boundaries.at(-1)];
    const mapped = matcher.withSubject(search, (_heap, _handle, upload) =>
      wanted.map(([units, bytes], i) => (i % 2 ? [units, upload.toBytes(units)] : [upload.toUnits(bytes), bytes])),
    );
    expect(mapped).toEqual(wanted);
  });
  fc.assert(property, { seed: 1, numRuns: 150, unbiased: true });
});

test.each([3, 1000])("%i bytes are kept apart in their raw and their UTF-8 forms", (length) => {
  const { state, compile } = fakeEngine();
  const { subject } = searchOf(new Uint8Array(length).fill(0xff));
  const lengths = [compile(), compile(0, RAW_BYTES), compile()].map((matcher) => {
    matcher.search({ ...searchOf(""), subject }, 0);
    return state.subject().length - PADDING.length;
  });
  expect(lengths).toEqual([3 * length, length, 3 * length]);
});

// A walk for each jump would run into the guard against hangs.
test("random access does not walk the subject", () => {
  const matcher = fakeEngine().compile();
  const search = searchOf("é😀".repeat(1_000_000));
  let wrong = 0;
  for (let i = 0; i < 100_000; i++) {
    const from = 3 * ((i * 618_033) % 1_000_000);
    if (!matcher.search(search, from) || matcher.spans[0] !== from) wrong++;
  }
  expect(wrong).toBe(0);
});
