// Compiles a hot pattern's bytecode to JavaScript that reads a string where it is. That spares the copy into the
// machine's window, which takes longer than a short search does. It reads only a little way, and gives up on anything
// that it would need the machine for.
import {
  block,
  branch,
  branchIf,
  type Code,
  call,
  constant,
  i32,
  label,
  leave,
  loop,
  NOTHING,
  select,
  sequence,
  when,
} from "../../../code-form/code.ts";
import { toJavaScript } from "../../../code-form/to-javascript.ts";
import { stopsOf } from "../../../prefilter/frequencies.ts";
import { has } from "../../../unicode/char-set.ts";
import { FOUND, GAVE_UP, NOT_FOUND, type Outcome } from "../../outcome.ts";
import type { Bytecode } from "../assembler.ts";
import * as op from "../machine/instructions.ts";
import { ALL_WIDE, ANY, D, GUARD, NEXT, START, WIDE } from "../machine/instructions.ts";
import { CODE, SENTINEL, SLOTS, STACK, STATE } from "../machine/layout.ts";
import { STATE_WORDS } from "../machine/state.ts";
import { AttemptWriter, LONGEST_TEXT } from "./attempt.ts";
import { flowOf } from "./flow.ts";
import { exits } from "./ladder.ts";
import { isAscii, Reading } from "./reading.ts";
import { isBelow, least, ONE, plus, setSlot, the, VARIABLES, type Variable, ZERO } from "./variables.ts";
import { STEPS_PER_MISS, wholeAttempt } from "./whole-attempt.ts";

/** A search with no flags. `anchored` is 0 or 1. */
export type InString = (text: string, from: number, anchored: number) => Outcome;

const MAX_INSTRUCTIONS = 250;
/** Beyond this many units, the copy is the quicker. */
const REACH = 48;
/** `indexOf` cannot be stopped, so it gets no longer a text. It does not pay for a commoner character. */
const FARTHEST_FIND = 4096;
const MAX_STOPS = 0.01;
const STEPS = 400;
const HIGHEST_TOP = 2048;
/** Between two jumps back, an attempt pushes fewer words than lie above the highest top. */
const STACK_WORDS = HIGHEST_TOP + 32 * MAX_INSTRUCTIONS;

const [READ, READ_INSIDE, IS_MEMBER, FIND] = [0, 1, 2, 3];
/** Reading a unit takes some twenty instructions, and the last one read is often wanted again. */
const readInside = (place: string): string => `(seen = charCodeAt.call(text, seenAt = ${place}))`;
const FUNCTIONS = [
  (place: string): string =>
    `((scratch = ${place}) === seenAt ? seen : scratch >= 0 && scratch < end ? ${readInside("scratch")} : ${SENTINEL})`,
  readInside,
  (set: string): string => `(has(sets[${set}], unit) ? 1 : 0)`,
  (char: string, from: string): string =>
    `indexOf.call(text, "\\x${Number(char).toString(16).padStart(2, "0")}", ${from})`,
];

const { at, start, end, length, unit, steps } = the;

/** Lets the code read a little way on from `place`. */
const reachFrom = (place: Code): Code =>
  when(
    i32.less(end, plus(place, REACH)),
    end.set(least(length, plus(place, REACH))),
    the.edge.set(select(plus(length, 1), plus(end, -LONGEST_TEXT), i32.eq(end, length))),
  );

class StringReading extends Reading {
  readonly highestTop = HIGHEST_TOP;

  unitAt(place: Code, offset = 0): Code {
    return call(READ, plus(place, offset));
  }

  lacks(chars: readonly number[]): Code[] {
    return chars.map((char, offset) => i32.ne(this.unitAt(at, offset), constant(char)));
  }

  /** Moves `place` on for as long as there is a unit there, and it passes. */
  skipWhile(place: Variable, passes: Code, hasRoom: Code | undefined): Code {
    const again = label("skip");
    const isInside = i32.less(place, end);
    const step = [unit.set(call(READ_INSIDE, place)), when(passes, place.increase(ONE), branch(again))];
    return loop(again, when(hasRoom ? i32.and(isInside, hasRoom) : isInside, ...step));
  }

  skipAscii(test: number, hasRoom: Code | undefined): Code {
    return this.skipWhile(at, this.passesAscii(test), hasRoom);
  }

  override takeUpTo(char: number): Code {
    return sequence([
      branchIf(exits.handBack, i32.or(i32.atLeast(at, the.edge), i32.less(plus(at, FARTHEST_FIND), length))),
      the.origin.set(at),
      when(
        i32.ne(this.unitAt(at), constant(char)),
        when(isBelow(at.tee(call(FIND, constant(char), at)), 0), at.set(length)),
      ),
      the.count.set(i32.subtract(at, the.origin)),
      steps.decrease(i32.shiftRight(the.count, constant(4))),
      reachFrom(at),
    ]);
  }

  passesWhole(test: number): Code {
    const isWhole = i32.and(i32.ne(i32.shiftRight(unit, constant(11)), constant(0x1b)), isBelow(unit, SENTINEL));
    const wide = this.code[test + WIDE];
    const passesWide = wide === ALL_WIDE ? isWhole : select(call(IS_MEMBER, constant(wide)), ZERO, isWhole);
    return test === ANY ? isWhole : select(this.passesAscii(test), passesWide, isAscii(unit));
  }

  byMachine(): Code {
    return branch(exits.handBack);
  }
}

const spend = (cost: number): Code => branchIf(exits.handBack, isBelow(steps.tee(plus(steps, -cost)), 0));

/** The rarest character that stands at a fixed offset in every match, if `indexOf` pays for it. */
function landmarkOf(reading: Reading): { char: number; offset: number } | undefined {
  const { code } = reading;
  let best: { char: number; offset: number } | undefined;
  for (let here = code[START], offset = 0; ; here = code[here + NEXT]) {
    const [operation, , guard, test, min, max] = code.subarray(here, here + D);
    if (operation === op.CHAR && stopsOf(~guard) < (best ? stopsOf(best.char) : MAX_STOPS))
      best = { char: ~guard, offset };
    if (operation === op.CHAR || (operation === op.SET && !reading.allowsWide(guard))) offset++;
    else if (operation === op.RUN && min === max && !reading.allowsWide(test)) offset += min;
    else if (operation !== op.SAVE && operation !== op.ASSERT) return best;
  }
}

function seeking(reading: StringReading): Code {
  const guard = reading.code[reading.code[START] + GUARD];
  const landmark = landmarkOf(reading);
  if (landmark === undefined)
    return reading.isOpen(guard) ? NOTHING : reading.skipWhile(start, i32.not(reading.passes(guard)), undefined);
  const { char, offset } = landmark;
  return sequence([
    branchIf(exits.handBack, i32.less(plus(start, FARTHEST_FIND), length)),
    start.set(plus(call(FIND, constant(char), plus(start, offset)), -offset)),
    when(isBelow(start, 0), leave(constant(NOT_FOUND))),
    reachFrom(start),
  ]);
}

/** `step` is 1 if the search is anchored. */
function searching(reading: StringReading, { ladder, certainSlots }: AttemptWriter, groupSlots: number): Code {
  const next = label("next");
  const onMiss = sequence([
    when(i32.or(the.step, i32.eq(start, length)), leave(constant(NOT_FOUND))),
    spend(STEPS_PER_MISS),
    when(i32.less(start, the.runEnd), start.set(the.runEnd), branch(next)),
    unit.set(reading.unitAt(start)),
    branchIf(exits.handBack, i32.not(reading.passesWhole(ANY))),
    start.increase(ONE),
    branch(next),
  ]);
  return sequence([
    reachFrom(start),
    steps.set(constant(STEPS)),
    ...Array.from({ length: groupSlots }, (_, index) =>
      certainSlots.has(index) ? NOTHING : setSlot(index, constant(-1)),
    ),
    block(
      exits.handBack,
      loop(next, when(i32.not(the.step), seeking(reading)), wholeAttempt(ladder, spend, onMiss)),
      leave(constant(FOUND)),
    ),
    leave(constant(GAVE_UP)),
  ]);
}

/** The text of a function of `given` that gives an `InString`, or `undefined` if the pattern does not suit one. */
export function sourceInString({ code, slotCount }: Bytecode, groupSlots: number): string | undefined {
  const flow = flowOf(code, MAX_INSTRUCTIONS);
  if (flow === undefined) return undefined;
  const reading = new StringReading(code, CODE);
  const arrays = [
    ["state", STATE],
    ["slots", SLOTS],
    ["stack", STACK],
    ["code", CODE],
  ] as const;
  const body = toJavaScript(searching(reading, new AttemptWriter(reading, flow), groupSlots), {
    locals: VARIABLES,
    arrays,
    functions: FUNCTIONS,
  });
  const locals = VARIABLES.filter((name) => !["length", "start", "step"].includes(name)).map((name) => `${name} = 0`);
  const copy = `if (outcome === ${FOUND}) for (let slot = 0; slot < ${groupSlots}; slot++) spans[slot] = slots[slot];`;
  return `"use strict";
const { state, slots, stack, code, spans, sets, has } = given, { charCodeAt, indexOf } = String.prototype;
function inString(text, start, step) {
text = \`\${text}\`; const length = text.length; start |= 0;
let seenAt = -1, seen = ${SENTINEL}, ${locals.join(", ")};
${body}
}
return ${
    slotCount === groupSlots
      ? "inString"
      : `(text, start, step) => {
 const outcome = inString(text, start, step);
 ${copy}
 return outcome;
}`
  };`;
}

/** Searches never nest, so all functions share these. */
let memory: { state: Int32Array; stack: Int32Array } | undefined;
let isForbidden = false;

/** `undefined` for a pattern that does not suit it, and on a host that forbids generating code, which is asked only once. */
export function compileInString(bytecode: Bytecode, spans: Int32Array): InString | undefined {
  const source = isForbidden ? undefined : sourceInString(bytecode, spans.length);
  if (source === undefined) return undefined;
  const { code, sets, slotCount } = bytecode;
  memory ??= { state: new Int32Array(STATE_WORDS), stack: new Int32Array(STACK_WORDS) };
  const slots = slotCount === spans.length ? spans : new Int32Array(slotCount);
  try {
    return new Function("given", source)({ ...memory, slots, code, spans, sets, has });
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    // A RangeError is only a lack of stack.
    isForbidden = !(error instanceof RangeError);
    return undefined;
  }
}
