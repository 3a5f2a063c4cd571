// A prefilter for strings that is made of `indexOf`. It costs little to choose, and the host's code is never cold.
import { printable } from "rex-core/backend";
import { type Literals, sitesOf, type Taste } from "../terms/literals.ts";
import { isSet, type Sequence } from "../terms/terms.ts";
import { ANYTHING, type CharSet, membersOf, sizeOf } from "../unicode/char-set.ts";
import { SetUnion } from "../unicode/set-union.ts";
import { stopsOf } from "./frequencies.ts";
import { literalsFinder } from "./literal-finder.ts";
import type { Prefilter } from "./skipper.ts";

// Costs are for each unit of the subject, where an automaton's step is 1.
const SCAN_COST = 0.02;
const STOP_COST = 4;
const HIT_COST = 25;
const USELESS_COST = 1;
const MAX_LITERALS = 16;

const TASTE: Taste = {
  spell: (set: CharSet) => (sizeOf(set) > 3 ? undefined : membersOf(set).map((code) => String.fromCodePoint(code))),
  costOf(literals: Literals): number {
    if (literals.length > MAX_LITERALS) return Number.POSITIVE_INFINITY;
    let cost = 0;
    for (const literal of literals) {
      let stops = 1;
      let hits = 1;
      for (let at = 0; at < literal.length; at++) {
        const own = stopsOf(literal.charCodeAt(at));
        stops = Math.min(stops, own);
        hits *= own;
      }
      cost += SCAN_COST + STOP_COST * stops + HIT_COST * hits;
    }
    return cost < USELESS_COST ? cost : Number.POSITIVE_INFINITY;
  },
};

/** Adds the characters that `terms` can consume. */
function addConsumed(terms: Sequence, sum: SetUnion): SetUnion {
  for (const term of terms) {
    if (isSet(term)) sum.add(term);
    else if (term.type === "loop" || term.type === "atomic") addConsumed(term.body, sum);
    else if (term.type === "choice") for (const branch of term.branches) addConsumed(branch, sum);
    else if (term.type === "lattice") for (const { set } of term.steps.flat()) sum.add(set);
    else if (term.type !== "save" && term.type !== "assertion" && term.type !== "look") sum.add(ANYTHING);
  }
  return sum;
}

export interface LiteralPrefilter extends Prefilter {
  readonly cost: number;
}

export function literalPrefilter(terms: Sequence): LiteralPrefilter | undefined {
  const [site] = sitesOf(terms, TASTE);
  if (site === undefined) return undefined;
  const approach = addConsumed(terms.slice(0, site.termsBefore), new SetUnion()).result();
  return {
    finderFor: literalsFinder(site.literals),
    approach,
    lead: 0,
    cost: site.cost,
    get description(): string {
      const place = approach.length === 0 ? "the start of a match" : "a part that every match holds";
      return `indexOf(${site.literals.map((literal) => `"${printable(literal)}"`).join(" or ")}) finds ${place}`;
    },
  };
}
