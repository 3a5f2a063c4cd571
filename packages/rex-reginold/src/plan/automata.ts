// Which DFA answers which question.
//
//   yes or no    a forward DFA, to the first sign of a match
//   the span     a forward DFA for the end; then a reverse DFA, if the start is not plain
//   captures     a forward DFA that keeps a log
import { NEED_EXISTENCE, type Search } from "rex-core/backend";
import { Alphabet } from "../engines/dfa/alphabet.ts";
import { ForwardScan, START_UNKNOWN } from "../engines/dfa/forward.ts";
import { LazyDfa, type Purpose } from "../engines/dfa/lazy-dfa.ts";
import { scanBackward } from "../engines/dfa/reverse.ts";
import type { Program } from "../engines/nfa/program.ts";
import { reverse } from "../engines/nfa/reverse.ts";
import { Stepper } from "../engines/nfa/stepper.ts";
import { FOUND, GAVE_UP, type Outcome } from "../engines/outcome.ts";
import { DFA_CACHE_BYTES, LARGEST_DFA_CACHE_BYTES } from "../limits.ts";
import type { Skipper } from "../prefilter/skipper.ts";
import type { Facts } from "../terms/facts.ts";
import type { Tuning } from "./tuning.ts";

/** A word list's DFA has about a state for each of the NFA's, so its cache doubles at this many. */
const STATES_PER_CACHE = 16_384;

/** The DFAs of one pattern, each built when it is first needed. They give up if the pattern tells too many characters apart. */
export class Automata {
  readonly #stepper: Stepper;
  readonly #alphabet: Alphabet | undefined;
  readonly #program: Program;
  readonly #facts: Facts;
  readonly #spans: Int32Array;
  readonly #tuning: Tuning;
  #existence: ForwardScan | undefined = undefined;
  #span: ForwardScan | undefined = undefined;
  #captures: ForwardScan | undefined = undefined;
  #reverse: LazyDfa | undefined = undefined;

  constructor(program: Program, facts: Facts, spans: Int32Array, tuning: Tuning) {
    this.#stepper = new Stepper(program);
    this.#alphabet = Alphabet.of(program);
    this.#program = program;
    this.#facts = facts;
    this.#spans = spans;
    this.#tuning = tuning;
  }

  search(search: Search, from: number, anchored: boolean, needsTags: boolean, skipper: Skipper | undefined): Outcome {
    if (search.need === NEED_EXISTENCE) {
      this.#existence ??= this.#forward("existence");
      return this.#existence?.run(search, from, anchored, skipper) ?? GAVE_UP;
    }
    if (needsTags) return this.#searchWithCaptures(search, from, anchored, skipper);
    this.#span ??= this.#forward("span");
    const outcome = this.#span?.run(search, from, anchored, skipper) ?? GAVE_UP;
    if (outcome !== FOUND || this.#spans[0] !== START_UNKNOWN) return outcome;
    // The reverse DFA cannot see where the search started, so then the start is found as a capture.
    if (this.#facts.seesSearchStart) return this.#searchWithCaptures(search, from, anchored, undefined);
    return this.#findStart(search, from, this.#spans[1]);
  }

  /** For a pattern whose every match ends with the text. It reads no further back than the match reaches. */
  searchFromEnd(search: Search, from: number, needsTags: boolean): Outcome {
    const outcome = this.#findStart(search, from, search.subject.text.length);
    return outcome === FOUND ? this.search(search, this.#spans[0], true, needsTags, undefined) : outcome;
  }

  #searchWithCaptures(search: Search, from: number, anchored: boolean, skipper: Skipper | undefined): Outcome {
    this.#captures ??= this.#tuning.captureDfa ? this.#forward("captures") : undefined;
    return this.#captures?.run(search, from, anchored, skipper) ?? GAVE_UP;
  }

  #findStart(search: Search, from: number, end: number): Outcome {
    if (this.#alphabet === undefined || !this.#tuning.reverseDfa) return GAVE_UP;
    if (this.#reverse === undefined) {
      const program = reverse(this.#program);
      this.#reverse = new LazyDfa(program, new Stepper(program), this.#alphabet, "reverse", this.#cacheBytes);
    }
    return scanBackward(this.#reverse, search, from, end, this.#spans);
  }

  get #cacheBytes(): number {
    const scale = Math.min(1 + this.#program.size / STATES_PER_CACHE, LARGEST_DFA_CACHE_BYTES / DFA_CACHE_BYTES);
    return Math.floor(scale) * this.#tuning.dfaCacheBytes;
  }

  #forward(purpose: Purpose): ForwardScan | undefined {
    if (this.#alphabet === undefined) return undefined;
    const dfa = new LazyDfa(this.#program, this.#stepper, this.#alphabet, purpose, this.#cacheBytes);
    const { seesLastLineEnd, seesSearchStart } = this.#facts;
    return new ForwardScan(dfa, this.#spans, purpose === "captures", seesLastLineEnd, seesSearchStart);
  }
}
