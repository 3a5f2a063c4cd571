// A backtracker that never tries the same state at the same place twice, and so takes O(nm) time.
// It is the guarantee for what the automata cannot run: lookarounds, atomic groups, and loops that count their passes.
//
// Outside any lookaround or atomic group, a pair that comes up again has failed before. Inside one it may have
// succeeded instead, because the match goes on, and can fail, after the body is done. So when a body succeeds,
// the pairs on its path are unmarked, except for one every so many steps, which is given the body's result.
// A later run that joins that path thus repeats only a few steps, and few results are kept.

import type { Text } from "rex-core";
import { NEED_CAPTURES, type Search } from "rex-core/backend";
import type { Skipper } from "../../prefilter/skipper.ts";
import type { Facts } from "../../terms/facts.ts";
import { has } from "../../unicode/char-set.ts";
import { checkDeadline, FOUND, GAVE_UP, NOT_FOUND, type Outcome, STEPS_PER_CHECK } from "../outcome.ts";
import { AT_SEARCH_START, codeAt, codeBefore, holds, symbolAfter, symbolBefore, widthOf } from "../symbols.ts";
import { NO_COUNTS } from "./counts.ts";
import { Memo, type Writes } from "./memo.ts";
import {
  ACCEPT,
  ASSERT,
  ATOMIC,
  BACK,
  CHAR,
  CHAR_LEFTWARD,
  CLEAR,
  CLOSE_COUNT,
  COUNT,
  forks,
  IF_BELOW,
  LOOK,
  LOOK_NOT,
  MATCH,
  NO_STATE,
  OPEN_COUNT,
  type Program,
  SAVE,
  SPLIT,
} from "./program.ts";
import { OutOfRoom, withRoom } from "./room.ts";

// A frame is three numbers. The first is a kind with a subject in its upper bits.
const FRAME = 3;
/** A state still to try; the place; the open counts. */
const CHOICE = 0;
/** A slot; its earlier value. */
const UNDO = 1;
/** A point on the path inside a body; the place; the step count. */
const VISIT = 2;
/** The state that opened a body; the place; the frame of the body around it. A `CHOICE` below it has the open counts. */
const OPENER = 3;
const NO_BODY = -1;

const STEPS_BETWEEN_SUCCESSES = 64;
const MAX_UNITS_PER_CHARACTER = 4;
/** Scratch memory above this size is let go after the search that needed it. */
const KEPT_BYTES = 1 << 16;

// Searches never nest, so all patterns share these.
let stack: Int32Array = new Int32Array(1024);
let sharedMemo: Memo = new Memo();

/** Numbers the states that several others lead to, or one with several counts, and gives the rest -1. */
function numberPoints({ ops, next, other, size, start }: Program): { points: number[]; count: number } {
  const points = new Array<number>(size).fill(0);
  points[start]++;
  for (let state = 0; state < size; state++) {
    if (next[state] !== NO_STATE) points[next[state]] += ops[state] === CLOSE_COUNT ? 2 : 1;
    if (forks(ops[state])) points[other[state]]++;
  }
  let count = 0;
  for (let state = 0; state < size; state++)
    points[state] = points[state] > 1 && next[state] !== NO_STATE ? count++ : -1;
  return { points, count };
}

function hasSlot(writes: Writes | undefined, slot: number): boolean {
  for (let write = writes; write !== undefined; write = write.rest) if (write.slot === slot) return true;
  return false;
}

/** The place `count` characters before `from`, or -1. */
function stepBack(text: Text, from: number, count: number, readsUnits: boolean): number {
  let at = from;
  for (let left = count; left > 0; left--) {
    if (at === 0) return -1;
    at -= widthOf(text, codeBefore(text, at, readsUnits));
  }
  return at;
}

export class MemoisedBacktracker {
  readonly #program: Program;
  readonly #facts: Facts;
  readonly #spans: Int32Array;
  #budgetBytes = 0;
  readonly #points: readonly number[];
  readonly #pointCount: number;
  /** Counts steps, and wraps around. */
  #steps = 0;
  #stepsAtCheck = 0;

  constructor(program: Program, facts: Facts, spans: Int32Array) {
    const { points, count } = numberPoints(program);
    this.#program = program;
    this.#facts = facts;
    this.#spans = spans;
    this.#points = points;
    this.#pointCount = count;
  }

  /**
   * Searches from `from`, given that no match starts before `earliest`. It gives up only at its memory budget.
   * @param callMemo - Kept by the caller between the searches of one call, so that none redoes another's work.
   */
  search(
    search: Search,
    from: number,
    earliest: number,
    anchored: boolean,
    skipper: Skipper | undefined,
    callMemo: Memo | undefined,
    budgetBytes: number,
  ): Outcome {
    const memo = callMemo ?? sharedMemo;
    this.#budgetBytes = memo.budgetBytes = budgetBytes;
    const reach = MAX_UNITS_PER_CHARACTER * this.#facts.reachBehind;
    // What was marked on the last match's own path did not fail, and `\G` has moved.
    const { seesSearchStart } = this.#facts;
    const { resumeAt } = memo;
    if (memo !== callMemo || resumeAt === Number.POSITIVE_INFINITY || (seesSearchStart && from < memo.from))
      memo.reset(this.#pointCount, earliest);
    else if (seesSearchStart && earliest <= from + reach) memo.forget(from - reach, Math.max(from + reach, resumeAt));
    else memo.forget(earliest, Math.max(earliest, resumeAt));
    memo.from = from;
    memo.resumeAt = Number.POSITIVE_INFINITY;
    try {
      const found = this.#tryEachStart(search, from, earliest, anchored, skipper, memo, reach);
      memo.resumeAt = found ? this.#spans[1] : earliest;
      return found ? FOUND : NOT_FOUND;
    } catch (error) {
      if (error instanceof OutOfRoom) return GAVE_UP;
      throw error;
    } finally {
      if (stack.byteLength > KEPT_BYTES) stack = new Int32Array(1024);
      if (sharedMemo.bytes > KEPT_BYTES) sharedMemo = new Memo();
    }
  }

  #tryEachStart(
    search: Search,
    from: number,
    earliest: number,
    anchored: boolean,
    skipper: Skipper | undefined,
    memo: Memo,
    reach: number,
  ): boolean {
    const { text } = search.subject;
    const { readsUnits } = this.#program;
    const spans = this.#spans;
    for (let slot = 0; slot < spans.length; slot++) spans[slot] = -1;
    for (let start = earliest; ; ) {
      if (skipper !== undefined && start >= skipper.quietUntil) {
        start = skipper.next(start);
        if (start < 0) return false;
      }
      const code = start < text.length ? codeAt(text, start, readsUnits) : -1;
      memo.release(start - reach);
      spans[0] = start;
      if (this.#attempt(search, from, start, memo)) return true;
      if (anchored || code < 0) return false;
      start += widthOf(text, code);
      if ((start & (STEPS_PER_CHECK - 1)) < MAX_UNITS_PER_CHARACTER) checkDeadline(search);
    }
  }

  #attempt(search: Search, from: number, start: number, memo: Memo): boolean {
    const { ops, next, other, sets, readsUnits } = this.#program;
    const {
      subject: { text },
      flags,
    } = search;
    const { length } = text;
    const points = this.#points;
    const spans = this.#spans;
    const lastSlot = search.need === NEED_CAPTURES ? spans.length : 0;
    let state = this.#program.start;
    let at = start;
    let top = 0;
    let body = NO_BODY;
    let counts = NO_COUNTS;
    let steps = this.#steps;

    for (;;) {
      steps = (steps + 1) | 0;
      if (((steps - this.#stepsAtCheck) | 0) > STEPS_PER_CHECK) {
        this.#stepsAtCheck = steps;
        checkDeadline(search);
      }
      if (top + 3 * FRAME > stack.length) stack = withRoom(stack, top + 3 * FRAME, this.#budgetBytes);
      let op = ops[state];
      if (points[state] >= 0) {
        const point = memo.counts.pointWith(counts, points[state]);
        if (!memo.mark(point, at)) {
          const success = body === NO_BODY ? undefined : memo.successAt(point, at);
          if (success !== undefined) {
            for (let write = success.writes; write; write = write.rest) top = this.#write(write.slot, write.value, top);
            state = success.state;
            at = success.at;
          }
          op = success === undefined ? NO_STATE : ACCEPT;
        } else if (body !== NO_BODY) top = push(top, point, VISIT, at, steps);
      }

      switch (op) {
        case CHAR: {
          if (at === length) break;
          const code = codeAt(text, at, readsUnits);
          if (!has(sets[state], code)) break;
          at += widthOf(text, code);
          state = next[state];
          continue;
        }
        case CHAR_LEFTWARD: {
          if (at === 0) break;
          const code = codeBefore(text, at, readsUnits);
          if (!has(sets[state], code)) break;
          at -= widthOf(text, code);
          state = next[state];
          continue;
        }
        case OPEN_COUNT:
        case COUNT:
        case CLOSE_COUNT:
          if (op === OPEN_COUNT) counts = memo.counts.open(counts);
          else counts = op === COUNT ? memo.counts.increase(counts, other[state]) : memo.counts.close(counts);
          state = next[state];
          continue;
        case IF_BELOW:
          state = memo.counts.innermost(counts) < sets[state][0] ? next[state] : other[state];
          continue;
        case CLEAR:
          for (let slot = sets[state][0]; slot < sets[state][1] && slot <= lastSlot; slot++)
            top = this.#write(slot, -1, top);
          steps = (steps + sets[state][1] - sets[state][0]) | 0;
          state = next[state];
          continue;
        case SPLIT:
          top = push(top, other[state], CHOICE, at, counts);
          state = next[state];
          continue;
        case SAVE: {
          const slot = other[state];
          if (slot <= lastSlot) {
            top = push(top, slot, UNDO, spans[slot], 0);
            spans[slot] = at;
          }
          state = next[state];
          continue;
        }
        case ASSERT: {
          const before = symbolBefore(text, at, flags, readsUnits) | (at === from ? AT_SEARCH_START : 0);
          if (!holds(other[state], sets[state], before, symbolAfter(text, at, flags, readsUnits))) break;
          state = next[state];
          continue;
        }
        case BACK:
          steps = (steps + other[state]) | 0;
          at = stepBack(text, at, other[state], readsUnits);
          if (at < 0) break;
          state = next[state];
          continue;
        case LOOK:
        case LOOK_NOT:
        case ATOMIC:
          // This choice is how a negative lookaround goes on.
          top = push(top, op === LOOK_NOT ? next[state] : NO_STATE, CHOICE, at, counts);
          top = push(top, state, OPENER, at, body);
          body = top - FRAME;
          // What a body does is the same in every pass of the loops around it.
          counts = NO_COUNTS;
          state = op === ATOMIC ? next[state] : other[state];
          continue;
        case ACCEPT: {
          const opener = stack[body] >> 2;
          const openedAt = stack[body + 1];
          const around = stack[body + 2];
          counts = stack[body - FRAME + 2];
          this.#noteSuccesses(memo, body, top, state, at, steps);
          top = keepOnlyUndos(body - FRAME, top);
          body = around;
          if (ops[opener] === LOOK_NOT) break;
          if (ops[opener] === LOOK) at = openedAt;
          state = next[ops[opener] === LOOK ? opener : state];
          continue;
        }
        case MATCH:
          // `\K` in a lookahead can pass the end.
          if (spans[0] > at) spans[0] = at;
          spans[1] = at;
          this.#steps = steps;
          return true;
      }

      for (state = NO_STATE; state === NO_STATE; ) {
        if (top === 0) {
          this.#steps = steps;
          return false;
        }
        top -= FRAME;
        const kind = stack[top] & 3;
        const subject = stack[top] >> 2;
        at = stack[top + 1];
        if (kind === UNDO) spans[subject] = at;
        else if (kind === OPENER) body = stack[top + 2];
        else if (kind === CHOICE) {
          state = subject;
          counts = stack[top + 2];
        }
      }
    }
  }

  /** Sets a slot so that it can be undone, and returns the new top of the stack. */
  #write(slot: number, value: number, top: number): number {
    if (top + FRAME > stack.length) stack = withRoom(stack, top + FRAME, this.#budgetBytes);
    const earlier = this.#spans[slot];
    this.#spans[slot] = value;
    return push(top, slot, UNDO, earlier, 0);
  }

  /** Walks back along the path of the body that has just reached `state` at `at`. */
  #noteSuccesses(memo: Memo, body: number, top: number, state: number, at: number, steps: number): void {
    let writes: Writes | undefined;
    let notedAt = steps;
    for (let frame = top - FRAME; frame > body; frame -= FRAME) {
      const kind = stack[frame] & 3;
      const subject = stack[frame] >> 2;
      if (kind === UNDO && !hasSlot(writes, subject))
        writes = { slot: subject, value: this.#spans[subject], rest: writes };
      if (kind !== VISIT) continue;
      if ((notedAt - stack[frame + 2]) >>> 0 < STEPS_BETWEEN_SUCCESSES) memo.unmark(subject, stack[frame + 1]);
      else {
        memo.noteSuccess(subject, stack[frame + 1], { state, at, writes });
        notedAt = stack[frame + 2];
      }
    }
  }
}

function push(top: number, subject: number, kind: number, first: number, second: number): number {
  stack[top] = (subject << 2) | kind;
  stack[top + 1] = first;
  stack[top + 2] = second;
  return top + FRAME;
}

/** Drops a finished body's frames, except those that restore its captures, and returns the new top of the stack. */
function keepOnlyUndos(body: number, top: number): number {
  let kept = body;
  for (let frame = body + FRAME; frame < top; frame += FRAME) {
    if ((stack[frame] & 3) === UNDO) kept = push(kept, stack[frame] >> 2, UNDO, stack[frame + 1], 0);
  }
  return kept;
}
