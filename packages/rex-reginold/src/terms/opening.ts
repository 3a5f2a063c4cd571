// What can stand around the start of a match: the character before it, and the first few from there on.
//
//   (?<![\w.])(?:if|else)\b   opens after neither a word character nor a dot, with [ie], then [fl]
//
// An opening allows at least what the pattern does. It tells ASCII characters apart, and no others.
import { type CharSet, drawBits, NEWLINE } from "../unicode/char-set.ts";
import { mustConsume } from "./empty.ts";
import * as is from "./terms.ts";
import { type Assertion, type Expression, isSet, type Loop, type Sequence, type Term } from "./terms.ts";

/** A symbol is an ASCII character, or one of these two. */
export const WIDE = 0x80;
export const EDGE = 0x81;
export const SYMBOLS = 0x82;

// The rows of an opening, each with a bit for each symbol. Where a character is wide, the rows after its own say
// nothing, and where the first one is, nor do those before.
/** What can come before a match that starts where the search does, and before one that starts anywhere else. */
export const BEFORE_START = 0;
export const BEFORE_ELSEWHERE = 1;
export const FIRST = 2;
export const DEPTH = 3;
export const ROWS: number = FIRST + DEPTH;

export type Opening = readonly number[];
type Row = readonly number[];

const ROW_WORDS = 5;
const WIDE_BIT = 1 << (WIDE & 31);
const EDGE_BIT = 1 << (EDGE & 31);

const ANY_ROW: Row = [-1, -1, -1, -1, WIDE_BIT | EDGE_BIT];
const NO_ROW: Row = [0, 0, 0, 0, 0];
const EDGE_ROW: Row = [0, 0, 0, 0, EDGE_BIT];
const LINE_EDGE_ROW: Row = [1 << NEWLINE, 0, 0, 0, EDGE_BIT];
const ANYTHING: Opening = Array.from({ length: ROWS }, () => ANY_ROW).flat();
const NEVER: Opening = ANYTHING.map(() => 0);
/** Calls inside calls are followed to this depth. */
const MAX_CALL_DEPTH = 2;

export const allows = (opening: Opening, row: number, symbol: number): number =>
  (opening[ROW_WORDS * row + (symbol >> 5)] >> symbol) & 1;

function rowOf(set: CharSet): Row {
  const row = [0, 0, 0, 0, set.length > 0 && set[set.length - 1] >= WIDE ? WIDE_BIT : 0];
  drawBits(set, WIDE - 1, row, 0);
  return row;
}

const outside = (row: Row): Row => [~row[0], ~row[1], ~row[2], ~row[3], WIDE_BIT | EDGE_BIT];

function either(left: readonly number[], right: readonly number[]): readonly number[] {
  if (left === NEVER || right === ANYTHING) return right;
  if (right === NEVER || left === ANYTHING) return left;
  const words = left.slice();
  for (let i = 0; i < words.length; i++) words[i] |= right[i];
  return words;
}

export const anyOf = (openings: readonly Opening[]): Opening => openings.reduce(either, NEVER);

/** Keeps of the rows from `first` on only what `rows` allow. */
function narrowed(opening: Opening, first: number, rows: readonly number[]): Opening {
  if (opening === NEVER) return opening;
  const words = opening.slice();
  for (let i = 0; i < rows.length; i++) words[ROW_WORDS * first + i] &= rows[i];
  return words;
}

const preceded = (opening: Opening, row: Row): Opening => narrowed(opening, BEFORE_START, row.concat(row));

function taking(row: Row, following: Opening): Opening {
  if (following === NEVER) return following;
  const isAllWide = (row[0] | row[1] | row[2] | row[3]) === 0;
  const words = (isAllWide ? NEVER : ANYTHING).slice();
  for (let i = 0; i < ROW_WORDS; i++) words[ROW_WORDS * FIRST + i] = row[i];
  if (isAllWide) return words;
  for (let i = ROW_WORDS * (FIRST + 1); i < words.length; i++) words[i] = following[i - ROW_WORDS];
  return words;
}

function atBoundary(word: Row, following: Opening): Opening {
  let [inside, beyond] = [0, following[ROW_WORDS * FIRST + 4] & EDGE_BIT];
  for (let i = 0; i < 4; i++) {
    inside |= following[ROW_WORDS * FIRST + i] & word[i];
    beyond |= following[ROW_WORDS * FIRST + i] & ~word[i];
  }
  return beyond === 0 ? preceded(following, outside(word)) : inside === 0 ? preceded(following, word) : following;
}

/** What an assertion lets come before it. */
function rowBefore({ kind, set }: Assertion): Row {
  if (kind === is.TEXT_START) return EDGE_ROW;
  if (kind === is.LINE_START) return LINE_EDGE_ROW;
  return kind === is.AFTER ? rowOf(set) : kind === is.NOT_AFTER ? outside(rowOf(set)) : ANY_ROW;
}

function asserting(assertion: Assertion, following: Opening): Opening {
  switch (assertion.kind) {
    case is.TEXT_END:
      return narrowed(following, FIRST, EDGE_ROW);
    case is.LINE_END:
    case is.LAST_LINE_END:
      return narrowed(following, FIRST, LINE_EDGE_ROW);
    case is.BEFORE:
      return narrowed(following, FIRST, rowOf(assertion.set));
    case is.NOT_BEFORE:
      return narrowed(following, FIRST, outside(rowOf(assertion.set)));
    case is.SEARCH_START:
      return narrowed(following, BEFORE_ELSEWHERE, NO_ROW);
    case is.BOUNDARY:
      return atBoundary(rowOf(assertion.set), following);
    default:
      return preceded(following, rowBefore(assertion));
  }
}

/** What can come just before the end of a match of `terms`. */
function lastRow(terms: Sequence): Row {
  for (let i = terms.length - 1; i >= 0; i--) {
    const term = terms[i];
    if (isSet(term)) return rowOf(term);
    if (term.type === "choice") return term.branches.map(lastRow).reduce(either);
    if (term.type === "loop" && term.min > 0) return lastRow(term.body);
    if (term.type === "assertion" && rowBefore(term) !== ANY_ROW) return rowBefore(term);
    if (term.type !== "save" && term.type !== "assertion" && term.type !== "look") break;
  }
  return ANY_ROW;
}

export function openingOf({ terms, routines }: Expression): Opening {
  let callDepth = 0;

  /** @param depth - How many characters from here on are of interest. */
  function ofSequence(sequence: Sequence, following: Opening, depth: number): Opening {
    const depths: number[] = [];
    for (let left = depth; left > 0 && depths.length < sequence.length; ) {
      const term = sequence[depths.push(left) - 1];
      if (isSet(term) || (term.type !== "save" && mustConsume([term]))) left--;
    }
    let opening = depths.length < sequence.length ? ANYTHING : following;
    for (let i = depths.length - 1; i >= 0; i--) opening = ofTerm(sequence[i], opening, depths[i]);
    return opening;
  }

  function ofLoop({ min, max, body }: Loop, following: Opening, depth: number): Opening {
    let pass: Opening;
    if (max === 1) pass = ofSequence(body, following, depth);
    else if (body.length === 1 && isSet(body[0])) {
      const row = rowOf(body[0]);
      pass = ANYTHING;
      for (let left = depth; left > 0; left--) pass = taking(row, either(pass, following));
    } else pass = ofSequence(body, ANYTHING, depth);
    return min === 0 ? either(pass, following) : pass;
  }

  function ofTerm(term: Term, following: Opening, depth: number): Opening {
    if (isSet(term)) return taking(rowOf(term), following);
    switch (term.type) {
      case "save":
        return following;
      case "assertion":
        return asserting(term, following);
      case "choice": {
        let opening = NEVER;
        for (const branch of term.branches) opening = either(opening, ofSequence(branch, following, depth));
        return opening;
      }
      case "lattice":
        return taking(term.steps[0].map(({ set }) => rowOf(set)).reduce(either), ANYTHING);
      case "loop":
        return ofLoop(term, following, depth);
      case "atomic":
        return ofSequence(term.body, following, depth);
      case "look":
        if (term.negated) return following;
        if (term.reading !== "ahead") return preceded(following, lastRow(term.body));
        return narrowed(following, BEFORE_START, ofSequence(term.body, ANYTHING, depth));
      case "call": {
        if (callDepth === MAX_CALL_DEPTH) return ANYTHING;
        callDepth++;
        const opening = ofSequence(routines?.get(term.group) as Sequence, following, depth);
        callDepth--;
        return opening;
      }
      default:
        return ANYTHING;
    }
  }

  return ofSequence(terms, ANYTHING, DEPTH);
}
