// The pieces of a pattern's own code that put units of the subject to the tests of its bytecode.
// Beyond the part that the code may read lies a sentinel that is not ASCII, so no test of ASCII needs to check bounds.
import { type Code, constant, i32, type Label, NOTHING } from "../../../code-form/code.ts";
import { allowsWide, bitsOf } from "../machine/guards.ts";
import { ALL_WIDE, ANY, AT_END, WIDE } from "../machine/instructions.ts";
import { isBelow, ONE, plus, the, ZERO } from "./variables.ts";

/** A set of more ranges than this is looked up. */
const MAX_COMPARED_RANGES = 2;

export const isAscii = (unit: Code): Code => isBelow(unit, 0x80);

/** How the code of one pattern reads the subject: in the machine's window, or in a string. */
export abstract class Reading {
  readonly code: Int32Array;
  /** Where the bytecode lies. */
  readonly address: number;
  /** No jump may go back with the top of the stack this high. */
  abstract readonly highestTop: number;

  constructor(code: Int32Array, address: number) {
    this.code = code;
    this.address = address;
  }

  abstract unitAt(place: Code, offset?: number): Code;

  /** Whether some ASCII characters do not come at `the.at`, as conditions to be tried in turn. */
  abstract lacks(chars: readonly number[]): Code[];

  /** Moves `the.at` over the ASCII characters that pass `test`. Once `hasRoom` is false, it may stop. */
  abstract skipAscii(test: number, hasRoom: Code | undefined): Code;

  /** 1 if `the.unit` is a whole character that passes `test`, which allows some wide ones; or else 0. */
  abstract passesWhole(test: number): Code;

  /** Moves `the.at` to the next `char` or the end, if there is a quicker way than a run. `count` is then in units. */
  takeUpTo(_char: number): Code | undefined {
    return undefined;
  }

  /** Moves `the.at` over the characters of two or three bytes that pass `test`, and the ASCII among them, and counts them. */
  takeUtf8(_test: number, _hasRoom: Code | undefined, _ifRefused: Label): Code {
    return NOTHING;
  }

  /** Steps that call the machine, or if the code cannot, a step that hands the attempt back. */
  abstract byMachine(...steps: Code[]): Code;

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

  /** The one character that fails `test`, if there is just one and it is ASCII; or else -1. */
  onlyRefused(test: number): number {
    const bounds = this.#boundsOf(test);
    const isOneGap = bounds.length === 4 && bounds[0] === 0 && bounds[2] === bounds[1] + 1 && bounds[3] === 0x80;
    return isOneGap && this.code[test + WIDE] === ALL_WIDE ? bounds[1] : -1;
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
      return i32.and(i32.shiftRight(word, unit), isAscii(unit));
    }
    let passes = ZERO;
    for (let i = 0; i < bounds.length; i += 2) {
      const size = bounds[i + 1] - bounds[i];
      const isWithin =
        size === 1 ? i32.eq(unit, constant(bounds[i])) : i32.lessUnsigned(plus(unit, -bounds[i]), constant(size));
      passes = i === 0 ? isWithin : i32.or(passes, isWithin);
    }
    return passes;
  }

  /** Whether `guard` may allow `the.unit`. It can be wrong about what is not ASCII, but never refuses wrongly. */
  passes(guard: number): Code {
    if (this.isOpen(guard)) return ONE;
    if (this.allowsWide(guard)) return i32.or(this.passesAscii(guard), i32.not(isAscii(the.unit)));
    if (!this.allowsEnd(guard)) return this.passesAscii(guard);
    return i32.or(this.passesAscii(guard), i32.eq(the.at, the.end));
  }
}
