// Runs several patterns as one: a choice between their terms, which is as linear over all its matches as any pattern.
//
//   (a)b, (a)c, d   is   choice [ save 2, [a], save 3, choice [ [b] | [c] TAG 1 ] | [d] TAG 2 ]
//
// Only one branch matches, so they share their slots, and each keeps its own numbers for its groups. A branch ends with
// a tag, which tells whose it is: a save for each digit of its number, in slots above those of the groups.
import type { Matcher, Search, Team } from "rex-core/backend";
import { PlannedMatcher } from "../plan/matcher.ts";
import type { Tuning } from "../plan/tuning.ts";
import { appendChoice } from "../terms/factor.ts";
import type { Save, Sequence, Term } from "../terms/terms.ts";
import { preambleOf } from "./preamble.ts";

/** A larger base makes fewer saves, and more slots to copy for each match. The digit 0 needs neither. */
const DIGIT_BITS = 3;
const SLOTS_PER_DIGIT = (1 << DIGIT_BITS) - 1;

const saveOf = (slot: number): Save => ({ type: "save", slot, watched: false });

const digitsFor = (count: number): number => Math.ceil((32 - Math.clz32(count - 1)) / DIGIT_BITS);

/** The most states that being one of `count` patterns adds to a pattern's own. */
export const statesToJoin = (count: number): number => digitsFor(count) + 2;

/** A choice between `branches`, in which neighbours that open alike share their preamble. */
function choiceOf(branches: readonly Sequence[]): Term[] {
  const runs: { key: string; terms: Term[]; rests: Sequence[] }[] = [];
  for (const branch of branches) {
    const { key, length } = preambleOf(branch);
    if (runs.at(-1)?.key !== key) runs.push({ key, terms: branch.slice(0, length), rests: [] });
    runs[runs.length - 1].rests.push(length === 0 ? branch : branch.slice(length));
  }
  for (const { terms, rests } of runs) appendChoice(rests, terms);
  const choice: Term[] = [];
  appendChoice(
    runs.map(({ terms }) => terms),
    choice,
  );
  return choice;
}

export class Joint implements Team {
  readonly matcher: PlannedMatcher;
  readonly readsUnits: boolean;
  readonly ignoresSearchStart: boolean;
  holdsUntil = 0;
  readonly #members: readonly Matcher[];
  readonly #indices: readonly number[];
  /** The tags' slots are from the first up to the second, which notes where the attempt began if `\K` hides that. */
  readonly #firstTag: number;
  readonly #origin: number;

  /**
   * @param indices - Those of `members` to join, rising. They are linear and read a string alike. One with `\K` must be
   * alone, since the choice would go by where its attempt starts.
   */
  constructor(name: string, members: readonly Matcher[], indices: readonly number[], tuning: Tuning) {
    const parts = indices.map((index) => (members[index] as PlannedMatcher).programs);
    this.#members = members;
    this.#indices = indices;
    this.#firstTag = 2 + 2 * parts.reduce((most, { plan }) => Math.max(most, plan.groupCount), 0);
    this.#origin = this.#firstTag + SLOTS_PER_DIGIT * digitsFor(indices.length);
    const tags = Array.from({ length: this.#origin - this.#firstTag }, (_, i) => saveOf(this.#firstTag + i));
    const branches = parts.map(({ expression, facts }, number) => {
      const branch = facts.movesStart ? [saveOf(this.#origin), ...expression.terms] : [...expression.terms];
      for (let rest = number, first = 0; rest > 0; rest >>= DIGIT_BITS, first += SLOTS_PER_DIGIT) {
        if ((rest & SLOTS_PER_DIGIT) !== 0) branch.push(tags[first + (rest & SLOTS_PER_DIGIT) - 1]);
      }
      return branch;
    });
    this.readsUnits = parts[0].readsUnits;
    const expression = { ...parts[0].expression, groupCount: this.#origin >> 1, groupNames: undefined };
    this.matcher = parts[0].derive(
      () => new PlannedMatcher(name, { ...expression, terms: choiceOf(branches) }, tuning),
    );
    this.ignoresSearchStart = this.matcher.ignoresSearchStart;
  }

  search(search: Search, from: number): number {
    const { matcher } = this;
    const { spans } = matcher;
    const isFound = matcher.search(search, from);
    if (matcher.programs.facts.seesSearchStart) this.holdsUntil = from;
    else if (!isFound) this.holdsUntil = search.subject.text.length;
    else this.holdsUntil = spans[this.ignoresSearchStart ? 0 : this.#origin];
    if (!isFound) return -1;
    let number = 0;
    for (let slot = this.#firstTag; slot < this.#origin; slot++) {
      if (spans[slot] < 0) continue;
      const tag = slot - this.#firstTag;
      number += ((tag % SLOTS_PER_DIGIT) + 1) << (DIGIT_BITS * Math.floor(tag / SLOTS_PER_DIGIT));
    }
    const own = this.#members[this.#indices[number]].spans;
    for (let slot = 0; slot < own.length; slot++) own[slot] = spans[slot];
    return this.#indices[number];
  }
}
