// The backtracker's loops over the subject. They are small, so that the host optimises them long before the main loop.
import type { Text } from "rex-core";
import { has } from "../../unicode/char-set.ts";
import { codeAt, codeBefore, widthOf } from "../symbols.ts";
import { ALL_WIDE, AT_END, type Bytecode, NO_WIDE, WIDE } from "./bytecode.ts";

/** The unit at `at`, or -1 at the end. */
export function unitAt(text: Text, at: number): number {
  if (at >= text.length) return -1;
  return typeof text === "string" ? text.charCodeAt(at) : text[at];
}

export function passes(code: Int32Array, guard: number, unit: number): boolean {
  if (guard < 0) return unit === ~guard;
  if (unit < 0) return code[guard + AT_END] === 1;
  return unit < 0x80 ? (code[guard + (unit >> 5)] & (1 << unit)) !== 0 : code[guard + WIDE] !== NO_WIDE;
}

/** The first place before `stop` whose unit passes `guard`, or else `stop`. */
export function seek(code: Int32Array, guard: number, text: Text, from: number, stop: number): number {
  let at = from;
  while (at < stop && !passes(code, guard, typeof text === "string" ? text.charCodeAt(at) : text[at])) at++;
  return at;
}

/** The width of the character at `at`, which is not ASCII, if it passes `test`, or else 0. */
export function widthOfWide({ code, sets, readsUnits }: Bytecode, test: number, text: Text, at: number): number {
  const wide = code[test + WIDE];
  if (wide === NO_WIDE) return 0;
  const char = codeAt(text, at, readsUnits);
  return wide === ALL_WIDE || has(sets[wide], char) ? widthOf(text, char) : 0;
}

/** How many characters the last `skip` or `skipUntil` passed. */
export const skipped = { count: 0 };

/** The place after as many as `most` characters that pass `test`. */
export function skip(bytecode: Bytecode, test: number, text: Text, from: number, most: number): number {
  const { code } = bytecode;
  const { length } = text;
  let at = from;
  let count = 0;
  for (; count < most && at < length; count++) {
    const unit = typeof text === "string" ? text.charCodeAt(at) : text[at];
    const width = unit < 0x80 ? (code[test + (unit >> 5)] >>> unit) & 1 : widthOfWide(bytecode, test, text, at);
    if (width === 0) break;
    at += width;
  }
  skipped.count = count;
  return at;
}

/** The same, but it stops where `guard` passes. */
export function skipUntil(
  bytecode: Bytecode,
  test: number,
  guard: number,
  text: Text,
  from: number,
  most: number,
): number {
  const { code } = bytecode;
  const { length } = text;
  let at = from;
  let count = 0;
  for (; count < most && at < length; count++) {
    const unit = typeof text === "string" ? text.charCodeAt(at) : text[at];
    if (passes(code, guard, unit)) break;
    const width = unit < 0x80 ? (code[test + (unit >> 5)] >>> unit) & 1 : widthOfWide(bytecode, test, text, at);
    if (width === 0) break;
    at += width;
  }
  skipped.count = count;
  return at;
}

/** The last start of a character before `from` that passes `guard`, or else `floor`. */
export function retreat(
  { code, readsUnits }: Bytecode,
  guard: number,
  text: Text,
  from: number,
  floor: number,
): number {
  for (let at = from; ; ) {
    const unit = typeof text === "string" ? text.charCodeAt(at - 1) : text[at - 1];
    at -= unit < 0x80 ? 1 : widthOf(text, codeBefore(text, at, readsUnits));
    if (at <= floor || passes(code, guard, unit)) return at;
  }
}
