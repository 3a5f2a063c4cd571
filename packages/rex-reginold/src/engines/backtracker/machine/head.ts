// Finds the places where an attempt is worth making, by the head of a pattern: four tests, for the unit before a place
// and the three from there on. The host can put many places to them at once.
//
// If the pattern starts with a run and goes on with something rarer, as `\w+@` does, the head is that of what follows
// the run. The run's test is then the approach: a match starts no earlier than the run that leads up to a hit.

import { AFTER, BOUNDARY, LINE_START, NOT_AFTER } from "../../../terms/assertion-kinds.ts";
import { GAVE_UP, NOT_FOUND } from "../../outcome-codes.ts";
import { allowsWide, bitsOf, passes, widen } from "./guards.ts";
import { type Int, least, seekHead, skipAhead, state, type Words } from "./host.ts";
import * as op from "./instructions.ts";
import {
  A,
  ALL_WIDE,
  ANY,
  APPROACH,
  AT_END,
  B,
  C,
  GUARD,
  HEAD,
  NEXT,
  NO_WIDE,
  NOWHERE,
  START,
  TEST_WORDS,
  WIDE,
} from "./instructions.ts";
import { skipLeftward } from "./scanning.ts";
import { ALONE, ATTEMPT, HEAD_QUIET_UNTIL, LENGTH, MODE, QUIET_UNTIL, TRY } from "./state.ts";

const DEPTH = op.HEAD_TESTS - 1;
const MAX_VISITS = 400;
const SPACE_WEIGHT = 100;

/** Only the tests of the offsets below this are sound. */
let knownDepth = 0;
let visitsLeft = 0;

function testAt(offset: Int): Int {
  return HEAD + TEST_WORDS * (offset + 1);
}

/** Notes what can come at `offset`, which is `guard`, and returns whether anything is to be learnt beyond it. */
function note(code: Words, guard: Int, offset: Int): boolean {
  if (offset >= knownDepth) return false;
  widen(code, testAt(offset), guard);
  // A wide character has several units, so the offsets of what follows are unknown.
  if (allowsWide(code, guard)) knownDepth = offset + 1;
  return offset + 1 < knownDepth;
}

function arrive(code: Words, pc: Int, offset: Int): void {
  if (note(code, code[pc + GUARD], offset)) explore(code, pc, offset);
}

/** Follows each path from `pc` over the character at `offset`. */
function explore(code: Words, pc: Int, offset: Int): void {
  if (--visitsLeft < 0) knownDepth = 1;
  if (pc === NOWHERE || offset + 1 >= knownDepth) return;
  const operation = code[pc];
  const next = code[pc + NEXT];
  if (operation === op.CHAR || operation === op.SET) arrive(code, next, offset + 1);
  else if (operation === op.RUN || operation === op.LAZY_RUN) {
    const min = code[pc + B];
    if (min === 0) explore(code, next, offset);
    for (let count = 1; count <= code[pc + C] && offset + count < knownDepth; count++) {
      if (count < code[pc + C]) note(code, code[pc + A], offset + count);
      if (count >= min) arrive(code, next, offset + count);
    }
  } else if (operation === op.ATOMIC) explore(code, code[pc + A], offset);
  else if (isOpaque(operation)) knownDepth = offset + 1;
  else {
    explore(code, next, offset);
    if (branches(operation)) explore(code, code[pc + A], offset);
  }
}

function isOpaque(operation: Int): boolean {
  return operation === op.MATCH || operation === op.ACCEPT || operation === op.REFER || operation === op.CALL;
}

function branches(operation: Int): boolean {
  const endsPass = operation === op.END_PASS || operation === op.END_WATCHED_PASS;
  return endsPass || operation === op.FORK || operation === op.IF_BELOW || operation === op.IF_SET;
}

/** About how common the units that `guard` allows are in a text, where a rare one is 1. */
function weightOf(code: Words, guard: Int): Int {
  let weight = allowsWide(code, guard) ? 8 : 0;
  for (let unit = 0; unit < 0x80; unit++) {
    if (passes(code, guard, unit)) weight += unit === 0x20 ? SPACE_WEIGHT : unit >= 0x61 && unit <= 0x7a ? 10 : 1;
  }
  return weight;
}

function isWithin(code: Words, guard: Int, test: Int): boolean {
  for (let word = 0; word < 4; word++) if ((bitsOf(code, guard, word) & ~code[test + word]) !== 0) return false;
  return !allowsWide(code, guard) && (guard < 0 || code[guard + AT_END] === 0);
}

/** Narrows the test of the unit before a match, by the assertion at `pc`. */
function noteAssertion(code: Words, pc: Int): void {
  const kind = code[pc + A];
  const test = code[pc + B];
  const refuses = kind === NOT_AFTER || (kind === BOUNDARY && isWithin(code, code[pc + GUARD], test));
  if (!refuses && kind !== AFTER && kind !== LINE_START) return;
  const guard = kind === LINE_START ? ~0x0a : test;
  for (let word = 0; word < 4; word++)
    code[HEAD + word] = code[HEAD + word] & (bitsOf(code, guard, word) ^ (refuses ? -1 : 0));
  if (!refuses && !allowsWide(code, guard)) code[HEAD + WIDE] = NO_WIDE;
}

function chooseLandmark(code: Words): void {
  code[op.LANDMARK] = NOWHERE;
  for (let offset = -1, lightest = SPACE_WEIGHT; offset < DEPTH; offset++) {
    const test = testAt(offset);
    if (allowsWide(code, test) || (offset > 0 && code[test + AT_END] === 1)) continue;
    let char = 0;
    while (char < 0x80 && !passes(code, test, char)) char++;
    const weight = weightOf(code, test);
    if (char === 0x80 || weight >= lightest || weight !== weightOf(code, ~char)) continue;
    lightest = weight;
    code[op.LANDMARK] = char;
    code[op.LANDMARK_OFFSET] = offset;
  }
}

export function study(code: Words): void {
  if (code[APPROACH] !== op.UNSTUDIED) return;
  for (let offset = -1; offset < DEPTH; offset++) code[testAt(offset) + WIDE] = NO_WIDE;
  widen(code, HEAD, ANY);
  let first = code[START];
  for (; code[first] === op.SAVE || code[first] === op.ASSERT; first = code[first + NEXT]) {
    if (code[first] === op.ASSERT) noteAssertion(code, first);
  }
  const isRun = (code[first] === op.RUN || code[first] === op.LAZY_RUN) && code[HEAD + WIDE] === ALL_WIDE;
  const approaches = isRun && 4 * weightOf(code, code[code[first + NEXT] + GUARD]) < weightOf(code, code[first + A]);
  code[APPROACH] = approaches ? code[first + A] : NOWHERE;
  if (approaches) {
    const before = code[first + B] > 0 ? code[first + A] : ANY;
    for (let word = 0; word < 4; word++) code[HEAD + word] = code[before + word];
  }
  knownDepth = DEPTH;
  visitsLeft = MAX_VISITS;
  arrive(code, approaches ? code[first + NEXT] : code[START], 0);
  for (let offset = knownDepth; offset < DEPTH; offset++) widen(code, testAt(offset), ANY);
  // The first unit of a character must pass if a later one does, so that a hit is never inside one.
  if (allowsWide(code, HEAD) && allowsWide(code, testAt(0))) widen(code, HEAD, ANY);
  chooseLandmark(code);
}

/** Moves `state[ATTEMPT]` on to the first place where a match may start, and returns `TRY` or the search's outcome. */
export function seek(code: Words): Int {
  if (code[APPROACH] === op.UNSTUDIED) study(code);
  const length = state[LENGTH];
  while (state[ATTEMPT] >= state[HEAD_QUIET_UNTIL]) {
    if (state[ATTEMPT] >= state[QUIET_UNTIL]) {
      if ((state[MODE] & ALONE) !== 0) return GAVE_UP;
      state[ATTEMPT] = skipAhead(state[ATTEMPT]);
      if (state[ATTEMPT] < 0) return NOT_FOUND;
    }
    const stop = least(length, state[QUIET_UNTIL]);
    const hit = seekHead(code, state[ATTEMPT], stop);
    if (hit === length && code[testAt(0) + AT_END] === 0) return NOT_FOUND;
    const approaches = code[APPROACH] !== NOWHERE;
    state[ATTEMPT] = approaches ? skipLeftward(code, code[APPROACH], hit, state[ATTEMPT]) : hit;
    if (approaches || hit < stop || hit === length) state[HEAD_QUIET_UNTIL] = hit + 1;
  }
  return TRY;
}
