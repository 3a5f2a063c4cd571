// Follows a plan: gives each search to one stage after another, until one has an answer.
// In a long subject a prefilter skips ahead whenever the engine is idle. Everything is built on first use.
import { RexError, type Text } from "rex-core";
import type { Matcher, Search } from "rex-core/backend";
import { backtrack, canStartAt } from "../engines/backtracker/backtrack.ts";
import { ENDLESS, Tank } from "../engines/fuel.ts";
import { FOUND, GAVE_UP, type Outcome, SearchFault } from "../engines/outcome.ts";
import { fuelBeside } from "../engines/specialised/fuel.ts";
import { BACKTRACKER_BYTES, BUDGET_STEPS_PER_UNIT } from "../limits.ts";
import { isSigned, meets, type Needs, needsOf } from "../prefilter/signature.ts";
import type { Expression } from "../terms/terms.ts";
import { CallState } from "./call-state.ts";
import { Guarantors } from "./guarantors.ts";
import { HotCode } from "./hot-code.ts";
import type { Plan, Stage } from "./plan.ts";
import { Prefilters } from "./prefilters.ts";
import { Programs } from "./programs.ts";
import type { Road, Tuning } from "./tuning.ts";

/** A larger pattern stays cold for longer, since its DFA costs more. */
const WARM_UP_STEPS_PER_STATE = 8;
/** The cold backtracker crosses about this many units for each step of its fuel. */
const UNITS_PER_COLD_STEP = 4;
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
  /** What the cold backtracker may spend over all searches. `undefined` once that is gone. */
  #coldTank: Tank | undefined;
  #hotCode: HotCode | undefined = undefined;
  #prefilters: Prefilters | undefined = undefined;
  #guarantors: Guarantors | undefined = undefined;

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

  searchAtOnce(text: Text): boolean | undefined {
    if (text.length >= this.#tuning.longSubject) {
      if (!this.plan.isAnchored) return undefined;
    } else if (typeof text === "string" && isSigned(text, this.#id)) {
      this.#needs ??= needsOf(this.programs.termsForLiterals);
      if (!meets(this.#needs)) return false;
    }
    return this.#searchPlainly(text);
  }

  /** If it gives up, the full search that follows meets the same end, and takes note of it. */
  #searchPlainly(text: Text): boolean | undefined {
    const tank = this.#coldTank;
    const { isAnchored } = this.plan;
    let outcome: Outcome | undefined;
    if (tank === undefined) outcome = this.#hotCode?.codeFor(text)?.(text, 0, isAnchored, 0, undefined, undefined);
    else if (isAnchored && !canStartAt(this.programs.bytecode, text, 0)) return false;
    else {
      tank.deadline = 0;
      outcome = backtrack(this.programs.bytecode, text, 0, 0, 0, isAnchored, undefined, tank, this.spans);
    }
    if (outcome === undefined) return undefined;
    this.#tuning.observer?.("searchAtOnce", tank === undefined ? "generated code" : "cold backtracker", outcome);
    return outcome === GAVE_UP ? undefined : outcome === FOUND;
  }

  #run(road: Road, search: Search, from: number, anchored: boolean): boolean {
    try {
      const call = (search.scratch as CallState | undefined) ?? this.#openCall(search, from, anchored);
      // The stages before the generated code are over for good once there is any.
      const outcome = call.code ? this.#runCode(road, search, from, anchored, call) : GAVE_UP;
      return outcome === GAVE_UP ? this.#runStages(road, search, from, anchored, call) : outcome === FOUND;
    } catch (error) {
      throw error instanceof SearchFault ? error.on(this.#name) : error;
    }
  }

  #openCall(search: Search, from: number, anchored: boolean): CallState {
    const isFarReaching = !anchored && search.subject.text.length - from >= this.#tuning.longSubject;
    const call = new CallState(
      isFarReaching ? this.prefilters.skipperFor(search, from, this.#coldTank !== undefined) : undefined,
    );
    if (this.#hotCode !== undefined) this.#fetchCode(this.#hotCode, search, from, anchored, call);
    search.scratch = call;
    return call;
  }

  #fetchCode(hotCode: HotCode, search: Search, from: number, anchored: boolean, call: CallState): void {
    const { text } = search.subject;
    // A DFA from the end reads far less than any forward search.
    const isOutdone =
      !anchored && text.length >= this.#tuning.longSubject && this.plan.stages.includes("DFA from the end");
    call.code = isOutdone || (search.deadline !== 0 && text.length > MAX_TIMED_SUBJECT) ? null : hotCode.codeFor(text);
    call.codeTank = new Tank(0, from, fuelBeside(this.plan.obstacle === undefined).grant);
  }

  #runCode(road: Road, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    (call.codeTank as Tank).deadline = search.deadline;
    const outcome =
      call.code?.(search.subject.text, from, anchored, search.flags, call.skipper, call.codeTank) ?? GAVE_UP;
    this.#tuning.observer?.(road, "generated code", outcome);
    if (outcome !== GAVE_UP || call.code === null) return outcome;
    this.#hotCode?.noteGivingUp();
    call.code = null;
    return GAVE_UP;
  }

  #runStages(road: Road, search: Search, from: number, anchored: boolean, call: CallState): boolean {
    const { stages } = this.plan;
    call.earliest = from;
    for (let i = 0; i < stages.length; i++) {
      const stage = stages[i];
      let outcome: Outcome = GAVE_UP;
      if (stage !== "generated code") {
        outcome = this.#runStage(stage, search, from, anchored, call);
        this.#tuning.observer?.(road, stage, outcome);
      } else if (call.code === undefined) {
        this.#hotCode ??= new HotCode(this.programs, this.spans, this.#tuning);
        this.#fetchCode(this.#hotCode, search, from, anchored, call);
        outcome = this.#runCode(road, search, from, anchored, call);
      }
      if (outcome !== GAVE_UP) return outcome === FOUND;
    }
    throw new RexError("limit", this.#name, `the search needs more than ${BACKTRACKER_BYTES >> 20} MiB to go back by`);
  }

  #runStage(stage: Stage, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    switch (stage) {
      case "cold backtracker":
        return this.#coldTank === undefined ? GAVE_UP : this.#searchCold(this.#coldTank, search, from, anchored, call);
      case "fuelled backtracker":
        return this.#backtrack(this.#refuelled(search, from, call), search, from, anchored, call);
      case "budgeted backtracker":
        return this.#searchOnBudget(search, from, anchored, call);
      default:
        this.#guarantors ??= new Guarantors(this.programs, this.spans, this.#tuning);
        return this.#guarantors.run(stage, search, from, anchored, call);
    }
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
    const toCross = anchored || call.skipper !== undefined ? 0 : search.subject.text.length - from;
    // If it cannot even cross the subject, it would only delay the faster stages.
    const isWorthTrying = toCross < UNITS_PER_COLD_STEP * this.#tuning.warmUpSteps;
    const outcome = isWorthTrying ? this.#backtrack(tank, search, from, anchored, call) : GAVE_UP;
    if (outcome === GAVE_UP) this.#coldTank = undefined;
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
