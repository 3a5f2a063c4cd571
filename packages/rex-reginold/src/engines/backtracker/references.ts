// Backreferences and the tests of conditionals.
import type { Text } from "rex-core";
import type { Backreference, Folding } from "../../terms/terms.ts";
import { codeAt, codeBefore, widthOf } from "../symbols.ts";
import { CALLED, FRAME, NOTED, RETURNED } from "./frames.ts";

let steps = 0;

/** What the functions below have cost, in steps, since this was last called. */
export function takeCost(): number {
  const cost = steps;
  steps = 0;
  return cost;
}

const isGroupSet = (slots: Int32Array, group: number): boolean => slots[2 * group] >= 0 && slots[2 * group + 1] >= 0;

export function isAnySet(groups: readonly number[], slots: Int32Array): boolean {
  steps += groups.length;
  return groups.some((group) => isGroupSet(slots, group));
}

/** Where the text from `start` to `end` ends if it comes again at `from`, or starts if it comes just before; or -1. */
function repeatText(
  text: Text,
  start: number,
  end: number,
  from: number,
  isLeftward: boolean,
  folding: Folding | undefined,
  readsUnits: boolean,
): number {
  const sign = isLeftward ? -1 : 1;
  const edge = isLeftward ? 0 : text.length;
  if (folding === undefined && end - start > sign * (edge - from)) return -1;
  const read = isLeftward ? codeBefore : codeAt;
  let at = from;
  for (let source = isLeftward ? end : start; isLeftward ? source > start : source < end; steps++) {
    if (at === edge) return -1;
    const wanted = read(text, source, readsUnits);
    const found = read(text, at, readsUnits);
    if (wanted !== found && (folding === undefined || folding(wanted) !== folding(found))) return -1;
    source += sign * widthOf(text, wanted);
    at += sign * widthOf(text, found);
  }
  return at;
}

/** The place after a reference that stands at `at`, or -1. */
export function followReference(
  { groups, folding, ifUnset }: Backreference,
  slots: Int32Array,
  text: Text,
  at: number,
  isLeftward: boolean,
  readsUnits: boolean,
): number {
  let isUnset = true;
  for (let i = groups.length - 1; i >= 0; i--, steps++) {
    if (!isGroupSet(slots, groups[i])) continue;
    const after = repeatText(text, slots[2 * groups[i]], slots[2 * groups[i] + 1], at, isLeftward, folding, readsUnits);
    if (after >= 0) return after;
    isUnset = false;
  }
  return isUnset && ifUnset === "matches empty" ? at : -1;
}

/** The same for a reference with a level, which looks back along the path for the last capture at that depth of calls. */
export function followLevelledReference(
  { groups, folding, level }: Backreference,
  stack: Int32Array,
  top: number,
  text: Text,
  at: number,
  readsUnits: boolean,
): number {
  for (let frame = top - FRAME, depth = 0, end = -1; frame >= 0; frame -= FRAME, steps++) {
    if ((stack[frame] & 7) !== NOTED) continue;
    const slot = stack[frame] >> 3;
    if (slot === CALLED) depth--;
    else if (slot === RETURNED) depth++;
    else if (depth === level) {
      steps += groups.length;
      if (!groups.includes(slot >> 1)) continue;
      if (slot & 1) end = stack[frame + 1];
      else if (end >= 0) return repeatText(text, stack[frame + 1], end, at, false, folding, readsUnits);
    }
  }
  return -1;
}
