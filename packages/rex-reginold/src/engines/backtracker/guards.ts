// Writes the tests and guards of a pattern's bytecode. Their form is in machine/instructions.ts.
import { type CharSet, drawBits, MAX_CODE_POINT } from "../../unicode/char-set.ts";
import {
  ALL_WIDE,
  ANY,
  APPROACH,
  AT_END,
  HEADER_WORDS,
  NO_WIDE,
  NOWHERE,
  TEST_WORDS,
  UNSTUDIED,
  WIDE,
} from "./machine/instructions.ts";

const HEADER = [-1, -1, -1, -1, ALL_WIDE, 1];
while (HEADER.length < HEADER_WORDS) HEADER.push(HEADER.length === APPROACH ? UNSTUDIED : 0);

export class Guards {
  readonly code: number[] = HEADER.slice();
  readonly sets: CharSet[] = [];
  readonly #tests = new Map<CharSet, number>();

  /** The address of a test for the characters of `set`. */
  testOf(set: CharSet): number {
    let test = this.#tests.get(set);
    if (test === undefined) {
      test = this.newTest(set, false);
      this.#tests.set(set, test);
    }
    return test;
  }

  newTest(set: CharSet, allowsEnd: boolean): number {
    const { code } = this;
    const test = code.length;
    const last = set.length - 1;
    let wide = NO_WIDE;
    if (last > 0 && set[last] >= 0x80) {
      wide = set[last - 1] <= 0x80 && set[last] === MAX_CODE_POINT ? ALL_WIDE : this.sets.push(set) - 1;
    }
    code.push(0, 0, 0, 0, wide, allowsEnd ? 1 : 0);
    drawBits(set, 0x7f, code, test);
    return test;
  }

  #bits(guard: number, word: number): number {
    if (guard >= 0) return this.code[guard + word];
    return ~guard >> 5 === word ? 1 << ~guard : 0;
  }

  #allowsWide(guard: number): boolean {
    return guard >= 0 && this.code[guard + WIDE] !== NO_WIDE;
  }

  either(left: number, right: number): number {
    if (left === ANY || right === ANY) return ANY;
    if (left === right) return left;
    const { code } = this;
    const test = code.length;
    for (let word = 0; word < 4; word++) code.push(this.#bits(left, word) | this.#bits(right, word));
    code.push(
      this.#allowsWide(left) || this.#allowsWide(right) ? ALL_WIDE : NO_WIDE,
      (left < 0 ? 0 : code[left + AT_END]) | (right < 0 ? 0 : code[right + AT_END]),
    );
    return test;
  }

  /** A test for the ASCII characters that pass `test` and not `guard`. */
  without(test: number, guard: number): number {
    const { code } = this;
    for (let word = 0; word < 4; word++) code.push(code[test + word] & ~this.#bits(guard, word));
    return code.push(NO_WIDE, 0) - TEST_WORDS;
  }

  /** A guard that allows what `guard` does, but for the ASCII characters that pass `test`. */
  except(guard: number, test: number): number {
    if (guard < 0) return guard;
    const { code } = this;
    for (let word = 0; word < 4; word++) code.push(code[guard + word] & ~code[test + word]);
    return code.push(code[guard + WIDE], code[guard + AT_END]) - TEST_WORDS;
  }

  /** At each ASCII character that `guard` allows, puts `alone` if nothing is there yet, and otherwise `shared`. */
  fill(table: number[], guard: number, alone: number, shared: number): void {
    for (let word = 0; word < 4; word++) {
      for (let bits = this.#bits(guard, word); bits !== 0; bits &= bits - 1) {
        const char = 32 * word + 31 - Math.clz32(bits & -bits);
        table[char] = table[char] === NOWHERE ? alone : shared;
      }
    }
  }

  /** Whether some character passes both. */
  overlap(left: number, right: number): boolean {
    for (let word = 0; word < 4; word++) if (this.#bits(left, word) & this.#bits(right, word)) return true;
    return this.#allowsWide(left) && this.#allowsWide(right);
  }
}
