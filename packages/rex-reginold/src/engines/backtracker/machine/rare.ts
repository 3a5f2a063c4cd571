// The instructions that most patterns lack. A JavaScript host throws a function's machine code away whenever it first
// meets a new case, and the main loop is dear to compile again, so these are kept out of it.
import {
  CALLED,
  cut,
  judgeEmptyPass,
  NOTED,
  OPENER,
  PASS_ENDS,
  PASS_FAILS,
  push,
  REOPENED,
  RETURNED,
  UNDO,
} from "./frames.ts";
import { type Int, least, reserve, slots, stack, state, unitAt, type Words } from "./host.ts";
import * as op from "./instructions.ts";
import { A, B, C, D, NEXT, NOWHERE } from "./instructions.ts";
import { followReference, isAnySet, spend } from "./references.ts";
import { widthBefore } from "./scanning.ts";
import { AT, BODY, FRAME, TOP } from "./state.ts";

export const STACK_FULL = -2;

function leave(subject: Int, kind: Int, first: Int, second: Int): void {
  state[TOP] = push(state[TOP], subject, kind, first, second);
}

function put(slot: Int, value: Int): void {
  leave(slot, UNDO, slots[slot], 0);
  slots[slot] = value;
}

function accept(code: Words): Int {
  const body = state[BODY];
  const opener = stack[body] >> 3;
  if (code[opener] !== op.ATOMIC) state[AT] = stack[body + 1];
  state[BODY] = stack[body + 2];
  spend((state[TOP] - body) >> 2);
  state[TOP] = cut(body, state[TOP]);
  return code[opener] === op.LOOK_NOT ? NOWHERE : code[opener + NEXT];
}

/** Makes room for more than the one frame that each step has, and pays for them. */
function makeRoom(frames: Int): boolean {
  spend(frames);
  return reserve(state[TOP], frames);
}

function clear(first: Int, end: Int): boolean {
  if (!makeRoom(end - first)) return false;
  for (let slot = first; slot < end; slot++) if (slots[slot] >= 0) put(slot, -1);
  return true;
}

function endWatchedPass(code: Words, here: Int): Int {
  if (slots[code[here + B]] !== state[AT]) return code[here + NEXT];
  const height = slots[code[here + C]];
  const verdict = judgeEmptyPass(height, state[TOP], state[AT], code[here + D]);
  spend(state[TOP] - height);
  return verdict === PASS_FAILS ? NOWHERE : code[here + (verdict === PASS_ENDS ? A : NEXT)];
}

/** Leaves a frame for each register that the call keeps. The last of those is the link, which then points at the first. */
function call(code: Words, here: Int): Int {
  leave(CALLED, NOTED, here, 0);
  const first = state[TOP];
  for (let cell = code[here + B]; cell !== NOWHERE; cell = code[cell + 1]) {
    if (!makeRoom(1)) return STACK_FULL;
    put(code[cell], code[cell + 1] === NOWHERE ? first : slots[code[cell]]);
  }
  return code[code[here + A]];
}

function goBack(code: Words, here: Int): Int {
  let kept = slots[code[here + A]];
  const caller = stack[kept - FRAME + 1];
  leave(RETURNED, NOTED, caller, 0);
  for (let cell = code[caller + B]; cell !== NOWHERE; cell = code[cell + 1]) {
    if (!makeRoom(1)) return STACK_FULL;
    put(code[cell], stack[kept + 1]);
    kept += FRAME;
  }
  return code[caller + NEXT];
}

/** Runs the instruction at `here` on the state, and returns where to go on, `NOWHERE` if it fails, or `STACK_FULL`. */
export function runRare(code: Words, here: Int): Int {
  const next = code[here + NEXT];
  const a = code[here + A];
  const b = code[here + B];
  const at = state[AT];
  switch (code[here]) {
    case op.LOOK:
    case op.LOOK_NOT:
    case op.ATOMIC:
      leave(here, OPENER, at, state[BODY]);
      state[BODY] = state[TOP] - FRAME;
      return a;
    case op.ACCEPT:
      return accept(code);
    case op.SET_LEFTWARD:
      state[AT] = at - widthBefore(code, a, at);
      return state[AT] === at ? NOWHERE : next;
    case op.SWITCH_LEFTWARD: {
      const unit = unitAt(at - 1);
      return unit >> 7 === 0 ? code[here + A + unit] : next;
    }
    case op.PUT:
      put(a, b);
      return next;
    case op.COUNT:
      put(a, least(slots[a] + 1, b));
      return next;
    case op.IF_BELOW:
      return slots[b] < code[here + C] ? next : a;
    case op.CLEAR:
      return clear(a, b) ? next : STACK_FULL;
    case op.END_PASS:
      return slots[b] === at ? a : next;
    case op.END_WATCHED_PASS:
      return endWatchedPass(code, here);
    case op.SAVE_HEIGHT:
      put(a, state[TOP]);
      return next;
    case op.REOPEN:
      leave(2 * a + b, REOPENED, slots[2 * a], slots[2 * a + 1]);
      slots[2 * a] = at;
      slots[2 * a + 1] = -1;
      return next;
    case op.COPY:
      if (code[here + C] === 1) leave(a, UNDO, slots[a], 0);
      slots[a] = b === NOWHERE ? at : slots[b];
      return next;
    case op.NOTE:
      leave(a, NOTED, at, 0);
      return next;
    case op.REFER: {
      const after = followReference(code, here);
      if (after < 0) return NOWHERE;
      state[AT] = after;
      return next;
    }
    case op.IF_SET:
      return isAnySet(code, b) ? next : a;
    case op.CALL:
      return call(code, here);
    case op.RETURN:
      return goBack(code, here);
    default:
      return at === stack[state[BODY] + 1] ? next : NOWHERE;
  }
}
