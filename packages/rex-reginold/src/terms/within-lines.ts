// Rewrites a pattern so that one search of many lines finds what a search of each would. A line feed then
// looks like the edge of the text: nothing consumes it, no set holds it, and the text's anchors hold beside it.

import { ANYTHING, type CharSet, has, intersection, NEWLINE, NOT_NEWLINE } from "../unicode/char-set.ts";
import { mustConsume } from "./empty.ts";
import { type Rewriting, rewritten } from "./rewrite.ts";
import {
  BEFORE,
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

const CONFINING: Rewriting = {
  set: narrow,
  assertion: (term) => ({ ...term, kind: LINE_ANCHORS[term.kind] ?? term.kind, set: narrow(term.set) }),
};

/** `terms` must not use `\G`, which has no such counterpart. */
export function withinLines(terms: Sequence): Sequence {
  const confined = rewritten(terms, CONFINING);
  return mustConsume(terms) ? confined : [onSomeLine(), ...confined];
}
