// Runs the machine as the JavaScript that it is written in.
import type { Text } from "rex-core";
import type { Outcome } from "../outcome.ts";
import type { Bytecode } from "./assembler.ts";
import type { Machine } from "./job.ts";
import { releaseStack, results, setUp, slots, state } from "./machine/host.ts";
import { search } from "./machine/search.ts";

export class InJavaScript implements Machine {
  readonly state: Int32Array = state;
  results: Int32Array = results;
  readonly seeking = "unit by unit";
  readonly stepCost = 1;
  readonly #bytecode: Bytecode;

  constructor(bytecode: Bytecode) {
    this.#bytecode = bytecode;
  }

  search(
    _text: Text,
    length: number,
    _mark: number,
    mode: number,
    from: number,
    earliest: number,
    quietUntil: number,
    stretch: number,
    room: number,
  ): Outcome {
    setUp(this.#bytecode.slotCount);
    this.results = results;
    try {
      return search(this.#bytecode.code, length, mode, from, earliest, quietUntil, stretch, room) as Outcome;
    } finally {
      releaseStack();
    }
  }

  copyMatch(spans: Int32Array): void {
    for (let slot = 0; slot < spans.length; slot++) spans[slot] = slots[slot];
  }
}
