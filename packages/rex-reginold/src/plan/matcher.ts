// Follows a plan: gives each search to one stage after another, until one has an answer.
// Everything is built on first use.
import { RexError, type Text } from "rex-core";
import type { Matcher, Search, Subject } from "rex-core/backend";
import { lengthOf } from "rex-core/internal";
import { LONGEST_SCAN } from "../engines/backtracker/machine/state.ts";
import { Literal } from "../engines/literal.ts";
import { FOUND, GAVE_UP, NOT_FOUND, type Outcome, SearchFault } from "../engines/outcome.ts";
import { BACKTRACKER_BYTES } from "../limits.ts";
import { isSigned, meets, type Needs, needsOf, SIGNED_UNITS } from "../prefilter/signature.ts";
import type { Expression } from "../terms/terms.ts";
import { Backtracker } from "./backtracker.ts";
import { CallState } from "./call-state.ts";
import { Guarantors } from "./guarantors.ts";
import type { Plan, Stage } from "./plan.ts";
import { Programs } from "./programs.ts";
import type { Road, Tuning } from "./tuning.ts";

/** The terms, a program's arrays, and the engines' marks beside them. */
const BYTES_PER_STATE = 64;

/** In a text this short, the searches of an iteration need to share nothing. */
const SHORT_ITERATION = 64;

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
  readonly #name: string;
  readonly #tuning: Tuning;
  readonly #backtracks: boolean;
  #attemptStages: readonly Stage[] | undefined = undefined;
  #needs: Needs | undefined = undefined;
  #literal: Literal | undefined = undefined;
  #backtracker: Backtracker | undefined = undefined;
  #guarantors: Guarantors | undefined = undefined;

  /** @param name - The backend's, for errors. */
  constructor(name: string, expression: Expression, tuning: Tuning) {
    this.programs = new Programs(name, expression, tuning);
    this.plan = this.programs.plan;
    this.groupCount = expression.groupCount;
    this.groupNames = expression.groupNames;
    this.spans = new Int32Array(2 * expression.groupCount + 2);
    this.linear = this.plan.tier < 3;
    this.readsUnits = expression.readsUnits;
    this.takesBothTypes = !expression.readsUnits;
    this.#name = name;
    this.#tuning = tuning;
    this.#backtracks = this.plan.stages.includes("backtracker");
  }

  get heapBytes(): number {
    const { countedSize } = this.programs.facts;
    const states = Math.min(this.plan.size, countedSize + this.#tuning.cheapUnrolling);
    return BYTES_PER_STATE * states;
  }

  get ignoresSearchStart(): boolean {
    return !this.programs.facts.seesSearchStart && !this.programs.facts.movesStart;
  }

  search(search: Search, from: number): boolean {
    const call = search.scratch as CallState | undefined;
    if (call?.ahead?.take(from, this.spans)) return true;
    const { text } = search.subject;
    const isFresh = call === undefined && search.flags === 0 && !search.isRetry;
    if (isFresh && (!search.isIterating || lengthOf(text) <= SHORT_ITERATION)) {
      const isFound = this.searchAtOnceFrom(text, from, false);
      if (isFound !== undefined) return isFound;
    }
    return this.#follow("search", this.plan.stages, search, from, from, this.plan.isAnchored);
  }

  matchAt(search: Search, at: number): boolean {
    return this.#follow("matchAt", this.plan.stages, search, at, at, true);
  }

  searchAtOnce(text: Text): boolean | undefined {
    return this.searchAtOnceFrom(text, 0, false);
  }

  /** If the stage gives up here, the full search that follows meets the same end, and takes note of it. */
  searchAtOnceFrom(text: Text, from: number, isSticky: boolean): boolean | undefined {
    const length = lengthOf(text);
    const isString = typeof text === "string";
    if (isString && from === 0 && length < SIGNED_UNITS && isSigned(text, length, this.#id) && !this.#mayMatchSigned())
      return false;
    const anchored = isSticky || this.plan.isAnchored;
    const stage = isString && this.plan.stages[0] === "literal" ? "literal" : this.#backtracks && "backtracker";
    let outcome: Outcome;
    if (stage === "backtracker")
      outcome = (this.#backtracker ?? this.#backtracking).searchAlone(text, length, from, anchored);
    else if (stage === "literal" && (anchored || length - from < LONGEST_SCAN))
      outcome = this.#searchLiteral(text, length, from, anchored);
    else return undefined;
    this.#tuning.observer?.("searchAtOnce", stage, outcome);
    return outcome === GAVE_UP ? undefined : outcome === FOUND;
  }

  /** A short try for a match that starts at `at`, in a search from `from`. If it gives up, `attempt` has the answer. */
  attemptAtOnce({ text, mark = 0 }: Subject, length: number, from: number, at: number): Outcome {
    if (!this.#backtracks) return GAVE_UP;
    const outcome = (this.#backtracker ?? this.#backtracking).searchOnMachineAlone(text, length, mark, from, at, true);
    this.#tuning.observer?.("searchAtOnce", "backtracker", outcome);
    return outcome;
  }

  /** The attempts of one `search`, at rising places, are linear together. The automata would read the same text for each. */
  attempt(search: Search, from: number, at: number): boolean {
    this.#attemptStages ??= this.plan.stages.filter((stage) => stage.endsWith("backtracker") || stage === "tagged NFA");
    return this.#follow("attempt", this.#attemptStages, search, from, at, true);
  }

  #mayMatchSigned(): boolean {
    this.#needs ??= needsOf(this.programs.termsForLiterals);
    return meets(this.#needs);
  }

  #follow(
    road: Road,
    stages: readonly Stage[],
    search: Search,
    from: number,
    earliest: number,
    anchored: boolean,
  ): boolean {
    const call = CallState.of(search, this.programs, earliest);
    call.earliest = earliest;
    for (let i = 0; i < stages.length; i++) {
      const stage = stages[i];
      let outcome: Outcome;
      if (stage === "backtracker")
        outcome = (this.#backtracker ?? this.#backtracking).searchOnFuel(call, from, anchored);
      else if (stage === "literal") outcome = this.#searchLiteral(search.subject.text, call.length, from, anchored);
      else outcome = this.#searchSlowly(stage, search, from, anchored, call);
      this.#tuning.observer?.(road, stage, outcome);
      if (outcome !== GAVE_UP) return outcome === FOUND;
    }
    throw new RexError("limit", this.#name, `the search needs more than ${BACKTRACKER_BYTES >> 20} MiB to go back by`);
  }

  #searchLiteral(text: Text, length: number, from: number, anchored: boolean): Outcome {
    if (typeof text !== "string") return GAVE_UP;
    this.#literal ??= new Literal(this.programs.expression.terms);
    return this.#literal.search(text, length, from, anchored, this.spans) ? FOUND : NOT_FOUND;
  }

  get #backtracking(): Backtracker {
    this.#backtracker ??= new Backtracker(this.#name, this.programs, this.spans, this.#tuning);
    return this.#backtracker;
  }

  #searchSlowly(stage: Stage, search: Search, from: number, anchored: boolean, call: CallState): Outcome {
    if (stage === "budgeted backtracker") return this.#backtracking.searchOnBudget(call, from, anchored);
    try {
      this.#guarantors ??= new Guarantors(this.programs, this.spans, this.#tuning);
      const outcome = this.#guarantors.run(stage, search, from, anchored, call);
      if (outcome !== GAVE_UP) this.#backtracker?.earn(outcome, call, from, anchored);
      return outcome;
    } catch (error) {
      throw error instanceof SearchFault ? error.on(this.#name) : error;
    }
  }
}
