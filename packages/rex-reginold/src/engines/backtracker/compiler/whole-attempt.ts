// An attempt from its start to its end, for both kinds of own code.
import { block, branch, type Code, constant, i32, label, loop, sequence, when } from "../../../code-form/code.ts";
import { REOPENED, UNDO } from "../machine/frames.ts";
import { SLOTS } from "../machine/layout.ts";
import { FRAME } from "../machine/state.ts";
import { exits, type Ladder, UNLESS_AT_EDGE } from "./ladder.ts";
import { frameWord, inBytes, is, isBelow, least, ONE, setSlot, slot, the, ZERO } from "./variables.ts";

const { at, top, unit } = the;

/** What a failed attempt costs, and what resuming at a label does, in steps. */
export const STEPS_PER_MISS = 7;
const STEPS_PER_RESUME = 2;

/** Pops frames until one can be resumed, and falls through if none is left. */
function goBack(): Code {
  const again = label("pop");
  const setSubject = (subject: Code, word: number): Code => i32.store(SLOTS, inBytes(subject), frameWord(top, word));
  return loop(
    again,
    when(
      top,
      top.decrease(constant(FRAME)),
      the.pc.set(i32.shiftRight(unit.tee(frameWord(top, 0)), constant(3))),
      when(is(unit.tee(i32.and(unit, constant(7))), UNDO), setSubject(the.pc, 1), branch(again)),
      when(isBelow(unit, UNDO), at.set(frameWord(top, 1)), the.extra.set(frameWord(top, 2)), branch(exits.resume)),
      when(is(unit, REOPENED), setSubject(i32.and(the.pc, constant(~1)), 1), setSubject(i32.or(the.pc, ONE), 2)),
      branch(again),
    ),
  );
}

/**
 * Makes an attempt from `the.start`. After a match it falls through, with the slots set.
 * @param spend - Gives the code that pays for some steps.
 * @param onMiss - It must not fall through.
 */
export function wholeAttempt(ladder: Ladder, spend: (steps: number) => Code, onMiss: Code): Code {
  return sequence([
    block(
      exits.match,
      setSlot(0, at.tee(the.start)),
      top.set(the.runEnd.tee(ZERO)),
      the.pc.set(constant(-1)),
      loop(exits.resume, block(exits.fail, ladder.finish(spend(STEPS_PER_RESUME))), UNLESS_AT_EDGE, goBack()),
      onMiss,
    ),
    UNLESS_AT_EDGE,
    setSlot(0, least(slot(0), at)),
    setSlot(1, at),
  ]);
}
