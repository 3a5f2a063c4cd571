import { type Nil, RexError, type Text } from "rex-core";
import { isBytes, printable, wrongType } from "rex-core/backend";

const TABLE_SIZE = 256;
const ASCII_SIZE = 128;

/** What a byte is compared as: one character up to U+00FF, one byte, or its number. With none, it stays itself. */
export type TranslationEntry = Text | number | Nil;

/** A table from byte values, 0 to 255, to what each is compared as, in the pattern and in the subject. */
export type Translation =
  ArrayLike<TranslationEntry> | ReadonlyMap<number, TranslationEntry> | { readonly [byte: number]: TranslationEntry };

const isByte = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < TABLE_SIZE;

function byteOf(key: number, entry: unknown): number {
  const name = `translation[${key}]`;
  let byte: number;
  if (typeof entry === "number") byte = entry;
  else if (typeof entry === "string") byte = entry.charCodeAt(0);
  else if (isBytes(entry)) byte = entry[0];
  else throw wrongType(name, "a character, a byte or a number", entry);
  if (isByte(byte)) return byte;
  throw new RexError("argument", "gnu", `${name} must stand for a byte, 0 to 255, got "${printable(String(entry))}"`);
}

/** Checks a `translation` argument and copies it into 256 bytes. */
export function readTranslation(given: unknown): Uint8Array {
  if (typeof given !== "object" || given === null)
    throw wrongType("translation", "an array, a Map or an object", given);
  const table = Uint8Array.from({ length: TABLE_SIZE }, (_, byte) => byte);
  for (const [name, entry] of given instanceof Map ? given : Object.entries(given)) {
    const key = Number(name);
    if (!isByte(key) || String(key) !== String(name)) {
      const problem = `the keys of translation must be byte values, 0 to 255, got "${printable(String(name))}"`;
      throw new RexError("argument", "gnu", problem);
    }
    if (entry !== undefined && entry !== null) table[key] = byteOf(key, entry);
  }
  return table;
}

/** The engine reads a string as UTF-8, where it can turn one byte only into one byte. */
export function checkFitsStrings(table: Uint8Array): void {
  const key = table.subarray(0, ASCII_SIZE).findIndex((byte) => byte >= ASCII_SIZE);
  if (key < 0) return;
  const problem = `translation[${key}] leads out of ASCII, which gnu supports only if the pattern and the subject are bytes`;
  throw new RexError("unsupported", "gnu", problem);
}
