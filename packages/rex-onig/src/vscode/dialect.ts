import { DOLLAR_END_ONLY, ENCODING_NAMES, optionBits } from "onigmo-wasm/options";
import {
  type Dialect,
  decodeUtf8,
  lacks,
  type Matcher,
  type PatternOptions,
  RexError,
  requireName,
  type Text,
  UTF8,
} from "rex-core";
import { Engine, NO_BUDGET, WasmMatcher } from "rex-wasm";
import content from "#assets/vscode-oniguruma.wasm";
import { FLAGS, SYNTAXES, type SyntaxName } from "./names.ts";
import { LOADER } from "./shim.ts";

export const NAME = "onig/vscode";

/** Its budget is Oniguruma's own count of retries. */
const engine = new Engine(content, NO_BUDGET, LOADER);

/** Those that have `\z`, and in which dot refuses a newline. */
const REGEXP_SYNTAXES: readonly SyntaxName[] = ["ONIGURUMA", "JAVA", "PERL", "PERL_NG", "RUBY"];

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

/** Under `SINGLELINE`, `$` still matches before a last newline. JavaScript's is `\z`. */
function withStrictEnds(source: string): string {
  let result = "";
  let isInClass = false;
  for (let at = 0; at < source.length; at++) {
    const token = source[at] === "\\" ? source.slice(at++, at + 1) : source[at];
    if (token === "[" || token === "]") isInClass = token === "[";
    result += token === "$" && !isInClass ? "\\z" : token;
  }
  return result;
}

export function dialect(options: PatternOptions): Dialect {
  const [encoding, syntaxArgument] = options.args;
  checkEncoding(encoding);
  const syntax = syntaxNamed(syntaxArgument);
  if (options.fromRegExp && !REGEXP_SYNTAXES.includes(syntax)) {
    throw new RexError("unsupported", NAME, lacks(NAME, `a RegExp in the syntax ${syntax}`, "onig"));
  }
  const settings = {
    backend: NAME,
    encoding: UTF8,
    options: [bitsOf(options), SYNTAXES.indexOf(syntax)],
    interruptible: false,
    takesBothTypes: true,
  };
  function compile(source: Text): Matcher {
    // The pattern is compiled as it was written first, so that a fault's offset is true.
    const matcher = new WasmMatcher(engine, source, settings);
    if (!options.fromRegExp || options.letters.includes("m")) return matcher;
    const written = typeof source === "string" ? source : decodeUtf8(source);
    const strict = withStrictEnds(written);
    return strict === written ? matcher : new WasmMatcher(engine, strict, settings);
  }
  return { encoding: UTF8, compile };
}
