// A rough form of a pattern matches wherever the pattern does, and perhaps elsewhere, and an automaton can run it.
// It tells the prefilters what to look for, and it spares a hard search that could find nothing.
//
//   (?=a)(\w{1,9000})-\1;   becomes   \w+-.*;
import { ANYTHING } from "../unicode/char-set.ts";
import { type Expression, isSet, type Loop, type Sequence, type Term, UNBOUNDED } from "./terms.ts";

const ANY_TEXT: Loop = {
  type: "loop",
  min: 0,
  max: UNBOUNDED,
  greedy: true,
  emptyPass: "goes on",
  clears: undefined,
  body: [ANYTHING],
  offset: 0,
};
/** Routines inside routines are spelled out to this depth. */
const MAX_CALL_DEPTH = 3;

/**
 * Its loops may go round without consuming, and it has no captures, so it can only tell whether there is a match.
 * @param dropsCounts - Whether to turn each count into `*` or `+`.
 */
export function roughOf({ terms, routines }: Expression, dropsCounts: boolean): Sequence {
  const unspelled = new Map(routines);

  function append(given: Sequence, callDepth: number, out: Term[]): Term[] {
    const rough = (inner: Sequence): Sequence => append(inner, callDepth, []);
    for (const term of given) {
      if (isSet(term) || term.type === "assertion" || term.type === "lattice") out.push(term);
      else if (term.type === "atomic") append(term.body, callDepth, out);
      else if (term.type === "choice") out.push({ type: "choice", branches: term.branches.map(rough) });
      else if (term.type === "conditional")
        out.push({ type: "choice", branches: [term.ifSet, term.ifUnset].map(rough) });
      else if (term.type === "backreference") out.push(ANY_TEXT);
      else if (term.type === "loop") {
        const { min, max } = dropsCounts && term.max !== 1 ? { min: Math.min(term.min, 1), max: UNBOUNDED } : term;
        const body = rough(term.body);
        if (body.length > 0) out.push({ ...ANY_TEXT, min, max, body });
      } else if (term.type === "call") {
        const routine = callDepth < MAX_CALL_DEPTH ? unspelled.get(term.group) : undefined;
        unspelled.delete(term.group);
        append(routine ?? [ANY_TEXT], callDepth + 1, out);
      }
    }
    return out;
  }

  return append(terms, 0, []);
}
