import { type Budget, DEFAULT_BUDGET, Engine, type EngineExports } from "rex-wasm";
import content from "#assets/tre.wasm";

export const BACKEND_NAME = "tre";

/** The extras of native/shim.c. */
export interface TreExports extends EngineExports {
  /** `rex_search` under a `regaparams_t`. `results` gets the cost, the three counts of edits, and the spans. */
  tre_approximate(
    handle: number,
    subject: number,
    length: number,
    from: number,
    flags: number,
    params: number,
    results: number,
  ): number;
  /** 1 if the pattern has back references. */
  tre_has_backrefs(handle: number): number;
  /** 1 if the pattern has approximate settings. */
  tre_has_approx(handle: number): number;
  /** The answer of `tre_config`: a number, or the address of a text. */
  tre_setting(query: number): number;
  /** The address of `tre_version`'s text. */
  tre_version_text(): number;
}

/** A list of 100,000 words takes most of the steps for compiling. */
const BUDGET: Budget = { ...DEFAULT_BUDGET, perCompile: 115_000_000 };

export const engine: Engine<TreExports> = new Engine(content, BUDGET);

/** How TRE was built. Each number is 1 for yes and 0 for no. */
export interface TreConfig {
  /** Approximate matching. */
  CONFIG_APPROX: number;
  /** Wide characters. */
  CONFIG_WCHAR: number;
  /** Multibyte text. */
  CONFIG_MULTIBYTE: number;
  /** Binary compatibility with the system's `regex.h`. */
  CONFIG_SYSTEM_ABI: number;
  /** The version number. */
  CONFIG_VERSION: string;
}

export function readConfig(): TreConfig {
  return engine.call(BACKEND_NAME, (heap) => ({
    CONFIG_APPROX: heap.exports.tre_setting(0),
    CONFIG_WCHAR: heap.exports.tre_setting(1),
    CONFIG_MULTIBYTE: heap.exports.tre_setting(2),
    CONFIG_SYSTEM_ABI: heap.exports.tre_setting(3),
    CONFIG_VERSION: heap.readString(heap.exports.tre_setting(4)),
  }));
}

export function readVersion(): string {
  return engine.call(BACKEND_NAME, (heap) => heap.readString(heap.exports.tre_version_text()));
}
