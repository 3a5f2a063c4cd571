// Checks a tokeniser's arguments, and shares what is compiled. A grammar lists one pattern in many scanners, and it builds
// a rule's scanners again each time that rule's `end` refers to another text.
import { RexError } from "rex-core";
import { type Backend, splitsPair, wholeNumber, wrongType } from "rex-core/backend";
import { Clock, Generations, timeoutOf } from "rex-core/internal";
import type { PlannedMatcher } from "../plan/matcher.ts";
import type { Tuning } from "../plan/tuning.ts";
import { Line } from "./line.ts";
import { Lineup } from "./lineup.ts";
import { ALL_SWITCHES, NAME, onigurumaBackend, Rule } from "./rule.ts";
import type { EngineOptions, OnigMatch, OnigScanner, OnigString, RegexEngine } from "./types.ts";

// What one of a cache's two generations holds. A scanner that is in use keeps its own rules.
const KEPT_RULES = 4096;
const KEPT_LINEUPS = 256;
const KEPT_BYTES = 64 << 20;

/** A grammar has many large patterns, whose attempts are short, so code of their own pays only late. */
const WARM_UP_FACTOR = 3;
/** So few attempts end within a few milliseconds, or else look at the clock themselves. */
const FREE_ATTEMPTS = 16;
/** Asks vscode-oniguruma to print what it does. */
const DEBUG = 8;

function sourceOf(pattern: unknown): string {
  const source = typeof pattern === "string" ? pattern : (pattern as Partial<RegExp> | null)?.source;
  if (typeof source !== "string") throw wrongType("a pattern", "a string or a RegExp", pattern);
  return source;
}

function createString(text: string): Line {
  if (typeof text !== "string") throw wrongType("the line", "a string", text);
  return new Line(text);
}

function switchesOf(options: unknown): number {
  if (options === undefined || typeof options === "boolean") return 0;
  const bits = wholeNumber(NAME, "options", options);
  if (bits >= 0 && bits <= (ALL_SWITCHES | DEBUG)) return bits & ALL_SWITCHES;
  throw new RexError("argument", NAME, `options must be a sum of 1, 2, 4 and 8, got ${bits}`);
}

class Scanner implements OnigScanner {
  readonly #engine: Engine;
  readonly #sources: readonly string[];
  readonly #timeout: number;
  /** By the anchors that are switched off. */
  readonly #lineups: Lineup[];

  constructor(engine: Engine, patterns: readonly unknown[], timeout: number) {
    if (!Array.isArray(patterns)) throw wrongType("the patterns", "an array", patterns);
    this.#engine = engine;
    this.#sources = Array.from(patterns, sourceOf);
    this.#timeout = timeout;
    this.#lineups = [engine.lineupOf(this.#sources, 0)];
  }

  findNextMatchSync(string: string | OnigString, start: number, options?: number | boolean): OnigMatch | null {
    const line =
      string instanceof Line ? string : createString((string as OnigString | null)?.content ?? (string as string));
    const from = start >>> 0 === start ? start : Math.max(0, wholeNumber(NAME, "start", start));
    if (from > line.length) return null;
    const lineup = options === 0 ? this.#lineups[0] : this.#lineupFor(switchesOf(options));
    const clock = this.#timeout === 0 ? undefined : new Clock(this.#timeout, FREE_ATTEMPTS);
    return lineup.search(line, from > 0 && splitsPair(line.text, from) ? from - 1 : from, clock);
  }

  #lineupFor(switches: number): Lineup {
    this.#lineups[switches] ??= this.#engine.lineupOf(this.#sources, switches);
    return this.#lineups[switches];
  }

  dispose(): void {}
}

export class Engine {
  readonly #backend: Backend<PlannedMatcher>;
  /** By the anchors that are switched off, and then by source. */
  readonly #rules: Generations<Rule>[] = [];
  readonly #lineups = new Generations<Lineup>(KEPT_LINEUPS, KEPT_BYTES, (_, { heapBytes }) => heapBytes);

  constructor(tuning: Tuning) {
    // No DFA takes over from an attempt, so it is given the fuel of a pattern that has none.
    const ration = tuning.rations.besideBacktracker;
    const rations = { besideDfa: ration, inWebAssemblyBesideDfa: ration, besideBacktracker: ration };
    this.#backend = onigurumaBackend({ ...tuning, rations, warmUpSteps: WARM_UP_FACTOR * tuning.warmUpSteps });
  }

  withOptions(options: EngineOptions | undefined): RegexEngine {
    if (options !== undefined && typeof options !== "object") throw wrongType("options", "an object", options);
    const unknown = Object.keys(options ?? {}).find((key) => key !== "timeout");
    if (unknown !== undefined) throw new RexError("argument", NAME, `unknown option "${unknown}"; ${NAME} has timeout`);
    const timeout = timeoutOf(this.#backend, options);
    return { createScanner: (patterns) => new Scanner(this, patterns, timeout), createString };
  }

  lineupOf(sources: readonly string[], switches: number): Lineup {
    this.#rules[switches] ??= new Generations(KEPT_RULES, KEPT_BYTES, (_, { matcher }) => matcher.heapBytes);
    const known = this.#rules[switches];
    const rules = sources.map(
      (source) => known.get(source) ?? known.add(source, new Rule(this.#backend, source, switches)),
    );
    const key = rules.map(({ id }) => id).join();
    return this.#lineups.get(key) ?? this.#lineups.add(key, new Lineup(rules));
  }
}
