import { type Budget, DEFAULT_BUDGET, Engine, type EngineExports } from "rex-wasm";
import content from "#assets/onigmo.wasm";

/** The extras of native/shim.c. */
export interface OnigmoExports extends EngineExports {
  /** `rex_search`, anchored at `from`. */
  onigmo_match: EngineExports["rex_search"];
  /** `rex_search`, over the starts from `from` to `to`. */
  onigmo_search_range(
    handle: number,
    subject: number,
    length: number,
    from: number,
    to: number,
    flags: number,
    need: number,
    spans: number,
  ): number;
  /** Drops the character boundaries that were found in the last subject. */
  onigmo_forget_subject(): void;
  /** The major (0), minor (1) or last (2) number of Onigmo's version. */
  onigmo_version(part: number): number;
}

/**
 * One pass over the pattern from each start is charged almost nothing, so a long pattern needs no more steps.
 * The share for compiling lasts about half a second, which is enough for 100,000 words, ignoring case.
 */
const BUDGET: Budget = { ...DEFAULT_BUDGET, perPair: 0, perCompile: 45_000_000 };

/** The one instance of Onigmo, which every backend shares. It is loaded by the first compilation. */
export const engine: Engine<OnigmoExports> = /* @__PURE__ */ new Engine<OnigmoExports>(content, BUDGET);

/** Onigmo's version, such as "6.1.3". `backend` is the name for errors. */
export function onigmoVersion(backend: string): string {
  return engine.call(backend, ({ exports }) => [0, 1, 2].map((part) => exports.onigmo_version(part)).join("."));
}
