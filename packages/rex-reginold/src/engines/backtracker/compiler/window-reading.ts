import {
  block,
  branch,
  branchIf,
  type Code,
  constant,
  doWhile,
  either,
  i32,
  type Label,
  label,
  loop,
  select,
  sequence,
  v128,
  when,
} from "../../../code-form/code.ts";
import { ALL_WIDE, ANY, WIDE } from "../machine/instructions.ts";
import { CODE, HAS_SLID, LARGEST_BYTES, LOW_BITS, POWERS, STACK } from "../machine/layout.ts";
import { exits } from "./ladder.ts";
import { isAscii, Reading } from "./reading.ts";
import { is, ONE, plus, the, wordAt, ZERO } from "./variables.ts";

/** A pattern as it lies in the machine's memory. */
export interface Resident {
  /** Its bytecode, with the head studied, and the address of that. */
  readonly code: Int32Array;
  readonly address: number;
  /**
   * The address of a bit for each UTF-16 unit that passes a test which allows some wide characters. The surrogates and
   * the sentinel have none. All tests that allow every wide character share the bitmap of `ANY`.
   */
  bitmapOf(test: number): number;
}

const STEPS_PER_CALL = 10;

const addressOf = (place: Code, offset: number): Code => plus(i32.add(the.base, i32.shiftLeft(place, ONE)), 2 * offset);

/** Reads sixteen units for `passing`, as native/host.as.ts does. */
export function readSixteen(place: Code, offset: number): Code {
  const half = (index: number): Code =>
    v128.least16(v128.load(16 * index, the.scratch), v128.load(LARGEST_BYTES, ZERO));
  return sequence([
    the.scratch.set(addressOf(place, offset)),
    the.bytes.set(v128.narrow(half(0), half(1))),
    the.bits.set(v128.swizzle(v128.load(POWERS, ZERO), v128.and(the.bytes, the.rows.tee(v128.load(LOW_BITS, ZERO))))),
    the.rows.set(v128.shiftRight16(v128.andNot(the.bytes, the.rows), constant(3))),
  ]);
}

export class WindowReading extends Reading {
  /** Between two jumps back, an attempt pushes fewer words than lie above this. */
  readonly highestTop: number = (CODE - STACK) / 4 - (1 << 16);
  readonly #resident: Resident;

  constructor(resident: Resident) {
    super(resident.code, resident.address);
    this.#resident = resident;
  }

  unitAt(place: Code, offset = 0): Code {
    return i32.load16(0, addressOf(place, offset));
  }

  /** It compares two at a time. */
  lacks(chars: readonly number[]): Code[] {
    return Array.from({ length: Math.ceil(chars.length / 2) }, (_, pair) => {
      const [first, second] = chars.slice(2 * pair);
      const found = (second === undefined ? i32.load16 : i32.load)(4 * pair, addressOf(the.at, 0));
      return i32.ne(found, constant(first | ((second ?? 0) << 16)));
    });
  }

  /** A bit for each of the sixteen units that is an ASCII character which passes `test`. */
  passing(test: number): Code {
    const rows = v128.swizzle(v128.load(this.address + 4 * test, ZERO), the.rows);
    return v128.bitmask8(v128.equal8(v128.and(rows, the.bits), the.bits));
  }

  skipAscii(test: number, hasRoom: Code | undefined): Code {
    const stride = the.scratch.tee(i32.trailingZeros(i32.xor(this.passing(test), constant(-1))));
    const isFull = is(the.scratch, 16);
    return doWhile([readSixteen(the.at, 0), the.at.increase(stride)], hasRoom ? i32.and(isFull, hasRoom) : isFull);
  }

  passesWhole(test: number): Code {
    return this.#passes(test, i32.or(the.unit, select(ZERO, the.disguise, isAscii(the.unit))));
  }

  #passes(test: number, index: Code): Code {
    const byte = i32.load8(this.#resident.bitmapOf(test), i32.shiftRight(index, constant(3)));
    const bit = i32.and(i32.shiftRight(byte, i32.and(the.unit, constant(7))), ONE);
    const sharesBitmap = test !== ANY && this.code[test + WIDE] === ALL_WIDE;
    return sharesBitmap ? select(this.passesAscii(test), bit, isAscii(the.unit)) : bit;
  }

  override takeUtf8(test: number, hasRoom: Code | undefined, ifRefused: Label): Code {
    const { at, unit, scratch: width } = the;
    const [unusual, again] = [label("unusual"), label("decode")];
    const isWithin = (first: number, last: number): Code =>
      i32.lessUnsigned(plus(unit, -first), constant(last - first + 1));
    const takeByte = (offset: number): Code[] => [
      branchIf(unusual, i32.ne(i32.shiftRight(this.unitAt(at, offset), constant(6)), constant(2))),
      unit.set(i32.or(i32.shiftLeft(unit, constant(6)), i32.and(this.unitAt(at, offset), constant(0x3f)))),
      width.increase(ONE),
    ];
    const ofTwo = sequence([unit.decrease(constant(0xc0)), ...takeByte(1)]);
    const ofThree = sequence([
      branchIf(unusual, i32.not(isWithin(0xe1, 0xec))),
      unit.decrease(constant(0xe0)),
      ...takeByte(1),
      ...takeByte(2),
    ]);
    const step = [
      width.set(ONE),
      when(i32.not(isAscii(unit.tee(this.unitAt(at)))), either(isWithin(0xc2, 0xdf), ofTwo, ofThree)),
      branchIf(ifRefused, i32.not(hasRoom ? i32.and(this.#passes(test, unit), hasRoom) : this.#passes(test, unit))),
      at.increase(width),
      the.count.increase(ONE),
      the.steps.decrease(ONE),
    ];
    return when(the.disguise, block(unusual, loop(again, ...step, branch(again))), unit.set(this.unitAt(at)));
  }

  /** The machine may move the window, and then nothing that the code knows about it holds. */
  byMachine(...steps: Code[]): Code {
    return sequence([
      ...steps,
      the.steps.decrease(constant(STEPS_PER_CALL)),
      branchIf(exits.handBack, wordAt(HAS_SLID)),
    ]);
  }
}
