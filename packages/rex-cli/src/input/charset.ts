// An encoding that extends ASCII, put together from its tables. Each code is looked up when it first comes.
//
// Some codes have two readings: Shift_JIS's 8160 is "〜" to glibc and "～" to Windows. Both are written as that code,
// and it is read as the one that the pattern spells, so that a pattern finds whatever it could have written.
import { type Table, type Tables, tablesNamed } from "./charset-tables.ts";
import { type Charset, type Code, undecodable } from "./mapped-codec.ts";

/** An escape that gives a code point beyond ASCII, in any backend's syntax. */
const POINT_ESCAPE = /\\(?:u([\da-f]{4})|[ux]\{([\da-f]{2,5})\})/gi;

function charactersNamedBy(pattern: string): string[] {
  const unescaped = pattern.replace(POINT_ESCAPE, (_, plain, braced) =>
    String.fromCodePoint(Number.parseInt(plain ?? braced, 16)),
  );
  return Array.from(new Set(unescaped)).filter((char) => char >= "\x80");
}

/** The text of `bytes`, if they are one code. They are not if the first is a code by itself. */
function read(tables: readonly Table[], bytes: Uint8Array): string | undefined {
  for (const table of tables) {
    const text = table.decode(bytes);
    if (text !== null && (bytes.length === 1 || table.decode(bytes.subarray(0, 1)) === null)) return text;
  }
  return undefined;
}

/** A number for a run of bytes, which no run of another length shares. */
function keyOf(bytes: Uint8Array, at: number, length: number): number {
  let key = bytes[at];
  for (let i = 1; i < length; i++) key = 256 * (key + 1) + bytes[at + i];
  return key;
}

class TableCharset implements Charset {
  readonly #tables: Tables;
  /** The characters of the pattern, by the keys of their codes. */
  readonly #spelt: ReadonlyMap<number, string>;
  readonly #readers: readonly Table[];
  readonly #lengths: readonly number[];
  /** For each byte that begins no longer code, its own. */
  readonly #singles: (Code | undefined)[];
  /** The runs of one or two bytes that have been tried, with `null` for one that is no code. */
  readonly #short = new Array<Code | null | undefined>(0x100 + 0x10000);
  /** Of longer runs there are too many to remember those that are no code. */
  readonly #long = new Map<number, Code>();

  constructor(tables: Tables, pattern: string) {
    this.#tables = tables;
    const { vendor, ranked, lengths } = tables;
    const spellings = charactersNamedBy(pattern).flatMap((char) => {
      const bytes = this.bytesOf(char);
      return bytes === undefined ? [] : [{ char, bytes: Buffer.from(bytes) }];
    });
    this.#spelt = new Map(spellings.map(({ char, bytes }) => [keyOf(bytes, 0, bytes.length), char]));
    // A pattern that needs one of the vendor's readings gets them all, so that a range of them holds what it should.
    const needsVendor = spellings.some(
      ({ char, bytes }) => read(ranked, bytes) !== char && read([vendor], bytes) === char,
    );
    this.#readers = needsVendor ? [vendor, ...ranked] : ranked;
    const leads = new Set(spellings.filter(({ bytes }) => bytes.length > 1).map(({ bytes }) => bytes[0]));
    this.#lengths = lengths.length === 0 && leads.size > 0 ? [2] : lengths;
    this.#singles = Array.from({ length: 0x100 }, (_, byte) => {
      const bytes = Uint8Array.of(byte);
      return leads.has(byte) || vendor.decode(bytes) === null ? undefined : this.#lookUp(bytes, 0, 1);
    });
  }

  codeAt(bytes: Uint8Array, at: number): Code {
    return this.#singles[bytes[at]] ?? this.#otherCodeAt(bytes, at);
  }

  #otherCodeAt(bytes: Uint8Array, at: number): Code {
    for (const length of this.#lengths) {
      const code = at + length <= bytes.length ? this.#lookUp(bytes, at, length) : undefined;
      if (code) return code;
    }
    // A code without a character is passed over whole: its last byte must not pass for a letter, or begin another code.
    const length = this.#tables.ranked.find((table) => table.charLength)?.charLength?.(bytes, at) ?? 1;
    return this.#lookUp(bytes, at, 1) ?? undecodable(bytes.subarray(at, at + length));
  }

  #lookUp(bytes: Uint8Array, at: number, length: number): Code | undefined {
    const key = keyOf(bytes, at, length);
    const known = length > 2 ? this.#long.get(key) : this.#short[key];
    if (known !== undefined) return known ?? undefined;
    const text = this.#spelt.get(key) ?? read(this.#readers, bytes.subarray(at, at + length));
    const code = text === undefined ? undefined : { text, length, isUndecodable: false };
    if (length <= 2) this.#short[key] = code ?? null;
    else if (code) this.#long.set(key, code);
    return code;
  }

  bytesOf(text: string): Uint8Array | undefined {
    return this.#codeOf(text) ?? this.#withSeparateAccent(text);
  }

  #codeOf(text: string): Uint8Array | undefined {
    // Of two codes for an ASCII character, ASCII's own is written.
    if (text < "\x80" && this.#tables.vendor.decode(Buffer.from(text)) === text) return Buffer.from(text);
    for (const table of this.#tables.ranked) {
      const bytes = table.encode(text);
      if (bytes !== null) return bytes;
    }
    return undefined;
  }

  /** Vietnamese and Hebrew code pages write most accented letters as a letter and a mark. */
  #withSeparateAccent(char: string): Uint8Array | undefined {
    const parts = char.normalize("NFD");
    for (const mark of parts.match(/\p{M}/gu)?.reverse() ?? []) {
      const rest = parts.replace(mark, "").normalize();
      const [start, end] = [this.#codeOf(rest), this.#codeOf(mark)];
      if (start && end && (rest + mark).normalize() === char.normalize()) return Buffer.concat([start, end]);
    }
    return undefined;
  }
}

export function charsetNamed(name: string, pattern: string): Charset | undefined {
  const tables = tablesNamed(name);
  return tables && new TableCharset(tables, pattern);
}
