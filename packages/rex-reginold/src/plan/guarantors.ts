// Runs the stages that take over when backtracking does not pay. Each engine is built on first use.
import { NEED_CAPTURES, NEED_EXISTENCE, type Search } from "rex-core/backend";
import { BitsetNfa } from "../engines/nfa/bitset-nfa.ts";
import { Memo } from "../engines/nfa/memo.ts";
import { MemoisedBacktracker } from "../engines/nfa/memoised-backtracker.ts";
import { Stepper } from "../engines/nfa/stepper.ts";
import { searchTaggedNfa } from "../engines/nfa/tagged-nfa.ts";
import { FOUND, GAVE_UP, lastRead, NOT_FOUND, type Outcome } from "../engines/outcome.ts";
import { BACKTRACKER_BYTES } from "../limits.ts";
import { Automata } from "./automata.ts";
import type { CallState } from "./call-state.ts";
import type { Stage } from "./plan.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

/** Where the tagged NFA can take over, the memoised backtracker gets only this much memory. */
const OPTIONAL_BACKTRACKER_BYTES = 4 * 1024 * 1024;

/** A subject is read from its end if it is this many times as long as a long one. */
const FROM_THE_END = 16;

export class Guarantors {
  readonly #programs: Programs;
  readonly #spans: Int32Array;
  readonly #tuning: Tuning;
  #automata: Automata | undefined = undefined;
  #roughNfa: BitsetNfa | undefined = undefined;
  #bitsetNfa: BitsetNfa | undefined = undefined;
  #memoised: MemoisedBacktracker | undefined = undefined;
  #stepper: Stepper | undefined = undefined;

  constructor(programs: Programs, spans: Int32Array, tuning: Tuning) {
    this.#programs = programs;
    this.#spans = spans;
    this.#tuning = tuning;
  }

  run(stage: Stage, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    const programs = this.#programs;
    const { length } = call;
    switch (stage) {
      case "DFA": {
        if (this.#rereads(call, length)) return GAVE_UP;
        const skipper = anchored ? undefined : call.skipperFrom(from);
        return this.#noting(call, this.#dfas.search(search, from, anchored, this.#needsTags(search), skipper));
      }
      case "DFA from the end":
        if (anchored || length - from < FROM_THE_END * this.#tuning.longSubject) return GAVE_UP;
        return this.#dfas.searchFromEnd(search, from, this.#needsTags(search));
      case "rough check":
        if (length - from < programs.shortest) return NOT_FOUND;
        this.#roughNfa ??= new BitsetNfa(programs.rough);
        call.earliest = this.#roughNfa.search(search, from, anchored);
        return call.earliest < 0 ? NOT_FOUND : GAVE_UP;
      case "bitset NFA":
        this.#bitsetNfa ??= new BitsetNfa(programs.exact);
        call.earliest = this.#bitsetNfa.search(search, from, anchored);
        return call.earliest < 0 ? NOT_FOUND : search.need === NEED_EXISTENCE ? FOUND : GAVE_UP;
      case "memoised backtracker":
        return call.isMemoFull ? GAVE_UP : this.#searchMemoised(search, from, anchored, call);
      default: {
        this.#stepper ??= new Stepper(programs.exact);
        const needsTags = this.#needsTags(search);
        const found = searchTaggedNfa(this.#stepper, search, from, call.earliest, anchored, needsTags, this.#spans);
        return this.#noting(call, found ? FOUND : NOT_FOUND);
      }
    }
  }

  get #dfas(): Automata {
    this.#automata ??= new Automata(this.#programs.exact, this.#programs.facts, this.#spans, this.#tuning);
    return this.#automata;
  }

  #needsTags({ need }: Search): boolean {
    const { facts, plan } = this.#programs;
    return (need === NEED_CAPTURES && plan.groupCount > 0) || (need !== NEED_EXISTENCE && facts.movesStart);
  }

  #noting(call: CallState, outcome: Outcome): Outcome {
    if (outcome === FOUND) call.overshoot += lastRead.at - this.#spans[1];
    return outcome;
  }

  /**
   * With `.*x|a` on a line of "a", an automaton reads all the rest of the line for each match. The memoised backtracker
   * remembers from one search to the next what has failed, so it takes over.
   */
  #rereads({ overshoot, isMemoFull }: CallState, length: number): boolean {
    return overshoot > this.#tuning.rereadings * length && !isMemoFull;
  }

  #searchMemoised(search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    const { exact, facts, plan } = this.#programs;
    const { length } = call;
    const isNeeded = plan.stages.at(-1) === "memoised backtracker" || this.#rereads(call, length);
    this.#memoised ??= new MemoisedBacktracker(exact, facts, this.#spans);
    // A short subject borrows a shared memo.
    if (length >= this.#tuning.longSubject) call.memo ??= new Memo();
    const skipper = anchored ? undefined : call.skipperFrom(from);
    const bytes = isNeeded ? BACKTRACKER_BYTES : OPTIONAL_BACKTRACKER_BYTES;
    const outcome = this.#memoised.search(search, from, call.earliest, anchored, skipper, call.memo, bytes);
    call.isMemoFull = isNeeded && outcome === GAVE_UP;
    return outcome;
  }
}
