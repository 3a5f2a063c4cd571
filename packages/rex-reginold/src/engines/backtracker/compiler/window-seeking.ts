// Writes the part of a pattern's own code that does what machine/head.ts does, for as long as nothing unusual comes.
import {
  block,
  branch,
  branchIf,
  type Code,
  constant,
  i32,
  type Label,
  label,
  loop,
  NOTHING,
  sequence,
  v128,
  when,
} from "../../../code-form/code.ts";
import { NOT_FOUND } from "../../outcome-codes.ts";
import { APPROACH, HEAD, HEAD_TESTS, LANDMARK, NOWHERE, TEST_WORDS } from "../machine/instructions.ts";
import { WINDOW_START } from "../machine/layout.ts";
import { HEAD_QUIET_UNTIL, QUIET_UNTIL } from "../machine/state.ts";
import { exits } from "./ladder.ts";
import { isAscii } from "./reading.ts";
import { ask, cell, least, ONE, plus, setCell, the, wordAt } from "./variables.ts";
import { readSixteen, type WindowReading } from "./window-reading.ts";

const { hit, start, count, unit, origin } = the;

/** A hit further off than this is left to the machine, if that has a landmark to seek by. */
const NEAR = 96;

/** Moves `hit` on to the first place that passes the head, or to `origin` or beyond. */
function scan(reading: WindowReading): Code {
  const tests = Array.from({ length: HEAD_TESTS }, (_, i) => ({ test: HEAD + i * TEST_WORDS, offset: i - 1 })).filter(
    ({ test }) => !reading.isOpen(test),
  );
  if (tests.length === 0) return NOTHING;
  const first = tests[0].offset;
  const places = 16 - (tests[tests.length - 1].offset - first);
  const masks = tests.map(({ test, offset }) => {
    // The sentinel stands for the end of the subject.
    const letsWide = reading.allowsWide(test) || (offset > 0 && reading.allowsEnd(test));
    const mask = letsWide ? i32.or(reading.passing(test), v128.bitmask8(the.bytes)) : reading.passing(test);
    return offset === first ? mask : i32.shiftRight(mask, constant(offset - first));
  });
  const [found, again] = [label("hit"), label("scan")];
  return block(
    found,
    first < 0 ? branchIf(found, i32.not(hit)) : NOTHING,
    loop(
      again,
      readSixteen(hit, first),
      when(
        count.tee(masks.reduce((all, mask) => i32.and(all, mask))),
        hit.increase(i32.trailingZeros(count)),
        branch(found),
      ),
      branchIf(again, i32.less(hit.tee(plus(hit, places)), origin)),
    ),
  );
}

/** Moves `start` on to the start of the run that leads up to `hit`. */
function approach(reading: WindowReading, test: number): Code {
  const [over, again] = [label("approached"), label("approach")];
  return sequence([
    origin.set(hit),
    block(
      over,
      loop(
        again,
        branchIf(over, i32.atLeast(start, origin)),
        unit.set(reading.unitAt(origin, -1)),
        when(reading.passesAscii(test), origin.decrease(ONE), branch(again)),
        branchIf(exits.done, i32.not(isAscii(unit))),
      ),
    ),
    when(wordAt(WINDOW_START), branchIf(exits.done, i32.eq(origin, wordAt(WINDOW_START)))),
    start.set(origin),
    setCell(HEAD_QUIET_UNTIL, plus(hit, 1)),
  ]);
}

/**
 * Moves `start` on to where the next attempt starts. No hit lies between it and `hit`.
 * @param afterSliding - Where to go once it has moved the window.
 */
export function seeking(reading: WindowReading, afterSliding: Label): Code {
  const test = reading.code[APPROACH];
  const [over, stopped] = [label("sought"), label("stopped")];
  const hasLandmark = reading.code[LANDMARK] !== NOWHERE;
  const mayBeEmpty = reading.allowsEnd(HEAD + TEST_WORDS);
  return block(
    over,
    test === NOWHERE ? NOTHING : branchIf(over, i32.less(start, cell(HEAD_QUIET_UNTIL))),
    origin.set(least(cell(QUIET_UNTIL), the.edge)),
    origin.set(least(origin, the.end)),
    hasLandmark ? origin.set(least(origin, plus(hit, NEAR))) : NOTHING,
    block(
      stopped,
      branchIf(stopped, i32.atLeast(hit, origin)),
      scan(reading),
      when(i32.less(hit, origin), test === NOWHERE ? start.set(hit) : approach(reading, test), branch(over)),
      hit.set(origin),
    ),
    test === NOWHERE ? start.set(hit) : NOTHING,
    when(i32.atLeast(hit, the.length), mayBeEmpty ? NOTHING : the.step.set(constant(NOT_FOUND)), branch(exits.done)),
    branchIf(exits.done, i32.or(i32.atLeast(hit, cell(QUIET_UNTIL)), i32.less(hit, the.edge))),
    unit.set(ask("slide", hit)),
    branch(afterSliding),
  );
}
