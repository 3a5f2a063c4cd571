// What one walk over a pattern's terms tells the planner.
import { measurer } from "./lengths.ts";
import {
  type Compound,
  type Expression,
  isSet,
  LAST_LINE_END,
  type Look,
  type Loop,
  SEARCH_START,
  type Sequence,
  UNBOUNDED,
} from "./terms.ts";

export class Facts {
  /** About how many states its NFA has if loops count their passes, and if they are unrolled. */
  countedSize = 0;
  readonly unrolledSize: number;
  /** It has a lookaround or an atomic group, which the automata cannot run. */
  encloses = false;
  /** No path looks further back than this many characters. */
  reachBehind = 0;
  /** The start of a match is a capture. */
  movesStart = false;
  seesSearchStart = false;
  seesLastLineEnd = false;
  /** Some loop has a rule for empty passes. */
  checksPasses = false;
  /** Some group is watched. The size of the NFA is then known only once it is built. */
  watches = false;
  /** Some save outlasts a path that fails, so a second try of the same path may end otherwise. */
  leavesTraces = false;
  /** Some lookbehind steps back by several lengths, with the same result. */
  stretches = false;

  constructor({ terms, routines }: Expression) {
    let size = this.#sequence(terms, 1);
    if (routines) for (const routine of routines.values()) size += this.#sequence(routine, 1);
    this.unrolledSize = size;
  }

  /** Returns the unrolled size. A state has at most `copies` of itself: one more for each checked loop around it. */
  #sequence(terms: Sequence, copies: number): number {
    let size = terms.length * copies;
    this.countedSize += size;
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i];
      if (!isSet(term)) size += this.#inside(term, copies);
    }
    return size;
  }

  #inside(term: Compound, copies: number): number {
    switch (term.type) {
      case "assertion":
        this.seesSearchStart ||= term.kind === SEARCH_START;
        this.seesLastLineEnd ||= term.kind === LAST_LINE_END;
        return 0;
      case "save":
        this.movesStart ||= term.slot === 0;
        this.watches ||= term.watched;
        this.leavesTraces ||= term.effect === "lasting";
        return 0;
      case "loop":
        return this.#loop(term, copies);
      case "choice":
        return this.#branches(term.branches, copies);
      case "conditional":
        return this.#branches([term.ifSet, term.ifUnset], copies);
      case "lattice":
        this.countedSize += 3 * term.steps.length * copies;
        return 3 * term.steps.length * copies;
      case "atomic":
        this.encloses = true;
        return this.#sequence(term.body, copies);
      case "look":
        return this.#look(term);
      default:
        return 0;
    }
  }

  #branches(branches: readonly Sequence[], copies: number): number {
    let size = (branches.length - 2) * copies;
    this.countedSize += size;
    for (const branch of branches) size += this.#sequence(branch, copies);
    return size;
  }

  #loop({ min, max, emptyPass, body }: Loop, copies: number): number {
    const isChecked = emptyPass !== "goes on";
    this.checksPasses ||= isChecked;
    const pass = this.#sequence(body, isChecked ? copies + 1 : copies);
    return max === UNBOUNDED ? pass * Math.max(min, 1) : pass * max + Math.max(0, max - min - 1) * copies;
  }

  #look({ reading, body }: Look): number {
    this.encloses = true;
    if (reading !== "ahead") {
      const [shortest, longest] = measurer(undefined)(body);
      this.reachBehind += longest;
      this.stretches ||= reading === "stepping back" && shortest !== longest;
    }
    return this.#sequence(body, 1);
  }
}
