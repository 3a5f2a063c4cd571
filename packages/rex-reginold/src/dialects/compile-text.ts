import type { Text } from "rex-core";
import { PatternFault } from "rex-core/backend";
import { decodeUtf8, encodeUtf8 } from "rex-core/internal";
import type { Irregularity } from "../terms/terms.ts";

/** The refusal of a pattern on tier 3, for a caller who asked for `linear`. */
export function notLinear(backend: string, { feature, offset }: Irregularity): PatternFault {
  const advice = `without "linear", ${backend} runs it under a budget`;
  return new PatternFault(`no linear-time guarantee for ${feature} (${advice})`, offset, "unsupported");
}

/** Runs a front end on either type of source, and gives a fault's offset in the source's own units. */
export function compileText<Result>(source: Text, compile: (text: string) => Result): Result {
  const text = typeof source === "string" ? source : decodeUtf8(source);
  try {
    return compile(text);
  } catch (error) {
    // The nesting limit fits an ordinary stack, but the caller may have used most of it.
    if (error instanceof RangeError) throw new PatternFault("the pattern nests too deeply for this stack", 0, "limit");
    if (typeof source === "string" || !(error instanceof PatternFault)) throw error;
    throw Object.assign(error, { offset: encodeUtf8(text.slice(0, error.offset)).length });
  }
}
