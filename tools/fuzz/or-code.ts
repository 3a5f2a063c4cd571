import { RexError } from "../../packages/rex/src/index.ts";

/** What `action` gives, or else the code of its error. */
export function orCode<Value>(action: () => Value): Value | string {
  try {
    return action();
  } catch (error) {
    return error instanceof RexError ? error.code : `threw ${error instanceof Error ? error.stack : error}`;
  }
}
