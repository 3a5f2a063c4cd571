// The pieces of a pattern's own code that take characters or look at them. ASCII is dealt with in line, and anything
// else by the machine.
import * as asserts from "../../../terms/assertion-kinds.ts";
import { LARGEST_COUNT } from "../../../terms/terms.ts";
import { block, branchIf, type Code, choose, constant, doWhile, either, i32, label, NOTHING, sequence, when } from "../../../wasm/code.ts";
import { ANY } from "../machine/instructions.ts";
import { COUNTED, LENGTH } from "../machine/state.ts";
import { exits, UNLESS_SLID } from "./ladder.ts";
import { addressOf, IS_ASCII, type Reading, readSixteen, unitAt } from "./reading.ts";
import { ask, cell, is, isBelow, least, ONE, the, ZERO } from "./variables.ts";

const { at, unit, count, origin } = the;
const NEWLINE = ~0x0a;

export const failUnless = (condition: Code): Code => branchIf(exits.fail, i32.not(condition));

/** Takes some ASCII characters, two at a time. They are fewer than the margin of the window's edge. */
export function takeText(chars: readonly number[]): Code {
  const steps: Code[] = [];
  for (let i = 0; i < chars.length; i += 2) {
    const isPair = i + 1 < chars.length;
    const found = (isPair ? i32.load : i32.load16)(2 * i, addressOf(at, 0));
    steps.push(branchIf(exits.fail, i32.ne(found, constant(isPair ? chars[i] | (chars[i + 1] << 16) : chars[i]))));
  }
  return sequence([...steps, at.increase(constant(chars.length))]);
}

/** Takes one character that passes `test`, on the right or on the left. */
export function takeOne(reading: Reading, test: number, isLeftward = false): Code {
  const move = isLeftward ? at.decrease : at.increase;
  const takeAscii = sequence([failUnless(reading.passesAscii(test)), move(ONE)]);
  const read = unit.set(unitAt(at, isLeftward ? -1 : 0));
  if (!reading.allowsWide(test) && !isLeftward) return sequence([read, takeAscii]);
  const width = ask(isLeftward ? "widthBefore" : "widthAt", constant(reading.address), constant(test), at);
  const byMachine = sequence([unit.set(width), UNLESS_SLID, failUnless(unit), move(unit)]);
  const takeWide = reading.allowsWide(test) ? either(reading.passesWhole(test), move(ONE), byMachine) : byMachine;
  return sequence([read, either(IS_ASCII, takeAscii, takeWide)]);
}

/** Takes up to `most` ASCII characters that pass `test`, or any number. It sets `origin` and `count`. */
export function takeAscii(reading: Reading, test: number, most: Code | undefined): Code {
  const stride = the.scratch.tee(i32.trailingZeros(i32.xor(reading.passing(test), constant(-1))));
  const isFull = is(the.scratch, 16);
  const goesOn = most === undefined ? isFull : i32.and(isFull, i32.less(i32.subtract(at, origin), most));
  return sequence([
    origin.set(at),
    doWhile([readSixteen(at, 0), at.increase(stride)], goesOn),
    count.set(i32.subtract(at, origin)),
    most === undefined ? NOTHING : at.set(i32.add(origin, count.tee(least(count, most)))),
    the.steps.decrease(i32.shiftRight(count, constant(3))),
  ]);
}

/** Takes up to `max` characters that pass `test`. It sets `origin` and `count`. */
export function takeRun(reading: Reading, test: number, max: number): Code {
  const ascii =
    max === 1
      ? sequence([unit.set(unitAt(origin.tee(at))), at.increase(count.tee(reading.passesAscii(test)))])
      : takeAscii(reading, test, max < LARGEST_COUNT ? constant(max) : undefined);
  if (!reading.allowsWide(test)) return ascii;
  const over = label("run");
  const hasRoom = max < LARGEST_COUNT ? isBelow(count, max) : ONE;
  return block(
    over,
    ascii,
    branchIf(over, isBelow(unit.tee(unitAt(at)), 0x80)),
    branchIf(over, i32.eq(at, the.end)),
    when(
      i32.and(reading.passesWhole(test), hasRoom),
      doWhile([at.increase(ONE), count.increase(ONE), unit.set(unitAt(at))], i32.and(reading.passesWhole(test), hasRoom)),
      the.steps.decrease(i32.shiftRight(count, ONE)),
      branchIf(over, IS_ASCII),
    ),
    at.set(ask("skip", constant(reading.address), constant(test), at, i32.subtract(constant(max), count))),
    UNLESS_SLID,
    count.increase(cell(COUNTED)),
    the.steps.decrease(cell(COUNTED)),
  );
}

/** Moves back to the last place that `guard` may allow, but not beyond `the.extra`. */
export function giveBack(reading: Reading, test: number, guard: number): Code {
  const over = label("given back");
  const overWide = ask("retreat", constant(reading.address), constant(guard), at, the.extra);
  const step = [
    unit.set(unitAt(at, -1)),
    reading.allowsWide(test) ? when(i32.not(IS_ASCII), at.set(overWide), UNLESS_SLID, branchIf(over, ONE)) : NOTHING,
    at.decrease(ONE),
    branchIf(over, reading.passes(guard)),
  ];
  return sequence([
    origin.set(at),
    block(over, doWhile(step, i32.less(the.extra, at))),
    the.steps.decrease(i32.shiftRight(i32.subtract(origin, at), ONE)),
  ]);
}

/**
 * Goes on if an assertion holds.
 * @param movesLeft - The pattern can come to the start of the window, where the sentinel hides the unit before.
 */
export function assert(reading: Reading, kind: number, test: number, movesLeft: boolean): Code {
  if (kind === asserts.TEXT_START) return branchIf(exits.fail, at);
  if (kind === asserts.TEXT_END) return branchIf(exits.fail, i32.ne(at, cell(LENGTH)));
  const asked = ask("holds", constant(reading.address), constant(kind), constant(test), at);
  const byMachine = sequence([unit.set(asked), UNLESS_SLID, unit]);
  const side = (guard: number, offset: number): Code => sequence([unit.set(unitAt(at, offset)), reading.passesAscii(guard)]);
  const isAsciiAround = isBelow(i32.or(unitAt(at, -1), unitAt(at)), 0x80);
  if (kind === asserts.LINE_START) return failUnless(choose(isAsciiAround, side(NEWLINE, -1), byMachine));
  if (kind === asserts.LINE_END) return failUnless(choose(i32.eq(at, the.end), byMachine, side(NEWLINE, 0)));
  if (kind < asserts.BOUNDARY) return failUnless(byMachine);
  const mustDiffer = kind === asserts.BOUNDARY || kind === asserts.AFTER || kind === asserts.BEFORE;
  const judged = (isMember: (offset: number) => Code): Code =>
    (mustDiffer ? i32.ne : i32.eq)(
      kind < asserts.BEFORE ? isMember(-1) : ZERO,
      kind === asserts.AFTER || kind === asserts.NOT_AFTER ? ZERO : isMember(0),
    );
  const amongAscii = judged((offset) => side(test, offset));
  if (!reading.allowsWide(test)) return failUnless(movesLeft ? choose(isAsciiAround, amongAscii, byMachine) : amongAscii);
  const isWhole = (guard: number, offset: number): Code => sequence([unit.set(unitAt(at, offset)), reading.passesWhole(guard)]);
  const amongWhole = judged((offset) => isWhole(test, offset));
  return failUnless(choose(isAsciiAround, amongAscii, choose(i32.and(isWhole(ANY, -1), isWhole(ANY, 0)), amongWhole, byMachine)));
}
