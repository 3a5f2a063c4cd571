/**
 * Onigmo, Ruby's regex engine, in WebAssembly, behind the seam of rex-core.
 * @module onigmo-wasm
 */
export { onigmoDialect } from "./dialect.ts";
export { encodingNamed } from "./encodings/index.ts";
export { engine, type OnigmoExports, onigmoVersion } from "./engine.ts";
export type { OnigmoMatcher } from "./matcher.ts";
export type { EncodingName, SyntaxName } from "./names.ts";
