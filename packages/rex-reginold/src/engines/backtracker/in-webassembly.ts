// Runs the machine as WebAssembly, which is fast from its first step, and scans sixteen units at a time.
// One instance serves all patterns, so what they hold there is bounded: the bytecode of those that ran lately, and
// the own code of the last few hundred that grew hot.
import type { Text } from "rex-core";
import { toWebAssembly } from "../../code-form/to-webassembly.ts";
import { MAX_COMPILED_PATTERNS } from "../../limits.ts";
import { ANYTHING, type CharSet } from "../../unicode/char-set.ts";
import type { Outcome } from "../outcome.ts";
import type { Bytecode } from "./assembler.ts";
import { compileInWindow } from "./compiler/in-window.ts";
import { drawBits } from "./guards.ts";
import { hasMember, job, type Machine, repeatText, text } from "./job.ts";
import { ALL_WIDE, OWN_CODE, WIDE } from "./machine/instructions.ts";
import { ANSWERS, CODE, END, RESULTS, SENTINEL, SLOTS, STACK, STATE } from "./machine/layout.ts";
import { RESULT_WORDS, STATE_WORDS, STEPS } from "./machine/state.ts";
import { MACHINE } from "./machine.generated.ts";
import { Window } from "./window.ts";

/** Gives `undefined` if the pattern does not fit, or the host lacks WebAssembly or its SIMD, or forbids compiling it. */
export type InWebAssembly = (bytecode: Bytecode, warmUpSteps: number) => Machine | undefined;

/** A pattern with this many words of bytecode takes twice as long to grow hot as the smallest. */
const WORDS_PER_WARM_UP = 500;
const INTERPRETED_STEP_COST = 5;
/** Starting a search costs about this many steps more without own code. */
const STEPS_PER_SEARCH = 4;

/** Up to this many, a loop is quicker than `set`. */
const FEW_SLOTS = 10;
const BITMAP_BYTES = 0x10000 / 8;

// They are set once, by `start`.
let search: (...operands: number[]) => Outcome;
let study: (address: number) => void;
let host: WebAssembly.ModuleImports;
let table: WebAssembly.Table;
let words: Int32Array;
let state: Int32Array;
let slots: Int32Array;
let results: Int32Array;
let window: Window;
let isAvailable: boolean | undefined;

/** When the memory for bytecode is full, a new era begins, and each pattern is loaded again as it is used. */
let era = 1;
let free = CODE;
let bitmaps = new WeakMap<CharSet, number>();
/** Whose code each place of the table holds. Place 0 is never used. */
const compiled: (Loaded | undefined)[] = [];
let compilations = 0;
let running: Loaded | undefined;

function start(): void {
  const slide = (at: number): void => window.slide(text, at);
  const services = {
    checkClock: (): void => job.checkClock(),
    refuel(used: number, at: number): number {
      running?.warm(used);
      return job.refuel(used, at);
    },
    skipAhead: (at: number): number => job.skipAhead(at, state),
    hasMember,
    compareText: repeatText,
    slide,
    widen: (at: number): void => window.widen(text, at),
  };
  // Buffer is reached through `globalThis` so that bundlers add no polyfill.
  const bytes =
    globalThis.Buffer?.from?.(MACHINE, "base64") ?? Uint8Array.from(atob(MACHINE), (char) => char.charCodeAt(0));
  table = new WebAssembly.Table({ element: "anyfunc", initial: MAX_COMPILED_PATTERNS + 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: services, env: { table } });
  const { buffer } = exports.memory as WebAssembly.Memory;
  search = exports.search as typeof search;
  study = exports.study as typeof study;
  host = { ...exports, slide };
  words = new Int32Array(buffer);
  state = new Int32Array(buffer, STATE, STATE_WORDS);
  slots = new Int32Array(buffer, SLOTS, (STACK - SLOTS) >> 2);
  results = new Int32Array(buffer, RESULTS, RESULT_WORDS);
  window = new Window(buffer);
}

function beginEra(): void {
  era++;
  free = CODE;
  bitmaps = new WeakMap();
  words.fill(0, ANSWERS >> 2, RESULTS >> 2);
}

function bitmapOf(set: CharSet): number {
  let address = bitmaps.get(set);
  if (address !== undefined) return address;
  address = free;
  free += BITMAP_BYTES;
  const bitmap = words.subarray(address >> 2, free >> 2).fill(0);
  drawBits(set, SENTINEL - 1, bitmap, 0);
  bitmap.fill(0, 0xd800 >> 5, 0xe000 >> 5);
  bitmaps.set(set, address);
  return address;
}

class Loaded implements Machine {
  readonly state: Int32Array = state;
  readonly results: Int32Array = results;
  stepCost: number = INTERPRETED_STEP_COST;
  readonly #bytecode: Bytecode;
  readonly #warmUpSteps: number;
  #match: Int32Array | undefined = undefined;
  #address = 0;
  #era = 0;
  /** How many more steps it must take to be compiled. */
  #coldSteps = 0;

  constructor(bytecode: Bytecode, warmUpSteps: number) {
    this.#bytecode = bytecode;
    this.#warmUpSteps = Math.min(warmUpSteps * (1 + bytecode.code.length / WORDS_PER_WARM_UP), 1e9) | 0;
  }

  search(
    text: Text,
    length: number,
    mark: number,
    mode: number,
    from: number,
    earliest: number,
    quietUntil: number,
    stretch: number,
    room: number,
  ): Outcome {
    if (this.#era !== era) this.#load();
    window.open(text, length, mark, earliest);
    if (this.#coldSteps < 0) return search(this.#address, length, mode, from, earliest, quietUntil, stretch, room);
    running = this;
    const outcome = search(this.#address, length, mode, from, earliest, quietUntil, stretch, room);
    running = undefined;
    this.warm(state[STEPS] + STEPS_PER_SEARCH);
    return outcome;
  }

  copyMatch(spans: Int32Array): void {
    if (spans.length <= FEW_SLOTS) for (let slot = 0; slot < spans.length; slot++) spans[slot] = slots[slot];
    else {
      this.#match ??= slots.subarray(0, spans.length);
      spans.set(this.#match);
    }
  }

  #load(): void {
    const { code } = this.#bytecode;
    if (free + code.byteLength > END) beginEra();
    words.set(code, free >> 2);
    this.#address = free;
    this.#era = era;
    this.#coldSteps = this.#warmUpSteps;
    this.stepCost = INTERPRETED_STEP_COST;
    free += code.byteLength;
    if (this.#warmUpSteps === 0) this.warm(1);
  }

  warm(steps: number): void {
    if (this.#coldSteps < 0 || this.#era !== era) return;
    this.#coldSteps -= steps;
    if (this.#coldSteps < 0) this.#compile();
  }

  #compile(): void {
    const first = this.#address >> 2;
    study(this.#address);
    const { sets } = this.#bytecode;
    const code = words.subarray(first, first + this.#bytecode.code.length);
    const ofTest = (test: number): number =>
      bitmapOf(code[test + WIDE] === ALL_WIDE ? ANYTHING : sets[code[test + WIDE]]);
    const hasRoom = free + BITMAP_BYTES * (sets.length + 1) <= END;
    const routine = hasRoom ? compileInWindow({ code, address: this.#address, bitmapOf: ofTest }) : undefined;
    if (routine === undefined) return;
    this.stepCost = 1;
    const { run } = new WebAssembly.Instance(new WebAssembly.Module(toWebAssembly(routine)), { host }).exports;
    const index = 1 + (compilations++ % MAX_COMPILED_PATTERNS);
    const earlier = compiled[index];
    if (earlier !== undefined) earlier.#evict(index);
    compiled[index] = this;
    table.set(index, run);
    words[first + OWN_CODE] = index;
  }

  /** It must grow hot again, so compiling never costs much more than it has already lost. */
  #evict(index: number): void {
    const cell = (this.#address >> 2) + OWN_CODE;
    if (this.#era !== era || words[cell] !== index) return;
    words[cell] = 0;
    this.#coldSteps = this.#warmUpSteps;
    this.stepCost = INTERPRETED_STEP_COST;
  }
}

export const inWebAssembly: InWebAssembly = (bytecode, warmUpSteps) => {
  if (isAvailable === undefined) {
    isAvailable = false;
    try {
      start();
      isAvailable = true;
    } catch {
      return undefined;
    }
  }
  const { code, slotCount } = bytecode;
  return isAvailable && code.byteLength <= (END - CODE) / 2 && slotCount + 4 <= slots.length
    ? new Loaded(bytecode, warmUpSteps)
    : undefined;
};
