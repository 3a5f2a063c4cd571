// Compiles a hot pattern's bytecode to code of its own, which does what machine/search.ts does several times as fast.
//
// It works inside the machine's window, and hands back to the machine whatever is unusual: an attempt that comes to
// the edge of the window, or a seek that needs the host. So it needs no cases for those.
import { block, branch, branchIf, type Code, constant, i32, type Label, label, loop, NOTHING, type Routine, select, sequence, when } from "../../../wasm/code.ts";
import { FOUND, GAVE_UP, NOT_FOUND } from "../../outcome-codes.ts";
import { REOPENED, UNDO } from "../machine/frames.ts";
import { ANY, GROUP_SLOTS, LEAVES_TRACES } from "../machine/instructions.ts";
import { HAS_SLID, RESULTS, SLOTS, WINDOW, WINDOW_SIZE, WINDOW_START } from "../machine/layout.ts";
import * as state from "../machine/state.ts";
import { ATTEMPT, FRAME, LENGTH, SEEK, STEPS, TRY } from "../machine/state.ts";
import { AttemptWriter, LONGEST_TEXT } from "./attempt.ts";
import { flowOf } from "./flow.ts";
import { exits, UNLESS_AT_EDGE } from "./ladder.ts";
import { Reading, type Resident, unitAt } from "./reading.ts";
import { seeking } from "./seeking.ts";
import { ask, cell, frameWord, IMPORTS, inBytes, is, isBelow, least, ONE, plus, setCell, setSlot, slot, the, VARIABLES, VECTOR_COUNT, wordAt, ZERO } from "./variables.ts";

const { step, at, start, top, steps, hit, end, origin, unit, count } = the;

/** What a failed attempt costs, and what resuming at a label does, in steps. */
const STEPS_PER_MISS = 3;
const STEPS_PER_RESUME = 2;
/** A match with more slots than this is recorded by the machine. */
const FEW_SLOTS = 12;

const finish = (result: number): Code => sequence([step.set(constant(result)), branch(exits.done)]);

/** Learns where the window is, and stops unless it holds `hit` and the unit before. */
const LOOK_AT_WINDOW = sequence([
  i32.store(HAS_SLID, ZERO, ZERO),
  end.set(i32.add(origin.tee(wordAt(WINDOW_START)), wordAt(WINDOW_SIZE))),
  the.base.set(i32.subtract(constant(WINDOW), i32.shiftLeft(origin, ONE))),
  the.edge.set(select(constant(2 ** 31 - 1), plus(end, -LONGEST_TEXT), i32.eq(end, cell(LENGTH)))),
  branchIf(exits.done, i32.less(end, hit)),
  when(origin, branchIf(exits.done, i32.atLeast(origin, hit))),
]);

function spend(cost: number): Code {
  const refill = steps.tee(ask("refill", steps, at, top));
  return when(isBelow(steps.tee(plus(steps, -cost)), 0), when(i32.not(refill), finish(GAVE_UP)));
}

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

function afterMiss({ address }: Reading, next: Label, afterSliding: Label): Code {
  return sequence([
    when(i32.or(i32.and(cell(state.MODE), constant(state.ANCHORED)), i32.eq(start, cell(LENGTH))), finish(NOT_FOUND)),
    setCell(state.MISSES, plus(cell(state.MISSES), 1)),
    spend(STEPS_PER_MISS),
    step.set(constant(SEEK)),
    when(i32.less(start, the.runEnd), hit.set(start.tee(the.runEnd)), branch(next)),
    when(isBelow(unitAt(start), 0x80), hit.set(start.tee(plus(start, 1))), branch(next)),
    hit.set(start.tee(i32.add(start, ask("widthAt", constant(address), constant(ANY), start)))),
    branch(afterSliding),
  ]);
}

/** Does what the machine's `record` does. */
function afterMatch({ code, address }: Reading, certainSlots: ReadonlySet<number>, next: Label): Code {
  const indices = Array.from({ length: code[GROUP_SLOTS] }, (_, index) => index);
  const isLast = i32.or(i32.atLeast(count, cell(state.ROOM)), i32.or(i32.atLeast(slot(0), at), i32.atLeast(start, at)));
  const inLine = (): Code[] => [
    origin.set(inBytes(count.tee(cell(state.RECORDED)))),
    ...indices.map((index) => i32.store(RESULTS + 4 * index, origin, slot(index))),
    setCell(state.RECORDED, count.tee(plus(count, indices.length))),
    branchIf(exits.done, isLast),
    setCell(state.FROM, at),
    setCell(state.MODE, i32.or(cell(state.MODE), constant(state.ALONE))),
    setCell(state.HEAD_QUIET_UNTIL, ZERO),
    ...indices.map((index) => (certainSlots.has(index) ? NOTHING : setSlot(index, constant(-1)))),
  ];
  const byMachine = [setCell(ATTEMPT, start), branchIf(exits.done, is(ask("record", constant(address)), FOUND))];
  return sequence([
    UNLESS_AT_EDGE,
    setSlot(0, least(slot(0), at)),
    setSlot(1, at),
    step.set(constant(FOUND)),
    branchIf(exits.done, i32.not(cell(state.ROOM))),
    ...(indices.length > FEW_SLOTS ? byMachine : inLine()),
    hit.set(start.tee(at)),
    step.set(constant(SEEK)),
    branch(next),
  ]);
}

/** The routine takes `SEEK` or `TRY`, and gives one of those or an outcome. `undefined` if the pattern does not suit it. */
export function compile(resident: Resident): Routine | undefined {
  const { code } = resident;
  const flow = code[LEAVES_TRACES] === 1 ? undefined : flowOf(code);
  if (flow === undefined) return undefined;
  const reading = new Reading(resident);
  const { ladder, certainSlots } = new AttemptWriter(reading, flow);
  const [afterSliding, next] = [label("window"), label("next")];
  const attempt = sequence([
    setSlot(0, at.tee(start)),
    top.set(the.runEnd.tee(ZERO)),
    the.pc.set(constant(-1)),
    loop(exits.resume, block(exits.fail, ladder.finish(spend(STEPS_PER_RESUME))), UNLESS_AT_EDGE, goBack()),
    afterMiss(reading, next, afterSliding),
  ]);
  const body = sequence([
    hit.set(start.tee(cell(ATTEMPT))),
    steps.set(cell(STEPS)),
    the.disguise.set(select(constant(0xd800), ZERO, i32.and(cell(state.MODE), constant(state.READS_BYTES)))),
    block(
      exits.done,
      block(
        exits.handBack,
        loop(
          afterSliding,
          LOOK_AT_WINDOW,
          loop(
            next,
            when(is(step, SEEK), seeking(reading, afterSliding)),
            block(exits.match, attempt),
            afterMatch(reading, certainSlots, next),
          ),
        ),
      ),
      step.set(constant(TRY)),
    ),
    setCell(ATTEMPT, start),
    setCell(STEPS, steps),
    step,
  ]);
  return { imports: IMPORTS, i32Locals: VARIABLES.length - VECTOR_COUNT - 1, v128Locals: VECTOR_COUNT, body };
}
