import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { IS_THOROUGH, sampled } from "../../../test/thorough.ts";
import { Random } from "../../../tools/random.ts";
import { codesOf, digestOf, recordedTables, writingsOf } from "../../../tools/record/iconv-tables.ts";
import { SplicedOutput } from "../src/commands/gsub/spliced-output.ts";
import { codecNamed } from "../src/input/detect.ts";
import { jsonLines, readBytes, rex, write } from "./command.ts";

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const tables = recordedTables();

function hexOrNull(codec, text) {
  try {
    return codec.encode(text).toString("hex");
  } catch (error) {
    expect(error.message).toContain("cannot write");
    return null;
  }
}

test.each(sampled(3, [...tables.keys()]))("%s is read and written as by glibc's iconv", async (name) => {
  const table = tables.get(name);
  const codec = await codecNamed(name, "");
  const texts = codesOf(table).map((code) => codec.decode(hex(code)).text);
  expect(digestOf(texts)).toBe(table.digest);
  // For some code pages glibc also writes stand-ins, such as a control for an arrow. Those we may refuse.
  const mayRefuse = (text) => /^CP(856|922|1046|116\d|1258)$/.test(name) && !texts.includes(text);
  const isRight = ([text, code]) => hexOrNull(codec, text) === code || (mayRefuse(text) && !hexOrNull(codec, text));
  expect(Array.from(writingsOf(table, texts)).filter((writing) => !isRight(writing))).toEqual([]);
});

test("in every encoding, any bytes outlast being cut at every place and put together again", async () => {
  iconv.getCodec("utf8"); // It fills the list of names.
  const random = new Random(3);
  const bytes = Buffer.from(random.times(2000, () => random.below(256)));
  const names = Object.keys(iconv.encodings).filter((name) => !/^(_|utf[78]|utf16|ucs2|unicode|base64|hex)/.test(name));
  expect(names.length).toBeGreaterThan(300);
  for (const name of names) {
    const codec = await codecNamed(name, "");
    const block = { ...codec.decode(bytes), bytes };
    const output = new SplicedOutput(codec).reset(block, block.offsets);
    for (let at = 0; at < block.text.length; at++) output.copy(at, at + 1);
    expect(output.finish().equals(bytes), name).toBe(true);
  }
});

const OTHER_WIDE_ENCODINGS = IS_THOROUGH
  ? ["BIG5-HKSCS", "EUC-JP", "CP932", "EUC-KR", "EUC-CN", "GB18030", "BIG5"]
  : [];

describe.each(["SJIS", ...OTHER_WIDE_ENCODINGS])("%s", (name) => {
  const table = tables.get(name);
  const codes = codesOf(table);
  const lines = (line) => hex(codes.map(line).join(""));

  test("has each assigned code as text", () => {
    const result = rex(
      ["split", "--json", "--whole", "\\n", "--encoding", name],
      lines((code) => `${code}0a`),
    );
    expect(digestOf(jsonLines(result)[0].sections.slice(0, -1))).toBe(table.digest);
    expect(result.err).toBe("");
  });

  test("keeps each code's bytes beside an edit and in a capture, over several blocks", () => {
    const times = Math.ceil(60_000 / codes.length);
    const repeated = (line) => Buffer.concat(Array(times).fill(lines(line)));
    const expected = repeated((code) => `${code}3d${code}3b${code}0d0a`);
    write({ file: repeated((code) => `${code}3c${code}3e0d0a`) });
    const args = ["gsub", "<([^>]+)>", "=%1;%1", "--encoding", name, "file"];
    expect(rex([...args, "--whole"]).bytes.equals(expected)).toBe(true);
    expect(rex([...args, "--in-place"])).toMatchObject({ status: 0, err: "" });
    expect(readBytes("file").equals(expected)).toBe(true);
  });
});

test.each([
  ["a second code is its character", "cp932", "8790 81e0 ed40", "≒|纊", "x", "78 78 78"],
  ["glibc's reading", "sjis", "8160 8192", "〜|£", "¥", "5c 5c"],
  ["Windows's reading, if the pattern spells it", "sjis", "8160 8192", "～", "￠", "8191 8192"],
  ["in an escape too", "euc-jp", "a1f2", "\\uFFE1", "£x", "a1f2 78"],
  ["and then in a whole range", "sjis", "817c 8160 82a0", "[！-～]", "x", "78 78 82a0"],
  ["kana where glibc has private characters", "big5", "c6e8 a451", "[ぁ-ん]", "x", "78 a451"],
  ["a backslash", "sjis", "5c 955c", "\\\\", "/", "2f 955c"],
  ["or a yen sign", "sjis", "5c31 955c", "¥(\\d)", "%1円", "31897e 955c"],
  ["what Windows adds to EUC-KR", "euc-kr", "8c63 a2e6", "똠", "€", "a2e6 a2e6"],
  ["what GBK adds to GB2312", "gb2312", "8140", "丂", "丄", "8141"],
  ["what Hong Kong adds to Big5", "big5", "fa40", "𠕇", "Ê\u0304", "8862"],
  ["one half of a code for two", "big5-hkscs", "8862 8864", "Ê", "ê", "88a3 88a5"],
  ["the other half", "big5", "8862", "\\u0304", "", "8866"],
  ["a letter with a separate accent", "cp1258", "56 69 eaf2 74", "ệ", "ế", "56 69 eaec 74"],
  ["U+FFFD", "gb18030", "8431a437 31", "\ufffd(\\d)", "%1\ufffd", "31 8431a437"],
  ["U+FFFD", "utf-32be", "0000fffd 00000031", "\ufffd", "😀", "0001f600 00000031"],
  ["U+FFFD", "cesu8", "efbfbd eda0bdedb880", "\ufffd(.)", "%1😀", "eda0bdedb880 eda0bdedb880"],
  ["ASCII that has a second code", "armscii-8", "28 a5 78", "x", "(", "28 a5 28"],
  [
    "units that are no characters",
    "utf-32be",
    "0000d83d 0000de00 00110000 00000078 00",
    "x",
    "y",
    "0000d83d 0000de00 00110000 00000079 00",
  ],
])("%s: %s", (_, encoding, before, pattern, replacement, after) => {
  const { bytes, status } = rex(["gsub", pattern, replacement, "--encoding", encoding], hex(before));
  expect([status, bytes.toString("hex")]).toEqual([0, after.replaceAll(" ", "")]);
});

test.each([
  ["sjis", "8540 40", "@", "8540 78"],
  ["euc-jp", "a9a1 b0a1", "亜", "a9a1 78"],
  ["gb18030", "8431a530 31", "\\d", "8431a530 78"],
])("in %s, the code without a character in %s is passed over whole", (encoding, before, pattern, after) => {
  expect(rex(["gsub", pattern, "x", "--encoding", encoding], hex(before)).bytes).toEqual(hex(after));
});

describe.each([
  ["big5", "8862 0a", "Ê", "X", "U+0304"],
  ["sjis", "78 0a", "x", "é", "U+00E9"],
  ["sjis", "78 0a", "x", "a\uf900", "U+F900"],
  ["cp1252", "78 0a", "x", "\ufffd", "U+FFFD"],
  ["binary", "78 0a", "x", "Ā", "U+0100"],
])("%s, %s: gsub %s %s", (encoding, before, pattern, replacement, point) => {
  test.each(["--whole", "--in-place", "--dry-run", "--json"])("is an error with %s", (option) => {
    write({ file: hex(before) });
    const result = rex(["gsub", pattern, replacement, "--encoding", encoding, option, "file"]);
    expect(result).toMatchObject({ status: 2, out: "", err: expect.stringContaining(`cannot write (${point})`) });
    expect(readBytes("file")).toEqual(hex(before));
  });
});
