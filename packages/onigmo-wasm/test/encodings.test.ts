import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { codesOf, digestOf, recordedTables, writingsOf } from "../../../tools/record/iconv-tables.ts";
import { eastAsian } from "../src/encodings/east-asian.ts";
import { encodingNamed } from "../src/index.ts";
import { ENCODING_NAMES } from "../src/options.ts";
import { compile, first, hex, searchOf } from "./support.ts";

/** A word character in each encoding and its bytes, then its other case if Onigmo knows of one. */
const SAMPLES = {
  ASCII: ["a", "61", "A"],
  ISO_8859_1: ["ð", "f0", "Ð"],
  ISO_8859_2: ["ő", "f5", "Ő"],
  ISO_8859_3: ["ĝ", "f8", "Ĝ"],
  ISO_8859_4: ["ķ", "f3", "Ķ"],
  ISO_8859_5: ["ж", "d6", "Ж"],
  ISO_8859_6: ["ب", "c8"],
  ISO_8859_7: ["λ", "eb", "Λ"],
  ISO_8859_8: ["א", "e0"],
  ISO_8859_9: ["ğ", "f0", "Ğ"],
  ISO_8859_10: ["ŋ", "bf", "Ŋ"],
  ISO_8859_11: ["ก", "a1"],
  ISO_8859_13: ["ų", "f8", "Ų"],
  ISO_8859_14: ["ŵ", "f0", "Ŵ"],
  ISO_8859_15: ["œ", "bd", "Œ"],
  ISO_8859_16: ["ș", "ba", "Ș"],
  UTF8: ["𐐨", "f09090a8", "𐐀"],
  UTF16_BE: ["𐐨", "d801dc28", "𐐀"],
  UTF16_LE: ["𐐨", "01d828dc", "𐐀"],
  UTF32_BE: ["𐐨", "00010428", "𐐀"],
  UTF32_LE: ["𐐨", "28040100", "𐐀"],
  EUC_JP: ["ａ", "a3e1", "Ａ"],
  EUC_TW: ["a", "61", "A"],
  EUC_KR: ["한", "c7d1"],
  EUC_CN: ["中", "d6d0"],
  SJIS: ["ａ", "8281", "Ａ"],
  KOI8_R: ["ж", "d6", "Ж"],
  CP1251: ["ж", "e6", "Ж"],
  BIG5: ["中", "a4a4"],
  GB18030: ["𠀀", "95328236"],
};

/** The bytes at which one of the encodings changes its mind. */
const EDGES = [
  ...hex(
    "00 0a 2f 30 31 32 35 36 39 3a 40 41 7e 7f 80 81 83 84 85 8e 8f 90 9a 9f a0 a1 a4 a5 b0 b1 c2 d8 dc df e0 e3 e4 ed f0 fc fd fe ff",
  ),
];

describe.each(ENCODING_NAMES)("%s", (name) => {
  const encoding = encodingNamed(name);
  const compiled = (pattern, letters = "") => compile(encoding.encode(pattern), { encoding: name, letters });

  test("converts, classifies and folds a letter", () => {
    const [letter, bytes, otherCase = letter] = SAMPLES[name];
    expect(encoding.encode(letter)).toEqual(hex(bytes));
    expect(encoding.decode(encoding.encode(`a${letter}\0`))).toBe(`a${letter}\0`);
    const options = { encoding: name, letters: "i" };
    for (const pattern of [otherCase, `[${otherCase}0]`, "(?u)\\w"]) {
      expect(first(encoding.encode(pattern), hex(bytes), options), pattern).toBe(`0-${bytes.length / 2}`);
    }
  });

  test("reads any bytes as the same characters in Onigmo and in the core, forward and backward", () => {
    const eachCharacter = [
      compiled(".", "s"),
      compiled("[^\\n]|\\n"),
      compiled("\\w|\\W"),
      compiled("(?i)(?=(.))\\1", "s"),
    ];
    const previous = compiled("(?<=(.))", "s");
    const property = fc.property(fc.array(fc.constantFrom(...EDGES), { maxLength: 12 }), (values) => {
      const bytes = Uint8Array.from(values);
      const search = searchOf(bytes);
      for (let at = 0, end = 0; at < bytes.length; at = end) {
        end = at + encoding.charLength(bytes, at);
        const ends = eachCharacter.map((matcher) => matcher.search(search, at) && matcher.spans.slice(0, 2).join());
        ends.push(previous.matchAt(search, end) && previous.spans.slice(2).join());
        expect(ends).toEqual(Array(ends.length).fill(`${at},${end}`));
      }
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});

const hexOf = (bytes) => bytes && Buffer.from(bytes).toString("hex");

describe("against glibc's iconv", () => {
  const tables = recordedTables();
  const tableOf = (name) => tables.get(name.replaceAll("_", "-"));

  function expectAgreement(encoding) {
    const table = tableOf(encoding.name);
    const texts = codesOf(table).map((code) => encoding.decode(hex(code)));
    expect(digestOf(texts)).toBe(table.digest);
    // In the Japanese encodings glibc writes the yen sign as a backslash, which we refuse.
    const expected = Array.from(writingsOf(table, texts), ([text, code]) => [text, code === "5c" ? null : code]);
    expect(expected.filter(([text, code]) => hexOf(encoding.encode(text)) !== code)).toEqual([]);
  }

  test.each(ENCODING_NAMES.filter((name) => !/^(ASCII|UTF|EUC_TW)/.test(name)))(
    "%s reads and writes every assigned character",
    (name) => expectAgreement(encodingNamed(name)),
  );

  // iconv-lite has the web's tables, from before GB18030's edition of 2022. Unlike a browser, it counts on past U+FFFF.
  const isInGap = (code) => code.length === 8 && code > "8431a439" && code < "90";
  test.each(["EUC_JP", "SJIS", "EUC_KR", "EUC_CN", "BIG5", "GB18030"])(
    "and so does %s with a browser's decoder",
    (name) => {
      onTestFinished(() => vi.unstubAllGlobals());
      vi.stubGlobal(
        "TextDecoder",
        class {
          constructor(label) {
            this.decode = (bytes) => (isInGap(hexOf(bytes)) ? "\ufffd" : iconv.decode(Buffer.from(bytes), label));
          }
        },
      );
      expectAgreement(eastAsian(name));
    },
  );
});

test.each([
  ["SJIS", "～∥－￠￡￢①髙\ue000", "81608161817c8191819281ca8740fbfcf040"],
  ["EUC_JP", "∥－￠￡￢①髙", "a1c2a1dda1f1a1f2a2ccada1fce2"],
  ["EUC_CN", "·—ⅰ", "a1a4a1aaa2a1"],
  ["EUC_KR", "\ue000", "c9a1"],
  ["BIG5", "\ue000", "fa40"],
  ["GB18030", "\ue816\ue855", "fe51fe91"],
])("%s also writes Windows's %s", (name, text, bytes) => {
  expect(hexOf(encodingNamed(name).encode(text))).toBe(bytes);
});

test.each([
  ["EUC_JP", "8fb0a1", "8fb041"],
  ["EUC_TW", "8eb0a1a1", "8eb1a1a1"],
  ["GB18030", "81308130", "81308030"],
  ["GB18030", "fe39fe39", "fe39fe3a"],
])("in %s, %s is one character and %s is not", (name, whole, broken) => {
  for (const [bytes, length] of [
    [hex(whole), whole.length / 2],
    [hex(broken), 1],
  ]) {
    expect(encodingNamed(name).charLength(bytes, 0)).toBe(length);
    expect(first(hex("2e"), bytes, { encoding: name })).toBe(`0-${length}`);
  }
});

test.each([
  ["ISO_8859_1", "€"],
  ["ISO_8859_9", "€"],
  ["ISO_8859_11", "€"],
  ["ISO_8859_11", "\uf8c1"],
  ["EUC_CN", "丂"],
  ["EUC_KR", "똠"],
  ["EUC_TW", "中"],
  ["SJIS", "é"],
  ["GB18030", "\ud800"],
])("%s cannot write %s", (name, text) => {
  expect(encodingNamed(name).encode(text)).toBe(null);
});

test.each([
  ["ISO_8859_3", "a5"],
  ["EUC_JP", "8ee1"],
  ["SJIS", "4182"],
  ["EUC_CN", "8140"],
  ["UTF16_BE", "004100"],
  ["UTF32_LE", "00001100"],
])("%s cannot read %s", (name, bytes) => {
  expect(encodingNamed(name).decode(hex(bytes))).toBe(null);
});

test("an offset inside a wide character moves to the next one", () => {
  const aligned = (name, bytes) => Array.from(hex(bytes), (_, at) => encodingNamed(name).align(hex(bytes), at));
  expect(aligned("UTF16_BE", "d801dc28 dc28 00")).toEqual([0, 4, 4, 4, 4, 6, 6]);
  expect(aligned("UTF32_LE", "41000000 4100")).toEqual([0, 4, 4, 4, 4, 6]);
});

test.each([
  ["UTF16_BE", "005d", "00"],
  ["SJIS", "82a0", "82"],
])("in %s, ignoring case, %s does not match the piece %s", (name, pattern, piece) => {
  const matcher = compile(hex(pattern), { encoding: name, letters: "i" });
  expect(matcher.matchAt(searchOf(hex(piece)), 0)).toBe(false);
});
