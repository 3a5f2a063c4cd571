import { type Search, timedOut } from "rex-core";

export const NAME = "reginold";

export const NOT_FOUND = 0;
export const FOUND = 1;
/** Says nothing about the subject: another engine must repeat the search. */
export const GAVE_UP = 2;
export type Outcome = typeof NOT_FOUND | typeof FOUND | typeof GAVE_UP;

export function checkDeadline({ deadline }: Search): void {
  if (deadline !== 0 && performance.now() > deadline) throw timedOut(NAME);
}

/** About this many small steps lie between two looks at the clock. */
export const STEPS_PER_CHECK = 1 << 15;
