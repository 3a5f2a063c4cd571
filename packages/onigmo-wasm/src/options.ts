/**
 * Onigmo's options, syntaxes and encodings, and what every backend with them has in common. It loads no WebAssembly.
 * @module onigmo-wasm/options
 */
export { type OnigmoBackend, type OnigmoEngine, OnigmoRegex, type OnigmoTypes, onigmoBackend } from "./backend.ts";
export { COMPILE_FLAGS, DOLLAR_END_ONLY, EXEC_FLAGS, FLAGS, OPTIONS, optionBits } from "./flags.ts";
export { ENCODING_NAMES, type EncodingName, readArguments, SYNTAX_NAMES, type SyntaxName } from "./names.ts";
