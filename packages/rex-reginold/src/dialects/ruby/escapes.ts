// Escapes that stand for characters. They read alike inside and outside a class.
import { utf8CodePoint, utf8Length } from "rex-core/internal";
import { MAX_CODE_POINT } from "../../unicode/char-set.ts";
import { digitValue, END, type Scanner } from "../scanner.ts";

const BACKSLASH = 0x5c;
const CONTROL_ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

function checkedCodePoint(scanner: Scanner, code: number, start: number): number {
  return code <= MAX_CODE_POINT ? code : scanner.fail("invalid code point value", start);
}

/** The operand of `\c`, `\C-` or `\M-`, which may be another such escape. */
function modifiedCharacter(scanner: Scanner, start: number): number {
  const code = scanner.take();
  if (code === END) scanner.fail("the pattern ends inside a control or meta escape", start);
  if (code !== BACKSLASH) return code;
  scanner.enter();
  const inner = simpleEscape(scanner, start);
  scanner.leave();
  return inner;
}

/** `\n` and its kin, `\cX`, `\C-X`, `\M-X`, or any other character for itself. The backslash has been taken. */
function simpleEscape(scanner: Scanner, start: number): number {
  const letter = scanner.peek();
  const code = scanner.take();
  if (code === END) scanner.fail("the pattern ends with a backslash", start);
  if (letter !== "M" && letter !== "C" && letter !== "c") return CONTROL_ESCAPES[letter] ?? code;
  if (letter !== "c" && !scanner.accept("-")) scanner.fail(`\\${letter} must be followed by "-"`, start);
  if (letter === "M") return (modifiedCharacter(scanner, start) & 0xff) | 0x80;
  return scanner.accept("?") ? 0x7f : modifiedCharacter(scanner, start) & 0x9f;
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
    const code = scanner.number(16, 4);
    if (scanner.at !== start + 6) scanner.fail("\\u needs four hexadecimal digits", start);
    codes.push(code);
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

/** Whether `\xHH` or an octal escape is at the scanner. */
export function isAtByteEscape(scanner: Scanner): boolean {
  if (scanner.peek() !== "\\") return false;
  const letter = scanner.peek(1);
  if (letter === "x") return scanner.peek(2) !== "" && scanner.peek(2) !== "{";
  return letter !== "" && digitValue(letter.charCodeAt(0), 8) >= 0;
}

function readByte(scanner: Scanner): number {
  const start = scanner.at++;
  const byte = Math.max(0, scanner.accept("x") ? scanner.number(16, 2) : scanner.number(8, 3));
  return byte <= 0xff ? byte : scanner.fail("an octal escape must be below \\400", start);
}

/** Reads the byte escapes that make up one UTF-8 character. `findsNext` says whether another comes. */
export function readEscapedBytes(scanner: Scanner, findsNext: () => boolean): number {
  const start = scanner.at;
  const lead = readByte(scanner);
  if (lead < 0x80) return lead;
  const bytes = new Uint8Array(lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
  bytes[0] = lead;
  for (let i = 1; i < bytes.length && findsNext(); i++) bytes[i] = readByte(scanner);
  if (utf8Length(bytes, 0) !== bytes.length) scanner.fail("the escaped bytes are not a UTF-8 character", start);
  return utf8CodePoint(bytes, 0, bytes.length);
}
