import { RexError } from "rex-core";
import { assembleBytecode, type Bytecode } from "../engines/backtracker/assembler.ts";

import { emit, tooManyStates } from "../engines/nfa/emit.ts";
import type { Program } from "../engines/nfa/program.ts";
import { MAX_STATES } from "../limits.ts";
import { Facts } from "../terms/facts.ts";
import { measurer } from "../terms/lengths.ts";
import { roughOf } from "../terms/rough.ts";
import type { Expression, Irregularity, Sequence } from "../terms/terms.ts";
import { countsPasses, hasLargeCounts, type Plan, planOf } from "./plan.ts";
import { Prefilters } from "./prefilters.ts";
import type { Tuning } from "./tuning.ts";

const MAX_STATES_WITH_LITERALS = 20_000;
const TOO_MANY_WATCHED: Irregularity = { feature: "so many groups in loops that can match empty", offset: 0 };

/** A pattern's plan, and the forms that its engines run. Each form is made when it is first needed. */
export class Programs {
  readonly expression: Expression;
  readonly facts: Facts;
  readonly plan: Plan;
  readonly readsUnits: boolean;
  /** A subject is long from this many units. */
  readonly longSubject: number;
  /** The backend's, for errors. */
  readonly #name: string;
  readonly #tuning: Tuning;
  #bytecode: Bytecode | undefined = undefined;
  #exact: Program | undefined = undefined;
  #rough: Program | undefined = undefined;
  #shortest: number | undefined = undefined;
  #prefilters: Prefilters | undefined = undefined;

  /** Throws for a pattern that is too large, so that no search has to. */
  constructor(name: string, expression: Expression, tuning: Tuning) {
    const facts = new Facts(expression);
    if (facts.countedSize > MAX_STATES) throw tooManyStates(0);
    this.expression = expression;
    this.facts = facts;
    this.readsUnits = expression.readsUnits;
    this.longSubject = tuning.longSubject;
    this.#name = name;
    this.#tuning = tuning;
    let { irregularity } = expression;
    if (irregularity === undefined && (facts.watches || facts.stretches)) {
      this.#exact = this.#emitExact();
      if (this.#exact === undefined) irregularity = TOO_MANY_WATCHED;
    }
    this.plan = planOf(expression, irregularity, facts, tuning);
  }

  /** Runs a walk over the terms. It recurses as deep as they nest, and a search may come with less stack than compiling had. */
  derive<Form>(walk: () => Form): Form {
    try {
      return walk();
    } catch (error) {
      if (error instanceof RangeError)
        throw new RexError("limit", this.#name, "the pattern nests too deeply for this stack");
      throw error;
    }
  }

  /** No match has fewer characters. */
  get shortest(): number {
    this.#shortest ??= this.derive(() => measurer(undefined)(this.expression.terms)[0]);
    return this.#shortest;
  }

  /** Its terms, or none if it is too large for its literals to be worth a look. */
  get termsForLiterals(): Sequence {
    return this.facts.countedSize > MAX_STATES_WITH_LITERALS ? [] : this.expression.terms;
  }

  get bytecode(): Bytecode {
    this.#bytecode ??= this.derive(() => assembleBytecode(this.expression, this.facts));
    return this.#bytecode;
  }

  get prefilters(): Prefilters {
    this.#prefilters ??= new Prefilters(this, this.#tuning);
    return this.#prefilters;
  }

  /** The NFA of a pattern that is linear. */
  get exact(): Program {
    this.#exact ??= this.derive(() => this.#emitExact() as Program);
    return this.#exact;
  }

  /** An NFA for the automata that matches at least where the pattern does. */
  get rough(): Program {
    if (this.plan.obstacle === undefined) return this.exact;
    const { expression } = this;
    const dropsCounts = expression.routines !== undefined || hasLargeCounts(this.facts, this.#tuning);
    const options = { counts: false, watches: false, readsUnits: expression.readsUnits };
    this.#rough ??= this.derive(() => emit(roughOf(expression, dropsCounts), options) as Program);
    return this.#rough;
  }

  #emitExact(): Program | undefined {
    const { terms, readsUnits } = this.expression;
    return emit(terms, { counts: countsPasses(this.facts, this.#tuning), watches: this.facts.watches, readsUnits });
  }
}
