// Escapes that stand for characters. They read alike inside and outside a class.
import { utf8CodePoint, utf8Length } from "rex-core/internal";
import { digitValue, END, type Scanner } from "../scanner.ts";

const BACKSLASH = 0x5c;
const CONTROL_ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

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
export function simpleEscape(scanner: Scanner, start: number): number {
  const letter = scanner.peek();
  const code = scanner.take();
  if (code === END) scanner.fail("the pattern ends with a backslash", start);
  if (letter !== "M" && letter !== "C" && letter !== "c") return CONTROL_ESCAPES[letter] ?? code;
  if (letter !== "c" && !scanner.accept("-")) scanner.fail(`\\${letter} must be followed by "-"`, start);
  if (letter === "M") return (modifiedCharacter(scanner, start) & 0xff) | 0x80;
  return scanner.accept("?") ? 0x7f : modifiedCharacter(scanner, start) & 0x9f;
}

/** The `XXXX` of `\uXXXX`, which starts at `start`. */
export function readFourDigits(scanner: Scanner, start: number): number {
  const code = scanner.number(16, 4);
  return scanner.at === start + 6 ? code : scanner.fail("\\u needs four hexadecimal digits", start);
}

/** Whether `\xHH` or an octal escape is at the scanner. */
export function isAtByteEscape(scanner: Scanner): boolean {
  if (scanner.peek() !== "\\") return false;
  const letter = scanner.peek(1);
  if (letter === "x") return scanner.peek(2) !== "" && scanner.peek(2) !== "{";
  return letter !== "" && digitValue(letter.charCodeAt(0), 8) >= 0;
}

/** Takes a byte escape. An octal one can be too large for a byte. */
export function readByteValue(scanner: Scanner): number {
  scanner.at++;
  return Math.max(0, scanner.accept("x") ? scanner.number(16, 2) : scanner.number(8, 3));
}

export function readByte(scanner: Scanner): number {
  const start = scanner.at;
  const byte = readByteValue(scanner);
  return byte <= 0xff ? byte : scanner.fail("an octal escape must be below \\400", start);
}

/** The character that starts with the byte `lead`, or -1. `readNext` takes the next byte escape, if one comes. */
export function decodeEscapedBytes(lead: number, readNext: () => number | undefined): number {
  if (lead < 0x80) return lead;
  const bytes = new Uint8Array(lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
  bytes[0] = lead;
  for (let i = 1; i < bytes.length; i++) bytes[i] = readNext() ?? 0;
  return utf8Length(bytes, 0) === bytes.length ? utf8CodePoint(bytes, 0, bytes.length) : -1;
}
