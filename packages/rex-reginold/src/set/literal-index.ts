// Tells from one pass over a subject which patterns of a set may match it.
//
//   (Firefox|Iceweasel)/\d+ .*Mobile   needs one of "firefox/" and "iceweasel/", and it needs "mobile"
//
// Each such need is a clause. A pattern is filed under the words of the clause that it shares least with others, and is
// looked at only when one of those is found. It is a candidate if its other clauses hold too.
import type { Search } from "rex-core/backend";
import type { Programs } from "../plan/programs.ts";
import { type Literals, sitesOf, type Taste } from "../terms/literals.ts";
import { Dictionary } from "./dictionary.ts";
import { spell } from "./letters.ts";

const MAX_CLAUSES = 6;
/** The letters of all literals together. Each pattern has an equal share, and a clause that does not fit is left out. */
const MAX_LETTERS = 2 ** 23;

/** Roughly how likely a subject is to hold a literal of this length. */
const chanceOf = (length: number): number => 1 / (length * length * length);

const TASTE: Taste = {
  spell,
  costOf(literals: Literals): number {
    let cost = 0;
    for (let i = 0; i < literals.length; i++) cost += chanceOf(literals[i].length);
    return cost;
  },
};

export class LiteralIndex {
  readonly #dictionary: Dictionary;
  /** Where each member's clauses start, and where each clause's literals do. Each list ends with the end of the last. */
  readonly #firstClauses: number[] = [0];
  readonly #firstLiterals: number[] = [0];
  /** The members that are filed under each word. */
  readonly #filed: (number[] | undefined)[];
  /** The members that need no literal. */
  readonly #unfiled: number[] = [];
  /** 1 for each member that the current pass has looked at. */
  readonly #isSeen: Uint8Array;

  /** @param members - `undefined` for one whose terms are not known. */
  constructor(members: readonly (Programs | undefined)[]) {
    const literals: string[] = [];
    for (const programs of members) {
      if (programs !== undefined) this.#addClauses(programs, MAX_LETTERS / members.length, literals);
      this.#firstClauses.push(this.#firstLiterals.length - 1);
    }
    this.#dictionary = new Dictionary(literals);
    this.#isSeen = new Uint8Array(members.length);
    const { words, wordCount } = this.#dictionary;
    this.#filed = new Array(wordCount + 1).fill(undefined);
    const uses = new Int32Array(wordCount + 1);
    for (let i = 0; i < words.length; i++) uses[words[i]]++;
    for (let member = 0; member < members.length; member++) this.#file(member, literals, uses);
  }

  #addClauses(programs: Programs, share: number, all: string[]): void {
    const sites = programs.derive(() => sitesOf(programs.termsForLiterals, TASTE));
    let room = share;
    for (let i = 0; i < sites.length && i < MAX_CLAUSES; i++) {
      const { literals } = sites[i];
      let letters = 0;
      for (let j = 0; j < literals.length; j++) letters += literals[j].length;
      if (letters > room) continue;
      room -= letters;
      for (let j = 0; j < literals.length; j++) all.push(literals[j]);
      this.#firstLiterals.push(all.length);
    }
  }

  #file(member: number, literals: readonly string[], uses: Int32Array): void {
    const { words } = this.#dictionary;
    const starts = this.#firstLiterals;
    let best = -1;
    let leastCost = Number.POSITIVE_INFINITY;
    for (let clause = this.#firstClauses[member]; clause < this.#firstClauses[member + 1]; clause++) {
      let cost = 0;
      for (let i = starts[clause]; i < starts[clause + 1]; i++) cost += uses[words[i]] * chanceOf(literals[i].length);
      if (cost >= leastCost) continue;
      best = clause;
      leastCost = cost;
    }
    if (best < 0) this.#unfiled.push(member);
    else {
      for (let i = starts[best]; i < starts[best + 1]; i++) {
        const filed = this.#filed[words[i]];
        if (filed === undefined) this.#filed[words[i]] = [member];
        else filed.push(member);
      }
    }
  }

  /** The members that may match, rising. */
  candidates(search: Search): readonly number[] {
    const seen: number[] = [];
    for (const word of this.#dictionary.find(search)) {
      const filed = this.#filed[word];
      for (let i = 0; filed !== undefined && i < filed.length; i++) {
        if (this.#isSeen[filed[i]] === 0) seen.push(filed[i]);
        this.#isSeen[filed[i]] = 1;
      }
    }
    const found: number[] = [];
    for (const member of seen) {
      this.#isSeen[member] = 0;
      if (this.leastEnd(member) >= 0) found.push(member);
    }
    return found.length === 0 ? this.#unfiled : merged(found.sort(rising), this.#unfiled);
  }

  /** In the subject of the last pass, no match of the member ends before this place. It is -1 if there is no match. */
  leastEnd(member: number): number {
    const { words, ends } = this.#dictionary;
    const starts = this.#firstLiterals;
    let least = 0;
    for (let clause = this.#firstClauses[member]; clause < this.#firstClauses[member + 1]; clause++) {
      let first = 0;
      for (let i = starts[clause]; i < starts[clause + 1]; i++) {
        const end = ends[words[i]];
        if (end !== 0 && (first === 0 || end < first)) first = end;
      }
      if (first === 0) return -1;
      // A literal may end with the line feed that follows the match.
      least = Math.max(least, first - 1);
    }
    return least;
  }
}

const rising = (a: number, b: number): number => a - b;

function merged(left: readonly number[], right: readonly number[]): number[] {
  const all: number[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    all.push(r === right.length || (l < left.length && left[l] < right[r]) ? left[l++] : right[r++]);
  }
  return all;
}
