import { memoised } from "../memoised.ts";
import { isSet, type Loop, type Sequence, type Term } from "./terms.ts";

const mustPassConsume = memoised(({ body }: Loop): boolean => mustConsume(body));

function isConsuming(term: Term): boolean {
  if (isSet(term)) return true;
  switch (term.type) {
    case "lattice":
      return true;
    case "choice":
      return term.branches.every(mustConsume);
    case "conditional":
      return mustConsume(term.ifSet) && mustConsume(term.ifUnset);
    case "atomic":
      return mustConsume(term.body);
    case "loop":
      return term.min > 0 && (isSet(term.body[0]) || mustPassConsume(term));
    default:
      return false;
  }
}

/** Whether every match of `terms` holds a character. A backreference or a call counts as one that may be empty. */
export function mustConsume(terms: Sequence): boolean {
  return terms.some(isConsuming);
}
