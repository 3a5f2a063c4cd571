// `plainfind` needs no engine: it is a Knuth-Morris-Pratt search over characters, so it is linear too.
import { startOffset } from "./arguments.ts";
import { asBytes, asString } from "./convert.ts";
import { type Encoding, UTF8 } from "./encoding.ts";
import { wrongType } from "./errors.ts";
import { foldCase } from "./fold-case.ts";
import { toSubject } from "./prepared.ts";
import { isText, splitsPair, type Text } from "./text.ts";
import { utf8CodePoint } from "./utf8.ts";

/** Reads a text one character at a time. */
class Reader {
  at: number;
  readonly #text: Text;
  readonly #encoding: Encoding;
  readonly #ignoreCase: boolean;

  constructor(text: Text, at: number, encoding: Encoding, ignoreCase: boolean) {
    this.at = at;
    this.#text = text;
    this.#encoding = encoding;
    this.#ignoreCase = ignoreCase;
  }

  read(): number {
    const text = this.#text;
    const isString = typeof text === "string";
    const isUnicode = isString || this.#encoding === UTF8;
    const length = isString ? (splitsPair(text, this.at + 1) ? 2 : 1) : this.#encoding.charLength(text, this.at);
    let code: number;
    if (isString) code = text.codePointAt(this.at) as number;
    else code = isUnicode ? utf8CodePoint(text, this.at, length) : text[this.at];
    this.at += length;
    return this.#ignoreCase ? foldCase(code, isUnicode) : code;
  }
}

/** For each prefix of `needle`, the length of its longest proper prefix that is also its suffix. */
function borders(needle: readonly number[]): Int32Array {
  const table = new Int32Array(needle.length + 1);
  for (let i = 1, matched = 0; i < needle.length; i++) {
    while (matched > 0 && needle[i] !== needle[matched]) matched = table[matched];
    if (needle[i] === needle[matched]) matched++;
    table[i + 1] = matched;
  }
  return table;
}

function findCharacters(reader: Reader, end: number, needle: readonly number[]): [number, number] | null {
  const fallback = borders(needle);
  const starts = new Float64Array(needle.length);
  for (let count = 0, matched = 0; reader.at < end; ) {
    starts[count++ % needle.length] = reader.at;
    const code = reader.read();
    while (matched > 0 && code !== needle[matched]) matched = fallback[matched];
    if (code === needle[matched] && ++matched === needle.length) return [starts[count % needle.length] + 1, reader.at];
  }
  return null;
}

/** `encoding` is the backend's default: UTF-8, or one byte for each character. */
export function plainfind(
  backend: string,
  encoding: Encoding,
  subj: unknown,
  sought: unknown,
  init: unknown,
  ignoreCase: unknown,
): [number, number] | null {
  const { text } = toSubject(subj);
  if (!isText(sought)) throw wrongType("the text to find", "a string or a Uint8Array", sought);
  const folds = ignoreCase ?? false;
  if (typeof folds !== "boolean") throw wrongType("ignoreCase", "a boolean", ignoreCase);
  const needle = (typeof text === "string" ? asString : asBytes)(backend, encoding, "text to find", sought);
  let from = startOffset(backend, text, encoding, init);
  if (from > text.length) return null;
  if (needle.length === 0) return [from + 1, from];
  if (typeof text === "string" && !folds) {
    const begin = text.indexOf(needle as string, from);
    if (begin < 0) return null;
    if (!splitsPair(text, begin) && !splitsPair(text, begin + needle.length)) return [begin + 1, begin + needle.length];
    from = splitsPair(text, begin) ? begin + 1 : begin;
  }
  const characters: number[] = [];
  for (const reader = new Reader(needle, 0, encoding, folds); reader.at < needle.length; )
    characters.push(reader.read());
  return findCharacters(new Reader(text, from, encoding, folds), text.length, characters);
}
