// Ruby's escapes that stand for characters by their numbers. They read alike inside and outside a class.
import { MAX_CODE_POINT } from "../../unicode/char-set.ts";
import { decodeEscapedBytes, readByte, readFourDigits, simpleEscape } from "../onig-common/escapes.ts";
import type { Scanner } from "../scanner.ts";

function checkedCodePoint(scanner: Scanner, code: number, start: number): number {
  return code <= MAX_CODE_POINT ? code : scanner.fail("invalid code point value", start);
}

/** `\x{...}`. If the braces are malformed, the escape is a plain "x". */
function bracedHex(scanner: Scanner, start: number): number {
  const brace = scanner.at++;
  const code = scanner.number(16, 8);
  if (scanner.number(16, 1) >= 0) scanner.fail("too many digits in \\x{}", start);
  if (code >= 0 && scanner.accept("}")) return checkedCodePoint(scanner, code, start);
  if (code > 0x7fffffff) scanner.fail("invalid code point value", start);
  scanner.at = brace;
  return 0x78;
}

const isBlank = (char: string): boolean => char === " " || (char >= "\t" && char <= "\r");

/** `\uXXXX`, or `\u{X Y ...}` with one or more code points. */
function unicodeEscape(scanner: Scanner, start: number, codes: number[]): void {
  if (!scanner.accept("{")) {
    codes.push(readFourDigits(scanner, start));
    return;
  }
  for (let count = 0; ; count++) {
    while (isBlank(scanner.peek())) scanner.at++;
    if (count > 0 && scanner.accept("}")) return;
    const code = scanner.number(16, 6);
    if (code < 0 || scanner.number(16, 1) >= 0) scanner.fail("invalid Unicode escape", start);
    codes.push(checkedCodePoint(scanner, code, start));
  }
}

/** Appends the characters of the escape at the scanner, which is no byte escape, class, anchor or reference. */
export function readCharacterEscape(scanner: Scanner, codes: number[]): void {
  const start = scanner.at++;
  const letter = scanner.peek();
  if (letter === "u") {
    scanner.at++;
    unicodeEscape(scanner, start, codes);
  } else if (letter === "x" && scanner.peek(1) === "{") {
    scanner.at++;
    codes.push(bracedHex(scanner, start));
  } else codes.push(simpleEscape(scanner, start));
}

/** Reads the byte escapes that make up one UTF-8 character. `findsNext` says whether another comes. */
export function readEscapedBytes(scanner: Scanner, findsNext: () => boolean): number {
  const start = scanner.at;
  const code = decodeEscapedBytes(readByte(scanner), () => (findsNext() ? readByte(scanner) : undefined));
  return code >= 0 ? code : scanner.fail("the escaped bytes are not a UTF-8 character", start);
}
