// Runs the machine as WebAssembly, which is fast from its first step, and scans sixteen units at a time.
// One instance serves all patterns.
import type { Text } from "rex-core";
import { MAX_COMPILED_PATTERNS } from "../../limits.ts";
import type { Outcome } from "../outcome.ts";
import type { Bytecode } from "./assembler.ts";
import { hasMember, job, type Machine, repeatText, type Seeking, text } from "./job.ts";
import { LANDMARK } from "./machine/instructions.ts";
import { RESULTS, SLOTS, STACK, STATE } from "./machine/layout.ts";
import { RESULT_WORDS, STATE_WORDS, STEPS } from "./machine/state.ts";
import { MACHINE } from "./machine.generated.ts";
import { MAX_BYTECODE_BYTES, Residence, type Tenant } from "./residence.ts";
import { Window } from "./window.ts";

/** Gives `undefined` if the pattern does not fit, or the host lacks WebAssembly or its SIMD, or forbids compiling it. */
export type InWebAssembly = (bytecode: Bytecode, warmUpSteps: number) => Machine | undefined;

/** A pattern with this many words of bytecode takes twice as long to grow hot as the smallest. */
const WORDS_PER_WARM_UP = 500;
const INTERPRETED_STEP_COST = 5;
/** Starting a search costs about this many steps more without own code. */
const STEPS_PER_SEARCH = 4;
/** Up to this many, a loop is quicker than `set`. */
const MAX_SLOTS_COPIED_SINGLY = 10;
/** The machine moves slots four at a time. */
const MAX_SLOTS = (STACK - SLOTS) / 4 - 4;

// They are set once, by `start`.
let search: (...operands: number[]) => Outcome;
let state: Int32Array;
let slots: Int32Array;
let results: Int32Array;
let window: Window;
let residence: Residence;
let isAvailable: boolean | undefined;

function start(): void {
  const slide = (at: number): void => window.slide(text, at);
  const host = {
    checkClock: (): void => job.checkClock(),
    refuel(used: number, at: number): number {
      (job.machine as Loaded).warm(used);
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
  const table = new WebAssembly.Table({ element: "anyfunc", initial: MAX_COMPILED_PATTERNS + 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host, env: { table } });
  const { buffer } = exports.memory as WebAssembly.Memory;
  search = exports.search as typeof search;
  state = new Int32Array(buffer, STATE, STATE_WORDS);
  slots = new Int32Array(buffer, SLOTS, MAX_SLOTS);
  results = new Int32Array(buffer, RESULTS, RESULT_WORDS);
  window = new Window(buffer);
  residence = new Residence(buffer, table, { ...exports, slide });
}

class Loaded implements Machine, Tenant {
  readonly state: Int32Array = state;
  readonly results: Int32Array = results;
  readonly bytecode: Bytecode;
  stepCost: number = INTERPRETED_STEP_COST;
  address = 0;
  era = 0;
  readonly #warmUpSteps: number;
  /** How many more steps it must take to be compiled. */
  #coldSteps = 0;
  #match: Int32Array | undefined = undefined;

  constructor(bytecode: Bytecode, warmUpSteps: number) {
    this.bytecode = bytecode;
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
    if (this.era !== residence.era) residence.load(this);
    if (this.#coldSteps >= 0) this.warm(STEPS_PER_SEARCH);
    window.open(text, length, mark, earliest);
    const outcome = search(this.address, length, mode, from, earliest, quietUntil, stretch, room);
    if (this.#coldSteps >= 0) this.warm(state[STEPS]);
    return outcome;
  }

  get seeking(): Seeking {
    const landmark = residence.wordOf(this, LANDMARK);
    const isRare = landmark >= 0 && !(landmark >= 0x61 && landmark <= 0x7a);
    return isRare ? "by a rare character" : "by its head";
  }

  copyMatch(spans: Int32Array): void {
    if (spans.length <= MAX_SLOTS_COPIED_SINGLY)
      for (let slot = 0; slot < spans.length; slot++) spans[slot] = slots[slot];
    else {
      this.#match ??= slots.subarray(0, spans.length);
      spans.set(this.#match);
    }
  }

  warm(steps: number): void {
    if (this.#coldSteps < 0) return;
    this.#coldSteps -= steps;
    try {
      if (this.#coldSteps < 0 && residence.compile(this)) this.stepCost = 1;
    } catch (error) {
      // The caller has left too little of the stack, or the host has too little memory for more code.
      if (!(error instanceof RangeError)) throw error;
    }
  }

  cool(): void {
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
  const fits = bytecode.code.byteLength <= MAX_BYTECODE_BYTES && bytecode.slotCount <= MAX_SLOTS;
  return isAvailable && fits ? new Loaded(bytecode, warmUpSteps) : undefined;
};
