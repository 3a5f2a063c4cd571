// The instructions that most patterns lack. The host throws a function's machine code away whenever it first meets a
// new case, and the main loop is dear to compile again, so these are kept out of it.
import type { Text } from "rex-core";
import type { Backreference } from "../../terms/terms.ts";
import { has } from "../../unicode/char-set.ts";
import { codeBefore, widthOf } from "../symbols.ts";
import * as op from "./bytecode.ts";
import { A, B, type Bytecode, C, NEXT, NOWHERE } from "./bytecode.ts";
import {
  CALLED,
  cut,
  FRAME,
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
import { machine, reserve } from "./machine.ts";
import { followLevelledReference, followReference, isAnySet, takeCost } from "./references.ts";

export const STACK_FULL = -2;

/** Runs the instruction at `here` on the machine, and returns where to go on, `NOWHERE` if it fails, or `STACK_FULL`. */
export type Instruction = (bytecode: Bytecode, here: number, text: Text) => number;

function leave(subject: number, kind: number, first: number, second: number): void {
  machine.top = push(machine.stack, machine.top, subject, kind, first, second);
}

function put(slot: number, value: number): void {
  leave(slot, UNDO, machine.slots[slot], 0);
  machine.slots[slot] = value;
}

const open: Instruction = ({ code }, here) => {
  leave(here, OPENER, machine.at, machine.body);
  machine.body = machine.top - FRAME;
  return code[here + A];
};

const accept: Instruction = ({ code }) => {
  const { stack, body, top } = machine;
  const opener = stack[body] >> 3;
  if (code[opener] !== op.ATOMIC) machine.at = stack[body + 1];
  machine.body = stack[body + 2];
  machine.steps -= (top - body) >> 2;
  machine.top = cut(stack, body, top);
  return code[opener] === op.LOOK_NOT ? NOWHERE : code[opener + NEXT];
};

const setLeftward: Instruction = ({ code, sets, readsUnits }, here, text) => {
  const char = machine.at === 0 ? -1 : codeBefore(text, machine.at, readsUnits);
  if (!has(sets[code[here + A]], char)) return NOWHERE;
  machine.at -= widthOf(text, char);
  return code[here + NEXT];
};

const clear: Instruction = ({ code }, here) => {
  const count = code[here + B] - code[here + A];
  if (!reserve(machine.top, count)) return STACK_FULL;
  machine.steps -= count;
  for (let slot = code[here + A]; slot < code[here + B]; slot++) if (machine.slots[slot] >= 0) put(slot, -1);
  return code[here + NEXT];
};

const endWatchedPass: Instruction = ({ code }, here) => {
  const { stack, slots, top, at } = machine;
  if (slots[code[here + B]] !== at) return code[here + NEXT];
  const height = slots[code[here + C]];
  const verdict = judgeEmptyPass(stack, height, top, at, slots);
  machine.steps -= top - height;
  return verdict === PASS_FAILS ? NOWHERE : code[here + (verdict === PASS_ENDS ? A : NEXT)];
};

const reopen: Instruction = ({ code }, here) => {
  const { slots } = machine;
  const slot = 2 * code[here + A];
  leave(slot + code[here + B], REOPENED, slots[slot], slots[slot + 1]);
  slots[slot] = machine.at;
  slots[slot + 1] = -1;
  return code[here + NEXT];
};

const copy: Instruction = ({ code }, here) => {
  const value = code[here + B] === NOWHERE ? machine.at : machine.slots[code[here + B]];
  if (code[here + C] === 1) put(code[here + A], value);
  else machine.slots[code[here + A]] = value;
  return code[here + NEXT];
};

const refer: Instruction = ({ code, references, readsUnits }, here, text) => {
  const reference = references[code[here + A]] as Backreference;
  const after =
    reference.level === undefined
      ? followReference(reference, machine.slots, text, machine.at, code[here + B] === 1, readsUnits)
      : followLevelledReference(reference, machine.stack, machine.top, text, machine.at, readsUnits);
  machine.steps -= takeCost();
  if (after < 0) return NOWHERE;
  machine.at = after;
  return code[here + NEXT];
};

const ifSet: Instruction = ({ code, references }, here) => {
  const isSet = isAnySet(references[code[here + B]].groups, machine.slots);
  machine.steps -= takeCost();
  return code[here + (isSet ? NEXT : A)];
};

/** Leaves a frame for each register that the call keeps. The last of those is the link, which then points at the first. */
const call: Instruction = ({ code }, here) => {
  leave(CALLED, NOTED, here, 0);
  const first = machine.top;
  for (let cell = code[here + B]; cell !== NOWHERE; cell = code[cell + 1], machine.steps--) {
    if (!reserve(machine.top, 1)) return STACK_FULL;
    put(code[cell], code[cell + 1] === NOWHERE ? first : machine.slots[code[cell]]);
  }
  return code[code[here + A]];
};

const goBack: Instruction = ({ code }, here) => {
  let kept = machine.slots[code[here + A]];
  const caller = machine.stack[kept - FRAME + 1];
  leave(RETURNED, NOTED, caller, 0);
  for (let cell = code[caller + B]; cell !== NOWHERE; cell = code[cell + 1], kept += FRAME, machine.steps--) {
    if (!reserve(machine.top, 1)) return STACK_FULL;
    put(code[cell], machine.stack[kept + 1]);
  }
  return code[caller + NEXT];
};

/** An instruction that puts a value in slot A. */
const putting =
  (value: (code: Int32Array, here: number) => number): Instruction =>
  ({ code }, here) => {
    put(code[here + A], value(code, here));
    return code[here + NEXT];
  };

export const RARE: Readonly<Record<number, Instruction>> = {
  [op.LOOK]: open,
  [op.LOOK_NOT]: open,
  [op.ATOMIC]: open,
  [op.ACCEPT]: accept,
  [op.SET_LEFTWARD]: setLeftward,
  [op.PUT]: putting((code, here) => code[here + B]),
  [op.COUNT]: putting((code, here) => Math.min(machine.slots[code[here + A]] + 1, code[here + B])),
  [op.SAVE_HEIGHT]: putting(() => machine.top),
  [op.IF_BELOW]: ({ code }, here) => code[here + (machine.slots[code[here + B]] < code[here + C] ? NEXT : A)],
  [op.CLEAR]: clear,
  [op.END_PASS]: ({ code }, here) => code[here + (machine.slots[code[here + B]] === machine.at ? A : NEXT)],
  [op.END_WATCHED_PASS]: endWatchedPass,
  [op.REOPEN]: reopen,
  [op.COPY]: copy,
  [op.NOTE]: ({ code }, here) => {
    leave(code[here + A], NOTED, machine.at, 0);
    return code[here + NEXT];
  },
  [op.REFER]: refer,
  [op.IF_SET]: ifSet,
  [op.CALL]: call,
  [op.RETURN]: goBack,
  [op.AT_ORIGIN]: ({ code }, here) => (machine.at === machine.stack[machine.body + 1] ? code[here + NEXT] : NOWHERE),
};
