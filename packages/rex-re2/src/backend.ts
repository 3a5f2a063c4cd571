import { RexError, type Text } from "rex-core";
import {
  type Backend,
  type Dialect,
  LATIN1,
  type Matcher,
  PatternFault,
  type PatternOptions,
  requireName,
  UTF8,
  wholeNumber,
} from "rex-core/backend";
import { type Budget, Engine, flagsWithLetters, NO_BUDGET, WasmMatcher } from "rex-wasm";
import content from "#assets/re2.wasm";
import { COMPILE_FLAGS, EXEC_FLAGS, FLAGS, LETTERS } from "./flags.ts";
import { explainFault } from "./missing.ts";

const NAME = "re2";
const ENCODINGS = ["UTF8", "LATIN1", "ISO_8859_1"] as const;
const SYNTAXES = ["PERL", "POSIX"] as const;

/** How RE2 can read bytes. `ISO_8859_1` is another name for `LATIN1`. */
export type Re2Encoding = "UTF8" | "LATIN1" | "ISO_8859_1";
/** RE2's syntaxes. */
export type Re2Syntax = "PERL" | "POSIX";

/** RE2's own default budget. */
const BASE_MAX_MEM = 8 * 2 ** 20;
/** The default grows with the pattern, so that a long list of words fits along with its DFA. */
const MAX_MEM_PER_UNIT = 128;
/** Compiling takes a few times the program's size, and all of it must fit in the engine's heap. */
const GREATEST_MAX_MEM = 256 * 2 ** 20;

/** A search needs no budget. Compiling ends within a second, one way or the other. */
const BUDGET: Budget = { ...NO_BUDGET, perCompile: 75_000_000 };

export const engine: Engine = new Engine(content, BUDGET);

function checkedMaxMem(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  const bytes = wholeNumber(NAME, "maxMem", value);
  if (bytes > 0 && bytes <= GREATEST_MAX_MEM) return bytes;
  throw new RexError("argument", NAME, `maxMem must be from 1 to ${GREATEST_MAX_MEM} bytes, got ${bytes}`);
}

function dialect(options: PatternOptions): Dialect {
  const [encodingName = "UTF8", syntaxName = "PERL", givenMaxMem] = options.args;
  const encoding = requireName<Re2Encoding>(NAME, "encoding", ENCODINGS, encodingName) === "UTF8" ? UTF8 : LATIN1;
  const isPosix = requireName<Re2Syntax>(NAME, "syntax", SYNTAXES, syntaxName) === "POSIX";
  const maxMem = checkedMaxMem(givenMaxMem);
  // MULTILINE overrides ONE_LINE, which POSIX syntax needs to anchor as JavaScript does.
  const flags = flagsWithLetters(options, LETTERS) | (options.fromRegExp ? FLAGS.ONE_LINE : 0);

  function compile(source: Text): Matcher {
    const isLatin1 = encoding === LATIN1 && typeof source !== "string";
    const budget = maxMem ?? Math.min(BASE_MAX_MEM + MAX_MEM_PER_UNIT * source.length, GREATEST_MAX_MEM);
    const numbers = [flags, Number(isLatin1), Number(isPosix), budget];
    try {
      return new WasmMatcher(engine, source, {
        backend: NAME,
        encoding,
        options: numbers,
        linear: true,
        takesBothTypes: true,
        ignoresSearchStart: true,
      });
    } catch (error) {
      throw error instanceof PatternFault ? explainFault(error, source) : error;
    }
  }
  return { encoding, compile };
}

export const backend: Backend = {
  name: NAME,
  flags: FLAGS,
  letters: Object.keys(LETTERS).join(""),
  compileFlags: COMPILE_FLAGS,
  execFlags: EXEC_FLAGS,
  anchorFlag: FLAGS.ANCHOR_START,
  argumentNames: ["encoding", "syntax", "maxMem"],
  positionalArguments: 2,
  // RE2 has no version at run time. This is the release that native/recipe.ts pins.
  version: (): string => "RE2 2022-06-01",
  dialect,
};
