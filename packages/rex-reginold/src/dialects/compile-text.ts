import { decodeUtf8, encodeUtf8, PatternFault, type Text } from "rex-core";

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
