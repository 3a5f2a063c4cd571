// The search that the machine is running, and what JavaScript does for it meanwhile, on either host.
import type { Text } from "rex-core";
import { lengthOf } from "rex-core/internal";
import { has } from "../../unicode/char-set.ts";
import type { Outcome } from "../outcome.ts";
import { codeAt, codeBefore, widthOf } from "../symbols.ts";
import type { Bytecode } from "./assembler.ts";

/** Who runs a pattern on a machine. */
export interface Job {
  readonly bytecode: Bytecode;
  readonly machine: Machine;
  /** Throws if the search has run out of time. */
  checkClock(): void;
  /** Pays for `used` steps that have led as far as `at`, and returns how many to take before coming back; 0 to give up. */
  refuel(used: number, at: number): number;
  /** A place from `at` on before which no match starts, or -1 if none starts at all. It sets `state[QUIET_UNTIL]` past that. */
  skipAhead(at: number, state: Int32Array): number;
}

/** How a machine passes over text in which no match starts. */
export type Seeking = "unit by unit" | "by its head" | "by a rare character";

/** A machine that is ready to run one pattern. All share its memory. */
export interface Machine {
  readonly state: Int32Array;
  readonly results: Int32Array;
  /** It is known once the machine has sought a start. */
  readonly seeking: Seeking;
  /** How much fuel each of its steps burns, where the quickest burn 1. */
  readonly stepCost: number;
  /**
   * See `search` in machine/search.ts. If it gives up on a first match with fuel left, its stack is full.
   * @param mark - The same number stands for the same text, unless it is 0.
   */
  search(
    text: Text,
    length: number,
    mark: number,
    mode: number,
    from: number,
    earliest: number,
    quietUntil: number,
    stretch: number,
    room: number,
  ): Outcome;
  /** Copies the match from the slots. */
  copyMatch(spans: Int32Array): void;
}

// Searches never nest, so there is one of each. Between searches they hold nothing, which keeps no subject alive.
export let job: Job;
export let text: Text = "";

export function begin(newJob: Job, newText: Text): void {
  job = newJob;
  text = newText;
}

export function end(): void {
  job = undefined as never;
  text = "";
}

export function hasMember(set: number, char: number): boolean {
  return has(job.bytecode.sets[set], char);
}

/**
 * Where the text from `start` to `end` ends if it comes again at `from`, or starts if it comes just before.
 * If it does not, the complement of how many characters did.
 * @param foldingIndex - In the pattern's `foldings`, or -1 for none.
 */
export function repeatText(
  start: number,
  end: number,
  from: number,
  isLeftward: boolean,
  foldingIndex: number,
): number {
  const { bytecode } = job;
  const { readsUnits } = bytecode;
  const folding = foldingIndex < 0 ? undefined : bytecode.foldings[foldingIndex];
  const sign = isLeftward ? -1 : 1;
  const edge = isLeftward ? 0 : lengthOf(text);
  if (folding === undefined && end - start > sign * (edge - from)) return -1;
  const read = isLeftward ? codeBefore : codeAt;
  let at = from;
  for (let source = isLeftward ? end : start, count = 0; isLeftward ? source > start : source < end; count++) {
    if (at === edge) return ~count;
    const wanted = read(text, source, readsUnits);
    const found = read(text, at, readsUnits);
    if (wanted !== found && (folding === undefined || folding(wanted) !== folding(found))) return ~count;
    source += sign * widthOf(text, wanted);
    at += sign * widthOf(text, found);
  }
  return at;
}
