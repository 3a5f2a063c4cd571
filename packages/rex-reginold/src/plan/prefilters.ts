import type { Search } from "rex-core";
import type { Program } from "../engines/nfa/program.ts";
import type { Traits } from "../engines/nfa/traits.ts";
import { type Prefilter, Skipper } from "../prefilter/skipper.ts";
import { literalPrefilter, simdPrefilter } from "./choose-prefilter.ts";
import type { Tuning } from "./tuning.ts";

/** A pattern's prefilters, for strings and for bytes. Choosing one takes a while, so it waits for enough long subjects. */
export class Prefilters {
  /** `null` if none pays. */
  readonly #chosen: (Prefilter | null | undefined)[] = [undefined, undefined];
  readonly #program: Program;
  readonly #traits: Traits;
  readonly #tuning: Tuning;
  #unitsToGo: number;

  constructor(program: Program, traits: Traits, tuning: Tuning) {
    this.#program = program;
    this.#traits = traits;
    this.#tuning = tuning;
    this.#unitsToGo = tuning.prefilterUnits;
  }

  skipperFor(search: Search, from: number): Skipper | undefined {
    const { text } = search.subject;
    this.#unitsToGo = Math.max(0, this.#unitsToGo - (text.length - from));
    const prefilter = this.#unitsToGo === 0 ? this.choose(typeof text !== "string") : undefined;
    return prefilter && new Skipper(prefilter, search);
  }

  choose(forBytes: boolean): Prefilter | undefined {
    const slot = forBytes ? 1 : 0;
    if (this.#chosen[slot] === undefined) {
      const { simd, literalPrefilter: mayUseIndexOf } = this.#tuning;
      const scanning = simd && simdPrefilter(this.#program, this.#traits, forBytes, simd);
      this.#chosen[slot] =
        scanning ?? (mayUseIndexOf && !forBytes ? literalPrefilter(this.#program) : undefined) ?? null;
    }
    return this.#chosen[slot] ?? undefined;
  }
}
