import type { RexError } from "rex-core";
import { type Search, timedOut } from "rex-core/backend";
import type { FOUND, GAVE_UP, NOT_FOUND } from "./outcome-codes.ts";

export * from "./outcome-codes.ts";

export type Outcome = typeof NOT_FOUND | typeof FOUND | typeof GAVE_UP;

/** Where an automaton stopped reading in its last forward search. Searches never nest, so all share it. */
export const lastRead = { at: 0 };

/** A search has passed a limit. The engines do not know which backend they serve, so the matcher makes the error. */
export class SearchFault {
  readonly on: (backend: string) => RexError;

  constructor(on: (backend: string) => RexError) {
    this.on = on;
  }
}

export function checkDeadline({ deadline }: Pick<Search, "deadline">): void {
  if (deadline !== 0 && performance.now() > deadline) throw new SearchFault(timedOut);
}

/** About this many small steps lie between two looks at the clock. */
export const STEPS_PER_CHECK = 1 << 15;
