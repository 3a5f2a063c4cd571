// The pieces of a pattern's own code that put the window's units to the tests of its bytecode.
// A sentinel that is not ASCII lies on each side of the window, so no test of ASCII needs to check its bounds.
import { type Code, choose, constant, i32, sequence, v128 } from "../../../wasm/code.ts";
import { allowsWide, bitsOf } from "../machine/guards.ts";
import { ANY, AT_END } from "../machine/instructions.ts";
import { LARGEST_BYTES, LOW_BITS, POWERS } from "../machine/layout.ts";
import { isBelow, ONE, plus, the, ZERO } from "./variables.ts";

/** A set of more ranges than this is looked up. */
const MAX_COMPARED_RANGES = 2;

export const addressOf = (place: Code, offset: number): Code => plus(i32.add(the.base, i32.shiftLeft(place, ONE)), 2 * offset);
export const unitAt = (place: Code, offset = 0): Code => i32.load16(0, addressOf(place, offset));
export const IS_ASCII: Code = isBelow(the.unit, 0x80);

/** Reads sixteen units for `passing`, as native/host.as.ts does. */
export function readSixteen(place: Code, offset: number): Code {
  const half = (index: number): Code => v128.least16(v128.load(16 * index, the.scratch), v128.load(LARGEST_BYTES, ZERO));
  const lowBits = v128.load(LOW_BITS, ZERO);
  return sequence([
    the.scratch.set(addressOf(place, offset)),
    the.bytes.set(v128.narrow(half(0), half(1))),
    the.bits.set(v128.swizzle(v128.load(POWERS, ZERO), v128.and(the.bytes, the.rows.tee(lowBits)))),
    the.rows.set(v128.shiftRight16(v128.andNot(the.bytes, the.rows), constant(3))),
  ]);
}

/** A pattern as it lies in the machine's memory. */
export interface Resident {
  /** Its bytecode, with the head studied, and the address of that. */
  readonly code: Int32Array;
  readonly address: number;
  /**
   * The address of a bit for each UTF-16 unit that passes a test which allows some wide characters. The surrogates and
   * the sentinel have none.
   */
  bitmapOf(test: number): number;
}

export class Reading {
  readonly code: Int32Array;
  readonly address: number;
  readonly #resident: Resident;

  constructor(resident: Resident) {
    this.code = resident.code;
    this.address = resident.address;
    this.#resident = resident;
  }

  /** 1 if `the.unit` is a whole character that passes `test`, or else 0. It is never 1 for bytes. */
  passesWhole(test: number): Code {
    const byte = i32.load8(this.#resident.bitmapOf(test), i32.shiftRight(i32.or(the.unit, the.disguise), constant(3)));
    return i32.and(i32.shiftRight(byte, i32.and(the.unit, constant(7))), ONE);
  }

  allowsWide(guard: number): boolean {
    return allowsWide(this.code, guard);
  }

  allowsEnd(guard: number): boolean {
    return guard >= 0 && this.code[guard + AT_END] === 1;
  }

  isOpen(guard: number): boolean {
    return guard === ANY || (this.allowsWide(guard) && [0, 1, 2, 3].every((word) => this.code[guard + word] === -1));
  }

  /** Whether some unit, or the sentinel, can pass both guards. */
  overlap(left: number, right: number): boolean {
    const isBeyondAscii = (guard: number): boolean => this.allowsWide(guard) || this.allowsEnd(guard);
    const share = (word: number): boolean => (bitsOf(this.code, left, word) & bitsOf(this.code, right, word)) !== 0;
    return [0, 1, 2, 3].some(share) || (isBeyondAscii(left) && isBeyondAscii(right));
  }

  /** Where the ASCII characters that pass start and stop, in turn. It ends early if they are many. */
  #boundsOf(guard: number): number[] {
    const bounds: number[] = [];
    for (let word = 0, carry = 0; word <= 4 && bounds.length <= 2 * MAX_COMPARED_RANGES; word++) {
      const bits = word < 4 ? bitsOf(this.code, guard, word) : 0;
      for (let changes = bits ^ ((bits << 1) | carry); changes !== 0; changes &= changes - 1) {
        bounds.push(32 * word + 31 - Math.clz32(changes & -changes));
      }
      carry = bits >>> 31;
    }
    return bounds;
  }

  /** 1 if `the.unit` is an ASCII character that `guard` allows, or else 0. */
  passesAscii(guard: number): Code {
    const { unit } = the;
    const bounds = this.#boundsOf(guard);
    if (bounds.length > 2 * MAX_COMPARED_RANGES) {
      const word = i32.load(this.address + 4 * guard, i32.and(i32.shiftRight(unit, constant(3)), constant(12)));
      return i32.and(i32.shiftRight(word, unit), IS_ASCII);
    }
    let passes = ZERO;
    for (let i = 0; i < bounds.length; i += 2) {
      const size = bounds[i + 1] - bounds[i];
      const isWithin = size === 1 ? i32.eq(unit, constant(bounds[i])) : i32.lessUnsigned(plus(unit, -bounds[i]), constant(size));
      passes = i === 0 ? isWithin : i32.or(passes, isWithin);
    }
    return passes;
  }

  /** Whether `guard` may allow `the.unit`. It can be wrong about what is not ASCII, but never refuses wrongly. */
  passes(guard: number): Code {
    if (this.isOpen(guard)) return ONE;
    if (this.allowsWide(guard)) return choose(IS_ASCII, this.passesAscii(guard), ONE);
    if (!this.allowsEnd(guard)) return this.passesAscii(guard);
    return i32.or(this.passesAscii(guard), i32.eq(the.at, the.end));
  }

  /** A bit for each of the sixteen units that is an ASCII character which passes `test`. */
  passing(test: number): Code {
    const rows = v128.swizzle(v128.load(this.address + 4 * test, ZERO), the.rows);
    return v128.bitmask8(v128.equal8(v128.and(rows, the.bits), the.bits));
  }
}
