// Oniguruma's escapes that stand for characters by their numbers.

import { decodeEscapedBytes, readFourDigits, simpleEscape } from "../onig-common/escapes.ts";
import { digitValue, type Scanner } from "../scanner.ts";
import { refuse } from "./refusal.ts";

/** In a list of code points, the "-" of `[\x{41-5a}]`. */
export const RANGE_MARK = -1;

const isDivider = (char: string): boolean => char === " " || char === "\n";

function readCodePoint(scanner: Scanner, radix: number, start: number): number {
  const code = scanner.number(radix, radix === 16 ? 8 : 11);
  const isTooLong = digitValue(scanner.peek().charCodeAt(0), Math.max(radix, 10)) >= 0;
  return isTooLong || code > 0xffffffff ? scanner.fail("too many digits in a code point", start) : code;
}

/** `{41 42}`, after `\x` or `\o`. Without a first digit it is no such escape, and nothing is taken. */
function readBraced(scanner: Scanner, radix: number, start: number, isInClass: boolean): number[] | undefined {
  const brace = scanner.at++;
  const codes = [readCodePoint(scanner, radix, start)];
  if (codes[0] < 0) {
    scanner.at = brace;
    return undefined;
  }
  if (scanner.accept("}")) return codes;
  for (;;) {
    while (isDivider(scanner.peek())) scanner.at++;
    const isAfterCode = codes.at(-1) !== RANGE_MARK;
    if (isAfterCode && codes.length > 1 && scanner.accept("}")) return codes;
    if (isAfterCode && isInClass && scanner.accept("-")) codes.push(RANGE_MARK);
    else {
      const code = readCodePoint(scanner, radix, start);
      codes.push(code >= 0 ? code : scanner.fail("invalid code point value", start));
    }
  }
}

/** The characters of the escape at the scanner, which is no byte escape, class, anchor or reference. They may be beyond Unicode. */
export function readCharacterEscape(scanner: Scanner, isInClass: boolean): number[] {
  const start = scanner.at++;
  const letter = scanner.peek();
  if (letter === "u" && scanner.peek(1) !== "") {
    scanner.at++;
    return [readFourDigits(scanner, start)];
  }
  const code = simpleEscape(scanner, start);
  const isBraced = (letter === "x" || letter === "o") && scanner.peek() === "{";
  return (isBraced ? readBraced(scanner, letter === "x" ? 16 : 8, start, isInClass) : undefined) ?? [code];
}

export function decodeBytes(lead: number, readNext: () => number | undefined, start: number): number {
  const code = decodeEscapedBytes(lead, readNext);
  return code >= 0 ? code : refuse("a run of escaped bytes that is no UTF-8 character", start);
}
