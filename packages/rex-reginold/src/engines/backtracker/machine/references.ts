// Backreferences and the tests of conditionals.
import { CALLED, NOTED, RETURNED } from "./frames.ts";
import { type Int, repeatText, slots, stack, state, type Words } from "./host.ts";
import { A, B, C, D, EMPTY_IF_UNSET, LEFTWARD, LEVELLED } from "./instructions.ts";
import { AT, FRAME, STEPS, TOP } from "./state.ts";

export function spend(steps: Int): void {
  state[STEPS] = state[STEPS] - steps;
}

function isGroupSet(group: Int): boolean {
  return slots[2 * group] >= 0 && slots[2 * group + 1] >= 0;
}

export function isAnySet(code: Words, list: Int): boolean {
  spend(code[list]);
  for (let i = 1; i <= code[list]; i++) if (isGroupSet(code[list + i])) return true;
  return false;
}

function isListed(code: Words, list: Int, group: Int): boolean {
  spend(code[list]);
  for (let i = 1; i <= code[list]; i++) if (code[list + i] === group) return true;
  return false;
}

function repeat(code: Words, here: Int, start: Int, end: Int): Int {
  const at = state[AT];
  const after = repeatText(start, end, at, (code[here + B] & LEFTWARD) !== 0, code[here + D]);
  spend(after < 0 ? -after : after > at ? after - at : at - after);
  return after;
}

/** A reference with a level looks back along the path for the last capture at that depth of calls. */
function followLevelled(code: Words, here: Int): Int {
  let depth = 0;
  let end = -1;
  for (let frame = state[TOP] - FRAME; frame >= 0; frame -= FRAME) {
    spend(1);
    if ((stack[frame] & 7) !== NOTED) continue;
    const slot = stack[frame] >> 3;
    if (slot === CALLED) depth--;
    else if (slot === RETURNED) depth++;
    else if (depth === code[here + C] && isListed(code, code[here + A], slot >> 1)) {
      if ((slot & 1) === 1) end = stack[frame + 1];
      else if (end >= 0) return repeat(code, here, stack[frame + 1], end);
    }
  }
  return -1;
}

/** The place after the reference at `here`, or a number below 0. */
export function followReference(code: Words, here: Int): Int {
  if ((code[here + B] & LEVELLED) !== 0) return followLevelled(code, here);
  const list = code[here + A];
  let isUnset = true;
  spend(code[list]);
  for (let i = code[list]; i > 0; i--) {
    const group = code[list + i];
    if (!isGroupSet(group)) continue;
    const after = repeat(code, here, slots[2 * group], slots[2 * group + 1]);
    if (after >= 0) return after;
    isUnset = false;
  }
  return isUnset && (code[here + B] & EMPTY_IF_UNSET) !== 0 ? state[AT] : -1;
}
