// JavaScript's escapes that read alike inside and outside brackets.
import { PatternFault } from "rex-core/backend";
import { type Atom, char, type Reader, type Shorthand, verbatim } from "./tokens.ts";

const CONTROLS: Readonly<Record<string, number>> = { b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** Takes `\uXXXX`, two of them that make a surrogate pair, or `\u{X}`, and returns the code point. */
export function readUnicodeEscape(reader: Reader): number | undefined {
  const start = reader.at;
  const pair = reader.take(/\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) return String.fromCharCode(Number(`0x${pair[1]}`), Number(`0x${pair[2]}`)).codePointAt(0);
  const single = reader.take(/\\u(?:([\da-fA-F]{4})|\{([\da-fA-F]+)\})/y);
  if (single === null) return undefined;
  const code = Number(`0x${single[1] ?? single[2]}`);
  if (code > 0x10ffff) throw new PatternFault("invalid code point value", start);
  return code;
}

function readNumericEscape(reader: Reader): number | undefined {
  const hex = reader.take(/\\x(?:([\da-fA-F]{2})|\{([\da-fA-F]{1,5})\})/y);
  if (hex) return Number(`0x${hex[1] ?? hex[2]}`);
  const octal = reader.take(/\\([0-3][0-7]{0,2}|[4-7][0-7]?)/y);
  if (octal) return Number(`0o${octal[1]}`);
  const control = reader.take(/\\c([a-zA-Z])/y);
  return control ? control[1].charCodeAt(0) % 32 : readUnicodeEscape(reader);
}

/** Reads the escape at the reader. Outside brackets, the caller has dealt with `\b` and with references. */
export function readEscape(reader: Reader): Atom {
  const code = readNumericEscape(reader);
  if (code !== undefined) return char(code);
  const { at, withoutProperties } = reader;
  if (withoutProperties && reader.take(/\\[pP]\{/y)) throw new PatternFault(withoutProperties, at, "unsupported");
  const property = reader.take(/\\[pP](?:\{[^{}]*\}|[A-Z])/y);
  if (property) return { type: "property", text: property[0] };
  const foreign = reader.take(/\\(?:[gNoux]\{[^{}]*\}|Q.*?(?:\\E|$)|$)/sy);
  if (foreign) return verbatim(foreign[0]);
  reader.accept("\\");
  const letter = reader.takeCharacter();
  if ("dDsSwW".includes(letter)) return { type: "shorthand", letter: letter as Shorthand };
  if (Object.hasOwn(CONTROLS, letter)) return char(CONTROLS[letter]);
  return /[a-zA-Z]/.test(letter) ? verbatim(`\\${letter}`) : char(letter.codePointAt(0) as number);
}
