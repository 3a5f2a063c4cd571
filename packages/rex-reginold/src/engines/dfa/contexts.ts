import {
  AFTER,
  BEFORE,
  BOUNDARY,
  LAST_LINE_END,
  LINE_END,
  LINE_START,
  NO_BOUNDARY,
  NOT_AFTER,
  NOT_BEFORE,
  TEXT_END,
  TEXT_START,
} from "../../terms/terms.ts";
import { type CharSet, NEWLINE } from "../../unicode/char-set.ts";
import { ASSERT, type Program } from "../nfa/program.ts";
import { EDGE, holds } from "../symbols.ts";

const LOOK_BACK = [TEXT_START, LINE_START, BOUNDARY, NO_BOUNDARY, AFTER, NOT_AFTER];
const LOOK_AHEAD = [TEXT_END, LINE_START, LINE_END, LAST_LINE_END, BOUNDARY, NO_BOUNDARY, BEFORE, NOT_BEFORE];
/** Only `^` weighs one side by the other, and these are the cases that it tells apart. */
const FAR_SIDES = [NEWLINE, EDGE];

/**
 * A DFA state remembers the symbol that it last took, but only as far as the assertions care.
 * For each of `symbols`, this gives the first that no assertion tells from it on that side.
 */
export function contextsOf(
  { ops, other, sets, size }: Program,
  symbols: readonly number[],
  isReverse: boolean,
): number[] {
  const kinds = isReverse ? LOOK_AHEAD : LOOK_BACK;
  const setsByKind = new Map<number, Set<CharSet>>();
  for (let state = 0; state < size; state++) {
    if (ops[state] !== ASSERT || !kinds.includes(other[state])) continue;
    setsByKind.set(other[state], (setsByKind.get(other[state]) ?? new Set()).add(sets[state]));
  }
  const firstAlike = new Map<string, number>();
  return symbols.map((symbol) => {
    let answers = "";
    for (const [kind, kindSets] of setsByKind) {
      for (const set of kindSets) {
        for (const far of FAR_SIDES)
          answers += (isReverse ? holds(kind, set, far, symbol) : holds(kind, set, symbol, far)) ? 1 : 0;
      }
    }
    if (!firstAlike.has(answers)) firstAlike.set(answers, symbol);
    return firstAlike.get(answers) as number;
  });
}
