// Laurikari's tagged NFA. All threads move through the subject together, each with the places at which it
// passed its tags. Where two meet, the preferred one stays, so the result is the one that backtracking would find.
// It takes O(nmk) time for k slots and O(mk) memory, and it never gives up.
import { RexError } from "rex-core";
import type { Search } from "rex-core/backend";
import { MAX_THREAD_SLOTS } from "../../limits.ts";
import { checkDeadline, lastRead, SearchFault, STEPS_PER_CHECK } from "../outcome.ts";
import { AT_SEARCH_START, CODE_MASK, symbolAfter, symbolBefore, widthOf } from "../symbols.ts";
import { NO_MATCH, SPAWNED, type Stepper, type Tags } from "./stepper.ts";

/** A thread's slots. Threads share them until one passes a tag. */
type Slots = readonly number[];

function withTags(slots: Slots, tags: Tags | undefined, at: number): Slots {
  if (tags === undefined) return slots;
  const changed = slots.slice();
  const passed: number[] = [];
  for (let tag: Tags | undefined = tags; tag !== undefined; tag = tag.earlier) passed.push(tag.slot);
  for (const slot of passed.reverse()) changed[slot < 0 ? ~slot : slot] = slot < 0 ? -1 : at;
  return changed;
}

export function checkThreadSlots(threads: number, slots: number): void {
  if (threads * slots <= MAX_THREAD_SLOTS) return;
  const reason = `the search must follow too many captures at once (over ${MAX_THREAD_SLOTS} slots)`;
  throw new SearchFault((backend) => new RexError("limit", backend, reason));
}

/** Searches from `from`, given that no match starts before `earliest`. Without `keepsTags` it writes only the match's span. */
export function searchTaggedNfa(
  stepper: Stepper,
  search: Search,
  from: number,
  earliest: number,
  anchored: boolean,
  keepsTags: boolean,
  spans: Int32Array,
): boolean {
  const {
    subject: { text },
    flags,
  } = search;
  const { readsUnits } = stepper.program;
  const rules = { keepsTags, prefersFirst: true };
  const unset = new Array<number>(keepsTags ? spans.length : 1).fill(-1);
  const startTag: Tags = { slot: 0, earlier: undefined };
  let threads: number[] = [];
  let slots: Slots[] = [];
  let found = false;
  let before = symbolBefore(text, earliest, flags, readsUnits) | (earliest === from ? AT_SEARCH_START : 0);
  for (let at = earliest, work = 0; ; ) {
    const after = symbolAfter(text, at, flags, readsUnits);
    const code = after & CODE_MASK;
    const spawns = !found && (!anchored || at === earliest);
    stepper.step(threads, spawns, before, after, code, rules);
    checkThreadSlots(stepper.count, unset.length);
    const fresh = spawns ? withTags(unset, startTag, at) : unset;
    if (stepper.matchParent !== NO_MATCH) {
      found = true;
      spans.set(withTags(stepper.matchParent === SPAWNED ? fresh : slots[stepper.matchParent], stepper.matchTags, at));
      spans[1] = at;
    }
    lastRead.at = at;
    if (at === text.length || (stepper.count === 0 && (found || anchored))) return found;

    const previous = slots;
    threads = stepper.states.slice(0, stepper.count);
    slots = [];
    for (let thread = 0; thread < stepper.count; thread++) {
      const parent = stepper.parents[thread];
      slots.push(withTags(parent === SPAWNED ? fresh : previous[parent], stepper.tags[thread], at));
    }
    before = code;
    at += widthOf(text, code);
    work += stepper.work + stepper.count * unset.length;
    if (work > STEPS_PER_CHECK) {
      checkDeadline(search);
      work = 0;
    }
  }
}
