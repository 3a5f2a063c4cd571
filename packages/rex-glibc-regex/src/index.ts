/**
 * The GNU C Library's regex in WebAssembly, as rex-posix and rex-gnu use it. The engine is under the LGPL.
 * @module rex-glibc-regex
 */
export { ENGINE_VERSION, type GlibcSettings, glibcDialect } from "./engine.ts";
export { SYNTAX_BITS, SYNTAXES } from "./syntax.ts";
