// Compiles a hot pattern's bytecode to WebAssembly, which does what machine/search.ts does several times as fast.
//
// It works inside the machine's window, and hands back to the machine whatever is unusual: an attempt that comes to
// the edge of the window, or a seek that needs the host. So it needs no cases for those.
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
  type Routine,
  select,
  sequence,
  when,
} from "../../../code-form/code.ts";
import { FOUND, GAVE_UP, NOT_FOUND } from "../../outcome-codes.ts";
import { ANY, GROUP_SLOTS } from "../machine/instructions.ts";
import { HAS_SLID, RESULTS, WINDOW, WINDOW_SIZE, WINDOW_START } from "../machine/layout.ts";
import * as state from "../machine/state.ts";
import { ATTEMPT, LENGTH, SEEK, STEPS, TRY } from "../machine/state.ts";
import { AttemptWriter, LONGEST_TEXT } from "./attempt.ts";
import { flowOf } from "./flow.ts";
import { exits } from "./ladder.ts";
import { isAscii, type Reading } from "./reading.ts";
import {
  ask,
  cell,
  IMPORTS,
  inBytes,
  is,
  isBelow,
  ONE,
  plus,
  setCell,
  setSlot,
  slot,
  the,
  VARIABLES,
  VECTOR_COUNT,
  wordAt,
  ZERO,
} from "./variables.ts";
import { STEPS_PER_MISS, wholeAttempt } from "./whole-attempt.ts";
import { type Resident, WindowReading } from "./window-reading.ts";
import { seeking } from "./window-seeking.ts";

const { step, at, start, top, steps, hit, end, origin, count } = the;

/** Larger code takes the host too long to compile. */
const MAX_INSTRUCTIONS = 2500;
/** A match with more slots than this is recorded by the machine. */
const MAX_SLOTS_RECORDED_IN_LINE = 12;

const finish = (result: number): Code => sequence([step.set(constant(result)), branch(exits.done)]);

/** Learns where the window is, and stops unless it holds `hit` and the unit before. */
const lookAtWindow = (): Code =>
  sequence([
    i32.store(HAS_SLID, ZERO, ZERO),
    end.set(i32.add(origin.tee(wordAt(WINDOW_START)), wordAt(WINDOW_SIZE))),
    the.base.set(i32.subtract(constant(WINDOW), i32.shiftLeft(origin, ONE))),
    the.edge.set(select(constant(2 ** 31 - 1), plus(end, -LONGEST_TEXT), i32.eq(end, the.length))),
    branchIf(exits.done, i32.less(end, hit)),
    when(origin, branchIf(exits.done, i32.atLeast(origin, hit))),
  ]);

function spend(cost: number): Code {
  const refill = steps.tee(ask("refill", steps, at, top));
  return when(isBelow(steps.tee(plus(steps, -cost)), 0), when(i32.not(refill), finish(GAVE_UP)));
}

function afterMiss(reading: Reading, next: Label, afterSliding: Label): Code {
  return sequence([
    when(i32.or(i32.and(cell(state.MODE), constant(state.ANCHORED)), i32.eq(start, the.length)), finish(NOT_FOUND)),
    setCell(state.MISSES, plus(cell(state.MISSES), 1)),
    spend(STEPS_PER_MISS),
    step.set(constant(SEEK)),
    when(i32.less(start, the.runEnd), hit.set(start.tee(the.runEnd)), branch(next)),
    when(isAscii(reading.unitAt(start)), hit.set(start.tee(plus(start, 1))), branch(next)),
    hit.set(start.tee(i32.add(start, ask("widthAt", constant(reading.address), constant(ANY), start)))),
    branch(afterSliding),
  ]);
}

/** Does what the machine's `record` does. */
function afterMatch(
  { code, address }: Reading,
  certainSlots: ReadonlySet<number>,
  next: Label,
  afterSliding: Label,
): Code {
  const indices = Array.from({ length: code[GROUP_SLOTS] }, (_, index) => index);
  const inLine = (): Code =>
    when(
      i32.and(i32.less(slot(0), at), i32.less(start, at)),
      origin.set(inBytes(count.tee(cell(state.RECORDED)))),
      ...[cell(state.FROM), ...indices.map(slot)].map((word, i) => i32.store(RESULTS + 4 * i, origin, word)),
      setCell(state.RECORDED, count.tee(plus(count, 1 + indices.length))),
      branchIf(exits.done, i32.atLeast(count, cell(state.ROOM))),
      setCell(state.FROM, at),
      setCell(state.MODE, i32.or(cell(state.MODE), constant(state.ALONE))),
      setCell(state.HEAD_QUIET_UNTIL, ZERO),
      ...indices.map((index) => (certainSlots.has(index) ? NOTHING : setSlot(index, constant(-1)))),
      hit.set(start.tee(at)),
      step.set(constant(SEEK)),
      branch(next),
    );
  return sequence([
    step.set(constant(FOUND)),
    branchIf(exits.done, i32.not(cell(state.ROOM))),
    indices.length > MAX_SLOTS_RECORDED_IN_LINE ? NOTHING : inLine(),
    setCell(ATTEMPT, start),
    branchIf(exits.done, is(step.tee(ask("record", constant(address))), FOUND)),
    hit.set(start.tee(cell(ATTEMPT))),
    branch(afterSliding),
  ]);
}

/** The routine takes `SEEK` or `TRY`, and gives one of those or an outcome. `undefined` if the pattern does not suit it. */
export function compileInWindow(resident: Resident): Routine | undefined {
  const { code } = resident;
  const flow = flowOf(code, MAX_INSTRUCTIONS);
  if (flow === undefined) return undefined;
  const reading = new WindowReading(resident);
  const { ladder, certainSlots } = new AttemptWriter(reading, flow);
  const [afterSliding, next] = [label("window"), label("next")];
  const body = sequence([
    hit.set(start.tee(cell(ATTEMPT))),
    steps.set(cell(STEPS)),
    the.length.set(cell(LENGTH)),
    the.disguise.set(select(constant(0xd800), ZERO, i32.and(cell(state.MODE), constant(state.READS_BYTES)))),
    block(
      exits.done,
      block(
        exits.handBack,
        loop(
          afterSliding,
          lookAtWindow(),
          loop(
            next,
            when(is(step, SEEK), seeking(reading, afterSliding)),
            wholeAttempt(ladder, spend, afterMiss(reading, next, afterSliding)),
            afterMatch(reading, certainSlots, next, afterSliding),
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
