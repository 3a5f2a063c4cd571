import type { CharSet } from "../unicode/char-set.ts";
import { type Assertion, isSet, type Sequence, type Term } from "./terms.ts";

export interface Rewriting {
  set(set: CharSet): CharSet;
  assertion(assertion: Assertion): Term;
}

/** The same terms, with each set and assertion in them replaced. */
export function rewritten(terms: Sequence, how: Rewriting): Sequence {
  const inner = (sequence: Sequence): Sequence => rewritten(sequence, how);
  return terms.map((term): Term => {
    if (isSet(term)) return how.set(term);
    switch (term.type) {
      case "assertion":
        return how.assertion(term);
      case "choice":
        return { ...term, branches: term.branches.map(inner) };
      case "conditional":
        return { ...term, ifSet: inner(term.ifSet), ifUnset: inner(term.ifUnset) };
      case "lattice":
        return { ...term, steps: term.steps.map((ways) => ways.map((way) => ({ ...way, set: how.set(way.set) }))) };
      default:
        return "body" in term ? { ...term, body: inner(term.body) } : term;
    }
  });
}
