// Runs the two stages of the plain backtracker, on the best machine that the host has, and keeps their accounts.
import { RexError, type Text } from "rex-core";
import { timedOut } from "rex-core/backend";
import { unitOf } from "rex-core/internal";
import type { Bytecode } from "../engines/backtracker/assembler.ts";
import type { InString } from "../engines/backtracker/compiler/in-string.ts";
import { InJavaScript } from "../engines/backtracker/in-javascript.ts";
import { begin, end, type Job, type Machine } from "../engines/backtracker/job.ts";
import { passes } from "../engines/backtracker/machine/guards.ts";
import { GUARD, START } from "../engines/backtracker/machine/instructions.ts";
import * as cell from "../engines/backtracker/machine/state.ts";
import { ENDLESS, Tank } from "../engines/fuel.ts";
import { FOUND, GAVE_UP, NOT_FOUND, type Outcome, SearchFault } from "../engines/outcome.ts";
import { BUDGET_STEPS_PER_UNIT } from "../limits.ts";
import { type CallState, startFrom } from "./call-state.ts";
import { MatchesAhead } from "./matches-ahead.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

/** A larger pattern saves up more fuel, since its automata cost more to build. */
const FUEL_PER_STATE = 8;

const UNITS_PER_LOOK = 8192;
/** A jump takes the machine to a new window, where an automaton would simply go on. */
const STEPS_PER_SKIP = 400;
/** Each answer of the code for strings earns 1, and giving up costs this much. Below 0, it is retired. */
const COST_OF_GIVING_UP = 2;
const MAX_CREDIT = 256;

let subjectsMarked = 0;

/** For a subject's `mark`. */
export const newMark = (): number => ++subjectsMarked;

export class Backtracker implements Job {
  readonly bytecode: Bytecode;
  readonly machine: Machine;
  readonly #name: string;
  readonly #longSubject: number;
  readonly #spans: Int32Array;
  readonly #budgetSteps: number;
  readonly #firstGuard: number;
  readonly #stringMode: number;
  /** What the pattern may spend on fuel, over all calls. */
  readonly #ownTank: Tank;
  readonly #compileInString: Tuning["compileInString"];
  /** How many more short searches it takes to get that code. */
  #coldSearches: number;
  #inString: InString | undefined = undefined;
  #credit = MAX_CREDIT;
  // Those of the search in progress.
  #tank: Tank;
  #call: CallState | undefined = undefined;

  /** @param name - The backend's, for errors. */
  constructor(name: string, programs: Programs, spans: Int32Array, tuning: Tuning) {
    const { bytecode, plan, facts } = programs;
    const native = tuning.inWebAssembly?.(bytecode, tuning.warmUpSteps);
    const { besideDfa, inWebAssemblyBesideDfa, besideBacktracker } = tuning.rations;
    const hasDfa = plan.obstacle === undefined;
    const { capacity, perSearch, perUnit } = hasDfa ? (native ? inWebAssemblyBesideDfa : besideDfa) : besideBacktracker;
    const fuel = capacity + FUEL_PER_STATE * facts.countedSize;
    this.bytecode = bytecode;
    this.#name = name;
    this.#longSubject = tuning.longSubject;
    this.#spans = spans;
    this.#compileInString = tuning.compileInString;
    this.#coldSearches = tuning.warmUpSearches;
    this.#budgetSteps = tuning.budgetSteps;
    this.machine = native ?? new InJavaScript(bytecode);
    this.#firstGuard = bytecode.code[bytecode.code[START] + GUARD];
    this.#stringMode = bytecode.readsUnits ? cell.READS_UNITS : 0;
    this.#ownTank = this.#tank = new Tank(fuel, fuel, hasDfa ? perSearch : perSearch + facts.countedSize, perUnit);
  }

  /** One short search, with no flags. Giving up counts for nothing, since a search on fuel comes next. */
  searchAlone(text: Text, length: number, from: number, anchored: boolean): Outcome {
    // Most of a tokeniser's tries end here.
    if (anchored && from < length && !passes(this.bytecode.code, this.#firstGuard, unitOf(text, from)))
      return NOT_FOUND;
    if (this.#inString !== undefined && typeof text === "string") {
      const outcome = this.#inString(text, from, anchored ? 1 : 0);
      if (outcome !== GAVE_UP) {
        if (this.#credit < MAX_CREDIT) this.#credit++;
        return outcome;
      }
      this.#credit -= COST_OF_GIVING_UP;
      if (this.#credit < 0) this.#inString = undefined;
    }
    if (this.#coldSearches > 0 && --this.#coldSearches === 0)
      this.#inString = this.#compileInString?.(this.bytecode, this.#spans);
    return this.searchOnMachineAlone(text, length, 0, from, from, anchored);
  }

  /** The same, given that no match starts before `earliest`. If it is anchored, then it is there. */
  searchOnMachineAlone(
    text: Text,
    length: number,
    mark: number,
    from: number,
    earliest: number,
    anchored: boolean,
  ): Outcome {
    const tank = this.#ownTank;
    if (tank.isResting) return GAVE_UP;
    const machine = this.machine;
    const mode =
      cell.ALONE | (typeof text === "string" ? this.#stringMode : cell.READS_BYTES) | (anchored ? cell.ANCHORED : 0);
    const far = from + this.#longSubject;
    const quietUntil = anchored || far >= length ? length + 1 : startFrom(text, length, far);
    begin(this, text);
    const outcome = machine.search(text, length, mark, mode, from, earliest, quietUntil, tank.stretch, 0);
    end();
    if (outcome === GAVE_UP) return outcome;
    if (outcome === FOUND) machine.copyMatch(this.#spans);
    const reach = outcome === FOUND ? this.#spans[1] : anchored ? earliest : length;
    tank.settle(machine.state[cell.STEPS] * machine.stepCost, reach - earliest, 1);
    return outcome;
  }

  searchOnFuel(call: CallState, from: number, anchored: boolean): Outcome {
    if (!this.#ownTank.admits()) return GAVE_UP;
    const outcome =
      call.search.isIterating && !anchored
        ? this.#searchAhead(call, from)
        : this.#searchOnce(this.machine, call, from, call.earliest, anchored);
    if (outcome === GAVE_UP) this.#ownTank.rest();
    return outcome;
  }

  /** Earns the fuel for a search that another engine has made. */
  earn(outcome: Outcome, call: CallState, from: number, anchored: boolean): void {
    this.#ownTank.settle(0, this.#passed(outcome, call, from, anchored), 1);
  }

  searchOnBudget(call: CallState, from: number, anchored: boolean): Outcome {
    const { earliest } = call;
    const tank = this.#budgetOf(call, from);
    this.#tank = tank;
    let outcome = this.#searchOnce(this.machine, call, from, earliest, anchored);
    // JavaScript has the larger stack.
    if (outcome === GAVE_UP && tank.fuel > 0 && !(this.machine instanceof InJavaScript))
      outcome = this.#searchOnce(new InJavaScript(this.bytecode), call, from, earliest, anchored);
    this.#tank = this.#ownTank;
    if (outcome === GAVE_UP && tank.fuel <= 0) {
      const reason =
        "the search backtracks too much: it ran out of its budget of steps (a timeout replaces that budget)";
      throw new RexError("limit", this.#name, reason);
    }
    if (outcome !== GAVE_UP) this.earn(outcome, call, from, anchored);
    return outcome;
  }

  /** The attempts of one search share a budget. */
  #budgetOf(call: CallState, from: number): Tank {
    const { budget, earliest, search } = call;
    const isShared = budget !== undefined && budget.from === from && budget.earliest < earliest;
    const steps = search.deadline === 0 ? this.#budgetSteps : ENDLESS;
    call.budget = { from, earliest, tank: isShared ? budget.tank : new Tank(steps, ENDLESS, 0, BUDGET_STEPS_PER_UNIT) };
    if (!isShared) call.reach = from;
    return call.budget.tank;
  }

  /** A budget counts steps, however long they take. */
  get #stepCost(): number {
    return this.#tank === this.#ownTank ? this.machine.stepCost : 1;
  }

  /** How many units a search has read for good. */
  #passed(outcome: Outcome, call: CallState, from: number, anchored: boolean): number {
    const start = anchored ? call.earliest : from;
    const reach = outcome === FOUND ? this.#spans[1] : anchored || outcome === GAVE_UP ? start : call.length;
    return reach - start - call.takeSkipped();
  }

  #searchOnce(machine: Machine, call: CallState, from: number, earliest: number, anchored: boolean): Outcome {
    const outcome = this.#run(machine, call, from, earliest, anchored, 0);
    if (outcome === FOUND) machine.copyMatch(this.#spans);
    this.#tank.settle(machine.state[cell.STEPS] * this.#stepCost, this.#passed(outcome, call, from, anchored), 1);
    return outcome;
  }

  #searchAhead(call: CallState, from: number): Outcome {
    const machine = this.machine;
    const spans = this.#spans;
    call.ahead ??= new MatchesAhead(machine.results);
    const { ahead } = call;
    const earliest = ahead.earliestFrom(from);
    if (earliest < 0) return NOT_FOUND;
    const room = ahead.roomFor(spans.length);
    if (room === 0) return this.#searchOnce(machine, call, from, earliest, false);
    const outcome = this.#run(machine, call, from, earliest, false, room);
    const { state, results } = machine;
    const recorded = state[cell.RECORDED];
    const reach =
      outcome === FOUND
        ? results[recorded - spans.length + 1]
        : outcome === GAVE_UP
          ? state[cell.ATTEMPT]
          : call.length;
    this.#tank.settle(
      state[cell.STEPS] * machine.stepCost,
      reach - from - call.takeSkipped(),
      1 + ((recorded / (1 + spans.length)) | 0),
    );
    if (recorded === 0) return outcome;
    ahead.hold(results, recorded, outcome === FOUND ? -1 : state[cell.FROM], outcome === NOT_FOUND ? -1 : reach);
    ahead.take(from, spans);
    return FOUND;
  }

  #run(machine: Machine, call: CallState, from: number, earliest: number, anchored: boolean, room: number): Outcome {
    const { subject, flags } = call.search;
    const { text } = subject;
    const reading = typeof text === "string" ? this.#stringMode : cell.READS_BYTES;
    const mode = reading | (flags & (cell.NOTBOL | cell.NOTEOL)) | (anchored ? cell.ANCHORED : 0);
    subject.mark ||= newMark();
    this.#call = call;
    begin(this, text);
    const outcome = machine.search(
      text,
      call.length,
      subject.mark,
      mode,
      from,
      earliest,
      call.quietUntil,
      this.#tank.stretch,
      room,
    );
    this.#call = undefined;
    end();
    return outcome;
  }

  /** The machine calls this and the next two, unless it is alone. */
  checkClock(): void {
    const { deadline } = (this.#call as CallState).search;
    if (deadline !== 0 && performance.now() > deadline) throw this.#abandoned(new SearchFault(timedOut));
  }

  refuel(used: number, at: number): number {
    const call = this.#call as CallState;
    const fresh = Math.max(0, at - call.reach);
    call.reach += fresh;
    this.#tank.settle(used * this.#stepCost, fresh, 0);
    this.checkClock();
    return this.#tank.stretch;
  }

  skipAhead(at: number, state: Int32Array): number {
    const call = this.#call as CallState;
    if (at - call.clockedAt > UNITS_PER_LOOK) {
      call.clockedAt = at;
      this.checkClock();
    }
    try {
      const ahead = call.skipAhead(at, state[cell.MISSES], this.machine.seeking);
      if (ahead !== at) this.#ownTank.settle(STEPS_PER_SKIP, 0, 0);
      state[cell.MISSES] = 0;
      state[cell.QUIET_UNTIL] = call.quietUntil;
      return ahead;
    } catch (error) {
      throw this.#abandoned(error);
    }
  }

  /** Ends the search in progress, and gives what to throw through the machine. */
  #abandoned(error: unknown): unknown {
    this.#call = undefined;
    this.#tank = this.#ownTank;
    end();
    return error instanceof SearchFault ? error.on(this.#name) : error;
  }
}
