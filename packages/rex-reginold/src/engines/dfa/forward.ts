// The forward scan of a lazy DFA. The inner loops take plain transitions; whatever else can happen at a
// character (a match, a dead or idle state, a missing transition, the end) drops out to one general step.
import type { Search } from "rex-core/backend";
import { charCodeAt, lengthOf, utf8CodePoint, utf8Length } from "rex-core/internal";
import type { Skipper } from "../../prefilter/skipper.ts";
import { checkDeadline, FOUND, GAVE_UP, lastRead, NOT_FOUND, type Outcome, STEPS_PER_CHECK } from "../outcome.ts";
import { CODE_MASK, symbolAfter, symbolBefore, widthOf } from "../symbols.ts";
import { UNCLASSIFIED, WIDE } from "./alphabet.ts";
import { CLEARED, events, foldLog, NO_ORIGINS, traceBack } from "./capture-log.ts";
import { EVENTFUL, FROM_IDLE, type LazyDfa, MATCHED } from "./lazy-dfa.ts";
import { DEAD, type StateId } from "./state-cache.ts";

/** In `spans[0]`: only a reverse scan can tell where the match starts. */
export const START_UNKNOWN = -1;

/** Up to this many, a loop is quicker than `fill`. */
const FEW_SLOTS = 40;

export class ForwardScan {
  readonly #dfa: LazyDfa;
  readonly #spans: Int32Array;
  readonly #followsCaptures: boolean;
  /** 1 if the last character needs the general step, as it does for `\Z`. */
  readonly #margin: number;
  readonly #seesSearchStart: boolean;

  constructor(
    dfa: LazyDfa,
    spans: Int32Array,
    followsCaptures: boolean,
    seesLastLineEnd: boolean,
    seesSearchStart: boolean,
  ) {
    this.#dfa = dfa;
    this.#spans = spans;
    this.#followsCaptures = followsCaptures;
    this.#margin = seesLastLineEnd ? 1 : 0;
    this.#seesSearchStart = seesSearchStart;
  }

  get dfa(): LazyDfa {
    return this.#dfa;
  }

  #columnBefore({ subject, flags }: Search, at: number): number {
    return this.#dfa.hasContexts
      ? this.#dfa.alphabet.columnOf(symbolBefore(subject.text, at, flags, this.#dfa.readsUnits))
      : UNCLASSIFIED;
  }

  run(search: Search, from: number, anchored: boolean, skipper: Skipper | undefined): Outcome {
    const dfa = this.#dfa;
    const { cache, alphabet } = dfa;
    if (cache.isReleased) dfa.clear();
    const { text } = search.subject;
    const length = lengthOf(text);
    const spans = this.#spans;
    const followsCaptures = this.#followsCaptures;
    const firstColumn = this.#columnBefore(search, from);
    let state: StateId =
      anchored || this.#seesSearchStart ? dfa.startState(firstColumn, anchored) : dfa.idleStates[firstColumn];
    let at = from;
    let counted = from;
    let idleAt = from;
    let logLength = 0;
    let origins = NO_ORIGINS;
    let found = false;
    /** The action and log length of a match whose captures are yet to be traced, or -1. */
    let matchAction = -1;
    let matchLogLength = 0;

    for (;;) {
      const { idleLimit } = dfa;
      let stop = Math.min(length - this.#margin, at + STEPS_PER_CHECK);
      /** The inner loop ends at any entry below this. */
      let floor = 1;
      if (skipper !== undefined) {
        if (state < idleLimit && at >= skipper.quietUntil) {
          at = skipper.next(at);
          if (at < 0) return NOT_FOUND;
          state = dfa.idleStates[this.#columnBefore(search, at)];
          stop = Math.min(length - this.#margin, at + STEPS_PER_CHECK);
          logLength = 0;
        }
        if (at + 1 >= skipper.quietUntil) floor = idleLimit;
        else stop = Math.min(stop, skipper.quietUntil - 1);
      }

      const { table } = cache;
      const { columns } = alphabet;
      const known = columns.length;
      if (followsCaptures) {
        const { actions } = cache;
        stop = Math.min(stop, at + ((events.length - logLength) >> 1) - 1);
        while (at < stop) {
          let code = typeof text === "string" ? charCodeAt.call(text, at) : text[at];
          let width = 1;
          if (typeof text !== "string" && code > 0x7f) {
            width = utf8Length(text, at);
            code = utf8CodePoint(text, at, width);
          }
          const transition = (state + (code < known ? columns[code] : UNCLASSIFIED)) | 0;
          const entry = table[transition];
          if (entry < floor) break;
          // Every step is written and only the eventful ones are kept, which spares a branch that would often miss.
          const action = actions[transition];
          events[logLength] = action;
          events[logLength + 1] = at;
          logLength += action & EVENTFUL;
          state = entry;
          at += width;
        }
      } else {
        while (at < stop) {
          let code = typeof text === "string" ? charCodeAt.call(text, at) : text[at];
          let width = 1;
          if (typeof text !== "string" && code > 0x7f) {
            width = utf8Length(text, at);
            code = utf8CodePoint(text, at, width);
          }
          const entry = table[(state + (code < known ? columns[code] : UNCLASSIFIED)) | 0];
          if (entry < floor) break;
          // `if (state < idleLimit) idleAt = at`, without a branch.
          idleAt ^= (idleAt ^ at) & ((state - idleLimit) >> 31);
          state = entry;
          at += width;
        }
      }

      const unit = at + 1 >= length ? WIDE : typeof text === "string" ? charCodeAt.call(text, at) : text[at];
      const symbol = unit < WIDE ? unit : symbolAfter(text, at, search.flags, dfa.readsUnits);
      const column = unit < WIDE ? columns[unit] : alphabet.columnOf(symbol);
      let entry = cache.table[state + column];
      if (state < idleLimit) idleAt = at;
      const isLogFull = logLength > events.length / 2;
      if (entry === 0 || isLogFull) {
        const mustRecycle = entry === 0 && dfa.isFull;
        if (followsCaptures && (mustRecycle || isLogFull)) {
          if (matchAction >= 0) this.#traceMatch(matchAction, matchLogLength, origins);
          origins = foldLog(cache.pool, dfa.threadCountOf(state), logLength, origins, spans.length);
          matchAction = -1;
          logLength = 0;
        }
        if (mustRecycle) {
          dfa.unitsRead += at - counted;
          counted = at;
          state = dfa.recycle(state);
          if (state === DEAD) return GAVE_UP;
        }
        if (entry === 0) entry = dfa.addTransition(state, column);
        checkDeadline(search);
      } else if (at >= stop) checkDeadline(search);

      const action = followsCaptures ? cache.actions[state + column] : -1;
      if (entry < 0 && ~entry & MATCHED) {
        found = true;
        spans[0] = ~entry & FROM_IDLE ? idleAt : START_UNKNOWN;
        spans[1] = at;
        matchAction = action;
        matchLogLength = logLength;
      }
      state = entry < 0 ? ~entry >> 2 : entry;
      if (state === DEAD || at === length) break;
      if (followsCaptures) {
        events[logLength] = action;
        events[logLength + 1] = at;
        logLength += action & EVENTFUL;
      }
      at += unit < WIDE ? 1 : widthOf(text, symbol & CODE_MASK);
    }

    lastRead.at = at;
    dfa.unitsRead = Math.min(dfa.unitsRead + at - counted, 2 ** 29);
    if (matchAction >= 0) this.#traceMatch(matchAction, matchLogLength, origins);
    return found ? FOUND : NOT_FOUND;
  }

  #traceMatch(action: number, logLength: number, origins: typeof NO_ORIGINS): void {
    const spans = this.#spans;
    const end = spans[1];
    if (spans.length > FEW_SLOTS) spans.fill(-1);
    else for (let slot = 0; slot < spans.length; slot++) spans[slot] = -1;
    spans[1] = end;
    traceBack(this.#dfa.cache.pool, action >> 2, end, logLength, origins, spans);
    if (!this.#dfa.clears) return;
    for (let slot = 2; slot < spans.length; slot++) if (spans[slot] === CLEARED) spans[slot] = -1;
  }
}
