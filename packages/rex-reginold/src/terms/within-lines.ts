// Rewrites a pattern so that one search of many lines finds what a search of each would. A line feed then
// looks like the edge of the text: nothing consumes it, no set holds it, and the text's anchors hold beside it.

import { ANYTHING, type CharSet, has, intersection, NEWLINE, NOT_NEWLINE } from "../unicode/char-set.ts";
import { mustConsume } from "./empty.ts";
import {
  BEFORE,
  isSet,
  LAST_LINE_END,
  LINE_END,
  LINE_START,
  NOT_AFTER,
  type Sequence,
  TEXT_END,
  TEXT_START,
  type Term,
} from "./terms.ts";

const LINE_ANCHORS: Record<number, number> = {
  [TEXT_START]: LINE_START,
  [TEXT_END]: LINE_END,
  [LAST_LINE_END]: LINE_END,
};

/** Holds everywhere but after a line feed that ends the text, where no line begins. */
function onSomeLine(): Term {
  const beforeCharacter: Term = { type: "assertion", kind: BEFORE, set: ANYTHING };
  const inLastLine: Term = { type: "assertion", kind: NOT_AFTER, set: [NEWLINE, NEWLINE] };
  return { type: "choice", branches: [[beforeCharacter], [inLastLine]] };
}

const narrow = (set: CharSet): CharSet => (has(set, NEWLINE) ? intersection(set, NOT_NEWLINE) : set);

function confine(term: Term): Term {
  if (isSet(term)) return narrow(term);
  switch (term.type) {
    case "assertion":
      return { ...term, kind: LINE_ANCHORS[term.kind] ?? term.kind, set: narrow(term.set) };
    case "choice":
      return { ...term, branches: term.branches.map((branch) => branch.map(confine)) };
    case "lattice":
      return { ...term, steps: term.steps.map((ways) => ways.map((way) => ({ ...way, set: narrow(way.set) }))) };
    default:
      return "body" in term ? { ...term, body: term.body.map(confine) } : term;
  }
}

/** `terms` must not use `\G`, which has no such counterpart. */
export function withinLines(terms: Sequence): Sequence {
  const confined = terms.map(confine);
  return mustConsume(terms) ? confined : [onSomeLine(), ...confined];
}
