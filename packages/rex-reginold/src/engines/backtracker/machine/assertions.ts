import * as is from "../../../terms/assertion-kinds.ts";
import { type Int, state, unitAt, type Words } from "./host.ts";
import { widthAt, widthBefore } from "./scanning.ts";
import { FROM, LENGTH, MODE, NOTBOL, NOTEOL } from "./state.ts";

const NEWLINE = 0x0a;

/** Whether an assertion about the characters of `test` holds at `at`. */
export function holds(code: Words, kind: Int, test: Int, at: Int): boolean {
  if (kind >= is.BOUNDARY) {
    const isAfter = kind < is.BEFORE && widthBefore(code, test, at) > 0;
    const isBefore = kind !== is.AFTER && kind !== is.NOT_AFTER && widthAt(code, test, at) > 0;
    return (isAfter !== isBefore) === (kind === is.BOUNDARY || kind === is.AFTER || kind === is.BEFORE);
  }
  const length = state[LENGTH];
  if (kind === is.TEXT_START) return at === 0;
  if (kind === is.TEXT_END) return at === length;
  if (kind === is.SEARCH_START) return at === state[FROM];
  if (kind === is.LINE_START)
    return at === 0 ? (state[MODE] & NOTBOL) === 0 : at < length && unitAt(at - 1) === NEWLINE;
  if (at === length) return (state[MODE] & NOTEOL) === 0;
  return (kind === is.LINE_END || at + 1 === length) && unitAt(at) === NEWLINE;
}
