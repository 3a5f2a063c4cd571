// Runs the two stages of the plain backtracker, on the best machine that the host has, and keeps their accounts.
import { RexError, type Text } from "rex-core";
import { type Search, timedOut } from "rex-core/backend";
import type { Bytecode } from "../engines/backtracker/assembler.ts";
import { InJavaScript } from "../engines/backtracker/in-javascript.ts";
import { begin, end, type Job, type Machine } from "../engines/backtracker/job.ts";
import { passes } from "../engines/backtracker/machine/guards.ts";
import { GUARD, START } from "../engines/backtracker/machine/instructions.ts";
import * as cell from "../engines/backtracker/machine/state.ts";
import { ENDLESS, Tank } from "../engines/fuel.ts";
import { FOUND, GAVE_UP, NOT_FOUND, type Outcome, SearchFault } from "../engines/outcome.ts";
import { BUDGET_STEPS_PER_UNIT } from "../limits.ts";
import { CallState, startFrom } from "./call-state.ts";
import { MatchesAhead } from "./matches-ahead.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

/** A larger pattern saves up more fuel, since its automata cost more to build. */
const FUEL_PER_STATE = 8;

let subjectsMarked = 0;

export class Backtracker implements Job {
  readonly bytecode: Bytecode;
  readonly #name: string;
  readonly #programs: Programs;
  readonly #spans: Int32Array;
  readonly #budgetSteps: number;
  readonly #machine: Machine;
  readonly #firstGuard: number;
  readonly #stringMode: number;
  /** What the pattern may spend on fuel, over all calls. */
  readonly #ownTank: Tank;
  // Those of the search in progress.
  #tank: Tank;
  #search: Search | undefined = undefined;
  #from = 0;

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
    this.#programs = programs;
    this.#spans = spans;
    this.#budgetSteps = tuning.budgetSteps;
    this.#machine = native ?? new InJavaScript(bytecode);
    this.#firstGuard = bytecode.code[bytecode.code[START] + GUARD];
    this.#stringMode = bytecode.readsUnits ? cell.READS_UNITS : 0;
    this.#ownTank = this.#tank = new Tank(fuel, fuel, hasDfa ? perSearch : perSearch + facts.countedSize, perUnit);
  }

  /** Without a `search`, it has no flags and no deadline, and the text is short or the search anchored. */
  searchOnFuel(text: Text, search: Search | undefined, from: number, anchored: boolean): Outcome {
    // Most of a tokeniser's tries end here.
    if (anchored && from < text.length) {
      const unit = typeof text === "string" ? text.charCodeAt(from) : text[from];
      if (!passes(this.bytecode.code, this.#firstGuard, unit)) return NOT_FOUND;
    }
    const tank = this.#ownTank;
    if (!tank.admits()) return GAVE_UP;
    const outcome =
      search?.isIterating && !anchored
        ? this.#searchAhead(text, search, from)
        : this.#searchOnce(this.#machine, text, search, from, from, anchored);
    if (outcome === GAVE_UP && search !== undefined) tank.rest();
    return outcome;
  }

  /** Earns the fuel for a search that another engine has made. */
  earn(outcome: Outcome, call: CallState, from: number, anchored: boolean): void {
    this.#ownTank.settle(0, this.#passed(outcome, call.search.subject.text, from, anchored) - call.takeSkipped(), 1);
  }

  searchOnBudget(call: CallState, from: number, anchored: boolean): Outcome {
    const { search, earliest } = call;
    const { text } = search.subject;
    const tank = new Tank(search.deadline === 0 ? this.#budgetSteps : ENDLESS, ENDLESS, 0, BUDGET_STEPS_PER_UNIT);
    call.reach = from;
    this.#tank = tank;
    let outcome = this.#searchOnce(this.#machine, text, search, from, earliest, anchored);
    // JavaScript has the larger stack.
    if (outcome === GAVE_UP && tank.fuel > 0 && !(this.#machine instanceof InJavaScript))
      outcome = this.#searchOnce(new InJavaScript(this.bytecode), text, search, from, earliest, anchored);
    this.#tank = this.#ownTank;
    if (outcome === GAVE_UP && tank.fuel <= 0) {
      const reason = "the search backtracks too much: it ran out of its budget of steps (a timeout replaces that budget)";
      throw new RexError("limit", this.#name, reason);
    }
    if (outcome !== GAVE_UP) this.earn(outcome, call, from, anchored);
    return outcome;
  }

  /** A budget counts steps, however long they take. */
  get #stepCost(): number {
    return this.#tank === this.#ownTank ? this.#machine.stepCost : 1;
  }

  /** How many units a search has passed for good. */
  #passed(outcome: Outcome, text: Text, from: number, anchored: boolean): number {
    return outcome === FOUND ? this.#spans[1] - from : anchored || outcome === GAVE_UP ? 0 : text.length - from;
  }

  #searchOnce(machine: Machine, text: Text, search: Search | undefined, from: number, earliest: number, anchored: boolean): Outcome {
    const outcome = this.#run(machine, text, search, from, earliest, anchored, 0);
    if (outcome === FOUND) machine.copyMatch(this.#spans);
    const skipped = (search?.scratch as CallState | undefined)?.takeSkipped() ?? 0;
    this.#tank.settle(machine.state[cell.STEPS] * this.#stepCost, this.#passed(outcome, text, from, anchored) - skipped, 1);
    return outcome;
  }

  #searchAhead(text: Text, search: Search, from: number): Outcome {
    const machine = this.#machine;
    const spans = this.#spans;
    const call = CallState.of(search, this.#programs, from);
    call.ahead ??= new MatchesAhead(machine.results);
    const { ahead } = call;
    const earliest = ahead.earliestFrom(from);
    if (earliest < 0) return NOT_FOUND;
    const room = ahead.roomFor(spans.length);
    if (room === 0) return this.#searchOnce(machine, text, search, from, earliest, false);
    const outcome = this.#run(machine, text, search, from, earliest, false, room);
    const { state, results } = machine;
    const recorded = state[cell.RECORDED];
    const reach = outcome === FOUND ? results[recorded - spans.length + 1] : outcome === GAVE_UP ? state[cell.ATTEMPT] : text.length;
    this.#tank.settle(state[cell.STEPS] * this.#stepCost, reach - from - call.takeSkipped(), 1 + recorded / spans.length);
    if (recorded === 0) return outcome;
    ahead.hold(results, from, recorded, outcome === NOT_FOUND ? -1 : reach);
    ahead.take(from, spans);
    return FOUND;
  }

  #run(machine: Machine, text: Text, search: Search | undefined, from: number, earliest: number, anchored: boolean, room: number): Outcome {
    let mode = (typeof text === "string" ? this.#stringMode : cell.READS_BYTES) | (anchored ? cell.ANCHORED : 0);
    let quietUntil = text.length + 1;
    let mark = 0;
    if (search !== undefined) {
      const call = search.scratch as CallState | undefined;
      mode |= search.flags & (cell.NOTBOL | cell.NOTEOL);
      mark = search.subject.mark ||= ++subjectsMarked;
      if (!anchored) quietUntil = call === undefined ? startFrom(text, from + this.#programs.longSubject) : call.quietUntil;
    }
    this.#search = search;
    this.#from = from;
    begin(this, text);
    const outcome = machine.search(text, mark, mode, from, earliest, quietUntil, this.#tank.stretch, room);
    this.#search = undefined;
    end();
    return outcome;
  }

  /** The machine calls this and the next two. */
  checkClock(): void {
    const deadline = this.#search?.deadline ?? 0;
    if (deadline !== 0 && performance.now() > deadline) throw this.#abandoned(new SearchFault(timedOut));
  }

  refuel(used: number, at: number): number {
    // Such a search has no deadline to keep, so it gets one stretch.
    if (this.#search === undefined) return 0;
    const call = CallState.of(this.#search, this.#programs, this.#from);
    const fresh = Math.max(0, at - call.reach);
    call.reach += fresh;
    this.#tank.settle(used * this.#stepCost, fresh, 0);
    this.checkClock();
    return this.#tank.stretch;
  }

  skipAhead(at: number, state: Int32Array): number {
    this.checkClock();
    const call = CallState.of(this.#search as Search, this.#programs, this.#from);
    try {
      const ahead = call.skipAhead(at, state[cell.MISSES], !(this.#machine instanceof InJavaScript));
      state[cell.MISSES] = 0;
      state[cell.QUIET_UNTIL] = call.quietUntil;
      return ahead;
    } catch (error) {
      throw this.#abandoned(error);
    }
  }

  /** Ends the search in progress, and gives what to throw through the machine. */
  #abandoned(error: unknown): unknown {
    this.#search = undefined;
    this.#tank = this.#ownTank;
    end();
    return error instanceof SearchFault ? error.on(this.#name) : error;
  }
}
