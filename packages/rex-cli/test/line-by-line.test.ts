// The command searches many lines in one call where it can. It never does in another encoding, which gives the reference.
import { expect, test } from "vitest";
import { Random } from "../../../tools/random.ts";
import { rex } from "./command.ts";

const random = new Random(7);
const PIECES = ["a", "b", "ab", " ", "  ", "1", "é", "😀", "\r", "x".repeat(150)];
const lines = random.times(10_000, () => random.times(random.below(5), () => random.pick(PIECES)).join(""));
const FILES = [lines.map((line) => `${line}.\n\n`), lines.map((line) => `${line}\r\n`), lines.join("\n")];
const TEXT = FILES.flat().join("");

test.each([
  ["gsub", "\\s*$", "<%0>"],
  ["gsub", "\\A(.?)|[^a]+\\z", "%1\n%0%0"],
  ["gsub", "\\b|é", "a much longer replacement, né"],
  ["gsub", "(?<=^|\\s+)(.)", "%1|%1", "--backend=js"],
  ["count", "^"],
  ["find", "^\\s+1$"],
])("%s %s gives what it would line by line", (...args) => {
  const { bytes, status } = rex(args, TEXT);
  expect(status).toBe(0);
  expect(bytes.equals(rex([...args, "--timeout=100000"], TEXT).bytes)).toBe(true);
  const lineByLine = rex([...args, "--encoding=UTF-16LE"], Buffer.from(TEXT.toString(), "utf16le")).bytes;
  expect(lineByLine.toString(args[0] === "gsub" ? "utf16le" : "utf8") === bytes.toString()).toBe(true);
});
