// What must come next for the rest of a pattern to match. Generated code peeks at one unit to leave out
// the choices that cannot succeed, and where only one can, it has nothing to come back to.
import {
  BEFORE,
  isSet,
  LAST_LINE_END,
  LINE_END,
  NOT_BEFORE,
  type Sequence,
  TEXT_END,
  type Term,
} from "../../terms/terms.ts";
import { type CharSet, complement, intersection, NEWLINE, NOTHING, union } from "../../unicode/char-set.ts";
import { EDGE } from "../symbols.ts";

export interface Follow {
  /** The characters that can come next, with `EDGE` among them if the text can end. */
  readonly set: CharSet;
  /** The rest matches whatever comes. */
  readonly isCertain: boolean;
}

const AT_EDGE: CharSet = [EDGE, EDGE];
const AT_LINE_END: CharSet = [NEWLINE, NEWLINE, EDGE, EDGE];

export const CERTAIN: Follow = { set: [0, EDGE], isCertain: true };
export const IMPOSSIBLE: Follow = { set: NOTHING, isCertain: false };

const only = (set: CharSet): Follow => ({ set, isCertain: false });

export function either(left: Follow, right: Follow): Follow {
  return { set: union(left.set, right.set), isCertain: left.isCertain || right.isCertain };
}

function beforeTerm(term: Term, after: Follow): Follow {
  if (isSet(term)) return only(term);
  switch (term.type) {
    case "save":
      return after;
    case "assertion":
      if (term.kind === TEXT_END) return only(intersection(after.set, AT_EDGE));
      if (term.kind === LINE_END || term.kind === LAST_LINE_END) return only(intersection(after.set, AT_LINE_END));
      if (term.kind === NOT_BEFORE) return only(intersection(after.set, union(complement(term.set), AT_EDGE)));
      return only(term.kind === BEFORE ? intersection(after.set, term.set) : after.set);
    case "choice":
      return term.branches.reduce((sum, branch) => either(sum, before(branch, after)), IMPOSSIBLE);
    case "lattice":
      return only(term.steps[0].reduce((sum, { set }) => union(sum, set), NOTHING));
    case "loop": {
      const pass = only(before(term.body, after).set);
      return term.min === 0 ? either(pass, after) : pass;
    }
    case "atomic":
      return only(before(term.body, after).set);
    case "look":
      return only(
        term.negated || term.reading !== "ahead" ? after.set : intersection(after.set, before(term.body, CERTAIN).set),
      );
    default:
      return only(CERTAIN.set);
  }
}

/** What must come before each of `terms`, and last `after` itself. */
export function followsOf(terms: Sequence, after: Follow): Follow[] {
  const follows = new Array<Follow>(terms.length + 1).fill(after);
  for (let i = terms.length - 1; i >= 0; i--) follows[i] = beforeTerm(terms[i], follows[i + 1]);
  return follows;
}

export function before(terms: Sequence, after: Follow): Follow {
  return followsOf(terms, after)[0];
}
