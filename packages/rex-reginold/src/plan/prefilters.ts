import type { Search } from "rex-core/backend";
import { type Prefilter, Skipper } from "../prefilter/skipper.ts";
import { leadOf } from "../terms/anchors.ts";
import { literalPrefilter, simdPrefilter } from "./choose-prefilter.ts";
import type { Programs } from "./programs.ts";
import type { Tuning } from "./tuning.ts";

/** A pattern's prefilters, for strings and for bytes. Choosing one takes a while, so it waits for enough long subjects. */
export class Prefilters {
  /** `null` if none pays. */
  readonly #chosen: (Prefilter | null | undefined)[] = [undefined, undefined];
  readonly #programs: Programs;
  readonly #tuning: Tuning;
  #unitsToGo: number;

  constructor(programs: Programs, tuning: Tuning) {
    this.#programs = programs;
    this.#tuning = tuning;
    this.#unitsToGo = tuning.prefilterUnits;
  }

  skipperFor(search: Search, from: number): Skipper | undefined {
    const { text } = search.subject;
    this.#unitsToGo = Math.max(0, this.#unitsToGo - (text.length - from));
    const prefilter = this.#unitsToGo === 0 ? this.choose(typeof text !== "string") : undefined;
    return prefilter && new Skipper(prefilter, search, this.#programs.expression.readsUnits);
  }

  choose(forBytes: boolean): Prefilter | undefined {
    const slot = forBytes ? 1 : 0;
    if (this.#chosen[slot] === undefined) {
      const { simd, literalPrefilter: mayUseIndexOf } = this.#tuning;
      const { rough, expression } = this.#programs;
      const scanning = simd && simdPrefilter(rough, leadOf(expression.terms), forBytes, simd);
      this.#chosen[slot] = scanning ?? (mayUseIndexOf && !forBytes ? literalPrefilter(rough) : undefined) ?? null;
    }
    return this.#chosen[slot] ?? undefined;
  }
}
