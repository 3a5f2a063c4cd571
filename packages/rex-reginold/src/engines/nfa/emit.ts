// Thompson's construction, from the end backward: each term is given the state that follows it.
import { PatternFault } from "rex-core/backend";
import { MAX_STATES } from "../../limits.ts";
import { measurer } from "../../terms/lengths.ts";
import {
  type Compound,
  type FoldStep,
  isSet,
  type Look,
  type Loop,
  type Sequence,
  type Term,
  UNBOUNDED,
} from "../../terms/terms.ts";
import {
  AGAIN,
  ENDS,
  FORGET,
  OWE,
  PASS_END,
  PASS_START,
  resolveEmptyPasses,
  SETTLE,
  WATCHED_SAVE,
} from "./empty-passes.ts";
import {
  ACCEPT,
  ASSERT,
  ATOMIC,
  BACK,
  CHAR,
  CHAR_LEFTWARD,
  CLEAR,
  CLOSE_COUNT,
  COUNT,
  IF_BELOW,
  LOOK,
  LOOK_NOT,
  MATCH,
  NO_STATE,
  OPEN_COUNT,
  Program,
  SAVE,
  SPLIT,
} from "./program.ts";

export interface EmitOptions {
  /** Whether loops count their passes. If not, they are unrolled. */
  readonly counts: boolean;
  /** Whether any group is watched. */
  readonly watches: boolean;
  readonly readsUnits: boolean;
}

export function tooManyStates(offset: number): PatternFault {
  return new PatternFault(`the pattern is too large: it needs more than ${MAX_STATES} states`, offset, "limit");
}

/** For each number of characters that can be left to match, the state that matches just that many. */
type ByLength = ReadonlyMap<number, number>;

class Emitter {
  readonly program: Program;
  checksPasses = false;
  readonly #options: EmitOptions;
  #inLoop = false;
  #loopDepth = 0;
  #isLeftward = false;

  constructor(options: EmitOptions) {
    this.program = new Program(options.readsUnits);
    this.#options = options;
  }

  sequence(terms: Sequence, following: number): number {
    const { program } = this;
    const isLeftward = this.#isLeftward;
    let state = following;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[isLeftward ? i : terms.length - 1 - i];
      state = isSet(term)
        ? program.add(isLeftward ? CHAR_LEFTWARD : CHAR, state, NO_STATE, term)
        : this.#compound(term, state);
    }
    return state;
  }

  #compound(term: Compound, following: number): number {
    const { program } = this;
    switch (term.type) {
      case "assertion":
        return program.add(ASSERT, following, term.kind, term.set);
      case "save":
        return program.add(term.watched ? WATCHED_SAVE : SAVE, following, term.slot);
      case "choice":
        return program.addChoice(term.branches.map((branch) => this.sequence(branch, following)));
      case "lattice":
        return this.#lattice(term.steps, following);
      case "loop":
        return this.#loop(term, following);
      case "atomic":
        return program.add(ATOMIC, this.sequence(term.body, program.add(ACCEPT, following)));
      case "look":
        return program.add(term.negated ? LOOK_NOT : LOOK, following, this.#lookBody(term));
      default:
        throw new Error(`an NFA cannot hold a ${term.type}`);
    }
  }

  #lookBody({ reading, body }: Look): number {
    const { program } = this;
    const wasLeftward = this.#isLeftward;
    this.#isLeftward = reading === "backward";
    const accept = program.add(ACCEPT, NO_STATE);
    const entry = reading === "stepping back" ? this.#steppingBack(body, accept) : this.sequence(body, accept);
    this.#isLeftward = wasLeftward;
    return entry;
  }

  /** A body can have several lengths. Each gets paths of just that length, the shortest first. */
  #steppingBack(body: Sequence, accept: number): number {
    const [shortest, longest] = measurer(undefined)(body);
    if (shortest === longest) return this.program.add(BACK, this.sequence(body, accept), longest);
    const entries = [...this.#byLength(body, new Map([[0, accept]]))].sort(([a], [b]) => a - b);
    return this.program.addChoice(entries.map(([length, entry]) => this.program.add(BACK, entry, length)));
  }

  /** Like `sequence`, for terms without open-ended loops, keeping paths of different lengths apart. */
  #byLength(terms: Sequence, following: ByLength): ByLength {
    return terms.reduceRight((rest: ByLength, term: Term): ByLength => {
      if (this.program.size > MAX_STATES) throw tooManyStates(0);
      if (
        isSet(term) ||
        term.type === "look" ||
        term.type === "save" ||
        term.type === "assertion" ||
        (term.type === "loop" && term.emptyPass !== "goes on")
      ) {
        const width = isSet(term) ? 1 : 0;
        return new Map(Array.from(rest, ([length, state]) => [length + width, this.sequence([term], state)]));
      }
      if (term.type === "choice") return this.#merge(term.branches.map((branch) => this.#byLength(branch, rest)));
      if (term.type === "lattice") {
        const from = new Array<ByLength>(term.steps.length + 1).fill(rest);
        for (let at = term.steps.length - 1; at >= 0; at--) {
          from[at] = this.#merge(term.steps[at].map(({ set, length }) => this.#byLength([set], from[at + length])));
        }
        return from[0];
      }
      if (term.type !== "loop") return this.#byLength("body" in term ? term.body : [], rest);
      let entries = rest;
      for (let pass = term.max; pass > 0; pass--) {
        entries = this.#byLength(term.body, entries);
        if (pass > term.min) entries = this.#merge(term.greedy ? [entries, rest] : [rest, entries]);
      }
      return entries;
    }, following);
  }

  #merge(branches: readonly ByLength[]): ByLength {
    const targets = new Map<number, number[]>();
    for (const branch of branches) {
      for (const [length, state] of branch) if (!targets.get(length)?.push(state)) targets.set(length, [state]);
    }
    return new Map(Array.from(targets, ([length, states]) => [length, this.program.addChoice(states)]));
  }

  #lattice(steps: readonly (readonly FoldStep[])[], following: number): number {
    const { program } = this;
    const states = new Array<number>(steps.length + 1).fill(following);
    for (let at = steps.length - 1; at >= 0; at--) {
      states[at] = program.addChoice(
        steps[at].map(({ set, length }) => program.add(CHAR, states[at + length], NO_STATE, set)),
      );
    }
    return states[0];
  }

  #loop(loop: Loop, following: number): number {
    const wasInLoop = this.#inLoop;
    const exit = this.#options.watches && !wasInLoop ? this.program.add(FORGET, following) : following;
    this.checksPasses ||= loop.emptyPass !== "goes on";
    this.#inLoop ||= loop.max !== 1;
    this.#loopDepth++;
    const isCounted = this.#options.counts && (loop.min > 1 || loop.max > 1);
    const entry = isCounted ? this.#countedLoop(loop, exit) : this.#unrolledLoop(loop, exit);
    this.#loopDepth--;
    this.#inLoop = wasInLoop;
    return entry;
  }

  #split({ greedy }: Loop, pass: number, exit: number): number {
    return greedy ? this.program.add(SPLIT, pass, exit) : this.program.add(SPLIT, exit, pass);
  }

  #unrolledLoop(loop: Loop, exit: number): number {
    const { program } = this;
    const { min, max, greedy } = loop;
    let entry = exit;
    let passes = max;
    if (max === UNBOUNDED) {
      const split = program.add(SPLIT, exit, exit);
      const body = this.#pass(loop, split, exit);
      (greedy ? program.next : program.other)[split] = this.#enter(loop, body, false);
      entry = min > 0 ? this.#enter(loop, body, true) : split;
      passes = min - 1;
    }
    // Each optional pass leaves straight for the exit, so that no closure grows with the count.
    for (let pass = passes; pass > 0; pass--) {
      entry = this.#enter(loop, this.#pass(loop, entry, exit), pass <= min);
      if (pass > min) entry = this.#split(loop, entry, exit);
    }
    return entry;
  }

  #countedLoop(loop: Loop, following: number): number {
    const { program } = this;
    const { min, max } = loop;
    const exit = program.add(CLOSE_COUNT, following);
    const count = program.add(COUNT, NO_STATE, max === UNBOUNDED ? min : max);
    const body = this.#pass(loop, count, exit);
    let head = min === max ? exit : this.#split(loop, this.#enter(loop, body, false), exit);
    if (max > min) head = program.add(IF_BELOW, head, exit, [max]);
    if (min > 0) head = program.add(IF_BELOW, this.#enter(loop, body, true), head, [min]);
    program.next[count] = head;
    return program.add(OPEN_COUNT, head);
  }

  /** One pass of a loop, which `#enter` must lead to. */
  #pass({ body, emptyPass, clears }: Loop, again: number, exit: number): number {
    const { program } = this;
    let end = again;
    if (emptyPass === "fails") end = program.add(SETTLE, again, this.#loopDepth);
    else if (emptyPass !== "goes on") end = program.add(PASS_END, again, exit);
    const entry = this.sequence(body, end);
    return clears === undefined ? entry : program.add(CLEAR, entry, NO_STATE, [clears.first, clears.end]);
  }

  #enter({ emptyPass }: Loop, pass: number, isRequired: boolean): number {
    if (emptyPass === "goes on") return pass;
    if (emptyPass === "fails") return isRequired ? pass : this.program.add(OWE, pass, this.#loopDepth);
    return this.program.add(PASS_START, pass, isRequired && emptyPass === "ends past the minimum" ? AGAIN : ENDS);
  }
}

/**
 * The program of a whole pattern that has no reference, call or conditional; `undefined` if watched groups would make
 * it too large. It does not save the start and end of the match: the engines know those.
 */
export function emit(terms: Sequence, options: EmitOptions): Program | undefined {
  const emitter = new Emitter(options);
  const { program } = emitter;
  program.start = emitter.sequence(terms, program.add(MATCH, NO_STATE));
  return emitter.checksPasses ? resolveEmptyPasses(program, options.watches) : program;
}
