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
/** A member with several prefixes gets a list of places of its own. This is for all such lists together. */
const MAX_MERGED_PLACES = 2 ** 22;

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
  /** For each member, the best clause with which its matches start, or -1. */
  readonly #prefixes: number[] = [];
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
      this.#prefixes.push(programs ? this.#addClauses(programs, MAX_LETTERS / members.length, literals) : -1);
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

  /** Returns the member's prefix. */
  #addClauses(programs: Programs, share: number, all: string[]): number {
    const sites = programs.derive(() => sitesOf(programs.termsForLiterals, TASTE));
    let room = share;
    let prefix = -1;
    for (let i = 0; i < sites.length && i < MAX_CLAUSES; i++) {
      const { literals, termsBefore } = sites[i];
      let letters = 0;
      for (let j = 0; j < literals.length; j++) letters += literals[j].length;
      if (letters > room) continue;
      room -= letters;
      for (let j = 0; j < literals.length; j++) all.push(literals[j]);
      if (termsBefore === 0 && prefix < 0) prefix = this.#firstLiterals.length - 1;
      this.#firstLiterals.push(all.length);
    }
    return prefix;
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
      if (this.#hasAllClauses(member)) found.push(member);
    }
    return found.length === 0 ? this.#unfiled : merged(found.sort(rising), this.#unfiled);
  }

  #hasAllClauses(member: number): boolean {
    const { words, isFound } = this.#dictionary;
    const starts = this.#firstLiterals;
    for (let clause = this.#firstClauses[member]; clause < this.#firstClauses[member + 1]; clause++) {
      let i = starts[clause];
      while (i < starts[clause + 1] && isFound[words[i]] === 0) i++;
      if (i === starts[clause + 1]) return false;
    }
    return true;
  }

  /** Whether every match of the member starts with one of its literals. */
  hasPrefix(member: number): boolean {
    return this.#prefixes[member] >= 0;
  }

  /**
   * For some `members` that have a prefix, and are candidates for this subject, all the places where it starts.
   * One that has more than `most` is left out.
   */
  places(search: Search, members: readonly number[], most: number): Map<number, readonly number[]> {
    const { words, isFound } = this.#dictionary;
    const wordsOfEach = members.map((member) => {
      const clause = this.#prefixes[member];
      const own = words.subarray(this.#firstLiterals[clause], this.#firstLiterals[clause + 1]);
      return Array.from(own).filter((word) => isFound[word] === 1);
    });
    const located = this.#dictionary.locate(search, wordsOfEach.flat(), most);
    const places = new Map<number, readonly number[]>();
    let room = MAX_MERGED_PLACES;
    members.forEach((member, i) => {
      const lists = wordsOfEach[i].map((word) => located.get(word));
      const count = lists.reduce((sum, list) => sum + (list?.length ?? Number.POSITIVE_INFINITY), 0);
      if (count > most || (lists.length > 1 && count > room)) return;
      if (lists.length > 1) room -= count;
      places.set(member, (lists as number[][]).reduce(merged));
    });
    return places;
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
