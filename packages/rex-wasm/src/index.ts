/**
 * What the WebAssembly backends share: loading, subjects, the lifetime of compiled patterns, and budgets.
 * @module rex-wasm
 */
export { type EngineExports, LIMIT, MATCH, OVER_BUDGET, SYNTAX } from "./abi.ts";
export { type Budget, DEFAULT_BUDGET, NO_BUDGET } from "./budget.ts";
export { Engine, type EngineUsage } from "./engine.ts";
export type { Heap } from "./heap.ts";
export { flagsWithLetters } from "./letters.ts";
export type { Host, Loader } from "./load.ts";
export { type MatcherSettings, WasmMatcher } from "./matcher.ts";
export { RecentStrings } from "./recent-strings.ts";
export { maySeeSearchStart } from "./search-start.ts";
export { MAX_SUBJECT_BYTES, type Upload } from "./upload.ts";
