import { Alphabet } from "../engines/dfa/alphabet.ts";
import { ForwardScan } from "../engines/dfa/forward.ts";
import { LazyDfa, type Purpose } from "../engines/dfa/lazy-dfa.ts";
import { BitsetNfa } from "../engines/nfa/bitset-nfa.ts";
import type { Program } from "../engines/nfa/program.ts";
import { reverse } from "../engines/nfa/reverse.ts";
import { Stepper } from "../engines/nfa/stepper.ts";
import { endsWithText, type Traits } from "../engines/nfa/traits.ts";
import { DFA_CACHE_BYTES, LARGEST_DFA_CACHE_BYTES } from "../limits.ts";
import type { Tuning } from "./tuning.ts";

/** A word list's DFA has about a state for each of the NFA's, so its cache doubles at this many. */
const STATES_PER_CACHE = 16_384;

/** The automata of one pattern, each built when it is first asked for. One that is switched off, or too large, is `undefined`. */
export class Automata {
  readonly stepper: Stepper;
  /** Every match ends at the end of the text, and a reverse scan from there finds the first. */
  readonly endsWithText: boolean;
  readonly alphabet: Alphabet | undefined;
  readonly #program: Program;
  readonly #traits: Traits;
  readonly #spans: Int32Array;
  readonly #tuning: Tuning;
  #existence: ForwardScan | undefined = undefined;
  #span: ForwardScan | undefined = undefined;
  #captures: ForwardScan | undefined = undefined;
  #reverse: LazyDfa | undefined = undefined;
  #bitsetNfa: BitsetNfa | undefined = undefined;

  constructor(program: Program, traits: Traits, spans: Int32Array, tuning: Tuning) {
    this.stepper = new Stepper(program);
    this.endsWithText = tuning.reverseDfa && !traits.seesSearchStart && endsWithText(program);
    this.alphabet = tuning.dfa ? Alphabet.of(program) : undefined;
    this.#program = program;
    this.#traits = traits;
    this.#spans = spans;
    this.#tuning = tuning;
  }

  existence(): ForwardScan | undefined {
    this.#existence ??= this.#forward("existence");
    return this.#existence;
  }

  span(): ForwardScan | undefined {
    this.#span ??= this.#forward("span");
    return this.#span;
  }

  captures(): ForwardScan | undefined {
    this.#captures ??= this.#tuning.captureDfa ? this.#forward("captures") : undefined;
    return this.#captures;
  }

  reverse(): LazyDfa | undefined {
    if (this.#reverse === undefined && this.alphabet !== undefined && this.#tuning.reverseDfa) {
      const program = reverse(this.#program);
      this.#reverse = new LazyDfa(program, new Stepper(program), this.alphabet, "reverse", this.#cacheBytes);
    }
    return this.#reverse;
  }

  bitsetNfa(): BitsetNfa {
    this.#bitsetNfa ??= new BitsetNfa(this.#program);
    return this.#bitsetNfa;
  }

  get #cacheBytes(): number {
    const scale = Math.min(1 + this.#program.size / STATES_PER_CACHE, LARGEST_DFA_CACHE_BYTES / DFA_CACHE_BYTES);
    return Math.floor(scale) * this.#tuning.dfaCacheBytes;
  }

  #forward(purpose: Purpose): ForwardScan | undefined {
    if (this.alphabet === undefined) return undefined;
    const dfa = new LazyDfa(this.#program, this.stepper, this.alphabet, purpose, this.#cacheBytes);
    return new ForwardScan(
      dfa,
      this.#spans,
      purpose === "captures",
      this.#traits.seesLastLineEnd,
      this.#traits.seesSearchStart,
    );
  }
}
