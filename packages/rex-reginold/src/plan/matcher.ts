// Follows a plan: gives each search to one stage after another, until one has an answer.
// In a long subject a prefilter skips ahead whenever the engine is idle. Everything is built on first use.

import { RexError, type Text } from "rex-core";
import { type Matcher, NEED_CAPTURES, NEED_EXISTENCE, type Search } from "rex-core/backend";
import { backtrack, type Tank } from "../engines/backtracker/backtrack.ts";
import { BitsetNfa } from "../engines/nfa/bitset-nfa.ts";
import { Memo } from "../engines/nfa/memo.ts";
import { MemoisedBacktracker } from "../engines/nfa/memoised-backtracker.ts";
import { Stepper } from "../engines/nfa/stepper.ts";
import { searchTaggedNfa } from "../engines/nfa/tagged-nfa.ts";
import { FOUND, GAVE_UP, NOT_FOUND, type Outcome, SearchFault } from "../engines/outcome.ts";
import type { Specialised } from "../engines/specialised/specialise.ts";
import { BACKTRACKER_BYTES, BUDGET_STEPS_PER_UNIT } from "../limits.ts";
import type { Skipper } from "../prefilter/skipper.ts";
import type { Expression } from "../terms/terms.ts";
import { Automata } from "./automata.ts";
import { HotCode } from "./hot-code.ts";
import type { Plan, Stage } from "./plan.ts";
import { Prefilters } from "./prefilters.ts";
import { Programs } from "./programs.ts";
import type { Road, Tuning } from "./tuning.ts";

/** Where the tagged NFA can take over, the memoised backtracker gets only this much memory. */
const OPTIONAL_BACKTRACKER_BYTES = 4 * 1024 * 1024;
/** What a call costs, in units of subject, towards getting code of its own. */
const UNITS_PER_CALL = 32;
/** A backtracker takes about this many times as long as a DFA, so its patterns are hot that much sooner. */
const BACKTRACKER_SLOWDOWN = 4;
/** A DFA takes longer to pay for a larger pattern: as long again for this many states. */
const STATES_PER_WARM_UP = 256;
/** The terms, a program's arrays, and the engines' marks beside them. */
const BYTES_PER_STATE = 64;
/** Generated code never looks at the clock, so under a timeout it gets only subjects that it is sure to finish soon. */
const MAX_TIMED_SUBJECT = 1 << 14;

/** What one call keeps between its searches. It is the tank of its generated code. */
interface CallState {
  fuel: number;
  reach: number;
  readonly skipper: Skipper | undefined;
  /** The pattern's own code, until it gives up. */
  code: Specialised | null;
  tank: Tank | undefined;
  memo: Memo | undefined;
  /** No match of the current search starts before this place. */
  earliest: number;
}

export class PlannedMatcher implements Matcher {
  readonly groupCount: number;
  readonly groupNames: Matcher["groupNames"];
  readonly spans: Int32Array;
  readonly linear: boolean;
  readonly interruptible = true;
  readonly readsUnits: boolean;
  readonly takesBothTypes: boolean;
  readonly plan: Plan;
  readonly programs: Programs;
  readonly #name: string;
  readonly #tuning: Tuning;
  readonly #hotCode: HotCode | undefined;
  /** What the cold backtracker may spend over all searches. */
  readonly #coldTank: Tank;
  #prefilters: Prefilters | undefined = undefined;
  #automata: Automata | undefined = undefined;
  #roughNfa: BitsetNfa | undefined = undefined;
  #bitsetNfa: BitsetNfa | undefined = undefined;
  #memoised: MemoisedBacktracker | undefined = undefined;
  #stepper: Stepper | undefined = undefined;

  /** @param name - The backend's, for errors. */
  constructor(name: string, expression: Expression, tuning: Tuning) {
    this.programs = new Programs(expression, tuning);
    const { plan } = this.programs;
    this.plan = plan;
    this.groupCount = expression.groupCount;
    this.groupNames = expression.groupNames;
    this.spans = new Int32Array(2 * expression.groupCount + 2);
    this.linear = plan.irregularity === undefined;
    this.readsUnits = expression.readsUnits;
    this.takesBothTypes = !expression.readsUnits;
    this.#name = name;
    this.#tuning = tuning;
    this.#hotCode = plan.stages[0] === "generated code" ? new HotCode(this.programs, this.spans, tuning) : undefined;
    this.#coldTank = {
      fuel: tuning.warmUpSteps * (1 + Math.floor(plan.size / STATES_PER_WARM_UP)),
      reach: 0,
      grant: 0,
    };
  }

  get prefilters(): Prefilters {
    this.#prefilters ??= new Prefilters(this.programs, this.#tuning);
    return this.#prefilters;
  }

  get heapBytes(): number {
    const { countedSize } = this.programs.facts;
    return BYTES_PER_STATE * Math.min(this.plan.size, countedSize + this.#tuning.cheapUnrolling);
  }

  search(search: Search, from: number): boolean {
    return this.#run("search", search, from, this.plan.isAnchored);
  }

  matchAt(search: Search, at: number): boolean {
    return this.#run("matchAt", search, at, true);
  }

  searchAtOnce(text: Text): boolean | undefined {
    if (this.#hotCode === undefined || text.length >= this.#tuning.longSubject) return undefined;
    const outcome = this.#hotCode.codeFor(text)?.(text, 0, this.plan.isAnchored, 0, undefined, undefined);
    if (outcome === undefined) return undefined;
    this.#tuning.observer?.("searchAtOnce", "generated code", outcome);
    // The full search that follows meets the same end, and takes note of it.
    return outcome === GAVE_UP ? undefined : outcome === FOUND;
  }

  #run(road: Road, search: Search, from: number, anchored: boolean): boolean {
    try {
      const call = (search.scratch as CallState | undefined) ?? this.#openCall(search, from, anchored);
      if (call.code !== null) {
        const outcome = call.code(search.subject.text, from, anchored, search.flags, call.skipper, call);
        this.#tuning.observer?.(road, "generated code", outcome);
        if (outcome !== GAVE_UP) return outcome === FOUND;
        this.#hotCode?.noteGivingUp();
        call.code = null;
      }
      const found = this.#runLaterStages(road, search, from, anchored, call);
      this.#warm(search, from, anchored, call, found);
      return found;
    } catch (error) {
      throw error instanceof SearchFault ? error.on(this.#name) : error;
    }
  }

  #openCall(search: Search, from: number, anchored: boolean): CallState {
    const units = search.subject.text.length - from;
    const isFarReaching = !anchored && units >= this.#tuning.longSubject;
    // A backtracker's memory grows with a match, so one long subject is reason enough for code.
    if (isFarReaching && this.plan.obstacle !== undefined) this.#hotCode?.warm(BACKTRACKER_SLOWDOWN * units);
    const call: CallState = {
      fuel: 0,
      reach: from,
      skipper: isFarReaching ? this.prefilters.skipperFor(search, from) : undefined,
      code: this.#codeFor(search, isFarReaching),
      tank: undefined,
      memo: undefined,
      earliest: from,
    };
    search.scratch = call;
    return call;
  }

  #codeFor({ subject: { text }, deadline }: Search, isFarReaching: boolean): Specialised | null {
    if (this.#hotCode === undefined || (deadline !== 0 && text.length > MAX_TIMED_SUBJECT)) return null;
    // A DFA from the end reads far less than any forward search.
    return isFarReaching && this.plan.stages.includes("DFA from the end") ? null : this.#hotCode.codeFor(text);
  }

  #warm(search: Search, from: number, anchored: boolean, call: CallState, found: boolean): void {
    if (this.#hotCode === undefined) return;
    const covered = (found && search.need !== NEED_EXISTENCE ? this.spans[1] : search.subject.text.length) - from;
    const read = anchored || call.skipper !== undefined ? Math.min(covered, UNITS_PER_CALL) : covered;
    if (this.#hotCode.warm(read + UNITS_PER_CALL)) call.code = this.#codeFor(search, !anchored);
  }

  #runLaterStages(road: Road, search: Search, from: number, anchored: boolean, call: CallState): boolean {
    const { stages } = this.plan;
    call.earliest = from;
    for (let i = this.#hotCode === undefined ? 0 : 1; i < stages.length; i++) {
      const outcome = this.#runStage(stages[i], search, from, anchored, call);
      this.#tuning.observer?.(road, stages[i], outcome);
      if (outcome !== GAVE_UP) return outcome === FOUND;
    }
    throw new RexError("limit", this.#name, `the search needs more than ${BACKTRACKER_BYTES >> 20} MiB to go back by`);
  }

  #runStage(stage: Stage, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    const { programs, spans } = this;
    const { length } = search.subject.text;
    const skipper = anchored ? undefined : call.skipper;
    switch (stage) {
      case "cold backtracker":
        // One that cannot even cross the subject would only delay the DFA.
        if (this.#coldTank.fuel <= (anchored ? 0 : length - from)) return GAVE_UP;
        return this.#backtrack(search, from, anchored, call, this.#coldTank);
      case "fuelled backtracker":
        return this.#backtrack(search, from, anchored, call, this.#refuelled(call, from, length));
      case "rough check":
        if (length - from < programs.shortest) return NOT_FOUND;
        this.#roughNfa ??= new BitsetNfa(programs.rough);
        call.earliest = this.#roughNfa.search(search, from, anchored);
        return call.earliest < 0 ? NOT_FOUND : GAVE_UP;
      case "DFA from the end":
        if (anchored || length < this.#tuning.longSubject) return GAVE_UP;
        return this.#dfas.searchFromEnd(search, from, this.#needsTags(search));
      case "DFA":
        return this.#dfas.search(search, from, anchored, this.#needsTags(search), skipper);
      case "bitset NFA":
        this.#bitsetNfa ??= new BitsetNfa(programs.exact);
        call.earliest = this.#bitsetNfa.search(search, from, anchored);
        return call.earliest < 0 ? NOT_FOUND : search.need === NEED_EXISTENCE ? FOUND : GAVE_UP;
      case "memoised backtracker":
        return this.#searchMemoised(search, from, anchored, call);
      case "tagged NFA":
        this.#stepper ??= new Stepper(programs.exact);
        return searchTaggedNfa(this.#stepper, search, from, call.earliest, anchored, this.#needsTags(search), spans)
          ? FOUND
          : NOT_FOUND;
      default:
        return this.#searchOnBudget(search, from, anchored, call);
    }
  }

  get #dfas(): Automata {
    this.#automata ??= new Automata(this.programs.exact, this.programs.facts, this.spans, this.#tuning);
    return this.#automata;
  }

  #needsTags({ need }: Search): boolean {
    return (
      (need === NEED_CAPTURES && this.groupCount > 0) || (need !== NEED_EXISTENCE && this.programs.facts.movesStart)
    );
  }

  #backtrack(search: Search, from: number, anchored: boolean, call: CallState, tank: Tank): Outcome {
    const skipper = anchored ? undefined : call.skipper;
    return backtrack(this.programs.bytecode, search, from, call.earliest, anchored, skipper, tank, this.spans);
  }

  /** The searches of one call share a tank, so that together they burn no more than the subject earns. */
  #refuelled(call: CallState, from: number, length: number): Tank {
    const { fuelPerCall, fuelPerUnit } = this.#tuning;
    // On tier 3 the rough check may read all the rest, so it waits until as much has been spent already.
    call.tank ??= { fuel: fuelPerCall + (this.linear ? 0 : length - from), reach: from, grant: fuelPerUnit };
    call.tank.fuel += this.programs.facts.countedSize;
    return call.tank;
  }

  #searchMemoised(search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    const isLast = this.plan.stages.at(-1) === "memoised backtracker";
    const { exact, facts } = this.programs;
    this.#memoised ??= new MemoisedBacktracker(
      exact,
      facts,
      this.spans,
      isLast ? BACKTRACKER_BYTES : OPTIONAL_BACKTRACKER_BYTES,
    );
    // A short subject borrows a shared memo.
    if (isLast && search.subject.text.length >= this.#tuning.longSubject) call.memo ??= new Memo();
    return this.#memoised.search(search, from, call.earliest, anchored, anchored ? undefined : call.skipper, call.memo);
  }

  #searchOnBudget(search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    const fuel = search.deadline === 0 ? this.#tuning.budgetSteps : Number.POSITIVE_INFINITY;
    const tank = { fuel, reach: from, grant: BUDGET_STEPS_PER_UNIT };
    const outcome = this.#backtrack(search, from, anchored, call, tank);
    if (outcome !== GAVE_UP || tank.fuel > 0) return outcome;
    throw new RexError(
      "limit",
      this.#name,
      "the search backtracks too much: it ran out of its budget of steps (a timeout replaces that budget)",
    );
  }
}
