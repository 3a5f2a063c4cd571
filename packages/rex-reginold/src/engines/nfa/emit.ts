// Thompson's construction, from the end backward: each term is given the state that follows it.
import { PatternFault } from "rex-core";
import { MAX_STATES } from "../../limits.ts";
import {
  type Compound,
  type FoldStep,
  isSet,
  type Loop,
  type Sequence,
  type Term,
  UNBOUNDED,
} from "../../terms/terms.ts";
import { FORGET, PASS_END, PASS_START, resolveEmptyPasses, WATCHED_SAVE } from "./empty-passes.ts";
import {
  ACCEPT,
  ASSERT,
  ATOMIC,
  BACK,
  CHAR,
  LOOK,
  LOOK_NOT,
  MATCH,
  NO_STATE,
  Program,
  SAVE,
  SPLIT,
} from "./program.ts";

function tooLarge(offset: number): PatternFault {
  return new PatternFault(`the pattern is too large: it needs more than ${MAX_STATES} states`, offset, "limit");
}

/** For each number of characters that can be left to match, the state that matches just that many. */
type ByLength = ReadonlyMap<number, number>;

const holdsCheck = (term: Term): boolean =>
  !isSet(term) &&
  ((term.type === "loop" && term.emptyPass !== "goes on") ||
    (term.type === "choice" ? term.branches.flat() : "body" in term ? term.body : []).some(holdsCheck));

class Emitter {
  readonly program = new Program();
  /** The offset of a loop with checked passes, or -1 if there is none. */
  checkedLoop = -1;
  #inLoop = false;

  sequence(terms: Sequence, following: number): number {
    const { program } = this;
    if (program.size + terms.length > MAX_STATES) throw tooLarge(0);
    let state = following;
    for (let i = terms.length - 1; i >= 0; i--) {
      const term = terms[i];
      state = isSet(term) ? program.add(CHAR, state, NO_STATE, term) : this.#compound(term, state);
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
      case "look": {
        const accept = program.add(ACCEPT, NO_STATE);
        const body =
          term.reading === "stepping back" ? this.#behind(term.body, accept) : this.sequence(term.body, accept);
        return program.add(term.negated ? LOOK_NOT : LOOK, following, body);
      }
      default:
        throw new Error(`an NFA cannot hold a ${term.type}`);
    }
  }

  /** Ignoring case, a lookbehind can have several lengths. Each gets paths of just that length, the shortest first. */
  #behind(body: Sequence, accept: number): number {
    const entries = [...this.#counted(body, new Map([[0, accept]]))].sort(([a], [b]) => a - b);
    return this.program.addChoice(entries.map(([length, entry]) => this.program.add(BACK, entry, length)));
  }

  /** Like `sequence`, for terms without open-ended loops, keeping paths of different lengths apart. */
  #counted(terms: Sequence, following: ByLength): ByLength {
    return terms.reduceRight((rest: ByLength, term: Term): ByLength => {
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
      if (term.type === "choice") return this.#merge(term.branches.map((branch) => this.#counted(branch, rest)));
      if (term.type === "lattice") {
        const from = new Array<ByLength>(term.steps.length + 1).fill(rest);
        for (let at = term.steps.length - 1; at >= 0; at--) {
          from[at] = this.#merge(term.steps[at].map(({ set, length }) => this.#counted([set], from[at + length])));
        }
        return from[0];
      }
      let entries = rest;
      for (let pass = term.type === "loop" ? term.min : 1; pass > 0; pass--) {
        const sizeBefore = this.program.size;
        entries = this.#counted("body" in term ? term.body : [], entries);
        if (term.type === "loop") this.#checkRoom(term, sizeBefore, pass - 1);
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
    const { program } = this;
    const { min, max, greedy, emptyPass } = loop;
    const wasInLoop = this.#inLoop;
    const exit = !wasInLoop && holdsCheck(loop) ? program.add(FORGET, following) : following;
    if (emptyPass !== "goes on") this.checkedLoop = loop.offset;
    this.#inLoop ||= max !== 1;

    let entry = exit;
    let passes = max;
    if (max === UNBOUNDED) {
      const split = program.add(SPLIT, exit, exit);
      const again = this.#pass(loop, emptyPass !== "goes on", split, exit);
      (greedy ? program.next : program.other)[split] = again;
      const sharesLastPass = min > 0 && emptyPass !== "ends past the minimum";
      entry = sharesLastPass ? again : split;
      passes = sharesLastPass ? min - 1 : min;
    }
    // Each optional pass leaves straight for the exit, so that no closure grows with the count.
    for (let pass = passes; pass > 0; pass--) {
      const sizeBefore = program.size;
      entry = this.#pass(loop, emptyPass === "ends", entry, exit);
      this.#checkRoom(loop, sizeBefore, pass - 1);
      if (pass > min) entry = greedy ? program.add(SPLIT, entry, exit) : program.add(SPLIT, exit, entry);
    }
    this.#inLoop = wasInLoop;
    return entry;
  }

  /** After one pass of a loop, refuses at once if the rest would not fit. A loop around it asks again. */
  #checkRoom({ offset }: Loop, sizeBeforePass: number, passesLeft: number): void {
    const { size } = this.program;
    if (size + (size - sizeBeforePass) * passesLeft > MAX_STATES) throw tooLarge(offset);
  }

  #pass({ body }: Loop, isChecked: boolean, following: number, exit: number): number {
    const { program } = this;
    if (!isChecked) return this.sequence(body, following);
    return program.add(PASS_START, this.sequence(body, program.add(PASS_END, following, exit)));
  }
}

/** The program of a whole pattern. It does not save the start and end of the match: the engines know those. */
export function emit(terms: Sequence): Program {
  const emitter = new Emitter();
  const { program } = emitter;
  program.start = emitter.sequence(terms, program.add(MATCH, NO_STATE));
  return emitter.checkedLoop < 0 ? program : resolveEmptyPasses(program, emitter.checkedLoop);
}
