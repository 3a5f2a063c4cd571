import { type Budget, DEFAULT_BUDGET, Engine, type EngineExports } from "rex-wasm";
import content from "#assets/pcre2.wasm";

export const NAME = "pcre2";

/** What `pattern_info` and `config` return for a value that is not set. */
export const UNSET = -1;

/** The exports of native/shim.c. */
export interface Pcre2Exports extends EngineExports {
  dfa_exec(
    handle: number,
    subject: number,
    length: number,
    from: number,
    flags: number,
    maxMatches: number,
    workspaceWords: number,
    out: number,
  ): number;
  pattern_info(handle: number, what: number): number;
  config(what: number): number;
  version(): number;
}

/** Compiling ends within a second, one way or the other. */
const BUDGET: Budget = { ...DEFAULT_BUDGET, perCompile: 60_000_000 };

export const engine: Engine<Pcre2Exports> = new Engine(content, BUDGET);
