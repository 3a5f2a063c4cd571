// reginold as a backend: compiles each pattern on the lowest tier that can run it.
import { DOLLAR_END_ONLY, OPTIONS, optionBits, readArguments } from "onigmo-wasm/options";
import { RexError, type Text } from "rex-core";
import {
  type Dialect,
  lacks,
  type Matcher,
  PatternFault,
  type PatternOptions,
  type Search,
  UTF8,
} from "rex-core/backend";
import { compileText, notLinear } from "./dialects/compile-text.ts";
import { link } from "./dialects/onig-common/link.ts";
import { checkLookbehinds } from "./dialects/ruby/lookbehind.ts";
import { lower } from "./dialects/ruby/lower.ts";
import { type ParseOptions, parse } from "./dialects/ruby/parser.ts";
import { NAME } from "./name.ts";
import { PlannedMatcher } from "./plan/matcher.ts";
import type { Tuning } from "./plan/tuning.ts";
import type { Irregularity } from "./terms/terms.ts";
import { withinLines } from "./terms/within-lines.ts";

export interface TieredMatcher extends Matcher {
  matchAt(search: Search, at: number): boolean;
}

/** What one entry point is made of. */
export interface Parts {
  readonly tuning: Tuning;
  readonly hasTier3: boolean;
  /** For the patterns of tier 3 that our own engines do not run. */
  readonly onigmo: ((options: PatternOptions) => Dialect<TieredMatcher>) | undefined;
}

/** A pattern's options, with the one that only `withinLines` sets. */
export interface TieredOptions extends PatternOptions {
  readonly isWithinLines?: boolean;
}

/** Why each of Onigmo's matchers is one, as a phrase such as "an absence operator". */
export const reasonsForOnigmo = new WeakMap<Matcher, string>();

function parseOptions(bits: number): ParseOptions {
  const isOn = (option: number): boolean => (bits & option) !== 0;
  if (isOn(OPTIONS.CAPTURE_GROUP) && isOn(OPTIONS.DONT_CAPTURE_GROUP)) {
    throw new RexError("argument", NAME, "CAPTURE_GROUP and DONT_CAPTURE_GROUP cannot both be set");
  }
  return {
    ignoreCase: isOn(OPTIONS.IGNORECASE),
    dotAll: isOn(OPTIONS.MULTILINE),
    extended: isOn(OPTIONS.EXTEND),
    anchors: isOn(DOLLAR_END_ONLY) ? "text" : isOn(OPTIONS.SINGLELINE) ? "last line" : "lines",
    plainGroups: isOn(OPTIONS.CAPTURE_GROUP) ? "capture" : isOn(OPTIONS.DONT_CAPTURE_GROUP) ? "ignore" : "default",
  };
}

/** Our own matcher for a pattern, or else what in it only Onigmo runs. */
function compileOwn(source: string, options: TieredOptions, tuning: Tuning): PlannedMatcher | Irregularity {
  const bits = optionBits(options);
  const syntax = parse(source, parseOptions(bits));
  const option = bits & OPTIONS.FIND_LONGEST ? "FIND_LONGEST" : bits & OPTIONS.FIND_NOT_EMPTY ? "FIND_NOT_EMPTY" : "";
  if (syntax.absence === undefined && option === "") {
    const expression = lower(syntax);
    const terms = options.isWithinLines ? withinLines(expression.terms) : expression.terms;
    return new PlannedMatcher(NAME, { ...expression, terms }, tuning);
  }
  // A syntax error outranks the need for Onigmo.
  checkLookbehinds(link(syntax).root);
  return syntax.absence ?? { feature: `the option ${option}`, offset: 0 };
}

export function tieredDialect(options: TieredOptions, { tuning, hasTier3, onigmo }: Parts): Dialect<TieredMatcher> {
  const { encoding, syntax } = readArguments(NAME, options, "UTF8");
  const lastTier = encoding === "UTF8" ? undefined : onigmo?.(options);
  if (encoding !== "UTF8" && lastTier === undefined) {
    throw new RexError("unsupported", NAME, lacks("reginold/pure", `the encoding ${encoding}`, "reginold"));
  }

  /** Throws if the caller or the entry point will not have tier 3. */
  function admit({ feature, offset }: Irregularity, isAvailable: boolean): void {
    if (options.linear) throw notLinear(NAME, { feature, offset });
    if (!isAvailable) throw new PatternFault(lacks("reginold/pure", feature, "reginold"), offset, "unsupported");
  }

  function compileDecoded(text: string): PlannedMatcher | Irregularity {
    const own = compileOwn(text, options, tuning);
    const isOwn = own instanceof PlannedMatcher;
    const irregularity = isOwn ? own.plan.irregularity : own;
    if (irregularity !== undefined) admit(irregularity, isOwn ? hasTier3 : onigmo !== undefined);
    return own;
  }

  function compile(source: Text): TieredMatcher {
    let own: PlannedMatcher | Irregularity;
    if (syntax === "RUBY" && encoding === "UTF8") own = compileText(source, compileDecoded);
    else {
      own = { feature: syntax === "RUBY" ? `the encoding ${encoding}` : `the syntax ${syntax}`, offset: 0 };
      admit(own, onigmo !== undefined);
    }
    if (own instanceof PlannedMatcher) return own;
    const matcher = (lastTier ?? (onigmo as NonNullable<typeof onigmo>)(options)).compile(source);
    reasonsForOnigmo.set(matcher, own.feature);
    return matcher;
  }
  return { encoding: lastTier?.encoding ?? UTF8, compile };
}
