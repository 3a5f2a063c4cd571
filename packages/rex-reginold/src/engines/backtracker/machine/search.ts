// The machine's way in: it seeks and makes attempts until there is a match, and perhaps goes on to the next ones.
import { FOUND, GAVE_UP, NOT_FOUND } from "../../outcome-codes.ts";
import { seek } from "./head.ts";
import {
  copySlots,
  type Int,
  least,
  results,
  roomAbove,
  runOwnCode,
  slots,
  state,
  unsetSlots,
  type Words,
  widen,
} from "./host.ts";
import { ANY, GROUP_SLOTS, LEAVES_TRACES, OWN_CODE } from "./instructions.ts";
import { spend } from "./references.ts";
import { attempt } from "./run.ts";
import { widthAt } from "./scanning.ts";
import * as cell from "./state.ts";
import { ANCHORED, ATTEMPT, MODE, RECORDED, SEEK, STEPS, STRETCH, TRY } from "./state.ts";

function unsetGroups(code: Words): void {
  unsetSlots(2, code[GROUP_SLOTS]);
}

/** Moves the match from the slots to the results, if they have room. Returns `SEEK` if the next is to be looked for. */
export function record(code: Words): Int {
  if (state[cell.ROOM] === 0) return FOUND;
  const first = state[RECORDED];
  results[first] = state[cell.FROM];
  copySlots(first + 1, code[GROUP_SLOTS]);
  state[RECORDED] = first + 1 + code[GROUP_SLOTS];
  const end = slots[1];
  const isAdvance = slots[0] < end && state[ATTEMPT] < end;
  if (state[RECORDED] >= state[cell.ROOM] || (!isAdvance && end === state[cell.LENGTH])) return FOUND;
  // This is only a guess at where the caller will go on. Each result says where its search started.
  state[ATTEMPT] = state[cell.FROM] = isAdvance ? end : end + widthAt(code, ANY, end);
  state[cell.HEAD_QUIET_UNTIL] = 0;
  state[MODE] = state[MODE] | cell.ALONE;
  unsetGroups(code);
  return SEEK;
}

function tryOnce(code: Words): Int {
  const start = state[ATTEMPT];
  const outcome = attempt(code, start);
  if (outcome === GAVE_UP || state[cell.IS_CUT] === 1) return GAVE_UP;
  if (outcome === FOUND) return record(code);
  if ((state[MODE] & ANCHORED) !== 0 || start === state[cell.LENGTH]) return NOT_FOUND;
  state[cell.MISSES] = state[cell.MISSES] + 1;
  state[ATTEMPT] = state[cell.AT] > start ? state[cell.AT] : start + widthAt(code, ANY, start);
  if (code[LEAVES_TRACES] === 1) {
    unsetGroups(code);
    spend(code[GROUP_SLOTS] >> cell.UNITS_PER_STEP);
  }
  return SEEK;
}

/**
 * Searches from `from`, given that no match starts before `earliest`. It leaves the match in the slots, and in
 * `state[STEPS]` how many steps it has taken since it last came for fuel.
 *
 * With `room`, it puts each match in the results instead, and goes on from its end until they have that many words.
 * The later searches are `ALONE`. The outcome is that of the last search.
 * @param stretch - How many steps it may take before it comes for more.
 */
export function search(
  code: Words,
  length: Int,
  mode: Int,
  from: Int,
  earliest: Int,
  quietUntil: Int,
  stretch: Int,
  room: Int,
): Int {
  state[cell.LENGTH] = length;
  state[MODE] = mode;
  state[cell.FROM] = from;
  state[ATTEMPT] = earliest;
  state[cell.QUIET_UNTIL] = quietUntil;
  state[cell.HEAD_QUIET_UNTIL] = state[RECORDED] = state[cell.IS_CUT] = 0;
  state[cell.ROOM] = room;
  state[STRETCH] = state[STEPS] = least(stretch, roomAbove(0));
  unsetGroups(code);
  let step = (mode & ANCHORED) !== 0 ? TRY : SEEK;
  let handedBack = -1;
  do {
    const hasOwnCode = code[OWN_CODE] !== 0;
    if (hasOwnCode) step = runOwnCode(code[OWN_CODE], step);
    if (step === SEEK) step = seek(code);
    else if (step === TRY) {
      // Own code hands back an attempt that it could not finish, as it stood. It gets one more go, with a wider view.
      if (hasOwnCode) unsetGroups(code);
      if (!hasOwnCode || handedBack === state[ATTEMPT]) step = tryOnce(code);
      else {
        handedBack = state[ATTEMPT];
        widen(handedBack);
      }
    }
  } while (step >= SEEK);
  state[STEPS] = state[STRETCH] - state[STEPS];
  return step;
}
