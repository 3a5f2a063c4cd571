import { type Backend, type Dialect, type PatternOptions, RAW_BYTES, UTF8 } from "rex-core/backend";
import { flagsWithLetters } from "rex-wasm";
import { engine, NAME } from "./engine.ts";
import { COMPILE_FLAGS, EXEC_FLAGS, FLAGS, LETTERS } from "./flags.ts";
import { checkLocale } from "./locale.ts";
import { Pcre2Matcher } from "./matcher.ts";

/** In JavaScript, `$` without `m` is the very end, and `^` with `m` also follows a final newline. */
const JAVASCRIPT_ANCHORS = FLAGS.DOLLAR_ENDONLY | FLAGS.ALT_CIRCUMFLEX;

function dialect(options: PatternOptions): Dialect<Pcre2Matcher> {
  checkLocale(options.args[0]);
  const flags = flagsWithLetters(options, LETTERS) | (options.fromRegExp ? JAVASCRIPT_ANCHORS : 0);
  return {
    encoding: flags & FLAGS.UTF ? UTF8 : RAW_BYTES,
    compile: (source): Pcre2Matcher => Pcre2Matcher.compile(source, flags),
  };
}

export const backend: Backend<Pcre2Matcher> = {
  name: NAME,
  flags: FLAGS,
  letters: Object.keys(LETTERS).join(""),
  compileFlags: COMPILE_FLAGS,
  execFlags: EXEC_FLAGS,
  anchorFlag: FLAGS.ANCHORED,
  argumentNames: ["locale"],
  version: (): string => engine.call(NAME, (heap) => heap.readString(heap.exports.version())),
  dialect,
};
