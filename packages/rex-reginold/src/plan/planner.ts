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
import { type Matcher, NEED_CAPTURES, NEED_EXISTENCE, RexError, type Search } from "rex-core";
import { emit } from "../compile/emit.ts";
import type { Program } from "../compile/program.ts";
import type { Sequence } from "../compile/terms.ts";
import { type Traits, traitsOf } from "../compile/traits.ts";
import { Backtracker } from "../engines/backtracker.ts";
import { START_UNKNOWN } from "../engines/dfa/forward.ts";
import { scanBackward } from "../engines/dfa/reverse.ts";
import { Memo } from "../engines/memo.ts";
import { FOUND, GAVE_UP, NAME, type Outcome } from "../engines/outcome.ts";
import type { Tank } from "../engines/specialised/specialise.ts";
import { searchTaggedNfa } from "../engines/tagged-nfa.ts";
import { BACKTRACKER_BYTES } from "../limits.ts";
import { consumersAfter } from "../prefilter/fingerprint.ts";
import { type Prefilter, Skipper } from "../prefilter/skipper.ts";
import type { Syntax } from "../syntax/tree.ts";
import { fromRanges } from "../unicode/char-set.ts";
import { Automata } from "./automata.ts";
import { literalPrefilter, simdPrefilter } from "./choose-prefilter.ts";
import { HotCode } from "./hot-code.ts";
import type { Tuning } from "./tuning.ts";

/** Where the tagged NFA can take over, the backtracker gets only this much memory. */
const OPTIONAL_BACKTRACKER_BYTES = 4 * 1024 * 1024;
/** What a call costs, in units of subject, towards warming up. */
const UNITS_PER_CALL = 32;
/** The backtracker takes about this many times as long as a DFA, so its patterns are hot that much sooner. */
const BACKTRACKER_SLOWDOWN = 10;
/** Larger code takes the host too long to optimise. */
const MAX_SPECIALISED_STATES = 1500;

/** What one call on a long subject keeps between its searches. */
interface CallState extends Tank {
  readonly skipper: Skipper | undefined;
  memo: Memo | undefined;
  usesHotCode: boolean;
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
  readonly tuning: Tuning;
  #automata: Automata | undefined = undefined;
  #backtracker: Backtracker | undefined = undefined;
  /** For strings and for bytes; `null` if none pays. */
  readonly #prefilters: (Prefilter | null | undefined)[] = [undefined, undefined];
  #hotCode: HotCode | undefined = undefined;
  /** Kept until the pattern is hot, if it is small enough for code of its own. */
  #terms: Sequence | undefined;
  #work = 0;
  #unitsGiven = 0;
  #longUnitsGiven = 0;

  constructor({ groupCount, groupNames }: Syntax, terms: Sequence, tuning: Tuning) {
    this.groupCount = groupCount;
    this.groupNames = groupNames;
    this.spans = new Int32Array(2 * groupCount + 2);
    this.program = emit(terms);
    this.traits = traitsOf(this.program);
    this.tuning = tuning;
    this.#terms = this.program.size <= MAX_SPECIALISED_STATES ? terms : undefined;
  }

  search(search: Search, from: number): boolean {
    return this.#run(search, from, this.traits.isAnchored);
  }

  matchAt(search: Search, at: number): boolean {
    return this.#run(search, at, true);
  }

  #run(search: Search, from: number, anchored: boolean): boolean {
    const call =
      search.subject.text.length < this.tuning.longSubject ? undefined : this.#callState(search, from, anchored);
    const hotCode = this.#hotCode;
    if (hotCode !== undefined && (call === undefined || call.usesHotCode)) {
      const outcome = hotCode.run(search, from, anchored, call?.skipper, call);
      if (outcome !== GAVE_UP) return outcome === FOUND;
      if (call !== undefined) call.usesHotCode = false;
    }
    return this.#runTables(search, from, anchored, call);
  }

  #runTables(search: Search, from: number, anchored: boolean, call: CallState | undefined): boolean {
    const automata = this.#automata ?? this.#warmUp(search, from);
    const skipper = anchored ? undefined : call?.skipper;
    const outcome =
      automata === undefined
        ? this.#backtrack(search, from, from, anchored, skipper, call && this.#memoOf(call))
        : this.#runDfas(automata, search, from, anchored, skipper);
    const found = outcome === GAVE_UP ? this.#runNfas(search, from, anchored) : outcome === FOUND;
    if (this.#terms !== undefined) this.#noteWork(search, from, found, skipper !== undefined || anchored);
    return found;
  }

  /** Adds a guess at the units that a search has read, and gives the pattern code of its own when they are enough. */
  #noteWork({ subject, need }: Search, from: number, found: boolean, hasSkipped: boolean): void {
    const end = found && need !== NEED_EXISTENCE ? this.spans[1] : subject.text.length;
    const units = hasSkipped ? Math.min(end - from, UNITS_PER_CALL) : end - from;
    this.#work += (units + UNITS_PER_CALL) * (this.traits.backtracks ? BACKTRACKER_SLOWDOWN : 1);
    if (this.#work >= this.tuning.hotUnits) this.hotCode();
  }

  hotCode(): HotCode | undefined {
    const { specialise } = this.tuning;
    if (this.#terms !== undefined && specialise !== undefined) {
      this.#hotCode = new HotCode(specialise, this.#terms, this.spans, this.traits.backtracks);
    }
    this.#terms = undefined;
    return this.#hotCode;
  }

  #memoOf(call: CallState): Memo | undefined {
    if (this.traits.backtracks) call.memo ??= new Memo();
    return call.memo;
  }

  /** The automata, if the pattern suits them and has been used enough to pay for them. */
  #warmUp({ subject }: Search, from: number): Automata | undefined {
    const { warmUpUnits, backtracker } = this.tuning;
    if (this.traits.backtracks) return undefined;
    this.#unitsGiven += subject.text.length - from + UNITS_PER_CALL;
    return backtracker && this.#unitsGiven < warmUpUnits ? undefined : this.automata;
  }

  get automata(): Automata {
    this.#automata ??= new Automata(this.program, this.traits, this.spans, this.tuning);
    return this.#automata;
  }

  #callState(search: Search, from: number, anchored: boolean): CallState {
    if (search.scratch === undefined) {
      const { text } = search.subject;
      this.#longUnitsGiven = Math.min(this.#longUnitsGiven + text.length - from, this.tuning.prefilterUnits);
      const isWorthIt = !anchored && this.#longUnitsGiven === this.tuning.prefilterUnits;
      const prefilter = isWorthIt ? this.prefilter(typeof text !== "string") : undefined;
      // Where every match ends with the text, the reverse DFA reads far less than any forward search.
      const usesHotCode = anchored || this.#automata?.endsWithText !== true;
      const skipper = prefilter && new Skipper(prefilter, search);
      search.scratch = { skipper, memo: undefined, usesHotCode, fuel: 0, reach: from } satisfies CallState;
    }
    return search.scratch as CallState;
  }

  prefilter(forBytes: boolean): Prefilter | undefined {
    const slot = forBytes ? 1 : 0;
    if (this.#prefilters[slot] === undefined) {
      const { program, traits, tuning } = this;
      const scanning = tuning.simd && simdPrefilter(program, traits, forBytes, tuning.simd);
      this.#prefilters[slot] =
        scanning ?? (tuning.literalPrefilter && !forBytes ? literalPrefilter(program) : undefined) ?? null;
    }
    return this.#prefilters[slot] ?? undefined;
  }

  #needsTags({ need }: Search): boolean {
    return (need === NEED_CAPTURES && this.groupCount > 0) || (need !== NEED_EXISTENCE && this.traits.movesStart);
  }

  #runDfas(automata: Automata, search: Search, from: number, anchored: boolean, skipper: Skipper | undefined): Outcome {
    const { spans } = this;
    const { length } = search.subject.text;
    if (!anchored && length >= this.tuning.longSubject && automata.endsWithText) {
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
    const { automata, tuning } = this;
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
      this.#backtracker.firstCharacters =
        firsts && fromRanges([...new Set(firsts.map((state) => program.sets[state]))].flat());
    }
    return this.#backtracker.search(search, from, earliest, anchored, skipper, memo);
  }
}
