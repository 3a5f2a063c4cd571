import type { Search } from "rex-core/backend";
import { literalPrefilter } from "../prefilter/literal-prefilter.ts";
import { type Prefilter, Skipper } from "../prefilter/skipper.ts";
import { leadOf } from "../terms/anchors.ts";
import { simdPrefilter } from "./choose-prefilter.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

/** A pattern's prefilters. It starts with `indexOf`. Choosing SIMD takes a while, so that waits for enough long subjects. */
export class Prefilters {
  // Each is `undefined` until it is chosen, and `null` if none pays.
  #literal: Prefilter | null | undefined = undefined;
  readonly #simd: (Prefilter | null | undefined)[] = [undefined, undefined];
  readonly #programs: Programs;
  readonly #tuning: Tuning;
  #unitsToGo: number;

  constructor(programs: Programs, tuning: Tuning) {
    this.#programs = programs;
    this.#tuning = tuning;
    this.#unitsToGo = tuning.simdUnits;
  }

  skipperFor(search: Search, from: number): Skipper | undefined {
    const { text } = search.subject;
    const forBytes = typeof text !== "string";
    this.#unitsToGo = Math.max(0, this.#unitsToGo - (text.length - from));
    const prefilter = this.#unitsToGo === 0 ? this.best(forBytes) : this.#cheap(forBytes);
    return prefilter && new Skipper(prefilter, search, this.#programs.expression.readsUnits);
  }

  best(forBytes: boolean): Prefilter | undefined {
    const slot = forBytes ? 1 : 0;
    if (this.#simd[slot] === undefined) {
      const { simd } = this.#tuning;
      const programs = this.#programs;
      this.#simd[slot] =
        (simd && simdPrefilter(programs.rough, leadOf(programs.expression.terms), forBytes, simd)) ?? null;
    }
    return this.#simd[slot] ?? this.#cheap(forBytes);
  }

  #cheap(forBytes: boolean): Prefilter | undefined {
    if (forBytes || !this.#tuning.literalPrefilter) return undefined;
    if (this.#literal === undefined) this.#literal = literalPrefilter(this.#programs.termsForLiterals) ?? null;
    return this.#literal ?? undefined;
  }
}
