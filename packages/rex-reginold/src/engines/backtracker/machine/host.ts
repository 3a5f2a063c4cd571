// What the machine needs from its host, where that is JavaScript. ../../../../native/host.as.ts is the same for WebAssembly.
//
// The other files of this folder are compiled for both. So they keep to what TypeScript and AssemblyScript share:
// functions over whole numbers, booleans and `Words`, with no closures, labels or objects.
import { unitOf } from "rex-core/internal";
import { BACKTRACKER_BYTES } from "../../../limits.ts";
import { grown } from "../../grown.ts";
import { codeAt, codeBefore, widthOf as widthIn } from "../../symbols.ts";
import { hasMember, job, text } from "../job.ts";
import { passes, passesAscii } from "./guards.ts";
import { HEAD, TEST_WORDS } from "./instructions.ts";
import { FRAME, LENGTH, RESULT_WORDS, STATE_WORDS } from "./state.ts";

export { repeatText } from "../job.ts";

/** A whole number of 32 bits. */
export type Int = number;
export type Words = Int32Array;

const INITIAL_FRAMES = 2048;
/** A stack of more words than this is let go after the search that needed it. */
const KEPT_WORDS = 1 << 16;

// Searches never nest, so all patterns share these.
export const state: Words = new Int32Array(STATE_WORDS);
/** The groups' slots, and then the registers. */
export let slots: Words = new Int32Array(0);
export let stack: Words = slots;
/** The matches that were found ahead: for each, where its search started, and then its slots. */
export let results: Words = slots;

/** Readies the memory for a search. */
export function setUp(slotCount: number): void {
  if (slots.length < slotCount) slots = new Int32Array(Math.max(slotCount, 256));
  if (results.length === 0) results = new Int32Array(RESULT_WORDS);
  if (stack.length === 0) stack = new Int32Array(FRAME * INITIAL_FRAMES);
}

export function releaseStack(): void {
  if (stack.length > KEPT_WORDS) stack = new Int32Array(0);
}

/** Makes room for `frames` above `top`, or returns false. */
export function reserve(top: Int, frames: Int): boolean {
  const words = top + FRAME * frames;
  if (words <= stack.length) return true;
  if (4 * words > BACKTRACKER_BYTES) return false;
  stack = grown(stack, words, BACKTRACKER_BYTES / 4);
  return true;
}

/** How many steps the stack has room for, since each pushes at most one frame. */
export function roomAbove(top: Int): Int {
  return ((stack.length - top) / FRAME - 2) | 0;
}

/** Pays for `used` steps that have led as far as `at`, and returns how many to take next; 0 to give up. */
export function nextStretch(used: Int, at: Int, top: Int): Int {
  const stretch = job.refuel(used, at);
  return reserve(top, INITIAL_FRAMES) ? least(stretch, roomAbove(top)) : 0;
}

/** Has the pattern's own code, of which JavaScript has none, take `step` and go on for as long as it can. */
export function runOwnCode(_index: Int, step: Int): Int {
  return step;
}

/** Lets own code see more of the subject from `at` on. */
export function widen(_at: Int): void {}

export function checkClock(): void {
  job.checkClock();
}

export function unsetSlots(first: Int, end: Int): void {
  for (let slot = first; slot < end; slot++) slots[slot] = -1;
}

/** Copies the first `count` slots to the results, from `first` on. */
export function copySlots(first: Int, count: Int): void {
  for (let slot = 0; slot < count; slot++) results[first + slot] = slots[slot];
}

export function least(left: Int, right: Int): Int {
  return left < right ? left : right;
}

/** The unit at `at`, or -1 beyond either end. */
export function unitAt(at: Int): Int {
  if (at < 0 || at >= state[LENGTH]) return -1;
  return unitOf(text, at);
}

/** The character that starts at `at`, with a unit that is not ASCII. */
export function wideAt(at: Int): Int {
  return codeAt(text, at, job.bytecode.readsUnits);
}

/** The same for one that ends at `at`. */
export function wideBefore(at: Int): Int {
  return codeBefore(text, at, job.bytecode.readsUnits);
}

export function widthOf(char: Int): Int {
  return widthIn(text, char);
}

/** Whether `char` is in the pattern's set of that number. */
export function isMember(_code: Words, set: Int, char: Int): boolean {
  return hasMember(set, char);
}

/** The first place before `stop` whose unit is not an ASCII character that passes `test`, or else `stop`. */
export function skipAscii(code: Words, test: Int, from: Int, stop: Int): Int {
  let at = from;
  for (; at < stop; at++) {
    const unit = unitOf(text, at);
    if (unit > 0x7f || !passesAscii(code, test, unit)) break;
  }
  return at;
}

/** The first place before `stop` that passes the tests of the head, or else `stop`. A unit beyond the text may pass any. */
export function seekHead(code: Words, from: Int, stop: Int): Int {
  let at = from;
  for (; at < stop; at++) {
    if (!passes(code, HEAD + TEST_WORDS, unitOf(text, at))) continue;
    if (passes(code, HEAD, unitAt(at - 1)) && passes(code, HEAD + 2 * TEST_WORDS, unitAt(at + 1))) break;
  }
  return at;
}

/** A place from `at` on before which no match starts, or -1 if none starts at all. It moves `state[QUIET_UNTIL]` past that. */
export function skipAhead(at: Int): Int {
  return job.skipAhead(at, state);
}
