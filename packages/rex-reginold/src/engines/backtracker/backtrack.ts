// A plain backtracker. It runs every term, and needs next to no set-up, but it can take exponential time.
// So it runs on fuel (see fuel.ts).
//
// For `(a|ab)c` on "abc" it saves the start, pushes a frame for the second branch, takes "a" and saves the end.
// Then "c" fails, so it pops frames: one undoes the last save, and the next sends it down the second branch.
import type { Text } from "rex-core";
import { BACKTRACKER_BYTES } from "../../limits.ts";
import type { Skipper } from "../../prefilter/skipper.ts";
import type { Backreference } from "../../terms/terms.ts";
import { has } from "../../unicode/char-set.ts";
import type { Tank } from "../fuel.ts";
import { checkDeadline, FOUND, GAVE_UP, NOT_FOUND, type Outcome, STEPS_PER_CHECK } from "../outcome.ts";
import { AT_SEARCH_START, codeAt, codeBefore, holds, symbolAfter, symbolBefore, widthOf } from "../symbols.ts";
import * as op from "./bytecode.ts";
import { A, ANY, B, type Bytecode, C, D, GUARD, NEXT, NOWHERE } from "./bytecode.ts";
import {
  CALLED,
  CHOICE,
  cut,
  FRAME,
  GIVE_BACK,
  judgeEmptyPass,
  NOTED,
  OPENER,
  PASS_ENDS,
  PASS_FAILS,
  push,
  REOPENED,
  RETURNED,
  TAKE_MORE,
  UNDO,
} from "./frames.ts";
import { followLevelledReference, followReference, isAnySet, takeCost } from "./references.ts";
import { passes, retreat, seek, skip, skipped, skipUntil, unitAt, widthOfWide } from "./scanning.ts";

const INITIAL_FRAMES = 2048;
/** Scratch memory above this many words is let go after the search that needed it. */
const KEPT_WORDS = 1 << 16;
/** A loop over the subject passes about this many units in the time of one step, as a shift. */
const UNITS_PER_STEP = 2;

/** What starting and ending a search costs. */
const STEPS_PER_SEARCH = 4;

// Searches never nest, so all patterns share these.
let sharedStack = new Int32Array(FRAME * INITIAL_FRAMES);
let sharedSlots = new Int32Array(256);

/** Makes room for `frames` above `top`, or returns false. */
function reserve(top: number, frames: number): boolean {
  const words = top + FRAME * frames;
  if (words <= sharedStack.length) return true;
  if (4 * words > BACKTRACKER_BYTES) return false;
  const larger = new Int32Array(Math.min(BACKTRACKER_BYTES / 4, Math.max(words, 2 * sharedStack.length)));
  larger.set(sharedStack);
  sharedStack = larger;
  return true;
}

/** How many steps the stack has room for, since each pushes at most one frame. */
const roomAbove = (top: number): number => ((sharedStack.length - top) / FRAME - 2) | 0;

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
  if (sharedSlots.length < bytecode.slotCount) sharedSlots = new Int32Array(bytecode.slotCount);
  const slots = sharedSlots;
  for (let slot = 0; slot < spans.length; slot++) slots[slot] = -1;
  try {
    const outcome = run(bytecode, text, flags, from, earliest, anchored, skipper, tank, spans.length);
    if (outcome === FOUND) for (let slot = 0; slot < spans.length; slot++) spans[slot] = slots[slot];
    return outcome;
  } finally {
    if (sharedStack.length > KEPT_WORDS) sharedStack = new Int32Array(FRAME * INITIAL_FRAMES);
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
  const slots = sharedSlots;
  const firstGuard = anchored ? ANY : code[bytecode.start + GUARD];
  let stack = sharedStack;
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
    let body = NOWHERE;
    let runEnd = start;

    attempt: for (;;) {
      if (--steps < 0) {
        stretch = tank.nextStretch(stretch - steps, at);
        if (stretch === 0 || !reserve(top, INITIAL_FRAMES)) return GAVE_UP;
        stack = sharedStack;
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
          const before = symbolBefore(text, at, flags, readsUnits) | (at === from ? AT_SEARCH_START : 0);
          if (holds(code[here + A], sets[code[here + B]], before, symbolAfter(text, at, flags, readsUnits))) continue;
          break;
        }
        case 7 satisfies typeof op.MATCH:
          // A lookahead can move the start past the end.
          if (slots[0] > at) slots[0] = at;
          slots[1] = at;
          tank.settle(stretch - steps + STEPS_PER_SEARCH, at);
          return FOUND;
        case 8 satisfies typeof op.LOOK:
        case 9 satisfies typeof op.LOOK_NOT:
        case 10 satisfies typeof op.ATOMIC:
          top = push(stack, top, here, OPENER, at, body);
          body = top - FRAME;
          pc = code[here + A];
          continue;
        case 11 satisfies typeof op.ACCEPT: {
          const opener = stack[body] >> 3;
          const around = stack[body + 2];
          if (code[opener] !== op.ATOMIC) at = stack[body + 1];
          steps -= (top - body) >> UNITS_PER_STEP;
          top = cut(stack, body, top);
          body = around;
          if (code[opener] === op.LOOK_NOT) break;
          pc = code[opener + NEXT];
          continue;
        }
        case 12 satisfies typeof op.SET_LEFTWARD: {
          if (at === 0) break;
          const char = codeBefore(text, at, readsUnits);
          if (!has(sets[code[here + A]], char)) break;
          at -= widthOf(text, char);
          continue;
        }
        case 13 satisfies typeof op.PUT:
        case 14 satisfies typeof op.COUNT:
        case 19 satisfies typeof op.SAVE_HEIGHT: {
          const slot = code[here + A];
          top = push(stack, top, slot, UNDO, slots[slot], 0);
          if (code[here] === op.COUNT) slots[slot] = Math.min(slots[slot] + 1, code[here + B]);
          else slots[slot] = code[here] === op.PUT ? code[here + B] : top;
          continue;
        }
        case 15 satisfies typeof op.IF_BELOW:
          if (slots[code[here + B]] >= code[here + C]) pc = code[here + A];
          continue;
        case 16 satisfies typeof op.CLEAR: {
          const count = code[here + B] - code[here + A];
          if (!reserve(top, count)) return GAVE_UP;
          stack = sharedStack;
          steps -= count;
          for (let slot = code[here + A]; slot < code[here + B]; slot++) {
            if (slots[slot] >= 0) top = push(stack, top, slot, UNDO, slots[slot], 0);
            slots[slot] = -1;
          }
          continue;
        }
        case 17 satisfies typeof op.END_PASS:
          if (slots[code[here + B]] === at) pc = code[here + A];
          if (pc === NOWHERE) break;
          continue;
        case 18 satisfies typeof op.END_WATCHED_PASS: {
          if (slots[code[here + B]] !== at) continue;
          const height = slots[code[here + C]];
          const verdict = judgeEmptyPass(stack, height, top, at, slots);
          steps -= top - height;
          if (verdict === PASS_FAILS) break;
          if (verdict === PASS_ENDS) pc = code[here + A];
          continue;
        }
        case 20 satisfies typeof op.REOPEN: {
          const slot = 2 * code[here + A];
          top = push(stack, top, slot + code[here + B], REOPENED, slots[slot], slots[slot + 1]);
          slots[slot] = at;
          slots[slot + 1] = -1;
          continue;
        }
        case 21 satisfies typeof op.COPY: {
          const slot = code[here + A];
          if (code[here + C] === 1) top = push(stack, top, slot, UNDO, slots[slot], 0);
          slots[slot] = code[here + B] === NOWHERE ? at : slots[code[here + B]];
          continue;
        }
        case 22 satisfies typeof op.NOTE:
          top = push(stack, top, code[here + A], NOTED, at, 0);
          continue;
        case 23 satisfies typeof op.REFER: {
          const reference = bytecode.references[code[here + A]] as Backreference;
          at =
            reference.level === undefined
              ? followReference(reference, slots, text, at, code[here + B] === 1, readsUnits)
              : followLevelledReference(reference, stack, top, text, at, readsUnits);
          steps -= takeCost();
          if (at < 0) break;
          continue;
        }
        case 24 satisfies typeof op.IF_SET:
          if (!isAnySet(bytecode.references[code[here + B]].groups, slots)) pc = code[here + A];
          steps -= takeCost();
          continue;
        case 25 satisfies typeof op.CALL:
        case 26 satisfies typeof op.RETURN: {
          const isCall = code[here] === op.CALL;
          // A call leaves a frame for each register that it keeps, and its link points at the first of them.
          let kept = isCall ? top + FRAME : slots[code[here + A]];
          const call = isCall ? here : stack[kept - FRAME + 1];
          top = push(stack, top, isCall ? CALLED : RETURNED, NOTED, call, 0);
          for (let cell = code[call + B]; cell !== NOWHERE; cell = code[cell + 1], steps--) {
            if (!reserve(top, 1)) return GAVE_UP;
            stack = sharedStack;
            const slot = code[cell];
            top = push(stack, top, slot, UNDO, slots[slot], 0);
            // The link is the last of every list.
            if (isCall && code[cell + 1] === NOWHERE) slots[slot] = kept;
            if (isCall) continue;
            slots[slot] = stack[kept + 1];
            kept += FRAME;
          }
          pc = isCall ? code[code[here + A]] : code[call + NEXT];
          continue;
        }
        case 27 satisfies typeof op.AT_ORIGIN:
          if (at === stack[body + 1]) continue;
          break;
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
            body = second;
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
