// A plain backtracker. It runs every term, and needs next to no set-up, but it can take exponential time.
// So it runs on fuel (see fuel.ts).
//
// For `(a|ab)c` on "abc" it saves the start, pushes a frame for the second branch, takes "a" and saves the end.
// Then "c" fails, so it pops frames: one undoes the last save, and the next sends it down the second branch.
import type { Text } from "rex-core";
import type { Skipper } from "../../prefilter/skipper.ts";
import { TEXT_END, TEXT_START } from "../../terms/terms.ts";
import type { Tank } from "../fuel.ts";
import { checkDeadline, FOUND, GAVE_UP, NOT_FOUND, type Outcome, STEPS_PER_CHECK } from "../outcome.ts";
import { AT_SEARCH_START, codeAt, holds, symbolAfter, symbolBefore, widthOf } from "../symbols.ts";
import * as op from "./bytecode.ts";
import { A, ANY, B, type Bytecode, C, D, GUARD, NEXT, NOWHERE } from "./bytecode.ts";
import { CHOICE, FRAME, GIVE_BACK, OPENER, push, REOPENED, TAKE_MORE, UNDO } from "./frames.ts";
import { INITIAL_FRAMES, machine, releaseStack, reserve, roomAbove } from "./machine.ts";
import { RARE, STACK_FULL } from "./rare.ts";
import { passes, retreat, seek, skip, skipped, skipUntil, unitAt, widthOfWide } from "./scanning.ts";

/** A loop over the subject passes about this many units in the time of one step, as a shift. */
const UNITS_PER_STEP = 2;

/** What starting and ending a search costs. */
const STEPS_PER_SEARCH = 12;

/** Whether the unit at `at` lets a match start there. */
export function canStartAt({ code, start }: Bytecode, text: Text, at: number): boolean {
  return passes(code, code[start + GUARD], unitAt(text, at));
}

/**
 * Searches from `from`, given that no match starts before `earliest`.
 * If it gives up with fuel left, its stack is full.
 */
export function backtrack(
  bytecode: Bytecode,
  text: Text,
  flags: number,
  from: number,
  earliest: number,
  anchored: boolean,
  skipper: Skipper | undefined,
  tank: Tank,
  spans: Int32Array,
): Outcome {
  if (tank.fuel <= 0) return GAVE_UP;
  if (machine.slots.length < bytecode.slotCount) machine.slots = new Int32Array(bytecode.slotCount);
  const slots = machine.slots;
  for (let slot = 0; slot < spans.length; slot++) slots[slot] = -1;
  try {
    const outcome = run(bytecode, text, flags, from, earliest, anchored, skipper, tank, spans.length);
    if (outcome === FOUND) for (let slot = 0; slot < spans.length; slot++) spans[slot] = slots[slot];
    return outcome;
  } finally {
    releaseStack();
  }
}

function run(
  bytecode: Bytecode,
  text: Text,
  flags: number,
  from: number,
  earliest: number,
  anchored: boolean,
  skipper: Skipper | undefined,
  tank: Tank,
  groupSlots: number,
): Outcome {
  const { code, sets, readsUnits } = bytecode;
  const { length } = text;
  const slots = machine.slots;
  const firstGuard = anchored ? ANY : code[bytecode.start + GUARD];
  let stack = machine.stack;
  let stretch = Math.min(tank.stretch, roomAbove(0));
  let steps = stretch;

  for (let start = earliest; ; ) {
    if (skipper !== undefined && start >= skipper.quietUntil) start = skipper.next(start);
    if (start < 0) break;
    if (firstGuard !== ANY) {
      const stop = Math.min(length, start + STEPS_PER_CHECK, skipper === undefined ? length : skipper.quietUntil);
      const hit = seek(code, firstGuard, text, start, stop);
      steps -= (hit - start) >> UNITS_PER_STEP;
      start = hit;
    }
    if (bytecode.leavesTraces) {
      slots.fill(-1, 0, groupSlots);
      steps -= groupSlots >> UNITS_PER_STEP;
    }
    slots[0] = start;
    let pc = bytecode.start;
    let at = start;
    let top = 0;
    let runEnd = start;

    attempt: for (;;) {
      if (--steps < 0) {
        stretch = tank.nextStretch(stretch - steps, at);
        if (stretch === 0 || !reserve(top, INITIAL_FRAMES)) return GAVE_UP;
        stack = machine.stack;
        steps = stretch = Math.min(stretch, roomAbove(top));
      }
      const here = pc;
      pc = code[here + NEXT];
      // To continue is to go on at `pc`, and to break is to fail. Only literal cases make a table of jumps.
      switch (code[here]) {
        case 0 satisfies typeof op.CHAR:
          if (unitAt(text, at) !== ~code[here + GUARD]) break;
          at++;
          continue;
        case 1 satisfies typeof op.SET: {
          const test = code[here + GUARD];
          const unit = unitAt(text, at);
          if (unit < 0) break;
          const width = unit < 0x80 ? (code[test + (unit >> 5)] >>> unit) & 1 : widthOfWide(bytecode, test, text, at);
          if (width === 0) break;
          at += width;
          continue;
        }
        case 2 satisfies typeof op.FORK: {
          const unit = unitAt(text, at);
          const other = code[here + A];
          if (!passes(code, code[pc + GUARD], unit)) pc = other;
          else if (passes(code, code[other + GUARD], unit)) top = push(stack, top, other, CHOICE, at, 0);
          continue;
        }
        case 28 satisfies typeof op.SWITCH: {
          const unit = unitAt(text, at);
          if (unit >>> 7 === 0) pc = code[here + A + unit];
          if (pc === NOWHERE) break;
          continue;
        }
        case 3 satisfies typeof op.RUN: {
          const test = code[here + A];
          const min = code[here + B];
          const origin = at;
          let count = 0;
          for (const max = code[here + C]; ; checkDeadline(tank)) {
            at = skip(bytecode, test, text, at, Math.min(max - count, STEPS_PER_CHECK));
            count += skipped.count;
            if (skipped.count < STEPS_PER_CHECK) break;
          }
          steps -= count >> UNITS_PER_STEP;
          if (code[here + D] & op.LEADS) runEnd = at;
          if (count < min) break;
          if (count === min || code[here + D] & op.KEEPS_ALL) continue;
          const floor = at - origin === count ? origin + min : skip(bytecode, test, text, origin, min);
          top = push(stack, top, here, GIVE_BACK, at, floor);
          continue;
        }
        case 4 satisfies typeof op.LAZY_RUN: {
          const min = code[here + B];
          at = skip(bytecode, code[here + A], text, at, min);
          steps -= skipped.count >> UNITS_PER_STEP;
          if (skipped.count < min) break;
          top = push(stack, top, here, TAKE_MORE, at, code[here + C] - min);
          continue;
        }
        case 5 satisfies typeof op.SAVE: {
          const slot = code[here + A];
          top = push(stack, top, slot, UNDO, slots[slot], 0);
          slots[slot] = at;
          continue;
        }
        case 6 satisfies typeof op.ASSERT: {
          const kind = code[here + A];
          if (kind === TEXT_START || kind === TEXT_END) {
            if (at === (kind === TEXT_START ? 0 : length)) continue;
            break;
          }
          const before = symbolBefore(text, at, flags, readsUnits) | (at === from ? AT_SEARCH_START : 0);
          if (holds(kind, sets[code[here + B]], before, symbolAfter(text, at, flags, readsUnits))) continue;
          break;
        }
        case 7 satisfies typeof op.MATCH:
          // A lookahead can move the start past the end.
          if (slots[0] > at) slots[0] = at;
          slots[1] = at;
          tank.settle(stretch - steps + STEPS_PER_SEARCH, at);
          return FOUND;
        default:
          machine.at = at;
          machine.top = top;
          machine.steps = steps;
          pc = RARE[code[here]](bytecode, here, text);
          ({ at, top, steps, stack } = machine);
          if (pc === STACK_FULL) return GAVE_UP;
          if (pc !== NOWHERE) continue;
      }

      for (;;) {
        if (top === 0) break attempt;
        top -= FRAME;
        const subject = stack[top] >> 3;
        const first = stack[top + 1];
        const second = stack[top + 2];
        switch (stack[top] & 7) {
          case CHOICE:
            pc = subject;
            at = first;
            continue attempt;
          case GIVE_BACK:
            pc = code[subject + NEXT];
            at = retreat(bytecode, code[pc + GUARD], text, first, second);
            steps -= (first - at) >> UNITS_PER_STEP;
            if (at > second) top = push(stack, top, subject, GIVE_BACK, at, second);
            continue attempt;
          case TAKE_MORE: {
            const test = code[subject + A];
            pc = code[subject + NEXT];
            at = skip(bytecode, test, text, first, 1);
            if (at === first) break;
            at = skipUntil(bytecode, test, code[pc + GUARD], text, at, Math.min(second - 1, STEPS_PER_CHECK));
            steps -= skipped.count >> UNITS_PER_STEP;
            const left = second - 1 - skipped.count;
            if (left > 0) top = push(stack, top, subject, TAKE_MORE, at, left);
            continue attempt;
          }
          case OPENER:
            machine.body = second;
            if (code[subject] !== op.LOOK_NOT) break;
            pc = code[subject + NEXT];
            at = first;
            continue attempt;
          case UNDO:
            slots[subject] = first;
            break;
          case REOPENED:
            slots[subject & ~1] = first;
            slots[subject | 1] = second;
            break;
        }
      }
    }

    if (anchored || start === length) break;
    start = runEnd > start ? runEnd : start + widthOf(text, codeAt(text, start, readsUnits));
  }
  tank.settle(stretch - steps + STEPS_PER_SEARCH, from);
  return NOT_FOUND;
}
