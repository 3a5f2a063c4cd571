// One pattern of a grammar, as all the scanners that list it share it.
import type { Text } from "rex-core";
import {
  type Backend,
  NEED_CAPTURES,
  Pattern,
  type PatternOptions,
  type Search,
  timedOut,
  UTF8,
} from "rex-core/backend";
import type { Clock } from "rex-core/internal";
import { compileOniguruma } from "../dialects/oniguruma/index.ts";
import { FOUND, GAVE_UP } from "../engines/outcome.ts";
import { PlannedMatcher } from "../plan/matcher.ts";
import type { Tuning } from "../plan/tuning.ts";
import { type Clause, neededCharacters } from "../terms/needed-characters.ts";
import { type Opening, openingOf } from "../terms/opening.ts";
import { rewritten } from "../terms/rewrite.ts";
import { type Expression, LAST_LINE_END, SEARCH_START, type Sequence, TEXT_END, TEXT_START } from "../terms/terms.ts";
import { NOTHING } from "../unicode/char-set.ts";
import { PACKAGE_VERSION } from "../version.generated.ts";
import type { Line } from "./line.ts";
import { lastPlaceOf, view } from "./view.ts";

export const NAME = "textmate";

/** The bit of a search's options that switches each kind of anchor off. */
const SWITCHES: Record<number, number> = { [TEXT_START]: 1, [TEXT_END]: 2, [LAST_LINE_END]: 2, [SEARCH_START]: 4 };
export const ALL_SWITCHES = 7;

function withoutAnchors(expression: Expression, switches: number): Expression {
  const rewrite = (terms: Sequence): Sequence =>
    rewritten(terms, { set: (set) => set, assertion: (term) => (SWITCHES[term.kind] & switches ? NOTHING : term) });
  const routines =
    expression.routines && new Map(Array.from(expression.routines, ([group, terms]) => [group, rewrite(terms)]));
  return { ...expression, terms: rewrite(expression.terms), routines };
}

/** Its `flags` are the switches. */
export function onigurumaBackend(tuning: Tuning): Backend<PlannedMatcher> {
  return {
    name: NAME,
    flags: {},
    letters: "",
    compileFlags: 0,
    execFlags: 0,
    argumentNames: [],
    version: (): string => PACKAGE_VERSION,
    dialect: ({ flags }) => ({
      encoding: UTF8,
      refusesBothTypes: true,
      compile(source: Text): PlannedMatcher {
        const expression = compileOniguruma(source as string);
        return new PlannedMatcher(NAME, flags ? withoutAnchors(expression, flags) : expression, tuning);
      },
    }),
  };
}

/** What the attempts of one rule on one line share, once one of them has proved hard. */
class Attempts implements Search {
  readonly subject: Line;
  readonly flags = 0;
  readonly need = NEED_CAPTURES;
  deadline = 0;
  scratch: unknown = undefined;

  constructor(line: Line) {
    this.subject = line;
  }
}

/** A rule's needs are worked out once it has been tried on this many lines. */
const VIEWS_TO_PAY = 8;

let rulesMade = 0;

export class Rule {
  readonly id: number = rulesMade++;
  readonly matcher: PlannedMatcher;
  readonly opening: Opening;
  /** An attempt that starts more than this many units after the search does cannot see `\G`. It is -1 without one. */
  readonly reachToStart: number;
  #views = 0;
  #needs: readonly Clause[] = [];
  /** In the view with this serial, a character that it needs is missing after `#lastStart`. */
  #viewSerial = 0;
  #lastStart = 0;

  constructor(backend: Backend<PlannedMatcher>, source: string, switches: number) {
    const options: PatternOptions = { flags: switches, letters: "", fromRegExp: false, linear: false, args: [] };
    this.matcher = new Pattern(backend, source, options).anyMatcher();
    const { programs } = this.matcher;
    this.opening = programs.derive(() => openingOf(programs.expression));
    this.reachToStart = programs.facts.seesSearchStart ? 2 * programs.facts.reachBehind : -1;
  }

  /** Whether it matches at `at`, in a search that started at `from`. The matcher's spans then hold the match. */
  matches(line: Line, from: number, at: number, clock: Clock | undefined): boolean {
    if (this.#viewSerial !== view.serial) this.#lookAtView(line);
    if (at > this.#lastStart) return false;
    if (clock?.isUpAfterStep()) throw timedOut(NAME);
    const outcome = this.matcher.attemptAtOnce(line, line.length, from, at);
    return outcome === GAVE_UP ? this.#matchesSlowly(line, from, at, clock) : outcome === FOUND;
  }

  #lookAtView({ length }: Line): void {
    const { programs } = this.matcher;
    if (++this.#views === VIEWS_TO_PAY)
      this.#needs = programs.derive(() => neededCharacters(programs.termsForLiterals));
    const needs = this.#needs;
    let lastStart = length;
    for (let i = 0; i < needs.length && view.end > length; i++) {
      const clause = needs[i];
      let last = -1;
      for (let k = 0; k < clause.length; k++) last = Math.max(last, lastPlaceOf(clause[k]));
      lastStart = Math.min(lastStart, last);
    }
    this.#lastStart = lastStart;
    this.#viewSerial = view.serial;
  }

  #matchesSlowly(line: Line, from: number, at: number, clock: Clock | undefined): boolean {
    line.conversions ??= new Map();
    if (!line.conversions.has(this)) line.conversions.set(this, new Attempts(line));
    const attempts = line.conversions.get(this) as Attempts;
    attempts.deadline = clock?.deadline ?? 0;
    return this.matcher.attempt(attempts, from, at);
  }
}
