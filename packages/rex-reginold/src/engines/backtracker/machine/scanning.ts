// The machine's loops over the subject.
import { passes, passesAscii, passesWide } from "./guards.ts";
import {
  checkClock,
  type Int,
  least,
  skipAscii,
  state,
  unitAt,
  type Words,
  wideAt,
  wideBefore,
  widthOf,
} from "./host.ts";
import { NO_WIDE, WIDE } from "./instructions.ts";
import { ALONE, COUNTED, IS_CUT, LENGTH, LONGEST_SCAN, MODE } from "./state.ts";

/** The width of the character at `at`, which is not ASCII, if it passes `test`, or else 0. */
function widthOfWide(code: Words, test: Int, at: Int): Int {
  if (code[test + WIDE] === NO_WIDE) return 0;
  const char = wideAt(at);
  return passesWide(code, test, char) ? widthOf(char) : 0;
}

/** The width of the character at `at` if there is one and it passes `test`, or else 0. */
export function widthAt(code: Words, test: Int, at: Int): Int {
  const unit = unitAt(at);
  if (unit >> 7 === 0) return passesAscii(code, test, unit) ? 1 : 0;
  return unit < 0 ? 0 : widthOfWide(code, test, at);
}

function widthOfWideBefore(code: Words, test: Int, at: Int): Int {
  const char = wideBefore(at);
  return passesWide(code, test, char) ? widthOf(char) : 0;
}

/** The same for the character that ends at `at`. */
export function widthBefore(code: Words, test: Int, at: Int): Int {
  const unit = unitAt(at - 1);
  if (unit >> 7 === 0) return passesAscii(code, test, unit) ? 1 : 0;
  return unit < 0 ? 0 : widthOfWideBefore(code, test, at);
}

/** The place after as many as `most` characters that pass `test`. It notes how many there were. */
export function skip(code: Words, test: Int, from: Int, most: Int): Int {
  let at = from;
  let count = 0;
  for (let checked = 0; count < most; ) {
    const unit = unitAt(at);
    if (unit >> 7 === 0) {
      if (!passesAscii(code, test, unit)) break;
      const end = skipAscii(code, test, at, at + least(least(most - count, LONGEST_SCAN), state[LENGTH] - at));
      count += end - at;
      at = end;
    } else {
      const width = unit < 0 ? 0 : widthOfWide(code, test, at);
      if (width === 0) break;
      at += width;
      count++;
    }
    if (count - checked < LONGEST_SCAN) continue;
    if ((state[MODE] & ALONE) !== 0) {
      state[IS_CUT] = 1;
      break;
    }
    checkClock();
    checked = count;
  }
  state[COUNTED] = count;
  return at;
}

/** The start of the run of characters that pass `test` and ends at `from`, or else `floor`. */
export function skipLeftward(code: Words, test: Int, from: Int, floor: Int): Int {
  let at = from;
  while (at > floor) {
    const width = widthBefore(code, test, at);
    if (width === 0) break;
    at -= width;
  }
  return at;
}

/** The last start of a character before `from` that passes `guard`, or else `floor`. It may stop short of both. */
export function retreat(code: Words, guard: Int, from: Int, floor: Int): Int {
  const stop = from - floor > LONGEST_SCAN ? from - LONGEST_SCAN : floor;
  let at = from;
  while (at > stop) {
    const unit = unitAt(at - 1);
    at -= unit < 0x80 ? 1 : widthOf(wideBefore(at));
    if (passes(code, guard, unit)) break;
  }
  return at;
}
