// The rare characters that must come somewhere at or after the start of a match.
//
//   \w+(?=\s*(?:\(|=>))   needs one of "(" and "="
import { type CharSet, membersOf, sizeOf } from "../unicode/char-set.ts";
import { BEFORE, isSet, type Sequence, type Term } from "./terms.ts";

/** ASCII characters, of which one must come. */
export type Clause = readonly number[];

const MAX_CLAUSES = 3;
/** A clause that weighs more is met by nearly any line. */
const MAX_WEIGHT = 12;
const MAX_DEPTH = 12;

const isLowerCase = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const weightOf = (clause: Clause): number =>
  clause.reduce((sum, code) => sum + (code <= 0x20 ? MAX_WEIGHT : isLowerCase(code) ? 4 : 1), 0);

function ofSet(set: CharSet): Clause[] {
  return set[set.length - 1] < 0x80 && sizeOf(set) <= MAX_WEIGHT ? [membersOf(set)] : [];
}

function ofChoice(branches: readonly Sequence[], depth: number): Clause[] {
  const clause: number[] = [];
  let common: Clause[] | undefined;
  for (const branch of branches) {
    const own = ofSequence(branch, depth);
    if (own.length === 0) return own;
    common = (common ?? own).filter((each) => own.some((other) => isSame(each, other)));
    const met = own.find((each) => each.every((code) => clause.includes(code))) ?? own[0];
    for (const code of met) if (!clause.includes(code)) clause.push(code);
  }
  return [...(common ?? []), clause];
}

const isSame = (left: Clause, right: Clause): boolean =>
  left.length === right.length && left.every((code) => right.includes(code));

function ofTerm(term: Term, depth: number): Clause[] {
  if (isSet(term)) return ofSet(term);
  if (term.type === "assertion") return term.kind === BEFORE ? ofSet(term.set) : [];
  if (term.type === "choice") return ofChoice(term.branches, depth);
  const isPassed =
    term.type === "atomic" ||
    (term.type === "loop" && term.min > 0) ||
    (term.type === "look" && term.reading === "ahead" && !term.negated);
  return isPassed ? ofSequence(term.body, depth) : [];
}

function ofSequence(terms: Sequence, depth: number): Clause[] {
  const best: Clause[] = [];
  if (depth === MAX_DEPTH) return best;
  for (const term of terms) {
    for (const clause of ofTerm(term, depth + 1)) {
      const weight = weightOf(clause);
      if (weight >= MAX_WEIGHT || best.some((other) => isSame(clause, other))) continue;
      const place = best.findIndex((other) => weightOf(other) > weight);
      best.splice(place < 0 ? best.length : place, 0, clause);
      if (best.length > MAX_CLAUSES) best.pop();
    }
  }
  return best;
}

/** Each of them must be met. The rarest comes first. */
export const neededCharacters = (terms: Sequence): Clause[] => ofSequence(terms, 0);
