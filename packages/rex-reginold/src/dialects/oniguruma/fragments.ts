// Large grammars are generated from parts, so that four fifths of their text is groups that have been seen before.
// A long group that means the same wherever it stands is lowered as soon as it is read, and kept as a fragment. When its
// text comes again, only its groups' numbers are changed. Its loops keep the offsets of the first pattern.
//
// A fragment has no tree. The few rules that must look inside one throw `NEEDS_TREE`, and the pattern is read again without any.
import { MAX_GROUPS } from "../../limits.ts";
import { lookaround } from "../../terms/build.ts";
import { isSet, type Sequence, type Term } from "../../terms/terms.ts";
import type { Fragment } from "../onig-common/tree.ts";
import { likelyEndsOfGroups } from "./likely-ends.ts";
import type { Mode } from "./mode.ts";
import { TextCache } from "./text-cache.ts";

export const NEEDS_TREE: Error = new Error("the pattern must be read without fragments");

const SHORTEST_TEXT = 32;
/** Within these two bounds, what a known fragment spares the parser cannot be what brings a pattern to a limit. */
const LONGEST_PATTERN = MAX_GROUPS;
const DEEPEST_NESTING = 100;
const WORDS_PER_UNIT = 6;

const cache = new TextCache<Fragment>();

const optionsOf = ({ ascii, ignoreCase, dotAll, extended }: Mode): number =>
  8 * ascii + (ignoreCase ? 1 : 0) + (dotAll ? 2 : 0) + (extended ? 4 : 0);

function shiftedTerm(term: Term, slots: number): Term {
  if (isSet(term)) return term;
  if (term.type === "save")
    return term.slot === 0 ? term : { type: "save", slot: term.slot + slots, watched: false, effect: undefined };
  if (term.type === "choice") {
    let branches: Sequence[] | undefined;
    for (let i = 0; i < term.branches.length; i++) {
      const branch = shifted(term.branches[i], slots);
      if (branch === term.branches[i]) continue;
      branches ??= term.branches.slice();
      branches[i] = branch;
    }
    return branches === undefined ? term : { type: "choice", branches };
  }
  if (term.type !== "loop" && term.type !== "look" && term.type !== "atomic") return term;
  const body = shifted(term.body, slots);
  if (body === term.body) return term;
  if (term.type !== "loop")
    return term.type === "look" ? lookaround(term.reading, term.negated, body) : { type: "atomic", body };
  const { min, max, greedy, emptyPass, offset } = term;
  return { type: "loop", min, max, greedy, emptyPass, clears: undefined, body, offset };
}

/** With its groups' slots moved up. What holds no group stays the same object. */
function shifted(terms: Sequence, slots: number): Sequence {
  let copy: Term[] | undefined;
  for (let i = 0; i < terms.length; i++) {
    const term = shiftedTerm(terms[i], slots);
    if (term === terms[i]) continue;
    copy ??= terms.slice();
    copy[i] = term;
  }
  return copy ?? terms;
}

/** The fragments of one pattern. */
export class Fragments {
  readonly #source: string;
  readonly #ends: ReadonlyMap<number, number> | undefined;
  /** Those that hold groups, but for the ones inside others. */
  readonly #withGroups: Fragment[] = [];

  constructor(source: string) {
    this.#source = source;
    const isWorthIt = source.length >= SHORTEST_TEXT && source.length <= LONGEST_PATTERN;
    this.#ends = isWorthIt ? likelyEndsOfGroups(source, SHORTEST_TEXT, DEEPEST_NESTING) : undefined;
  }

  /** The likely text of the group at `start`, if it is long enough. */
  textAt(start: number): string | undefined {
    const end = this.#ends?.get(start);
    return end === undefined ? undefined : this.#source.slice(start, end);
  }

  /** The fragment of a text, if it is known, for a place that has `groupsBefore`. */
  find(text: string, mode: Mode, groupsBefore: number): Fragment | undefined {
    const known = cache.get(optionsOf(mode), text);
    if (known === undefined || known.groupCount === 0) return known;
    const slots = 2 * (groupsBefore - known.groupsBefore);
    return this.#placed(slots === 0 ? known : { ...known, groupsBefore, terms: shifted(known.terms, slots) });
  }

  add(text: string, mode: Mode, fragment: Fragment): Fragment {
    cache.set(optionsOf(mode), text, this.#source, fragment, WORDS_PER_UNIT * text.length);
    return fragment.groupCount === 0 ? fragment : this.#placed(fragment);
  }

  #placed(fragment: Fragment): Fragment {
    const placed = this.#withGroups;
    while (placed.length > 0 && placed[placed.length - 1].groupsBefore >= fragment.groupsBefore) placed.pop();
    placed.push(fragment);
    return fragment;
  }

  hides(group: number): boolean {
    return this.#withGroups.some(
      ({ groupsBefore, groupCount }) => group > groupsBefore && group <= groupsBefore + groupCount,
    );
  }
}
