import type { Text } from "rex-core";
import { type Dialect, type PatternOptions, UTF8 } from "rex-core/backend";
import { encodingNamed, isMultibyte } from "./encodings/index.ts";
import { OPTIONS, optionBits } from "./flags.ts";
import { OnigmoMatcher } from "./matcher.ts";
import { ENCODING_NAMES, type EncodingName, readArguments, SYNTAX_NAMES } from "./names.ts";

/**
 * Onigmo with the options of one pattern, whose `args` are `[encoding, syntax]`. It loads nothing until `compile`.
 * @param backendName - The name for errors.
 * @param defaultEncoding - How bytes are read if `args` names no encoding.
 */
export function onigmoDialect(
  backendName: string,
  options: PatternOptions,
  defaultEncoding: EncodingName,
): Dialect<OnigmoMatcher> {
  const names = readArguments(backendName, options, defaultEncoding);
  const encoding = encodingNamed(names.encoding);
  const bitsOn = optionBits(options);
  // In the POSIX syntaxes dot matches newline by default, which a RegExp without `s` must not.
  const bitsOff = options.fromRegExp ? OPTIONS.MULTILINE & ~bitsOn : 0;

  function compile(source: Text): OnigmoMatcher {
    const isUtf8 = typeof source === "string" || encoding === UTF8;
    const encodingIndex = ENCODING_NAMES.indexOf(isUtf8 ? "UTF8" : names.encoding);
    const numbers = [bitsOn, bitsOff, encodingIndex, SYNTAX_NAMES.indexOf(names.syntax)];
    const settings = { backend: backendName, encoding, options: numbers, takesBothTypes: true };
    return new OnigmoMatcher(source, settings, !isUtf8 && isMultibyte(names.encoding));
  }
  return { encoding, compile };
}
