/**
 * A regex engine for TextMate grammars, with Oniguruma's syntax and results: for Shiki, and for vscode-textmate.
 * @module rex-reginold/textmate
 */
import { FASTEST_TUNING } from "./plan/fastest.ts";
import { Engine } from "./textmate/engine.ts";
import type { EngineOptions, OnigLib, RegexEngine } from "./textmate/types.ts";

export { RexError } from "rex-core";
export type * from "./textmate/types.ts";

const engine = new Engine(FASTEST_TUNING);

/** What Shiki takes as its `engine`. */
export function createRegexEngine(options?: EngineOptions): RegexEngine {
  return engine.withOptions(options);
}

/** What vscode-textmate's `Registry` takes, in a promise, as its `onigLib`. */
export function createOnigLib(options?: EngineOptions): OnigLib {
  const { createScanner, createString } = engine.withOptions(options);
  return { createOnigScanner: createScanner, createOnigString: createString };
}
