// The work of one call: its clock, its budget, and the memory of failures that makes it linear.
//
// Without back references, whether the rest of a pattern matches depends only on the item and the
// position. So a choice that failed at a position fails there for the whole call, and one bit for each
// choice and position stops it from being tried twice. Most calls never need the bits, so they are
// allocated only when the steps already taken have paid for them.
import { RexError } from "rex-core";
import { type Search, timedOut } from "rex-core/backend";
import { BACK_REFERENCE, BALANCE, type Program } from "./program.ts";

export const BACKEND_NAME = "lua";

export const STEPS_BETWEEN_REVIEWS = 1 << 14;
/** An ordinary search takes fewer steps than this for each unit of its subject. */
const ORDINARY_STEPS_PER_UNIT = 8;
const MAX_MEMO_BYTES = 256 * 1024 * 1024;
/** The budget of a call without the linear guarantee is this, and more for each unit of the subject. */
const BASE_BUDGET = 50_000_000;
const BUDGET_PER_UNIT = 256;

const uses = (program: Program, kind: number): boolean => program.items.some((item) => item.kind === kind);

/** Whether the memory of failures bounds a call by the subject's length times the pattern's. */
export function isLinear(program: Program): boolean {
  return !uses(program, BACK_REFERENCE) && !uses(program, BALANCE);
}

export class Effort {
  #steps = 0;
  #nextReview = STEPS_BETWEEN_REVIEWS;
  readonly #program: Program;
  readonly #search: Search;
  #failures: Uint8Array | undefined = undefined;
  readonly #rowBytes: number;

  constructor(program: Program, search: Search) {
    this.#program = program;
    this.#search = search;
    this.#rowBytes = (search.subject.text.length >>> 3) + 1;
  }

  /** Counts one step, and throws "limit" if the time or the budget has run out. Every loop over the subject calls it. */
  step(): void {
    if (++this.#steps > this.#nextReview) this.#review();
  }

  hasFailed(choice: number, at: number): boolean {
    const failures = this.#failures;
    return failures !== undefined && (failures[choice * this.#rowBytes + (at >>> 3)] & (1 << (at & 7))) !== 0;
  }

  /** Notes that the choice fails at every position from `first` to `last`. */
  noteFailure(choice: number, first: number, last: number): void {
    const failures = this.#failures;
    if (failures === undefined) return;
    const row = choice * this.#rowBytes;
    for (let at = first; at <= last; at++) {
      if ((at & 7) === 0 && at + 7 <= last) {
        const wholeBytes = (last + 1 - at) >>> 3;
        failures.fill(0xff, row + (at >>> 3), row + (at >>> 3) + wholeBytes);
        at += 8 * wholeBytes - 1;
      } else failures[row + (at >>> 3)] |= 1 << (at & 7);
    }
  }

  #review(): void {
    const program = this.#program;
    const { subject, deadline } = this.#search;
    if (deadline !== 0 && performance.now() > deadline) throw timedOut(BACKEND_NAME);
    this.#nextReview = this.#steps + STEPS_BETWEEN_REVIEWS + program.items.length;
    const { length } = subject.text;
    const memoBytes = program.choiceCount * this.#rowBytes;
    const isWorthIt = this.#steps > ORDINARY_STEPS_PER_UNIT * length + memoBytes && memoBytes <= MAX_MEMO_BYTES;
    if (isWorthIt && !uses(program, BACK_REFERENCE)) this.#failures ??= new Uint8Array(memoBytes);
    const budget = BASE_BUDGET + BUDGET_PER_UNIT * length;
    if (this.#steps <= budget || (memoBytes <= MAX_MEMO_BYTES && isLinear(program))) return;
    throw new RexError("limit", BACKEND_NAME, `the call ran out of its backtracking budget (${budget} steps)`);
  }
}
