// The escapes that stand for one character. Each function starts at the backslash.
import { END } from "../scanner.ts";
import { isAsciiLetter } from "./case-rules.ts";
import type { JsScanner } from "./js-scanner.ts";

export const BACKSLASH = 0x5c;
const CONTROL_ESCAPES: Readonly<Record<string, number>> = { t: 0x09, n: 0x0a, v: 0x0b, f: 0x0c, r: 0x0d };
const SYNTAX_CHARACTERS = "^$\\.*+?()[]{}|/";

export const isDigit = (char: string): boolean => char >= "0" && char <= "9";
export const isLead = (code: number): boolean => code >= 0xd800 && code <= 0xdbff;
export const isTrail = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff;
export const joinPair = (lead: number, trail: number): number => 0x10000 + ((lead & 0x3ff) << 10) + (trail & 0x3ff);

/** Takes `prefix` and just that many hex digits, and gives their value; or takes nothing, and gives -1. */
function hexAfter(scanner: JsScanner, prefix: string, digits: number): number {
  const start = scanner.at;
  const value = scanner.acceptText(prefix) ? scanner.number(16, digits) : -1;
  if (scanner.at === start + prefix.length + digits) return value;
  scanner.at = start;
  return -1;
}

/** Having taken `lead`, takes the other half of its pair if that comes next as `\uXXXX` or, with `mayBeRaw`, as itself. */
export function completePair(scanner: JsScanner, lead: number, mayBeRaw: boolean): number {
  if (!isLead(lead)) return lead;
  const start = scanner.at;
  const trail = mayBeRaw && scanner.peek() !== "\\" ? scanner.character() : hexAfter(scanner, "\\u", 4);
  if (isTrail(trail)) return joinPair(lead, trail);
  scanner.at = start;
  return lead;
}

/** `\uXXXX`, a pair of those, or `\u{X}`, as the strict grammar has them. */
export function readUnicodeEscape(scanner: JsScanner): number {
  const start = scanner.at;
  if (scanner.acceptText("\\u{")) {
    const code = scanner.number(16);
    if (code < 0 || !scanner.accept("}")) scanner.fail("\\u{ needs hex digits and a closing }", start);
    return code <= 0x10ffff ? code : scanner.fail("the code point is above 10FFFF", start);
  }
  const code = hexAfter(scanner, "\\u", 4);
  return code >= 0 ? completePair(scanner, code, false) : scanner.fail("\\u needs four hex digits", start);
}

function readControl(scanner: JsScanner, inClass: boolean): number {
  const char = scanner.peek(2);
  const code = char.charCodeAt(0);
  if (isAsciiLetter(code) || (inClass && !scanner.isUnicode && (isDigit(char) || char === "_"))) {
    scanner.at += 3;
    return code & 0x1f;
  }
  if (scanner.isUnicode) scanner.fail("\\c needs a letter from A to Z");
  scanner.at++;
  return BACKSLASH;
}

function readOctal(scanner: JsScanner): number {
  const first = scanner.peek(1);
  if (scanner.isUnicode && (first !== "0" || isDigit(scanner.peek(2)))) {
    scanner.fail("an octal escape is not allowed with the flag u or v");
  }
  scanner.at++;
  return scanner.number(8, first <= "3" ? 3 : 2);
}

function readIdentity(scanner: JsScanner): number {
  const start = scanner.at++;
  const code = scanner.character();
  if (code === END) scanner.fail("the pattern ends with a backslash", start);
  const char = String.fromCodePoint(code);
  if (scanner.isUnicode) {
    if (!SYNTAX_CHARACTERS.includes(char)) scanner.fail(`\\${char} is not an escape here with the flag u or v`, start);
  } else if (char === "k" && scanner.census.hasNames) {
    scanner.fail("\\k is not allowed in a class once a group has a name", start);
  }
  return code;
}

export function readCharacterEscape(scanner: JsScanner, inClass: boolean): number {
  const letter = scanner.peek(1);
  const plain = inClass && letter === "b" ? 0x08 : inClass && letter === "-" ? 0x2d : CONTROL_ESCAPES[letter];
  if (plain !== undefined) {
    scanner.at += 2;
    return plain;
  }
  if (letter === "c") return readControl(scanner, inClass);
  if (letter >= "0" && letter <= "7") return readOctal(scanner);
  if (letter === "u" && scanner.isUnicode) return readUnicodeEscape(scanner);
  if (letter === "u" || letter === "x") {
    const code = letter === "u" ? hexAfter(scanner, "\\u", 4) : hexAfter(scanner, "\\x", 2);
    if (code >= 0) return code;
    if (scanner.isUnicode) scanner.fail("\\x needs two hex digits");
  }
  return readIdentity(scanner);
}
