// Follows a plan: gives each search to one stage after another, until one has an answer.
// In a long subject a prefilter skips ahead whenever the engine is idle. Everything is built on first use.
import { RexError, type Text } from "rex-core";
import type { Matcher, Search } from "rex-core/backend";
import { backtrack, canStartAt } from "../engines/backtracker/backtrack.ts";
import { ENDLESS, Tank } from "../engines/fuel.ts";
import { FOUND, GAVE_UP, type Outcome, SearchFault } from "../engines/outcome.ts";
import type { Specialised } from "../engines/specialised/specialise.ts";
import { BACKTRACKER_BYTES, BUDGET_STEPS_PER_UNIT } from "../limits.ts";
import { isSigned, meets, type Needs, needsOf } from "../prefilter/signature.ts";
import type { Expression } from "../terms/terms.ts";
import { CallState } from "./call-state.ts";
import { Guarantors } from "./guarantors.ts";
import { HotCode } from "./hot-code.ts";
import type { Plan } from "./plan.ts";
import { Prefilters } from "./prefilters.ts";
import { Programs } from "./programs.ts";
import type { Road, Tuning } from "./tuning.ts";

/** A larger pattern stays cold for longer, since its DFA costs more. */
const WARM_UP_STEPS_PER_STATE = 8;
/** What the cold backtracker is expected to spend on a subject, until a call has taken enough steps to show it. */
const LEAST_STEPS_PER_UNIT = 0.25;
const STEPS_TO_JUDGE_BY = 2000;
/** The terms, a program's arrays, and the engines' marks beside them. */
const BYTES_PER_STATE = 64;
/** Generated code does not look at the clock during one run of characters, so under a timeout it gets no longer subject. */
const MAX_TIMED_SUBJECT = 1 << 25;

let matchersMade = 0;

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
  readonly #id = matchersMade++ & 0x3fffffff;
  #needs: Needs | undefined = undefined;
  readonly #name: string;
  readonly #tuning: Tuning;
  readonly #longSubject: number;
  readonly #observer: Tuning["observer"];
  #firstStage = 0;
  /** What the cold backtracker may spend over all searches. `undefined` once that is gone. */
  #coldTank: Tank | undefined;
  #hotCode: HotCode | undefined = undefined;
  #prefilters: Prefilters | undefined = undefined;
  #guarantors: Guarantors | undefined = undefined;

  /** @param name - The backend's, for errors. */
  constructor(name: string, expression: Expression, tuning: Tuning) {
    this.programs = new Programs(name, expression, tuning);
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
    this.#longSubject = tuning.longSubject;
    this.#observer = tuning.observer;
    const fuel = tuning.warmUpSteps + WARM_UP_STEPS_PER_STATE * plan.size;
    this.#coldTank = plan.stages[0] === "cold backtracker" ? new Tank(Math.min(fuel, ENDLESS), 0, 0) : undefined;
  }

  get prefilters(): Prefilters {
    this.#prefilters ??= new Prefilters(this.programs, this.#tuning);
    return this.#prefilters;
  }

  get heapBytes(): number {
    const { countedSize } = this.programs.facts;
    const states = Math.min(this.plan.size, countedSize + this.#tuning.cheapUnrolling);
    return BYTES_PER_STATE * states + (this.#guarantors?.heapBytes ?? 0);
  }

  search(search: Search, from: number): boolean {
    return this.#run("search", search, from, this.plan.isAnchored);
  }

  matchAt(search: Search, at: number): boolean {
    // Most of a tokeniser's tries end here.
    if (this.#coldTank !== undefined && !canStartAt(this.programs.bytecode, search.subject.text, at)) return false;
    return this.#run("matchAt", search, at, true);
  }

  /** If a stage gives up here, the full search that follows meets the same end, and takes note of it. */
  searchAtOnce(text: Text): boolean | undefined {
    const { isAnchored } = this.plan;
    if (text.length >= this.#longSubject) {
      if (!isAnchored) return undefined;
    } else if (typeof text === "string" && isSigned(text, this.#id) && !this.#mayMatchSigned()) return false;
    if (this.#hotCode === undefined) return this.#coldTank && this.#searchColdAtOnce(this.#coldTank, text);
    const outcome = this.#hotCode.codeFor(text, false)?.(text, 0, isAnchored, 0, undefined, undefined);
    if (outcome === undefined) return undefined;
    this.#observer?.("searchAtOnce", "generated code", outcome);
    return outcome === GAVE_UP ? undefined : outcome === FOUND;
  }

  #mayMatchSigned(): boolean {
    this.#needs ??= needsOf(this.programs.termsForLiterals);
    return meets(this.#needs);
  }

  #searchColdAtOnce(tank: Tank, text: Text): boolean | undefined {
    const { bytecode } = this.programs;
    const { isAnchored } = this.plan;
    if (isAnchored && !canStartAt(bytecode, text, 0)) return false;
    tank.deadline = 0;
    const outcome = backtrack(bytecode, text, 0, 0, 0, isAnchored, undefined, tank, this.spans);
    this.#observer?.("searchAtOnce", "cold backtracker", outcome);
    return outcome === GAVE_UP ? undefined : outcome === FOUND;
  }

  #run(road: Road, search: Search, from: number, anchored: boolean): boolean {
    try {
      const call = (search.scratch as CallState | undefined) ?? this.#openCall(search, from, anchored);
      // The stages before the generated code are over for good once there is any.
      if (call.code !== undefined && call.code !== null) {
        const outcome = this.#runCode(call.code, road, search, from, anchored, call);
        if (outcome !== GAVE_UP) return outcome === FOUND;
      }
      return this.#runStages(road, search, from, anchored, call);
    } catch (error) {
      throw error instanceof SearchFault ? error.on(this.#name) : error;
    }
  }

  #openCall(search: Search, from: number, anchored: boolean): CallState {
    const isFarReaching = !anchored && search.subject.text.length - from >= this.#longSubject;
    const call = new CallState(
      from,
      isFarReaching ? this.prefilters.skipperFor(search, from, this.#coldTank !== undefined) : undefined,
    );
    if (this.#hotCode !== undefined) this.#fetchCode(this.#hotCode, search, anchored, call);
    search.scratch = call;
    return call;
  }

  #fetchCode(hotCode: HotCode, search: Search, anchored: boolean, call: CallState): void {
    const { text } = search.subject;
    // A DFA from the end reads far less than any forward search.
    const isOutdone = !anchored && text.length >= this.#longSubject && this.plan.stages.includes("DFA from the end");
    call.code =
      isOutdone || (search.deadline !== 0 && text.length > MAX_TIMED_SUBJECT)
        ? null
        : hotCode.codeFor(text, search.deadline !== 0);
  }

  #runCode(code: Specialised, road: Road, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    if (search.deadline !== 0) call.deadline = search.deadline;
    const outcome = code(search.subject.text, from, anchored, search.flags, call.skipper, call);
    this.#observer?.(road, "generated code", outcome);
    if (outcome === GAVE_UP) {
      this.#hotCode?.noteGivingUp();
      call.code = null;
    }
    return outcome;
  }

  #runStages(road: Road, search: Search, from: number, anchored: boolean, call: CallState): boolean {
    const { stages } = this.plan;
    call.earliest = from;
    for (let i = this.#firstStage; i < stages.length; i++) {
      const stage = stages[i];
      let outcome: Outcome;
      switch (stage) {
        case "cold backtracker":
          outcome = this.#searchCold(this.#coldTank as Tank, search, from, anchored, call);
          break;
        case "generated code":
          if (call.code !== undefined) continue;
          outcome = this.#searchWithNewCode(road, search, from, anchored, call);
          break;
        case "fuelled backtracker":
          outcome = this.#backtrack(this.#refuelled(search, from, call), search, from, anchored, call);
          break;
        case "budgeted backtracker":
          outcome = this.#searchOnBudget(search, from, anchored, call);
          break;
        default:
          this.#guarantors ??= new Guarantors(this.programs, this.spans, this.#tuning);
          outcome = this.#guarantors.run(stage, search, from, anchored, call);
      }
      if (stage !== "generated code") this.#observer?.(road, stage, outcome);
      if (outcome !== GAVE_UP) return outcome === FOUND;
    }
    throw new RexError("limit", this.#name, `the search needs more than ${BACKTRACKER_BYTES >> 20} MiB to go back by`);
  }

  #searchWithNewCode(road: Road, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    this.#hotCode ??= new HotCode(this.programs, this.spans, this.#tuning);
    this.#fetchCode(this.#hotCode, search, anchored, call);
    return call.code ? this.#runCode(call.code, road, search, from, anchored, call) : GAVE_UP;
  }

  #backtrack(
    tank: Tank,
    { subject, flags, deadline }: Search,
    from: number,
    anchored: boolean,
    call: CallState,
  ): Outcome {
    const skipper = anchored ? undefined : call.skipper;
    tank.deadline = deadline;
    return backtrack(
      this.programs.bytecode,
      subject.text,
      flags,
      from,
      call.earliest,
      anchored,
      skipper,
      tank,
      this.spans,
    );
  }

  #searchCold(tank: Tank, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    const { length } = search.subject.text;
    const { fuel } = tank;
    // If it is not going to last to the end of the subject, it would only delay the faster stages.
    let stepsPerUnit = anchored || call.skipper !== undefined ? 0 : LEAST_STEPS_PER_UNIT;
    if (call.coldSteps > STEPS_TO_JUDGE_BY) stepsPerUnit = call.coldSteps / (from - call.start + 1);
    const willLast = stepsPerUnit * (length - from) < fuel;
    const outcome = willLast ? this.#backtrack(tank, search, from, anchored, call) : GAVE_UP;
    call.coldSteps += fuel - tank.fuel;
    if (outcome === GAVE_UP) {
      this.#coldTank = undefined;
      this.#firstStage = 1;
    }
    return outcome;
  }

  #refuelled({ subject }: Search, from: number, call: CallState): Tank {
    const { fuelPerCall, fuelPerUnit } = this.#tuning;
    // On tier 3 the rough check may read all the rest, so it waits until as much has been spent already.
    const fuel = fuelPerCall + (this.linear ? 0 : subject.text.length - from);
    call.backtrackerTank ??= new Tank(Math.min(fuel, ENDLESS - 1), from, fuelPerUnit);
    call.backtrackerTank.settle(-fuelPerUnit - this.programs.facts.countedSize, from);
    return call.backtrackerTank;
  }

  #searchOnBudget(search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    const fuel = search.deadline === 0 ? this.#tuning.budgetSteps : ENDLESS;
    const tank = new Tank(fuel, from, BUDGET_STEPS_PER_UNIT);
    const outcome = this.#backtrack(tank, search, from, anchored, call);
    if (outcome !== GAVE_UP || tank.fuel > 0) return outcome;
    const reason = "the search backtracks too much: it ran out of its budget of steps (a timeout replaces that budget)";
    throw new RexError("limit", this.#name, reason);
  }
}
