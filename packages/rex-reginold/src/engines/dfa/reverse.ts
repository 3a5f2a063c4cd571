import type { Search } from "rex-core/backend";
import { charCodeAt, lengthOf } from "rex-core/internal";
import { NEWLINE } from "../../unicode/char-set.ts";
import { checkDeadline, FOUND, GAVE_UP, NOT_FOUND, type Outcome, STEPS_PER_CHECK } from "../outcome.ts";
import { FINAL, symbolAfter, symbolBefore, widthOf } from "../symbols.ts";
import { WIDE } from "./alphabet.ts";
import { type LazyDfa, MATCHED } from "./lazy-dfa.ts";
import { DEAD } from "./state-cache.ts";

/**
 * Finds the start of the longest match that ends at `end` and starts no earlier than `from`, and writes it to `spans[0]`.
 * If `end` is where the preferred match ends, that is where it starts: an earlier start would have been preferred.
 */
export function scanBackward(dfa: LazyDfa, search: Search, from: number, end: number, spans: Int32Array): Outcome {
  const { cache, alphabet } = dfa;
  if (cache.isReleased) dfa.clear();
  const {
    subject: { text },
    flags,
  } = search;
  const length = lengthOf(text);
  let state = dfa.startState(alphabet.columnOf(symbolAfter(text, end, flags, dfa.readsUnits)), true);
  let outcome: Outcome = NOT_FOUND;
  let counted = end;
  let at = end;
  for (let steps = 1; ; steps++) {
    const unit =
      at === 0 || at === length ? WIDE : typeof text === "string" ? charCodeAt.call(text, at - 1) : text[at - 1];
    const symbol = unit < WIDE ? unit : symbolBefore(text, at, flags, dfa.readsUnits);
    const column =
      unit < WIDE
        ? alphabet.columns[unit]
        : alphabet.columnOf(symbol === NEWLINE && at === length ? symbol | FINAL : symbol);
    let entry = cache.table[state + column];
    if (entry === 0) {
      if (dfa.isFull) {
        dfa.unitsRead += counted - at;
        counted = at;
        state = dfa.recycle(state);
        if (state === DEAD) return GAVE_UP;
      }
      entry = dfa.addTransition(state, column);
      checkDeadline(search);
    } else if ((steps & (STEPS_PER_CHECK - 1)) === 0) checkDeadline(search);
    if (entry < 0 && ~entry & MATCHED) {
      outcome = FOUND;
      spans[0] = at;
    }
    state = entry < 0 ? ~entry >> 2 : entry;
    if (state === DEAD || at === from) break;
    at -= unit < WIDE ? 1 : widthOf(text, symbol);
  }
  dfa.unitsRead = Math.min(dfa.unitsRead + counted - at, 2 ** 29);
  return outcome;
}
