import type { Encoding } from "./encoding.ts";
import { RexError, wrongType } from "./errors.ts";
import type { Backend } from "./seam.ts";
import { splitsPair, type Text } from "./text.ts";

/** Checks that an argument is a whole number. The infinities pass: they mean "beyond either end" or "no limit". */
export function wholeNumber(backend: string, name: string, value: unknown): number {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (Math.trunc(value) === value) return value;
  throw new RexError("argument", backend, `${name} must be a whole number, got ${value}`);
}

/**
 * Turns Lua's `init` into a character boundary from 0. It is past the end if nothing is left to search.
 * @param byUnit - Each UTF-16 unit of a string is a character.
 */
export function startOffset(backend: string, text: Text, encoding: Encoding, init: unknown, byUnit = false): number {
  if (init === undefined || init === null) return 0;
  const place = wholeNumber(backend, "init", init);
  const length = text.length;
  if (place > length) return place > length + 1 ? length + 1 : length;
  const offset = place > 0 ? place - 1 : place === 0 ? 0 : Math.max(0, length + place);
  if (offset === 0) return 0;
  if (typeof text !== "string") return encoding.align(text, offset);
  return !byUnit && splitsPair(text, offset) ? offset + 1 : offset;
}

/** Checks a number of flag bits, `cf` or `ef`, against the bits that the backend honours there. */
export function flagBits(backend: Backend, name: string, value: unknown, allowed: number): number {
  const bits = wholeNumber(backend.name, name, value);
  if ((bits | 0) !== bits && bits >>> 0 !== bits) {
    throw new RexError("argument", backend.name, `${name} must fit in 32 bits, got ${bits}`);
  }
  const refused = bits & ~allowed;
  if (refused === 0) return bits | 0;
  const lowest = refused & -refused;
  const known = Object.keys(backend.flags).find((key) => (backend.flags[key] | 0) === lowest);
  const flag = `${known ? `${known}, ` : ""}bit 0x${(lowest >>> 0).toString(16)} (${lowest >>> 0})`;
  throw new RexError("argument", backend.name, `${backend.name} cannot honour this flag in ${name}: ${flag}`);
}

/** Checks an `ef` argument. */
export function execFlags(backend: Backend, ef: unknown): number {
  return ef === undefined || ef === null ? 0 : flagBits(backend, "ef", ef, backend.execFlags);
}
