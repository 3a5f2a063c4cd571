// The backend `js`: JavaScript's front end joined to the engines.
import { type BackendTypes, Regex, type Rex, RexError, type Text, type WithSets } from "rex-core";
import { type Backend, createRex, type Dialect, Pattern, type PatternOptions, UTF8 } from "rex-core/backend";
import { explainPlan } from "../../plan/explain.ts";
import { PlannedMatcher } from "../../plan/matcher.ts";
import type { Tuning } from "../../plan/tuning.ts";
import { planSet } from "../../set/plan.ts";
import { withinLines } from "../../terms/within-lines.ts";
import { PACKAGE_VERSION } from "../../version.generated.ts";
import { compileText, notLinear } from "../compile-text.ts";
import { parse } from "./parser.ts";

const NAME = "js";

/** A pattern's options, with those that only the methods of `JsRegex` set. */
interface JsOptions extends PatternOptions {
  readonly isByCodePoint?: boolean;
  readonly isWithinLines?: boolean;
}

/** What `rex.new` makes on `js`: a regex that can also say how it will be run. */
export class JsRegex extends Regex<PlannedMatcher> {
  /** Whose syntax the pattern is in. `regExpClass` has more to offer for it, and its types tell by this. */
  get dialect(): "js" {
    return "js";
  }

  /** 1 has no capture groups, 2 has some, and 3 has a backreference. */
  get tier(): 1 | 2 | 3 {
    return Regex.pattern(this).anyMatcher().plan.tier;
  }

  /** True if a search takes time linear in the subject. */
  get linear(): boolean {
    return Regex.pattern(this).anyMatcher().linear;
  }

  /** The chosen strategy and why, as lines of text for people. */
  explain(): string {
    return explainPlan(Regex.pattern(this).anyMatcher());
  }

  /**
   * A regex that finds, in one call on a text of many lines, what this one finds in each line without its `\n`.
   * It has no timeout of its own. `null` if the pattern is sticky, or has a backreference, whose budget is for one search.
   */
  withinLines(): JsRegex | null {
    const isSticky = Regex.pattern(this).options.letters.includes("y");
    return this.linear && !isSticky ? this.#with({ isWithinLines: true }) : null;
  }

  /**
   * A regex that reads strings as this one reads bytes: by code point, even without `u` or `v`, so that no match splits
   * a surrogate pair. It has no timeout of its own.
   */
  byCodePoint(): JsRegex {
    return this.#with({ isByCodePoint: true });
  }

  #with(changes: Partial<JsOptions>): JsRegex {
    const { backend, source, options } = Regex.pattern(this);
    return new JsRegex(new Pattern(backend, source, { ...options, ...changes }), 0);
  }
}

/** The types of the `rex` of `js`. */
export interface JsTypes extends BackendTypes {
  regex: JsRegex;
  args: [];
  position: never;
}

function compile(source: Text, options: JsOptions, tuning: Tuning): PlannedMatcher {
  const { letters, linear, isWithinLines, isByCodePoint } = options;
  const byCodePoint = isByCodePoint === true || typeof source !== "string";
  return compileText(source, (text) => {
    const expression = parse(text, { letters, byCodePoint });
    if (linear && expression.irregularity) throw notLinear(NAME, expression.irregularity);
    const terms = isWithinLines ? withinLines(expression.terms) : expression.terms;
    return new PlannedMatcher(NAME, { ...expression, terms }, tuning);
  });
}

function dialect(options: JsOptions, tuning: Tuning): Dialect<PlannedMatcher> {
  const [hasU, hasV] = [options.letters.includes("u"), options.letters.includes("v")];
  if (hasU && hasV) throw new RexError("argument", NAME, 'the flags "u" and "v" cannot both be set');
  return {
    encoding: UTF8,
    refusesBothTypes: true,
    compilesEachType: !hasU && !hasV && !options.isByCodePoint,
    compile: (source) => compile(source, options, tuning),
  };
}

export function createJsRex(tuning: Tuning): Rex<JsTypes> & WithSets<JsTypes> {
  const backend: Backend<PlannedMatcher> = {
    name: NAME,
    flags: {},
    letters: "imsuv",
    speaksJavaScript: true,
    compileFlags: 0,
    execFlags: 0,
    argumentNames: [],
    version: () => `reginold ${PACKAGE_VERSION} (ECMAScript 2025, Unicode 17.0)`,
    dialect: (options) => dialect(options, tuning),
    planSet: (members) => planSet(NAME, members, tuning),
  };
  return createRex<JsTypes, PlannedMatcher>(backend, JsRegex);
}
