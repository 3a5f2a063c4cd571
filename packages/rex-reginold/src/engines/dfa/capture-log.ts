// Captures at the speed of a DFA, without registers.
//
// The forward scan logs each transition at which threads change places or pass tags. Inside a run such as
// `[^;]*` there are none. Once the match is known, a walk back through the log from the winning thread to the
// place where it was spawned meets the last value of each slot. The log has a fixed size: when it fills,
// the slots of every live thread are worked out and the log starts again from those.
import { SPAWNED } from "../nfa/stepper.ts";
import { checkThreadSlots } from "../nfa/tagged-nfa.ts";

/** Pairs of an action and its place. Searches never nest, so all share one. */
export const events = new Int32Array(8192);

/** The slots of each thread that was alive when the log was last emptied. */
export type Origins = readonly Int32Array[];
export const NO_ORIGINS: Origins = [];

/** In a slot that was last unset, where -1 means that nothing is known yet. */
export const CLEARED = -2;

/** Fills the slots that are still -1, starting from the parent and tags at `record`, which belong to the place `at`. */
export function traceBack(
  pool: Int32Array,
  record: number,
  at: number,
  logLength: number,
  origins: Origins,
  slots: Int32Array,
): void {
  for (let event = logLength, entry = record, place = at; ; ) {
    for (let tag = pool[entry + 1]; pool[tag] !== 0; tag++) {
      const slot = pool[tag] > 0 ? pool[tag] - 1 : -pool[tag];
      if (slots[slot] === -1) slots[slot] = pool[tag] > 0 ? place : CLEARED;
    }
    const parent = pool[entry];
    if (parent === SPAWNED) {
      if (slots[0] < 0) slots[0] = place;
      return;
    }
    if (event === 0) {
      inherit(origins[parent], slots);
      return;
    }
    event -= 2;
    entry = (events[event] >> 2) + 2 + 2 * parent;
    place = events[event + 1];
  }
}

function inherit(origin: Int32Array, slots: Int32Array): void {
  for (let slot = 0; slot < slots.length; slot++) if (slots[slot] === -1) slots[slot] = origin[slot];
}

/** The slots of the threads that are alive now, after which the log can be emptied. */
export function foldLog(
  pool: Int32Array,
  threadCount: number,
  logLength: number,
  origins: Origins,
  slotCount: number,
): Origins {
  if (logLength === 0) return origins;
  checkThreadSlots(threadCount, slotCount);
  const last = logLength - 2;
  return Array.from({ length: threadCount }, (_, thread) => {
    const slots = new Int32Array(slotCount).fill(-1);
    traceBack(pool, (events[last] >> 2) + 2 + 2 * thread, events[last + 1], last, origins, slots);
    return slots;
  });
}
