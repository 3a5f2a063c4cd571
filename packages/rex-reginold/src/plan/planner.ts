// The one place that decides which engine runs a search on tiers 1 and 2.
//
//   the pattern is hot                            its own generated code, until that runs out of fuel
//   needs backtracking, or a first short search   backtracker
//   anchored at the end of the text               reverse DFA for the start, then as below from there
//   captures                                      capture DFA
//   the span                                      forward DFA; reverse DFA if the start is not plain
//   yes or no                                     forward DFA, to the first sign of a match
//   a DFA gave up                                 bitset NFA; then backtracker; and if that gives up, tagged NFA
//
// In a long subject a prefilter skips ahead whenever the engine is idle. Everything is built on first use.
import { type Matcher, NEED_CAPTURES, NEED_EXISTENCE, RexError, type Search, type Text } from "rex-core";
import { START_UNKNOWN } from "../engines/dfa/forward.ts";
import { scanBackward } from "../engines/dfa/reverse.ts";
import { Backtracker } from "../engines/nfa/backtracker.ts";
import { emit } from "../engines/nfa/emit.ts";
import { Memo } from "../engines/nfa/memo.ts";
import type { Program } from "../engines/nfa/program.ts";
import { searchTaggedNfa } from "../engines/nfa/tagged-nfa.ts";
import { type Traits, traitsOf } from "../engines/nfa/traits.ts";
import { FOUND, GAVE_UP, NAME, type Outcome } from "../engines/outcome.ts";
import type { Specialised, Tank } from "../engines/specialised/specialise.ts";
import { BACKTRACKER_BYTES } from "../limits.ts";
import { consumersAfter } from "../prefilter/fingerprint.ts";
import type { Skipper } from "../prefilter/skipper.ts";
import type { Expression } from "../terms/terms.ts";
import { unionOf } from "../unicode/set-union.ts";
import { Automata } from "./automata.ts";
import { HotCode } from "./hot-code.ts";
import { Prefilters } from "./prefilters.ts";
import type { Tuning } from "./tuning.ts";

/** Where the tagged NFA can take over, the backtracker gets only this much memory. */
const OPTIONAL_BACKTRACKER_BYTES = 4 * 1024 * 1024;
/** What a call costs, in units of subject, towards warming up. */
const UNITS_PER_CALL = 32;
/** The backtracker takes about this many times as long as a DFA, so its patterns are hot that much sooner. */
const BACKTRACKER_SLOWDOWN = 10;
/** The program's arrays, and the engines' marks beside them. */
const BYTES_PER_STATE = 64;
/** Larger code takes the host too long to optimise. */
const MAX_SPECIALISED_STATES = 1500;
/** Generated code never looks at the clock, so under a timeout it gets only subjects that it is sure to finish soon. */
const MAX_TIMED_SUBJECT = 1 << 14;

/** What one call keeps between its searches. */
interface CallState extends Tank {
  readonly skipper: Skipper | undefined;
  memo: Memo | undefined;
  /** The pattern's own code, until it gives up. */
  code: Specialised | null;
}

export class Planner implements Matcher {
  readonly groupCount: number;
  readonly groupNames: Matcher["groupNames"];
  readonly spans: Int32Array;
  readonly linear = true;
  readonly interruptible = true;
  readonly takesBothTypes = true;
  readonly program: Program;
  readonly traits: Traits;
  /** `undefined` if the pattern is too large for code of its own, or this entry point generates none. */
  readonly hotCode: HotCode | undefined;
  readonly #tuning: Tuning;
  #automata: Automata | undefined = undefined;
  #prefilters: Prefilters | undefined = undefined;
  #backtracker: Backtracker | undefined = undefined;
  #unitsGiven = 0;

  constructor({ groupCount, groupNames, terms }: Expression, tuning: Tuning) {
    this.groupCount = groupCount;
    this.groupNames = groupNames;
    this.spans = new Int32Array(2 * groupCount + 2);
    this.program = emit(terms);
    this.traits = traitsOf(this.program);
    this.#tuning = tuning;
    const specialise = this.program.size <= MAX_SPECIALISED_STATES ? tuning.specialise : undefined;
    this.hotCode =
      specialise && new HotCode(specialise, terms, this.program, this.spans, !this.traits.backtracks, tuning.hotUnits);
  }

  get automata(): Automata {
    this.#automata ??= new Automata(this.program, this.traits, this.spans, this.#tuning);
    return this.#automata;
  }

  get prefilters(): Prefilters {
    this.#prefilters ??= new Prefilters(this.program, this.traits, this.#tuning);
    return this.#prefilters;
  }

  get heapBytes(): number {
    return BYTES_PER_STATE * this.program.size;
  }

  search(search: Search, from: number): boolean {
    return this.#run(search, from, this.traits.isAnchored);
  }

  matchAt(search: Search, at: number): boolean {
    return this.#run(search, at, true);
  }

  searchAtOnce(text: Text): boolean | undefined {
    if (this.hotCode === undefined || text.length >= this.#tuning.longSubject) return undefined;
    const outcome = this.hotCode.codeFor(text)?.(text, 0, this.traits.isAnchored, 0, undefined, undefined);
    // The full search that follows meets the same end, and takes note of it.
    return outcome === undefined || outcome === GAVE_UP ? undefined : outcome === FOUND;
  }

  #run(search: Search, from: number, anchored: boolean): boolean {
    const call = (search.scratch as CallState | undefined) ?? this.#openCall(search, from, anchored);
    if (call.code !== null) {
      const outcome = call.code(search.subject.text, from, anchored, search.flags, call.skipper, call);
      if (outcome !== GAVE_UP) return outcome === FOUND;
      this.hotCode?.noteGivingUp();
      call.code = null;
    }
    return this.#runTables(search, from, anchored, call);
  }

  #openCall(search: Search, from: number, anchored: boolean): CallState {
    const units = search.subject.text.length - from;
    const isFarReaching = !anchored && units >= this.#tuning.longSubject;
    // The backtracker is slow, and its memory grows with a match, so one long subject is reason enough for code.
    if (this.traits.backtracks) this.hotCode?.warm(BACKTRACKER_SLOWDOWN * units);
    const skipper = isFarReaching ? this.prefilters.skipperFor(search, from) : undefined;
    const call: CallState = {
      code: this.#codeFor(search, isFarReaching),
      skipper,
      memo: undefined,
      fuel: 0,
      reach: from,
    };
    search.scratch = call;
    return call;
  }

  #codeFor({ subject: { text }, deadline }: Search, isFarReaching: boolean): Specialised | null {
    if (this.hotCode === undefined || (deadline !== 0 && text.length > MAX_TIMED_SUBJECT)) return null;
    // Where every match ends with the text, the reverse DFA reads far less than any forward search.
    return isFarReaching && this.#automata?.endsWithText ? null : this.hotCode.codeFor(text);
  }

  #runTables(search: Search, from: number, anchored: boolean, call: CallState): boolean {
    const { length } = search.subject.text;
    const automata = this.#automata ?? this.#warmUp(length - from);
    const skipper = anchored ? undefined : call.skipper;
    // A short subject borrows the backtracker's shared memo.
    if (this.traits.backtracks && length >= this.#tuning.longSubject) call.memo ??= new Memo();
    const outcome =
      automata === undefined
        ? this.#backtrack(search, from, from, anchored, skipper, call.memo)
        : this.#runDfas(automata, search, from, anchored, skipper);
    const found = outcome === GAVE_UP ? this.#runNfas(search, from, anchored) : outcome === FOUND;

    const covered = (found && search.need !== NEED_EXISTENCE ? this.spans[1] : length) - from;
    const read = anchored || skipper !== undefined ? Math.min(covered, UNITS_PER_CALL) : covered;
    if (this.hotCode?.warm(read + UNITS_PER_CALL)) call.code = this.#codeFor(search, !anchored);
    return found;
  }

  /** The automata, if the pattern suits them and has been given enough to pay for them. */
  #warmUp(units: number): Automata | undefined {
    if (this.traits.backtracks) return undefined;
    this.#unitsGiven += units + UNITS_PER_CALL;
    return this.#tuning.backtracker && this.#unitsGiven < this.#tuning.warmUpUnits ? undefined : this.automata;
  }

  #needsTags({ need }: Search): boolean {
    return (need === NEED_CAPTURES && this.groupCount > 0) || (need !== NEED_EXISTENCE && this.traits.movesStart);
  }

  #runDfas(automata: Automata, search: Search, from: number, anchored: boolean, skipper: Skipper | undefined): Outcome {
    const { spans } = this;
    const { length } = search.subject.text;
    if (!anchored && length >= this.#tuning.longSubject && automata.endsWithText) {
      const reverse = automata.reverse();
      const outcome = reverse === undefined ? GAVE_UP : scanBackward(reverse, search, from, length, spans);
      return outcome === FOUND ? this.#runDfas(automata, search, spans[0], true, undefined) : outcome;
    }
    if (search.need === NEED_EXISTENCE) return automata.existence()?.run(search, from, anchored, skipper) ?? GAVE_UP;
    if (this.#needsTags(search)) return automata.captures()?.run(search, from, anchored, skipper) ?? GAVE_UP;
    const outcome = automata.span()?.run(search, from, anchored, skipper) ?? GAVE_UP;
    if (outcome !== FOUND || spans[0] !== START_UNKNOWN) return outcome;
    // The reverse DFA cannot see where the search started, so with `\G` the start is found as a capture.
    if (this.traits.seesSearchStart) return automata.captures()?.run(search, from, anchored, undefined) ?? GAVE_UP;
    const reverse = automata.reverse();
    return reverse === undefined ? GAVE_UP : scanBackward(reverse, search, from, spans[1], spans);
  }

  #runNfas(search: Search, from: number, anchored: boolean): boolean {
    if (this.traits.backtracks) {
      throw new RexError(
        "limit",
        NAME,
        `the search needs more than ${BACKTRACKER_BYTES >> 20} MiB for its lookarounds and atomic groups`,
      );
    }
    const { automata } = this;
    const tuning = this.#tuning;
    const earliest = tuning.bitsetNfa ? automata.bitsetNfa().search(search, from, anchored) : from;
    if (earliest < 0) return false;
    if (tuning.bitsetNfa && search.need === NEED_EXISTENCE) return true;
    const outcome = tuning.backtracker
      ? this.#backtrack(search, from, earliest, anchored, undefined, undefined)
      : GAVE_UP;
    if (outcome !== GAVE_UP) return outcome === FOUND;
    return searchTaggedNfa(automata.stepper, search, from, earliest, anchored, this.#needsTags(search), this.spans);
  }

  #backtrack(
    search: Search,
    from: number,
    earliest: number,
    anchored: boolean,
    skipper: Skipper | undefined,
    memo: Memo | undefined,
  ): Outcome {
    const { program, traits } = this;
    if (this.#backtracker === undefined) {
      this.#backtracker = new Backtracker(
        program,
        traits,
        this.spans,
        traits.backtracks ? BACKTRACKER_BYTES : OPTIONAL_BACKTRACKER_BYTES,
      );
      const firsts = traits.backtracks ? consumersAfter(program, [program.start]) : undefined;
      this.#backtracker.firstCharacters = firsts && unionOf(firsts.map((state) => program.sets[state]));
    }
    return this.#backtracker.search(search, from, earliest, anchored, skipper, memo);
  }
}
