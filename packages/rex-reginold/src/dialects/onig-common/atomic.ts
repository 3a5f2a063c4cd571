import { isSet, NOT_BEFORE, type Term, UNBOUNDED } from "../../terms/terms.ts";
import type { CharSet } from "../../unicode/char-set.ts";

const isFixed = (term: Term): boolean => isSet(term) || term.type === "save" || term.type === "assertion";

/** The set of a greedy, unbounded loop over one character. */
function setOfRun(term: Term): CharSet | undefined {
  if (isSet(term) || term.type !== "loop" || !term.greedy || term.max !== UNBOUNDED) return undefined;
  return term.body.length === 1 && isSet(term.body[0]) ? term.body[0] : undefined;
}

/**
 * Makes the terms from `start` on atomic, and says whether they had a way to go back.
 * Those with none need no group, and nor do those whose only such way is a last run over one set.
 */
export function makeAtomic(terms: Term[], start: number): boolean {
  let open = start;
  while (open < terms.length && isFixed(terms[open])) open++;
  if (open === terms.length) return false;
  const runSet = open === terms.length - 1 ? setOfRun(terms[open]) : undefined;
  if (runSet) terms.push({ type: "assertion", kind: NOT_BEFORE, set: runSet });
  else terms.push({ type: "atomic", body: terms.splice(start) });
  return true;
}
