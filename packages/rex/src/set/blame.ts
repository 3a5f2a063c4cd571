import { RexError, releaseFrames } from "../errors.ts";

/** `error`, saying which pattern of a set it is about. */
export function blamed(error: unknown, patternIndex: number): unknown {
  if (!(error instanceof RexError || error instanceof TypeError)) return error;
  const message = `pattern ${patternIndex} of the set: ${error.message}`;
  const copy = error instanceof RexError ? new RexError(error.code, error.backend, message) : new TypeError(message);
  return Object.assign(releaseFrames(copy), error, { patternIndex });
}
