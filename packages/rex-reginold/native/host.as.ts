// What the backtracker's machine needs from its host, where that is WebAssembly. This is AssemblyScript, and takes the
// at of ../src/engines/backtracker/machine/host.ts, which says what each function does.
//
// The subject stays in JavaScript. The machine sees it through a window, which slides to wherever a unit is wanted.
import {
  HEAD,
  LANDMARK,
  LANDMARK_OFFSET,
  NO_WIDE,
  TEST_WORDS,
  WIDE,
} from "../src/engines/backtracker/machine/instructions.ts";
import * as layout from "../src/engines/backtracker/machine/layout.ts";
import { FRAME, LENGTH, MODE, READS_BYTES, READS_UNITS } from "../src/engines/backtracker/machine/state.ts";

export type Int = i32;

const INVALID_BYTE_BASE = 0xdc00;

@unmanaged
@final
export class Words {
  @inline
  @operator("[]")
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }
}

export const state = changetype<Words>(layout.STATE);
export const slots = changetype<Words>(layout.SLOTS);
export const results = changetype<Words>(layout.RESULTS);
export const stack = changetype<Words>(layout.STACK);

export declare function checkClock(): void;
export declare function skipAhead(at: i32): i32;
export declare function widen(at: i32): void;
declare function refuel(used: i32, at: i32): i32;
/** Moves the window so that it holds as much of the 20 units around a place as the subject has. */
declare function slide(at: i32): void;
declare function hasMember(set: i32, char: i32): boolean;
declare function compareText(start: i32, end: i32, from: i32, isLeftward: boolean, folding: i32): i32;

export function roomAbove(top: i32): i32 {
  return (((layout.CODE - layout.STACK) >> 2) - top) / FRAME - 2;
}

export function reserve(top: i32, frames: i32): boolean {
  return frames <= roomAbove(top);
}

export function nextStretch(used: i32, at: i32, top: i32): i32 {
  return max(0, min(refuel(used, at), roomAbove(top) - 1));
}

export function runOwnCode(index: i32, step: i32): i32 {
  return call_indirect<i32>(index, step);
}

/** It may go two slots too far, into the registers, which no attempt reads before it has set them. */
export function unsetSlots(first: i32, end: i32): void {
  for (let slot = first; slot < end; slot += 4) v128.store(slot << 2, i32x4.splat(-1), layout.SLOTS);
}

export function copySlots(first: i32, count: i32): void {
  for (let slot = 0; slot < count; slot += 4)
    v128.store((first + slot) << 2, v128.load(slot << 2, layout.SLOTS), layout.RESULTS);
}

export function least(left: i32, right: i32): i32 {
  return min(left, right);
}

function offsetOf(at: i32): u32 {
  return at - load<i32>(layout.WINDOW_START);
}

function unitInWindow(offset: u32): i32 {
  return load<u16>(offset << 1, layout.WINDOW);
}

function unitBeyondWindow(at: i32): i32 {
  if ((at as u32) >= (state[LENGTH] as u32)) return -1;
  slide(at);
  return unitInWindow(offsetOf(at));
}

export function unitAt(at: i32): i32 {
  const offset = offsetOf(at);
  return offset < load<u32>(layout.WINDOW_SIZE) ? unitInWindow(offset) : unitBeyondWindow(at);
}

/** The rule for bytes that are not well formed is that of rex-core's utf8.ts. */
function utf8At(at: i32): i32 {
  const lead = unitAt(at);
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let char = lead & (0xff >> (length + 1));
  for (let i = 1; i < length; i++) {
    const byte = unitAt(at + i);
    if (byte >> 6 !== 2) return INVALID_BYTE_BASE + lead;
    char = (char << 6) | (byte & 0x3f);
  }
  const isValid = lead >= 0xc2 && lead <= 0xf4 && char <= 0x10ffff && char >> 11 !== 0x1b && widthOf(char) === length;
  return isValid ? char : INVALID_BYTE_BASE + lead;
}

/** The character of a surrogate pair, or `otherwise` if the two units are none. */
function paired(high: i32, low: i32, otherwise: i32): i32 {
  const isPair = high >> 10 === 0x36 && low >> 10 === 0x37 && (state[MODE] & READS_UNITS) === 0;
  return isPair ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : otherwise;
}

export function wideAt(at: i32): i32 {
  const unit = unitAt(at);
  if ((state[MODE] & READS_BYTES) !== 0) {
    // The two commonest forms come first. Where the window ends, the sentinel is no part of either.
    const second = unitInWindow(offsetOf(at) + 1);
    const third = unitInWindow(offsetOf(at) + 2);
    const high = ((unit & 0x1f) << 6) | (second & 0x3f);
    if (second >> 6 === 2 && unit >= 0xc2 && unit < 0xe0) return high;
    if (second >> 6 === 2 && third >> 6 === 2 && unit > 0xe0 && unit < 0xed) return (high << 6) | (third & 0x3f);
    return utf8At(at);
  }
  return unit >> 10 === 0x36 ? paired(unit, unitAt(at + 1), unit) : unit;
}

export function wideBefore(at: i32): i32 {
  const unit = unitAt(at - 1);
  if ((state[MODE] & READS_BYTES) === 0) return unit >> 10 === 0x37 ? paired(unitAt(at - 2), unit, unit) : unit;
  let lead = at - 1;
  while (lead > at - 4 && unitAt(lead) >> 6 === 2) lead--;
  const char = unitAt(lead) < 0xc2 ? 0 : utf8At(lead);
  return char > 0 && lead + widthOf(char) === at ? char : INVALID_BYTE_BASE + unit;
}

export function widthOf(char: i32): i32 {
  if ((state[MODE] & READS_BYTES) === 0) return char > 0xffff ? 2 : 1;
  return char < 0x800 ? 2 : char > 0xffff ? 4 : (char & ~0xff) === INVALID_BYTE_BASE ? 1 : 3;
}

export function isMember(code: Words, set: i32, char: i32): boolean {
  // A pattern's code has more bytes than it has sets, so no two sets get the same name.
  const name = changetype<i32>(code) + set;
  const entry = ((char + name * 0x9e5) & (layout.ANSWER_COUNT - 1)) << 3;
  if (load<i32>(entry, layout.ANSWERS) !== name || load<i32>(entry, layout.ANSWERS + 4) >> 1 !== char) {
    store<i32>(entry, (char << 1) | i32(hasMember(set, char)), layout.ANSWERS + 4);
    store<i32>(entry, name, layout.ANSWERS);
  }
  return (load<i32>(entry, layout.ANSWERS + 4) & 1) === 1;
}

export function repeatText(start: i32, end: i32, from: i32, isLeftward: boolean, folding: i32): i32 {
  const size = load<u32>(layout.WINDOW_SIZE);
  for (let count = 0; !isLeftward && folding < 0; count++) {
    if (start + count >= end) return from + count;
    if (offsetOf(start + count) >= size || offsetOf(from + count) >= size) break;
    const unit = unitInWindow(offsetOf(start + count));
    if (unit > 0x7f) break;
    if (unit !== unitInWindow(offsetOf(from + count))) return ~count;
  }
  return compareText(start, end, from, isLeftward, folding);
}

v128.store(layout.LARGEST_BYTES, i16x8.splat(0xff));
v128.store(layout.LOW_BITS, i8x16.splat(7));
v128.store(layout.POWERS, i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0));

/** The sixteen units at an address, as bytes. Each that is not ASCII has its top bit set. */
function bytesAt(address: usize): v128 {
  const largest = v128.load(layout.LARGEST_BYTES);
  return i8x16.narrow_i16x8_u(i16x8.min_u(v128.load(address), largest), i16x8.min_u(v128.load(address, 16), largest));
}

/** For each byte, which of a test's sixteen bytes has its bit. There is none for one that is not ASCII. */
function rowsOf(bytes: v128): v128 {
  return i16x8.shr_u(v128.andnot(bytes, v128.load(layout.LOW_BITS)), 3);
}

/** For each byte, its bit in that row. */
function bitsOfBytes(bytes: v128): v128 {
  return i8x16.swizzle(v128.load(layout.POWERS), v128.and(bytes, v128.load(layout.LOW_BITS)));
}

/** A bit for each byte that is an ASCII character which passes a test. */
function passing(test: v128, rows: v128, bits: v128): i32 {
  return i8x16.bitmask(i8x16.eq(v128.and(i8x16.swizzle(test, rows), bits), bits));
}

function asciiOf(code: Words, test: i32): v128 {
  return v128.load(changetype<usize>(code) + (test << 2));
}

export function skipAscii(code: Words, test: i32, from: i32, stop: i32): i32 {
  let at = from;
  while (at < stop) {
    if (offsetOf(at) >= load<u32>(layout.WINDOW_SIZE)) slide(at);
    const offset = offsetOf(at);
    const bytes = bytesAt(layout.WINDOW + (offset << 1));
    const count = ctz(~passing(asciiOf(code, test), rowsOf(bytes), bitsOfBytes(bytes)));
    const held = load<i32>(layout.WINDOW_SIZE) - (offset as i32);
    if (count < min(held, 16)) return min(at + count, stop);
    at += min(held, 16);
  }
  return stop;
}

/** The same, with the bits of `wide` too if the test lets any wide character through. */
function passingAny(code: Words, test: i32, rows: v128, bits: v128, wide: i32): i32 {
  return passing(asciiOf(code, test), rows, bits) | select<i32>(0, wide, code[test + WIDE] === NO_WIDE);
}

/** Passes the places that lack the head's landmark, 32 at a time, until it is beyond `last`. */
function skipToLandmark(code: Words, from: i32, last: i32, windowStart: i32): i32 {
  const wanted = i16x8.splat(code[LANDMARK] as i16);
  const base = layout.WINDOW + ((code[LANDMARK_OFFSET] - windowStart) << 1);
  let at = from;
  for (; at <= last; at += 32) {
    const address = base + (at << 1);
    const first = i16x8.eq(v128.load(address), wanted);
    const second = i16x8.eq(v128.load(address, 16), wanted);
    const third = i16x8.eq(v128.load(address, 32), wanted);
    const fourth = i16x8.eq(v128.load(address, 48), wanted);
    if (!v128.any_true(v128.or(v128.or(first, second), v128.or(third, fourth)))) continue;
    const low = i8x16.bitmask(i8x16.narrow_i16x8_s(first, second));
    return at + ctz(low | (i8x16.bitmask(i8x16.narrow_i16x8_s(third, fourth)) << 16));
  }
  return at;
}

/** Each sixteen units hold all four that the head asks about for this many places. */
const PLACES = 13;

export function seekHead(code: Words, from: i32, stop: i32): i32 {
  let at = from;
  while (at < stop) {
    const length = state[LENGTH];
    let end = load<i32>(layout.WINDOW_START) + load<i32>(layout.WINDOW_SIZE);
    if (max(at - 1, 0) < load<i32>(layout.WINDOW_START) || min(at + 15, length) > end) {
      slide(at);
      end = load<i32>(layout.WINDOW_START) + load<i32>(layout.WINDOW_SIZE);
    }
    const last = min(stop - 1, end === length ? length : end - 15);
    const start = load<i32>(layout.WINDOW_START);
    do {
      const bytes = bytesAt(layout.WINDOW - 2 + ((at - start) << 1));
      const rows = rowsOf(bytes);
      const bits = bitsOfBytes(bytes);
      const wide = i8x16.bitmask(bytes);
      const beyond = -1 << min(length - at + 1, 16);
      const hits =
        (passingAny(code, HEAD, rows, bits, wide) | i32(at === 0)) &
        (passingAny(code, HEAD + TEST_WORDS, rows, bits, wide) >> 1) &
        ((passingAny(code, HEAD + 2 * TEST_WORDS, rows, bits, wide) | beyond) >> 2) &
        ((passingAny(code, HEAD + 3 * TEST_WORDS, rows, bits, wide) | beyond) >> 3) &
        ((1 << PLACES) - 1);
      if (hits !== 0) return min(at + ctz(hits), stop);
      at += PLACES;
      if (code[LANDMARK] >= 0) at = skipToLandmark(code, at, last - 32, start);
    } while (at <= last);
  }
  return stop;
}
