import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { sampled } from "../../../test/thorough.ts";
import { latin1, readBytes, rex, write } from "./command.ts";

const saved = (encoding, mark) => (text) => iconv.encode(mark ? `\ufeff${text}` : text, encoding, { addBOM: false });
const withEnds = (end) => (text) => Buffer.from(text.replaceAll("\n", end));

// In UTF-16, the two characters after "я" hold the bytes of a line feed, astride a boundary.
const UNICODE = "да 1\n\nя\u0a41\u4100\u0a41 😀 2\n";
const CYRILLIC = "да 1\n\nя 2\n";

describe.each(
  sampled(2, [
    ["UTF-8 with a mark", UNICODE, saved("utf8", true)],
    ["UTF-16LE", UNICODE, saved("utf16le", true)],
    ["UTF-16BE", UNICODE, saved("utf16be", true)],
    ["UTF-16LE without a mark", CYRILLIC, saved("utf16le", false)],
    ["UTF-32BE", UNICODE, saved("utf32be", true)],
    ["a mark, against --encoding", UNICODE, saved("utf16le", true), "--encoding=cp1251"],
    ["CRLF", UNICODE, withEnds("\r\n")],
    ["windows-1251", CYRILLIC, saved("cp1251", false), "--encoding=CP1251"],
    ["Shift JIS", "ソ表 1\n\nя 2\n", saved("sjis", false), "--encoding=SJIS"],
    ["GB18030", UNICODE, saved("gb18030", false), "--encoding=gb18030"],
  ]),
)("%s", (_, sample, save, ...options) => {
  test("is changed as a clean file is, and written back as it came", () => {
    const text = sample.repeat(30_000);
    const expected = save(text.replace(/^(.)(.*)(\d)$/gmu, "$3$2$1ж"));
    const args = ["gsub", "^(.)(.*)(\\d)$", "%3%2%1ж", ...options];
    const { bytes, err } = rex(args, save(text));
    expect([bytes.equals(expected), err]).toEqual([true, ""]);
    write({ file: save(text) });
    expect(rex([...args, "--in-place", "file"]).status).toBe(0);
    expect(readBytes("file").equals(expected)).toBe(true);
  });

  test("gives its matches in UTF-8", () => {
    expect(rex(["match", "-n", "^я", ...options], save(sample)).out).toBe("3:я\n");
  });
});

test("each line keeps its own end, which a line break in the replacement follows", () => {
  expect(rex(["gsub", "$", "!"], "a\r\nb\n\r\n\nc\rd").out).toBe("a!\r\nb!\n!\r\n!\nc\rd!");
  expect(rex(["gsub", ",", "\n"], "a,b\nc,d\r\ne,f").out).toBe("a\nb\nc\r\nd\r\ne\r\nf");
  expect(rex(["gsub", "--whole", "\\r\\n", "\n"], "a\r\nb\r\n").out).toBe("a\nb\n");
});

test("a file whose lines end in a lone CR gets a notice", () => {
  expect(rex(["count", "a$"], "a\ra\r")).toMatchObject({
    out: "0\n",
    err: expect.stringContaining("read as one line"),
  });
});

test("an empty file has no line, but is a subject as a whole", () => {
  expect(rex(["gsub", "^", "x"], "").out).toBe("");
  expect(rex(["gsub", "--whole", "^", "x"], "").out).toBe("x");
});

describe("bytes that cannot be decoded", () => {
  const TEXT = "plain\ncaf\xe9 tea\n";

  test.each([
    ["UTF-8", [], "a\xff\xc3 \xed\xa0\x80 x\n"],
    ["UTF-16 with a lone surrogate and half a unit", [], "\xff\xfe\x00\xd8 \x00x\x00\n\x00z"],
    ["windows-1252", ["--encoding=cp1252"], "\x81\xe9 x\n"],
    ["Shift JIS with a character's second spelling", ["--encoding=sjis"], "\x87\x90\x81\xe0\xfa\x5c \x83 x\n"],
  ])("pass through %s", (_, options, text) => {
    expect(rex(["gsub", "x", "y", ...options], latin1(text))).toMatchObject({
      bytes: latin1(text.replace("x", "y")),
      status: 0,
      err: "",
    });
  });

  test.each([
    ["é", "e"],
    ["\\u00e9", "e"],
    ["\\p{Ll}+ ", ""],
    ["f[[:alpha:]]", ""],
    ["caf\\b", ""],
    ["f.", ""],
    ["plain", "thé"],
  ])("could change gsub %s %s, and it says so", (pattern, replacement) => {
    const { status, err } = rex(["gsub", pattern, replacement], latin1(TEXT));
    expect(status).toBe(0);
    expect(err).toMatch(/^rex: .* line 2 has bytes that are not UTF-8.*--encoding.*\n$/);
  });

  test.each(["tea$", "^caf", "\\d+"])("cannot change what %s finds", (pattern) => {
    expect(rex(["count", pattern], latin1(TEXT)).err).toBe("");
  });
});

test("a replacement that the encoding cannot hold is an error", () => {
  write({ file: latin1("caf\xe9\n") });
  const { status, err } = rex(["gsub", "é", "→", "--encoding=latin1", "--in-place", "file"]);
  expect([status, err]).toEqual([2, expect.stringContaining('holds "→", which latin1 cannot write')]);
  expect(readBytes("file")).toEqual(latin1("caf\xe9\n"));
});

describe("a binary file", () => {
  const BINARY = `\x7fELF\x02\0\0\0a\n${"a\xff".repeat(200_000)}`;

  test.each([[[]], [["--color=always"]]])("is passed on by gsub %j, with a notice", (options) => {
    write({ binary: latin1(BINARY) });
    for (const file of ["binary", "-"]) {
      const { status, bytes, err } = rex(["gsub", "a", "b", file, ...options], latin1(BINARY));
      expect([status, bytes.equals(latin1(BINARY))]).toEqual([0, true]);
      expect(err).toMatch(/^rex: .*: binary file passed on unchanged.*\n$/);
    }
  });

  test("keeps its mark, and its place among other files", () => {
    write({ binary: "\ufeffa\0\n", text: "a" });
    expect(rex(["gsub", "a", "b", "text", "binary", "text"]).out).toBe("b\n\ufeffa\0\nb");
  });

  test.each([["count"], ["gsub", "b", "--in-place"], ["gsub", "b", "--dry-run"]])(
    "is skipped by %s %s %s",
    (name, ...rest) => {
      write({ binary: "a\0\n" });
      expect(rex([name, "a", ...rest, "binary"])).toMatchObject({
        out: "",
        err: expect.stringContaining("file skipped"),
      });
      expect(readBytes("binary").toString()).toBe("a\0\n");
    },
  );

  test("is searched with --text", () => {
    expect(rex(["count", "--text", "\\x00"], latin1(BINARY)).out).toBe("3\n");
  });
});

test.each(["--json", "--color=always"])("gsub %s says that it leaves out half a unit", (option) => {
  expect(rex(["gsub", "a", "b", option], latin1("\xff\xfea\0z")).err).toContain("part of a UTF-16LE unit");
});
