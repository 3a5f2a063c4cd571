// reginold as a backend: compiles each pattern on the lowest tier that can run it.
import { DOLLAR_END_ONLY, OPTIONS, optionBits, readArguments } from "onigmo-wasm/options";
import {
  type Dialect,
  decodeUtf8,
  encodeUtf8,
  lacks,
  type Matcher,
  PatternFault,
  type PatternOptions,
  RexError,
  type Search,
  type Text,
  UTF8,
} from "rex-core";
import { checkLookbehinds } from "./dialects/ruby/lookbehind.ts";
import { lower, NeedsOnigmo } from "./dialects/ruby/lower.ts";
import { type ParseOptions, parse } from "./dialects/ruby/parser.ts";
import { NAME } from "./engines/outcome.ts";
import { Planner } from "./plan/planner.ts";
import type { Tuning } from "./plan/tuning.ts";
import { withinLines } from "./terms/within-lines.ts";

export interface TieredMatcher extends Matcher {
  matchAt(search: Search, at: number): boolean;
}

/** What one entry point is made of. */
export interface Parts {
  readonly tuning: Tuning;
  /** Tier 3, if the entry point has it. */
  readonly onigmo: ((options: PatternOptions) => Dialect<TieredMatcher>) | undefined;
}

/** A pattern's options, with the one that only `withinLines` sets. */
export interface TieredOptions extends PatternOptions {
  readonly isWithinLines?: boolean;
}

/** Why each matcher of tier 3 is on it, as a phrase such as "a backreference". */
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

/** Throws `NeedsOnigmo` for a valid pattern that tiers 1 and 2 cannot run. */
function compileOwn(source: string, options: TieredOptions, tuning: Tuning): Planner {
  const bits = optionBits(options);
  const syntax = parse(source, parseOptions(bits));
  try {
    if (syntax.irregular) throw new NeedsOnigmo(syntax.irregular.feature, syntax.irregular.offset);
    if (bits & OPTIONS.FIND_LONGEST) throw new NeedsOnigmo("the option FIND_LONGEST", 0);
    if (bits & OPTIONS.FIND_NOT_EMPTY) throw new NeedsOnigmo("the option FIND_NOT_EMPTY", 0);
    const terms = lower(syntax.root);
    return new Planner(
      {
        ...syntax,
        terms: options.isWithinLines ? withinLines(terms) : terms,
        routines: undefined,
        readsUnits: false,
        irregularity: undefined,
      },
      tuning,
    );
  } catch (error) {
    // Lowering checks each lookbehind as it comes to it, and a syntax error outranks the need for Onigmo.
    if (error instanceof NeedsOnigmo) checkLookbehinds(syntax.root);
    throw error;
  }
}

/** The same for either type of source, with a fault's offset in the source's own units. */
function compileOwnText(source: Text, options: TieredOptions, tuning: Tuning): Planner {
  const text = typeof source === "string" ? source : decodeUtf8(source);
  try {
    return compileOwn(text, options, tuning);
  } catch (error) {
    // The nesting limit fits an ordinary stack, but the caller may have used most of it.
    if (error instanceof RangeError) throw new PatternFault("the pattern nests too deeply for this stack", 0, "limit");
    if (typeof source === "string" || !(error instanceof PatternFault)) throw error;
    throw Object.assign(error, { offset: encodeUtf8(text.slice(0, error.offset)).length });
  }
}

export function tieredDialect(options: TieredOptions, { tuning, onigmo }: Parts): Dialect<TieredMatcher> {
  const { encoding, syntax } = readArguments(NAME, options, "UTF8");
  const lastTier = encoding === "UTF8" ? undefined : onigmo?.(options);
  if (encoding !== "UTF8" && lastTier === undefined) {
    throw new RexError("unsupported", NAME, lacks("reginold/pure", `the encoding ${encoding}`, "reginold"));
  }

  function compileOnOnigmo(source: Text, { message: reason, offset }: NeedsOnigmo): TieredMatcher {
    if (options.linear) {
      throw new PatternFault(
        `no linear-time guarantee for ${reason} (without "linear", reginold runs it under a budget)`,
        offset,
        "unsupported",
      );
    }
    if (onigmo === undefined) throw new PatternFault(lacks("reginold/pure", reason, "reginold"), offset, "unsupported");
    const matcher = (lastTier ?? onigmo(options)).compile(source);
    reasonsForOnigmo.set(matcher, reason);
    return matcher;
  }

  function compile(source: Text): TieredMatcher {
    try {
      if (syntax !== "RUBY") throw new NeedsOnigmo(`the syntax ${syntax}`, 0);
      if (encoding !== "UTF8") throw new NeedsOnigmo(`the encoding ${encoding}`, 0);
      return compileOwnText(source, options, tuning);
    } catch (error) {
      if (error instanceof NeedsOnigmo) return compileOnOnigmo(source, error);
      throw error;
    }
  }
  return { encoding: lastTier?.encoding ?? UTF8, compile };
}
