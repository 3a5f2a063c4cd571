import type { Text } from "rex-core";
import { BMP, type CharSet, has, intersection } from "../../unicode/char-set.ts";
import { codeAt, codeBefore, widthOf } from "../symbols.ts";

/** A set's members in the BMP as flags, up to the last of them. Unicode's large sets are shared, so their tables are too. */
export class SetTable {
  static readonly #made = new WeakMap<CharSet, SetTable>();
  readonly flags: Uint8Array;
  readonly #set: CharSet;

  static of(set: CharSet): SetTable {
    const table = SetTable.#made.get(set) ?? new SetTable(set);
    SetTable.#made.set(set, table);
    return table;
  }

  private constructor(set: CharSet) {
    const low = intersection(set, BMP);
    this.#set = set;
    this.flags = new Uint8Array(Math.max(0x100, (low.at(-1) ?? 0) + 1));
    for (let i = 0; i < low.length; i += 2) this.flags.fill(1, low[i], low[i + 1] + 1);
  }

  #has(code: number): boolean {
    return code < this.flags.length ? this.flags[code] === 1 : has(this.#set, code);
  }

  /** Like `widthAt`, with the two commonest forms of UTF-8 decoded in line. */
  widthInBytes(bytes: Uint8Array, at: number): number {
    const lead = bytes[at];
    if (at + 2 < bytes.length && (bytes[at + 1] & 0xc0) === 0x80) {
      const high = ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
      if (lead >= 0xc2 && lead < 0xe0) return this.#has(high) ? 2 : 0;
      if (lead > 0xe0 && lead < 0xed && (bytes[at + 2] & 0xc0) === 0x80)
        return this.#has((high << 6) | (bytes[at + 2] & 0x3f)) ? 3 : 0;
    }
    return this.widthAt(bytes, at);
  }

  /** The width of the character at `at` if it is a member, or else 0. */
  widthAt(text: Text, at: number): number {
    const code = codeAt(text, at, false);
    return this.#has(code) ? widthOf(text, code) : 0;
  }

  hasBefore(text: Text, at: number): boolean {
    return this.#has(codeBefore(text, at, false));
  }
}
