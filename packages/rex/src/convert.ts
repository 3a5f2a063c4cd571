import type { Encoding } from "./encoding.ts";
import { RexError } from "./errors.ts";
import { printable } from "./printable.ts";
import type { Text } from "./text.ts";

/** A pattern or replacement as a string. `role` names it in the error for bytes that are not valid. */
export function asString(backend: string, encoding: Encoding, role: string, text: Text): string {
  const decoded = typeof text === "string" ? text : encoding.decode(text);
  if (decoded !== null) return decoded;
  throw new RexError("argument", backend, `the ${role}'s bytes cannot be read as ${encoding.name} text`);
}

/** The first character of `text` that the encoding lacks. Each distinct one is tried once. */
function firstLacking(encoding: Encoding, text: string): string {
  const tried = new Uint8Array(0x110000);
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) as number;
    if (tried[code] === 0 && encoding.encode(String.fromCodePoint(code)) === null) return String.fromCodePoint(code);
    tried[code] = 1;
    if (code > 0xffff) at++;
  }
  return text;
}

/** A pattern or replacement as bytes. `role` names it in the error for a character that the encoding lacks. */
export function asBytes(backend: string, encoding: Encoding, role: string, text: Text): Uint8Array {
  if (typeof text !== "string") return text;
  const encoded = encoding.encode(text);
  if (encoded !== null) return encoded;
  const culprit = printable(firstLacking(encoding, text));
  const problem = `the ${role} holds "${culprit}", which cannot be written in ${encoding.name}`;
  throw new RexError("argument", backend, `${problem}; pass the ${role} as bytes`);
}
