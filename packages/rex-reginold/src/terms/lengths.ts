import { type Expression, isSet, LARGEST_COUNT, type Sequence, type Term, UNBOUNDED } from "./terms.ts";

/** In characters. `LARGEST_COUNT` stands for any length from there on. */
export type Lengths = readonly [shortest: number, longest: number];

const ANY_LENGTH: Lengths = [0, LARGEST_COUNT];

const capped = (shortest: number, longest: number): Lengths => [
  Math.min(shortest, LARGEST_COUNT),
  Math.min(longest, LARGEST_COUNT),
];
const either = (left: Lengths, right: Lengths): Lengths => [Math.min(left[0], right[0]), Math.max(left[1], right[1])];

/** Makes a function that bounds the length of what some terms match. */
export function measurer(routines: Expression["routines"]): (terms: Sequence) => Lengths {
  const ofRoutines = new Map<number, Lengths>();

  function ofTerm(term: Term): Lengths {
    if (isSet(term)) return [1, 1];
    switch (term.type) {
      case "loop": {
        const [shortest, longest] = ofSequence(term.body);
        return capped(shortest * term.min, longest * (term.max === UNBOUNDED ? LARGEST_COUNT : term.max));
      }
      case "choice":
        return term.branches.map(ofSequence).reduce(either);
      case "conditional":
        return either(ofSequence(term.ifSet), ofSequence(term.ifUnset));
      case "lattice":
        // No character folds to more than three.
        return [Math.ceil(term.steps.length / 3), term.steps.length];
      case "atomic":
        return ofSequence(term.body);
      case "backreference":
        return ANY_LENGTH;
      case "call":
        if (!ofRoutines.has(term.group)) {
          // This is what a recursive call will find.
          ofRoutines.set(term.group, ANY_LENGTH);
          ofRoutines.set(term.group, ofSequence(routines?.get(term.group) ?? []));
        }
        return ofRoutines.get(term.group) as Lengths;
      default:
        return [0, 0];
    }
  }

  function ofSequence(terms: Sequence): Lengths {
    let shortest = 0;
    let longest = 0;
    for (const term of terms) {
      const lengths = ofTerm(term);
      shortest += lengths[0];
      longest += lengths[1];
    }
    return capped(shortest, longest);
  }

  return ofSequence;
}
