// What every front end needs to make terms. Each function gives the plainest term that has the meaning.
import type { CharSet } from "../unicode/char-set.ts";
import { AFTER, BEFORE, isSet, NOT_AFTER, NOT_BEFORE, type Reading, type Sequence, type Term } from "./terms.ts";

const ASCII_SETS: CharSet[] = [];

/** The set of one character. Those of ASCII are shared. */
export function only(code: number): CharSet {
  if (code >= 0x80) return [code, code];
  ASCII_SETS[code] ??= [code, code];
  return ASCII_SETS[code];
}

/** A lookaround at one character is an assertion, which the automata can run. */
export function lookaround(reading: Reading, negated: boolean, body: Sequence): Term {
  if (body.length !== 1 || !isSet(body[0])) return { type: "look", negated, reading, body };
  const kind = reading === "ahead" ? (negated ? NOT_BEFORE : BEFORE) : negated ? NOT_AFTER : AFTER;
  return { type: "assertion", kind, set: body[0] };
}
