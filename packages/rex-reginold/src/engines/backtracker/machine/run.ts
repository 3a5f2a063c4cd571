// A plain backtracker. It runs every term, and needs next to no set-up, but it can take exponential time.
// So it runs on fuel (see ../../fuel.ts).
//
// For `(a|ab)c` on "abc" it saves the start, pushes a frame for the second branch, takes "a" and saves the end.
// Then "c" fails, so it pops frames: one undoes the last save, and the next sends it down the second branch.
import { FOUND, GAVE_UP, NOT_FOUND } from "../../outcome-codes.ts";
import { holds } from "./assertions.ts";
import { CHOICE, GIVE_BACK, OPENER, push, REOPENED, TAKE_MORE, UNDO } from "./frames.ts";
import { passes } from "./guards.ts";
import { type Int, least, nextStretch, skipAscii, slots, stack, state, unitAt, type Words } from "./host.ts";
import * as op from "./instructions.ts";
import { A, B, C, D, GUARD, NEXT, NO_WIDE, NOWHERE, WIDE } from "./instructions.ts";
import { runRare, STACK_FULL } from "./rare.ts";
import { retreat, skip, widthAt } from "./scanning.ts";
import {
  ALONE,
  AT,
  BODY,
  COUNTED,
  FRAME,
  LENGTH,
  LONGEST_SCAN,
  MODE,
  STEPS,
  STRETCH,
  TOP,
  UNITS_PER_STEP,
} from "./state.ts";

/** Gets the next stretch of steps, when `steps` is below 0. A search that is alone gets none. */
export function refill(steps: Int, at: Int, top: Int): Int {
  const used = state[STRETCH] - steps;
  const isAlone = (state[MODE] & ALONE) !== 0;
  state[STEPS] = isAlone ? 0 : nextStretch(used, at, top);
  state[STRETCH] = isAlone ? used : state[STEPS];
  return state[STEPS];
}

/**
 * Makes one attempt from `start`. After `NOT_FOUND`, `state[AT]` is where its leading run ended, or else 0.
 * If it gives up with fuel left, its stack is full.
 */
export function attempt(code: Words, start: Int): Int {
  let steps = state[STEPS];
  let runEnd = 0;
  let pc = code[op.START];
  let at = start;
  let top = 0;
  slots[0] = start;

  while (true) {
    if (--steps < 0) {
      steps = refill(steps, at, top);
      if (steps === 0) return GAVE_UP;
    }
    const here = pc;
    pc = code[here + NEXT];
    // To continue is to go on at `pc`, and to break is to fail. Only literal cases make a table of jumps.
    switch (code[here]) {
      case 0 satisfies typeof op.CHAR:
        if (unitAt(at) !== ~code[here + GUARD]) break;
        at++;
        continue;
      case 1 satisfies typeof op.SET: {
        const width = widthAt(code, code[here + GUARD], at);
        if (width === 0) break;
        at += width;
        continue;
      }
      case 2 satisfies typeof op.FORK: {
        const unit = unitAt(at);
        const other = code[here + A];
        if (!passes(code, code[pc + GUARD], unit)) pc = other;
        else if (passes(code, code[other + GUARD], unit)) top = push(top, other, CHOICE, at, 0);
        continue;
      }
      case 3 satisfies typeof op.RUN: {
        const test = code[here + A];
        const min = code[here + B];
        const max = code[here + C];
        const origin = at;
        const stop = at + least(least(max, LONGEST_SCAN), state[LENGTH] - at);
        at = skipAscii(code, test, at, stop);
        let count = at - origin;
        if (count === LONGEST_SCAN || (code[test + WIDE] !== NO_WIDE && at < stop && unitAt(at) > 0x7f)) {
          at = skip(code, test, at, max - count);
          count += state[COUNTED];
        }
        steps -= count >> UNITS_PER_STEP;
        if ((code[here + D] & op.LEADS) !== 0 && count < max) runEnd = at;
        if (count < min) break;
        if (count === min || (code[here + D] & op.KEEPS_ALL) !== 0) continue;
        top = push(top, here, GIVE_BACK, at, at - origin === count ? origin + min : skip(code, test, origin, min));
        continue;
      }
      case 4 satisfies typeof op.LAZY_RUN: {
        const min = code[here + B];
        if (min > 0) {
          at = skip(code, code[here + A], at, min);
          steps -= state[COUNTED] >> UNITS_PER_STEP;
          if (state[COUNTED] < min) break;
        }
        top = push(top, here, TAKE_MORE, at, code[here + C] - min);
        if (passes(code, code[pc + GUARD], unitAt(at))) continue;
        break;
      }
      case 5 satisfies typeof op.SAVE: {
        const slot = code[here + A];
        if (code[here + B] === 0) top = push(top, slot, UNDO, slots[slot], 0);
        slots[slot] = at;
        continue;
      }
      case 6 satisfies typeof op.ASSERT:
        if (holds(code, code[here + A], code[here + B], at)) continue;
        break;
      case 7 satisfies typeof op.MATCH:
        // A lookahead can move the start past the end.
        if (slots[0] > at) slots[0] = at;
        slots[1] = at;
        state[STEPS] = steps;
        return FOUND;
      case 8 satisfies typeof op.SWITCH: {
        const unit = unitAt(at);
        if (unit >> 7 === 0) pc = code[here + A + unit];
        if (pc === NOWHERE) break;
        continue;
      }
      default:
        state[AT] = at;
        state[TOP] = top;
        state[STEPS] = steps;
        pc = runRare(code, here);
        at = state[AT];
        top = state[TOP];
        steps = state[STEPS];
        if (pc === STACK_FULL) return GAVE_UP;
        if (pc !== NOWHERE) continue;
    }

    pc = NOWHERE;
    while (pc === NOWHERE && top > 0) {
      top -= FRAME;
      const kind = stack[top] & 7;
      const subject = stack[top] >> 3;
      const first = stack[top + 1];
      const second = stack[top + 2];
      if (kind === UNDO) slots[subject] = first;
      else if (kind === CHOICE) {
        pc = subject;
        at = first;
      } else if (kind === GIVE_BACK) {
        pc = code[subject + NEXT];
        at = retreat(code, code[pc + GUARD], first, second);
        steps -= (first - at) >> UNITS_PER_STEP;
        if (at > second) top = push(top, subject, GIVE_BACK, at, second);
      } else if (kind === TAKE_MORE) {
        const from = first + widthAt(code, code[subject + A], first);
        if (from === first) continue;
        pc = code[subject + NEXT];
        at = skipAscii(
          code,
          code[subject + D],
          from,
          from + least(least(second - 1, LONGEST_SCAN), state[LENGTH] - from),
        );
        steps -= (at - from) >> UNITS_PER_STEP;
        if (second - 1 > at - from) top = push(top, subject, TAKE_MORE, at, second - 1 - (at - from));
      } else if (kind === OPENER) {
        state[BODY] = second;
        if (code[subject] !== op.LOOK_NOT) continue;
        pc = code[subject + NEXT];
        at = first;
      } else if (kind === REOPENED) {
        slots[subject & ~1] = first;
        slots[subject | 1] = second;
      }
    }
    if (pc !== NOWHERE) continue;

    state[STEPS] = steps;
    state[AT] = runEnd;
    return NOT_FOUND;
  }
}
