import { DOLLAR_END_ONLY, ENCODING_NAMES, optionBits } from "onigmo-wasm/options";
import { RexError, type Text } from "rex-core";
import {
  type Dialect,
  lacks,
  type Matcher,
  PatternFault,
  type PatternOptions,
  requireName,
  UTF8,
} from "rex-core/backend";
import { decodeUtf8, encodeUtf8 } from "rex-core/internal";
import { Engine, maySeeSearchStart, NO_BUDGET, WasmMatcher } from "rex-wasm";
import content from "#assets/vscode-oniguruma.wasm";
import { FLAGS, SYNTAXES, type SyntaxName } from "./names.ts";
import { LOADER } from "./shim.ts";
import { endAnchors, GRAMMARS, withStrictEnds } from "./strict-ends.ts";

export const NAME = "onig/vscode";

/** Its budget is Oniguruma's own count of retries. */
const engine = new Engine(content, NO_BUDGET, LOADER);

/** Checks a syntax argument. */
export function syntaxNamed(given: unknown): SyntaxName {
  const name = requireName(NAME, "syntax", [...SYNTAXES, "DEFAULT"], given);
  return name === "DEFAULT" ? SYNTAXES[0] : name;
}

function checkEncoding(given: unknown): void {
  const name = requireName(NAME, "encoding", ENCODING_NAMES, given);
  if (name !== UTF8.name) throw new RexError("unsupported", NAME, lacks(NAME, `the encoding ${name}`, "onig"));
}

function bitsOf(options: PatternOptions): number {
  // The letters mean the same bits as in Onigmo, but for one that only our build of Onigmo has.
  const bits = (options.flags ?? 0) | (optionBits({ ...options, flags: 0 }) & ~DOLLAR_END_ONLY);
  // The package drops this default of VS Code's as soon as it is given any other option.
  return (bits & FLAGS.DONT_CAPTURE_GROUP) === 0 ? bits | FLAGS.CAPTURE_GROUP : bits;
}

export function dialect(options: PatternOptions): Dialect {
  const [encoding, syntaxArgument] = options.args;
  checkEncoding(encoding);
  const syntax = syntaxNamed(syntaxArgument);
  const grammar = options.fromRegExp ? GRAMMARS[syntax] : undefined;
  if (options.fromRegExp && grammar === undefined) {
    throw new RexError("unsupported", NAME, lacks(NAME, `a RegExp in the syntax ${syntax}`, "onig"));
  }
  const bits = bitsOf(options);
  const common = {
    backend: NAME,
    encoding: UTF8,
    options: [bits, SYNTAXES.indexOf(syntax)],
    interruptible: false,
    takesBothTypes: true,
  };
  const modes = { isExtended: (bits & FLAGS.EXTEND) !== 0, hasLineAnchors: (bits & FLAGS.SINGLELINE) === 0 };
  function compile(source: Text): Matcher {
    const settings = { ...common, ignoresSearchStart: !maySeeSearchStart(source) };
    if (grammar === undefined) return new WasmMatcher(engine, source, settings);
    const written = typeof source === "string" ? source : decodeUtf8(source);
    const ends = endAnchors(written, grammar, modes);
    try {
      return new WasmMatcher(engine, withStrictEnds(written, ends), settings);
    } catch (error) {
      if (!(error instanceof PatternFault)) throw error;
      // Each `\z` before the fault is one unit longer than its `$`.
      const offset = error.offset - ends.filter((end, earlier) => end + earlier < error.offset).length;
      const place = written === source ? offset : encodeUtf8(written.slice(0, offset)).length;
      throw new PatternFault(error.message, place, error.code);
    }
  }
  return { encoding: UTF8, refusesBothTypes: true, compile };
}
