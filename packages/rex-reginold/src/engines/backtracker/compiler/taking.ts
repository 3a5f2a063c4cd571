// The pieces of a pattern's own code that take characters or look at them. A character of one unit is dealt with in
// line, and anything else by the machine.
import {
  block,
  branch,
  branchIf,
  type Code,
  constant,
  doWhile,
  either,
  i32,
  label,
  loop,
  NOTHING,
  sequence,
  when,
} from "../../../code-form/code.ts";
import * as asserts from "../../../terms/assertion-kinds.ts";
import { LARGEST_COUNT } from "../../../terms/terms.ts";
import { ANY } from "../machine/instructions.ts";
import { COUNTED, MODE, NOTBOL, NOTEOL } from "../machine/state.ts";
import { exits } from "./ladder.ts";
import { isAscii, type Reading } from "./reading.ts";
import { ask, cell, isBelow, least, ONE, slot, the, ZERO } from "./variables.ts";

const { at, unit, count, origin } = the;
const NEWLINE = ~0x0a;

export const failUnless = (condition: Code): Code => branchIf(exits.fail, i32.not(condition));

/** Takes some ASCII characters. They are no more than the margin of the edge. */
export function takeText(reading: Reading, chars: readonly number[]): Code {
  return sequence([
    ...reading.lacks(chars).map((lacks) => branchIf(exits.fail, lacks)),
    at.increase(constant(chars.length)),
  ]);
}

/** Takes one character that passes `test`, on the right or on the left. */
export function takeOne(reading: Reading, test: number, isLeftward = false): Code {
  const move = isLeftward ? at.decrease : at.increase;
  const takeAscii = sequence([failUnless(reading.passesAscii(test)), move(ONE)]);
  const read = unit.set(reading.unitAt(at, isLeftward ? -1 : 0));
  if (!reading.allowsWide(test) && !isLeftward) return sequence([read, takeAscii]);
  const width = ask(isLeftward ? "widthBefore" : "widthAt", constant(reading.address), constant(test), at);
  const byMachine = sequence([
    failUnless(isLeftward ? at : i32.ne(at, the.length)),
    reading.byMachine(unit.set(width)),
    failUnless(unit),
    move(unit),
  ]);
  const takeWide = reading.allowsWide(test) ? either(reading.passesWhole(test), move(ONE), byMachine) : byMachine;
  return sequence([read, either(isAscii(unit), takeAscii, takeWide)]);
}

/** Takes up to `most` ASCII characters that pass `test`, or any number. It sets `origin` and `count`. */
export function takeAscii(reading: Reading, test: number, most: Code | undefined): Code {
  return sequence([
    origin.set(at),
    reading.skipAscii(test, most && i32.less(i32.subtract(at, origin), most)),
    count.set(i32.subtract(at, origin)),
    most === undefined ? NOTHING : at.set(i32.add(origin, count.tee(least(count, most)))),
    the.steps.decrease(i32.shiftRight(count, constant(3))),
  ]);
}

/** Takes up to `max` characters that pass `test`. It sets `origin` and `count`. */
export function takeRun(reading: Reading, test: number, max: number): Code {
  const ascii =
    max === 1
      ? sequence([origin.set(at), unit.set(reading.unitAt(at)), at.increase(count.tee(reading.passesAscii(test)))])
      : takeAscii(reading, test, max < LARGEST_COUNT ? constant(max) : undefined);
  if (!reading.allowsWide(test)) return ascii;
  const over = label("run");
  const hasRoom = max < LARGEST_COUNT ? isBelow(count, max) : undefined;
  const takesWhole = hasRoom ? i32.and(reading.passesWhole(test), hasRoom) : reading.passesWhole(test);
  const rest = ask("skip", constant(reading.address), constant(test), at, i32.subtract(constant(max), count));
  return block(
    over,
    ascii,
    branchIf(over, isAscii(unit.tee(reading.unitAt(at)))),
    when(
      takesWhole,
      doWhile([at.increase(ONE), count.increase(ONE), unit.set(reading.unitAt(at))], takesWhole),
      the.steps.decrease(count),
    ),
    reading.takeUtf8(test, hasRoom, over),
    branchIf(over, i32.or(i32.eq(at, the.end), reading.passesWhole(ANY))),
    reading.byMachine(
      at.set(rest),
      count.increase(cell(COUNTED)),
      the.steps.decrease(i32.shiftLeft(least(cell(COUNTED), constant(1 << 20)), constant(4))),
    ),
  );
}

/** Moves back to the last place that `guard` may allow, but not beyond `the.extra`. */
export function giveBack(reading: Reading, test: number, guard: number): Code {
  const over = label("given back");
  const overWide = ask("retreat", constant(reading.address), constant(guard), at, the.extra);
  const unlessWhole = (): Code =>
    when(i32.not(reading.passesWhole(ANY)), reading.byMachine(at.set(overWide)), branch(over));
  const step = [
    unit.set(reading.unitAt(at, -1)),
    reading.allowsWide(test) ? when(i32.not(isAscii(unit)), unlessWhole()) : NOTHING,
    at.decrease(ONE),
    branchIf(over, reading.passes(guard)),
  ];
  return sequence([
    origin.set(at),
    block(over, doWhile(step, i32.less(the.extra, at))),
    the.steps.decrease(i32.shiftRight(i32.subtract(origin, at), ONE)),
  ]);
}

/** Takes again the ASCII text that a group has captured. For any other text, or an unset group, it runs `otherwise`. */
export function takeCaptured(reading: Reading, group: number, otherwise: Code): Code {
  const [taken, unusual, again] = [label("repeated"), label("unusual"), label("repeat")];
  return block(
    taken,
    the.extra.set(at),
    block(
      unusual,
      branchIf(unusual, isBelow(i32.or(origin.tee(slot(2 * group)), count.tee(slot(2 * group + 1))), 0)),
      loop(
        again,
        branchIf(taken, i32.atLeast(origin, count)),
        branchIf(unusual, i32.not(isAscii(unit.tee(reading.unitAt(origin))))),
        branchIf(exits.fail, i32.ne(unit, reading.unitAt(at))),
        origin.increase(ONE),
        at.increase(ONE),
        the.steps.decrease(ONE),
        branch(again),
      ),
    ),
    at.set(the.extra),
    otherwise,
  );
}

/**
 * Goes on if an assertion holds.
 * @param movesLeft - The pattern can come to the start of the window, where the sentinel hides the unit before.
 */
export function assert(reading: Reading, kind: number, test: number, movesLeft: boolean): Code {
  const asked = ask("holds", constant(reading.address), constant(kind), constant(test), at);
  const byMachine = sequence([reading.byMachine(unit.set(asked)), failUnless(unit)]);
  const side = (offset: number, passes: Code): Code => sequence([unit.set(reading.unitAt(at, offset)), passes]);
  const failIfFlagged = (flag: number): Code => branchIf(exits.fail, i32.and(cell(MODE), constant(flag)));
  const isAtEnd = i32.eq(at, the.length);
  const isAsciiAround = isAscii(i32.or(reading.unitAt(at, -1), reading.unitAt(at)));
  const unlessHidden = (inLine: Code): Code => (movesLeft ? either(isAsciiAround, inLine, byMachine) : inLine);
  switch (kind) {
    case asserts.TEXT_START:
      return branchIf(exits.fail, at);
    case asserts.TEXT_END:
      return failUnless(isAtEnd);
    case asserts.LINE_START: {
      const afterNewline = sequence([
        branchIf(exits.fail, isAtEnd),
        failUnless(side(-1, reading.passesAscii(NEWLINE))),
      ]);
      return either(at, unlessHidden(afterNewline), failIfFlagged(NOTBOL));
    }
    case asserts.LINE_END:
      return either(isAtEnd, failIfFlagged(NOTEOL), failUnless(side(0, reading.passesAscii(NEWLINE))));
    case asserts.LAST_LINE_END:
    case asserts.SEARCH_START:
      return byMachine;
  }
  const mustDiffer = kind === asserts.BOUNDARY || kind === asserts.AFTER || kind === asserts.BEFORE;
  const judged = (passes: Code): Code => {
    const isAfter = kind < asserts.BEFORE ? side(-1, passes) : ZERO;
    const isBefore = kind === asserts.AFTER || kind === asserts.NOT_AFTER ? ZERO : side(0, passes);
    return branchIf(exits.fail, (mustDiffer ? i32.eq : i32.ne)(isAfter, isBefore));
  };
  const amongAscii = judged(reading.passesAscii(test));
  if (!reading.allowsWide(test)) return unlessHidden(amongAscii);
  const isKnown = (offset: number, isOutside: Code): Code => i32.or(side(offset, reading.passesWhole(ANY)), isOutside);
  const isWholeAround = i32.and(isKnown(-1, i32.not(at)), isKnown(0, isAtEnd));
  return either(isAsciiAround, amongAscii, either(isWholeAround, judged(reading.passesWhole(test)), byMachine));
}
