// A DFA whose states are made as the subject reaches them: a cache of the NFA's steps.
//
// A state is a list of threads in order of preference, before their closure, with the context of the last
// character. The closure waits for the next character, which assertions need, so a match shows one step late.
import { CLEAR, MATCH, type Program, SAVE, SPLIT } from "../nfa/program.ts";
import { NO_MATCH, SPAWNED, type Stepper, type StepRules, type Tags } from "../nfa/stepper.ts";
import { AT_SEARCH_START, CODE_MASK } from "../symbols.ts";
import type { Alphabet } from "./alphabet.ts";
import { contextsOf } from "./contexts.ts";
import { DEAD, StateCache, type StateId } from "./state-cache.ts";

/**
 * What a DFA is for. `"existence"` stops at the first sign of a match. `"span"` finds the preferred match's end.
 * `"captures"` also notes how threads descend from each other. `"reverse"` finds the longest match, backward.
 */
export type Purpose = "existence" | "span" | "captures" | "reverse";

// A table entry above 0 is the next state. One below 0 is the complement of 4 × the next state + these flags.
/** A match ended before the character. */
export const MATCHED = 1;
/** That match started where the DFA was last idle, that is, had no threads. */
export const FROM_IDLE = 2;

/** In an action: the threads changed places or passed tags. Its value is the size of an event in the capture log. */
export const EVENTFUL = 2;

// A state's key is its context, when it spawns threads, how many of its threads date from when it was idle, and its threads.
const KEY_HEAD = 3;
const SPAWNS_NEVER = 0;
const SPAWNS_ONCE = 1;
const SPAWNS_ALWAYS = 2;

/** Below this yield, building states costs more than running the NFA. */
const MIN_UNITS_PER_STATE = 10;
/** A cold cache always looks wasteful, so one wasteful fill is forgiven. */
const UNJUDGED_CLEARS = 1;

/** Marks some of the states that reach a match whatever comes next. Missing one costs only time. */
function certainMatches({ ops, next, other, size }: Program): Uint8Array {
  const certain = new Uint8Array(size);
  for (let step = 0; step < 2 * size; step++) {
    const state = step < size ? step : 2 * size - 1 - step;
    const op = ops[state];
    if (op === MATCH) certain[state] = 1;
    else if (op === SAVE || op === CLEAR || op === SPLIT)
      certain[state] = certain[next[state]] | (op === SPLIT ? certain[other[state]] : 0);
  }
  return certain;
}

export class LazyDfa {
  readonly cache: StateCache;
  readonly alphabet: Alphabet;
  readonly readsUnits: boolean;
  /** Whether any transition can unset a slot. */
  readonly clears: boolean;
  /** The idle states come first in the table, below this id. */
  idleLimit = 0;
  /** The idle state after a character of each column. */
  idleStates: readonly StateId[] = [];
  /** False if the character before a search's start makes no difference. */
  readonly hasContexts: boolean;
  /** Units read since the cache was last emptied. The scans keep it up. */
  unitsRead = 0;
  readonly #purpose: Purpose;
  readonly #stepper: Stepper;
  readonly #rules: StepRules;
  readonly #contexts: readonly number[];
  readonly #certain: Uint8Array;
  readonly #limitBytes: number;
  /** Two for each column: unanchored and anchored. */
  #startStates: StateId[] = [];
  #clears = 0;

  constructor(program: Program, stepper: Stepper, alphabet: Alphabet, purpose: Purpose, limitBytes: number) {
    this.alphabet = alphabet;
    this.readsUnits = program.readsUnits;
    this.clears = program.ops.includes(CLEAR);
    this.#purpose = purpose;
    this.#stepper = stepper;
    this.#rules = { keepsTags: purpose === "captures", prefersFirst: purpose !== "reverse" };
    this.#contexts = contextsOf(program, alphabet.symbols, purpose === "reverse");
    this.hasContexts = this.#contexts.some((context) => context !== this.#contexts[0]);
    this.#certain = certainMatches(program);
    this.#limitBytes = limitBytes;
    this.cache = new StateCache(alphabet.symbols.length, purpose === "captures", this);
    this.clear();
  }

  /** Empties the cache, but for the idle states. */
  clear(): void {
    this.cache.clear();
    this.idleStates = this.#contexts.map((context) => this.cache.intern([context, SPAWNS_ALWAYS, 0]));
    this.idleLimit = this.cache.stateCount * this.#contexts.length;
    this.#startStates = new Array<StateId>(2 * this.#contexts.length).fill(DEAD);
    this.unitsRead = 0;
  }

  /** The state at the start of a search, where `\G` holds, after a character of `column`. */
  startState(column: number, anchored: boolean): StateId {
    const slot = 2 * column + (anchored ? 1 : 0);
    if (this.#startStates[slot] === DEAD) {
      const context = this.#contexts[column] | (this.#purpose === "reverse" ? 0 : AT_SEARCH_START);
      this.#startStates[slot] = this.cache.intern([context, anchored ? SPAWNS_ONCE : SPAWNS_ALWAYS, 0]);
    }
    return this.#startStates[slot];
  }

  get isFull(): boolean {
    return this.cache.bytes > this.#limitBytes;
  }

  threadCountOf(state: StateId): number {
    return this.cache.keyOf(state).length - KEY_HEAD;
  }

  /** Empties the cache and returns the new id of `live`, or `DEAD` if the DFA is not paying its way and the search should give up. */
  recycle(live: StateId): StateId {
    const isThrashing = this.unitsRead < MIN_UNITS_PER_STATE * this.cache.stateCount;
    this.#clears = isThrashing ? this.#clears + 1 : 0;
    const key = this.cache.keyOf(live);
    this.clear();
    return this.#clears > UNJUDGED_CLEARS ? DEAD : this.cache.intern(key);
  }

  /** Works out, stores and returns a table entry. */
  addTransition(state: StateId, column: number): number {
    const stepper = this.#stepper;
    const key = this.cache.keyOf(state);
    const [context, spawning, fromIdle] = key;
    const threads = key.subarray(KEY_HEAD);
    const symbol = this.alphabet.symbols[column];
    const isReverse = this.#purpose === "reverse";
    const [before, after] = isReverse ? [symbol, context] : [context, symbol];
    stepper.step(threads, spawning !== SPAWNS_NEVER, before, after, symbol & CODE_MASK, this.#rules);

    const datesFromIdle = (parent: number): boolean => (parent === SPAWNED ? threads.length === 0 : parent < fromIdle);
    const matched = stepper.matchParent !== NO_MATCH;
    const keepsSpawning = spawning === SPAWNS_ALWAYS && !matched;
    const survivors = stepper.states.slice(0, matched && this.#purpose === "existence" ? 0 : stepper.count);
    if (isReverse) survivors.sort((a, b) => a - b);
    let stillFromIdle = 0;
    if (this.#purpose === "span")
      while (stillFromIdle < survivors.length && datesFromIdle(stepper.parents[stillFromIdle])) stillFromIdle++;

    let target = DEAD;
    if (survivors.length > 0 || keepsSpawning) {
      target = this.cache.intern(
        [this.#contexts[column], keepsSpawning ? SPAWNS_ALWAYS : SPAWNS_NEVER, stillFromIdle].concat(survivors),
      );
    }
    // A match that the next step is sure to replace need not stop the scan. This keeps `\w+` in the inner loop.
    const isSuperseded = !isReverse && survivors.some((thread) => this.#certain[thread] === 1);
    const flags = matched && !isSuperseded ? MATCHED | (datesFromIdle(stepper.matchParent) ? FROM_IDLE : 0) : 0;
    const entry = flags === 0 && target !== DEAD ? target : ~(4 * target + flags);
    if (this.#purpose === "captures") this.#addAction(state + column);
    this.cache.table[state + column] = entry;
    return entry;
  }

  /**
   * An action is 4 × the offset of its record, plus `EVENTFUL`. The record is a parent and a list
   * of tags for the match, and then for each thread. A list holds each tag + 1, the latest first, and ends with 0.
   */
  #addAction(transition: number): void {
    const { cache } = this;
    const { count, parents, tags, matchParent, matchTags } = this.#stepper;
    const record = cache.allocate(2 + 2 * count);
    const write = (at: number, parent: number, passed: Tags | undefined): void => {
      const list: number[] = [];
      for (let tag = passed; tag !== undefined; tag = tag.earlier) list.push(tag.slot + 1);
      const offset = list.length === 0 ? 0 : cache.allocate(list.length + 1);
      cache.pool.set(list, offset);
      cache.pool[at] = parent;
      cache.pool[at + 1] = offset;
    };
    if (matchParent !== NO_MATCH) write(record, matchParent, matchTags);
    let isEventful = false;
    for (let thread = 0; thread < count; thread++) {
      write(record + 2 + 2 * thread, parents[thread], tags[thread]);
      isEventful ||= parents[thread] !== thread || tags[thread] !== undefined;
    }
    cache.actions[transition] = 4 * record + (isEventful ? EVENTFUL : 0);
  }
}
