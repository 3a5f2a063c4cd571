import type { Search } from "rex-core";
import type { Sequence } from "../compile/terms.ts";
import { GAVE_UP, type Outcome } from "../engines/outcome.ts";
import type { FuelRates, Specialise, Specialised, Tank } from "../engines/specialised/specialise.ts";
import type { Skipper } from "../prefilter/skipper.ts";

/** A DFA takes about twice as long for each unit, and the memoised backtracker more than ten times. */
const RATES_BESIDE_DFA: FuelRates = { grant: 1, allowance: 64 };
const RATES_BESIDE_BACKTRACKER: FuelRates = { grant: 24, allowance: 1024 };

/** Each search that the code finishes earns 1, and one that it gives up costs this much. Below 0, it is retired. */
const COST_OF_GIVING_UP = 4;
const MAX_CREDIT = 64;

/** Generated code never looks at the clock, so under a timeout it gets only subjects that it is sure to finish soon. */
const MAX_TIMED_SUBJECT = 1 << 14;

/** A pattern's generated code, for strings and for bytes: written when each is first wanted, and retired if it does not pay. */
export class HotCode {
  /** `null` once it is known that there will be none. */
  #forStrings: Specialised | null | undefined = undefined;
  #forBytes: Specialised | null | undefined = undefined;
  #credit = MAX_CREDIT;
  readonly #write: (forBytes: boolean) => Specialised | null;

  constructor(specialise: Specialise, terms: Sequence, spans: Int32Array, backtracks: boolean) {
    const rates = backtracks ? RATES_BESIDE_BACKTRACKER : RATES_BESIDE_DFA;
    this.#write = (forBytes) => specialise(terms, spans, forBytes, rates) ?? null;
  }

  codeFor(forBytes: boolean): Specialised | null {
    if (!forBytes && this.#forStrings === undefined) this.#forStrings = this.#write(false);
    if (forBytes && this.#forBytes === undefined) this.#forBytes = this.#write(true);
    return (forBytes ? this.#forBytes : this.#forStrings) ?? null;
  }

  run(search: Search, from: number, anchored: boolean, skipper: Skipper | undefined, tank: Tank | undefined): Outcome {
    const { text } = search.subject;
    const code =
      (typeof text === "string" ? this.#forStrings : this.#forBytes) ?? this.codeFor(typeof text !== "string");
    if (code === null || (search.deadline !== 0 && text.length > MAX_TIMED_SUBJECT)) return GAVE_UP;
    const outcome = code(text, from, anchored, search.flags, skipper, tank);
    if (outcome !== GAVE_UP) this.#credit += this.#credit < MAX_CREDIT ? 1 : 0;
    else this.#noteGivingUp();
    return outcome;
  }

  #noteGivingUp(): void {
    this.#credit -= COST_OF_GIVING_UP;
    if (this.#credit < 0) this.#forStrings = this.#forBytes = null;
  }
}
