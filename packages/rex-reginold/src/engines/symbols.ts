// How every engine reads a subject. A symbol is the code point on one side of a place, or `EDGE`,
// with flags for the rest of what an assertion can ask. Strings and UTF-8 are read as they are.
// With `readsUnits`, each half of a surrogate pair is a character of its own.

import type { Text } from "rex-core";
import { splitsPair } from "rex-core/backend";
import { INVALID_BYTE_BASE, lengthOf, unitOf, utf8CharStart, utf8CodePoint, utf8Length } from "rex-core/internal";
import {
  AFTER,
  type AssertionKind,
  BEFORE,
  BOUNDARY,
  LAST_LINE_END,
  LINE_END,
  LINE_START,
  NO_BOUNDARY,
  NOT_AFTER,
  SEARCH_START,
  TEXT_END,
  TEXT_START,
} from "../terms/terms.ts";
import { type CharSet, has, NEWLINE } from "../unicode/char-set.ts";
import { NOTBOL, NOTEOL } from "./backtracker/machine/state.ts";

/** Beyond the text. It is in no set. */
export const EDGE = 0x110000;
export const CODE_MASK = 0x1fffff;
/** On `EDGE`: NOTBOL or NOTEOL says that no line starts or ends here. */
export const MID_LINE = 1 << 21;
/** On the symbol after a place: it is a newline that ends the text. */
export const FINAL = 1 << 22;
/** On the symbol before a place: the search starts at that place. */
export const AT_SEARCH_START = 1 << 23;

/** The code point at `at`, which is inside the text. */
export function codeAt(text: Text, at: number, readsUnits: boolean): number {
  if (typeof text === "string") {
    const unit = unitOf(text, at);
    return (unit & 0xfc00) === 0xd800 && !readsUnits ? (text.codePointAt(at) as number) : unit;
  }
  return text[at] < 0x80 ? text[at] : utf8CodePoint(text, at, utf8Length(text, at));
}

/** The code point that ends at `at`, which is above 0. */
export function codeBefore(text: Text, at: number, readsUnits: boolean): number {
  if (typeof text === "string") {
    const unit = unitOf(text, at - 1);
    return (unit & 0xfc00) === 0xdc00 && !readsUnits && splitsPair(text, at - 1)
      ? (text.codePointAt(at - 2) as number)
      : unit;
  }
  return text[at - 1] < 0x80 ? text[at - 1] : codeAt(text, utf8CharStart(text, at - 1), false);
}

/** How many units of `text` the character takes. */
export function widthOf(text: Text, code: number): number {
  if (code < 0x80) return 1;
  if (typeof text === "string") return code > 0xffff ? 2 : 1;
  return code < 0x800 ? 2 : code > 0xffff ? 4 : (code & ~0xff) === INVALID_BYTE_BASE ? 1 : 3;
}

export function symbolAfter(text: Text, at: number, flags: number, readsUnits: boolean): number {
  const length = lengthOf(text);
  if (at >= length) return flags & NOTEOL ? EDGE | MID_LINE : EDGE;
  const code = codeAt(text, at, readsUnits);
  return code === NEWLINE && at + 1 === length ? code | FINAL : code;
}

export function symbolBefore(text: Text, at: number, flags: number, readsUnits: boolean): number {
  if (at > 0) return codeBefore(text, at, readsUnits);
  return flags & NOTBOL ? EDGE | MID_LINE : EDGE;
}

/** Whether an assertion holds at a place between two symbols. */
export function holds(kind: AssertionKind, set: CharSet, before: number, after: number): boolean {
  const previous = before & CODE_MASK;
  const following = after & CODE_MASK;
  switch (kind) {
    case TEXT_START:
      return previous === EDGE;
    case TEXT_END:
      return following === EDGE;
    case LINE_START:
      return previous === EDGE ? (before & MID_LINE) === 0 : previous === NEWLINE && following !== EDGE;
    case LINE_END:
      return after === EDGE || following === NEWLINE;
    case LAST_LINE_END:
      return after === EDGE || (after & FINAL) !== 0;
    case SEARCH_START:
      return (before & AT_SEARCH_START) !== 0;
    case BOUNDARY:
    case NO_BOUNDARY:
      return (has(set, previous) !== has(set, following)) === (kind === BOUNDARY);
    case AFTER:
    case NOT_AFTER:
      return has(set, previous) === (kind === AFTER);
    default:
      return has(set, following) === (kind === BEFORE);
  }
}
