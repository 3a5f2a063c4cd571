import type { Search } from "rex-core/backend";
import { type LiteralPrefilter, literalPrefilter } from "../prefilter/literal-prefilter.ts";
import { type Prefilter, Skipper } from "../prefilter/skipper.ts";
import { leadOf } from "../terms/anchors.ts";
import { simdPrefilter } from "./choose-prefilter.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

/** A pattern that is still cold is doing well without SIMD, and waits this many times as long for it. */
const COLD_PATIENCE = 32;

/** A pattern's prefilters. It starts with `indexOf`. Choosing SIMD takes a while, so that waits for enough long subjects. */
export class Prefilters {
  // Each is `undefined` until it is chosen, and `null` if none pays.
  #literal: LiteralPrefilter | null | undefined = undefined;
  readonly #simd: (Prefilter | null | undefined)[] = [undefined, undefined];
  readonly #programs: Programs;
  readonly #tuning: Tuning;
  #unitsGiven = 0;

  constructor(programs: Programs, tuning: Tuning) {
    this.#programs = programs;
    this.#tuning = tuning;
  }

  skipperFor(search: Search, from: number, isCold: boolean): Skipper | undefined {
    const { text } = search.subject;
    const forBytes = typeof text !== "string";
    const { simdUnits } = this.#tuning;
    this.#unitsGiven = Math.min(this.#unitsGiven + text.length - from, COLD_PATIENCE * simdUnits);
    const prefilter =
      this.#unitsGiven >= (isCold ? COLD_PATIENCE : 1) * simdUnits ? this.best(forBytes) : this.#cheap(forBytes);
    return prefilter && new Skipper(prefilter, search, this.#programs.expression.readsUnits);
  }

  best(forBytes: boolean): Prefilter | undefined {
    const slot = forBytes ? 1 : 0;
    if (this.#simd[slot] === undefined) {
      const { simd } = this.#tuning;
      const programs = this.#programs;
      this.#simd[slot] =
        (simd &&
          simdPrefilter(
            programs.rough,
            programs.derive(() => leadOf(programs.expression.terms)),
            forBytes,
            simd,
          )) ??
        null;
    }
    if (this.#simd[slot] !== null) return this.#simd[slot];
    const cheap = this.#cheap(forBytes);
    return cheap?.beatsDfa ? cheap : undefined;
  }

  #cheap(forBytes: boolean): LiteralPrefilter | undefined {
    if (forBytes || !this.#tuning.literalPrefilter) return undefined;
    const programs = this.#programs;
    if (this.#literal === undefined)
      this.#literal = programs.derive(() => literalPrefilter(programs.termsForLiterals)) ?? null;
    return this.#literal ?? undefined;
  }
}
