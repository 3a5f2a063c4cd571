// Where a pattern's assertions pin its matches.
import { type CharSet, NEWLINE } from "../unicode/char-set.ts";
import {
  AFTER,
  type AssertionKind,
  isSet,
  LINE_START,
  SEARCH_START,
  type Sequence,
  TEXT_END,
  TEXT_START,
  type Term,
} from "./terms.ts";

// What the worst path through some terms does first. The lower is the worse.
const CONSUMES = 0;
const PASSES = 1;
const ASSERTS = 2;

function openingOfTerm(term: Term, one: AssertionKind, another: AssertionKind): number {
  if (isSet(term)) return CONSUMES;
  switch (term.type) {
    case "assertion":
      return term.kind === one || term.kind === another ? ASSERTS : PASSES;
    case "save":
    case "look":
      return PASSES;
    case "atomic":
      return opening(term.body, one, another);
    case "loop":
      return Math.min(opening(term.body, one, another), term.min === 0 ? PASSES : ASSERTS);
    case "choice":
      return term.branches.reduce((worst, branch) => worst && Math.min(worst, opening(branch, one, another)), ASSERTS);
    default:
      return CONSUMES;
  }
}

function opening(terms: Sequence, one: AssertionKind, another: AssertionKind): number {
  for (let i = 0; i < terms.length; i++) {
    const first = openingOfTerm(terms[i], one, another);
    if (first !== PASSES) return first;
  }
  return PASSES;
}

/** Whether a match can start only where the search does. */
export function isAnchored(terms: Sequence): boolean {
  return opening(terms, TEXT_START, SEARCH_START) === ASSERTS;
}

/** If there are any, ASCII characters of which one comes before each match that does not start the text. */
export function leadOf(terms: Sequence): CharSet | undefined {
  if (opening(terms, TEXT_START, LINE_START) === ASSERTS) return [NEWLINE, NEWLINE];
  const first = terms.find((term) => isSet(term) || term.type !== "save");
  if (first === undefined || isSet(first) || first.type !== "assertion" || first.kind !== AFTER) return undefined;
  return first.set.every((bound) => bound < 0x80) ? first.set : undefined;
}

function assertsEnd(term: Term): boolean {
  if (isSet(term)) return false;
  if (term.type === "assertion") return term.kind === TEXT_END;
  if (term.type === "choice") return term.branches.every(endsWithText);
  return term.type === "loop" && term.min > 0 && endsWithText(term.body);
}

/** Whether every path passes the end of the text, after which nothing can be consumed. */
export function endsWithText(terms: Sequence): boolean {
  return terms.some(assertsEnd);
}
