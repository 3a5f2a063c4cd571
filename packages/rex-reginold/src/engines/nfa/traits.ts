// Facts about a program that decide which engines can run it, and how.

import { AFTER, LAST_LINE_END, LINE_START, SEARCH_START, TEXT_END, TEXT_START } from "../../terms/terms.ts";
import { type CharSet, NEWLINE } from "../../unicode/char-set.ts";
import { ASSERT, BACK, CHAR, LOOK, MATCH, NO_STATE, type Program, SAVE, SPLIT } from "./program.ts";

export interface Traits {
  /** It has a lookaround or an atomic group that the automata cannot run. */
  readonly backtracks: boolean;
  /** It has `\K`, so that the start of a match is a capture. */
  readonly movesStart: boolean;
  readonly seesSearchStart: boolean;
  readonly seesLastLineEnd: boolean;
  /** No path looks further back than this many characters. */
  readonly reachBehind: number;
  /** A match can start only where the search does. */
  readonly isAnchored: boolean;
  /** If set, a match that does not start the text comes after one of these ASCII characters. */
  readonly lead: CharSet | undefined;
}

/** Whether every path meets one of `kinds` before it consumes or matches. */
function mustFirstAssert({ ops, next, other, start }: Program, kinds: readonly number[]): boolean {
  const reached = new Set([start]);
  for (const state of reached) {
    const op = ops[state];
    if (op === CHAR || op === MATCH) return false;
    if (op === SPLIT) reached.add(other[state]);
    if (next[state] !== NO_STATE && !(op === ASSERT && kinds.includes(other[state]))) reached.add(next[state]);
  }
  return true;
}

const ANCHORS = [TEXT_START, SEARCH_START];
const LINE_ANCHORS = [TEXT_START, LINE_START];

/** Whether no path reaches a match without passing `\z`, after which nothing can be consumed. */
export function endsWithText({ ops, next, other, start, size }: Program): boolean {
  const reached = new Uint8Array(size);
  const pending = [start];
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (state === NO_STATE || reached[state] === 1) continue;
    reached[state] = 1;
    if (ops[state] === MATCH) return false;
    if (ops[state] === SPLIT) pending.push(other[state]);
    if (ops[state] !== ASSERT || other[state] !== TEXT_END) pending.push(next[state]);
  }
  return true;
}

function lookedBehindFor({ ops, next, other, sets, start }: Program): CharSet | undefined {
  let state = start;
  while (ops[state] === SAVE) state = next[state];
  return ops[state] === ASSERT && other[state] === AFTER && sets[state].every((bound) => bound < 0x80)
    ? sets[state]
    : undefined;
}

export function traitsOf(program: Program): Traits {
  const { ops, other, size } = program;
  let backtracks = false;
  let movesStart = false;
  let reachBehind = 0;
  let kinds = 0;
  for (let state = 0; state < size; state++) {
    const op = ops[state];
    if (op === ASSERT) kinds |= 1 << other[state];
    else if (op === SAVE) movesStart ||= other[state] === 0;
    else if (op >= LOOK) backtracks = true;
    if (op === BACK) reachBehind += other[state];
  }
  const uses = (kind: number): boolean => (kinds & (1 << kind)) !== 0;
  return {
    backtracks,
    movesStart,
    seesSearchStart: uses(SEARCH_START),
    seesLastLineEnd: uses(LAST_LINE_END),
    reachBehind,
    isAnchored: ANCHORS.some(uses) && mustFirstAssert(program, ANCHORS),
    lead: uses(LINE_START) && mustFirstAssert(program, LINE_ANCHORS) ? [NEWLINE, NEWLINE] : lookedBehindFor(program),
  };
}
