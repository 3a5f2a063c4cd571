// The backtracker's stack. A frame is three numbers, of which the first is 8 × a subject + a kind.
import { type Int, slots, stack } from "./host.ts";
import { FRAME } from "./state.ts";

// These are ways on, which a finished lookaround or atomic group drops.
/** An instruction still to try; the place. */
export const CHOICE = 0;
/** A `RUN`; where it ends for now; where it must reach at least. */
export const GIVE_BACK = 1;
/** A `LAZY_RUN`; where it ends for now; how many more characters it may take. */
export const TAKE_MORE = 2;
/** The instruction that opened a body; the place; the frame of the body around it. */
export const OPENER = 3;
// These are the record of the path so far.
/** A slot; its earlier value. */
export const UNDO = 4;
/** 2 × a group, + 1 if it is watched; its earlier start; its earlier end. */
export const REOPENED = 5;
/** A slot and the place that it got; or `CALLED` and the instruction; or `RETURNED`. */
export const NOTED = 6;

export const CALLED = 0;
export const RETURNED = 1;

/** Returns the new top of the stack. */
export function push(top: Int, subject: Int, kind: Int, first: Int, second: Int): Int {
  stack[top] = (subject << 3) | kind;
  stack[top + 1] = first;
  stack[top + 2] = second;
  return top + FRAME;
}

/** Drops the ways on from the frame `body` upward, and returns the new top of the stack. */
export function cut(body: Int, top: Int): Int {
  let kept = body;
  for (let frame = body + FRAME; frame < top; frame += FRAME) {
    if ((stack[frame] & 7) < UNDO) continue;
    stack[kept] = stack[frame];
    stack[kept + 1] = stack[frame + 1];
    stack[kept + 2] = stack[frame + 2];
    kept += FRAME;
  }
  return kept;
}

export const PASS_GOES_ON = 0;
export const PASS_FAILS = 1;
export const PASS_ENDS = 2;

function isWatched(frame: Int): boolean {
  return (stack[frame] & 15) === (8 | REOPENED);
}

/**
 * The rule for watched groups (see `Save`), for an empty pass at `at` that left the frames from `first` up to `top`.
 * A capture in a lookaround can be long in every pass, so a pass that changed no group ends the loop in any case.
 * @param marks - The first of the spare slots.
 */
export function judgeEmptyPass(first: Int, top: Int, at: Int, marks: Int): Int {
  for (let frame = first; frame < top; frame += FRAME) if (isWatched(frame)) slots[marks + (stack[frame] >> 4)] = 0;
  let verdict = PASS_ENDS;
  let hasChanged = false;
  for (let frame = first; frame < top; frame += FRAME) {
    if (!isWatched(frame)) continue;
    const endSlot = stack[frame] >> 3;
    const start = stack[frame + 1];
    const end = stack[frame + 2];
    if (end < 0 || start !== end) verdict = PASS_GOES_ON;
    else if (end !== at && verdict === PASS_ENDS) verdict = PASS_FAILS;
    const isFirstEntry = slots[marks + (endSlot >> 1)] === 0;
    if (isFirstEntry && (slots[endSlot] !== end || (end >= 0 && slots[endSlot - 1] !== start))) hasChanged = true;
    slots[marks + (endSlot >> 1)] = 1;
  }
  return verdict === PASS_GOES_ON && !hasChanged ? PASS_ENDS : verdict;
}
