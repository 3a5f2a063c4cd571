import { RexError, type RexErrorCode } from "rex-core";
import { PatternFault, timedOut } from "rex-core/backend";
import { ARGUMENT, OUT_OF_MEMORY, OVER_BUDGET, SYNTAX, TIMED_OUT, UNSUPPORTED } from "./abi.ts";
import type { Upload } from "./upload.ts";

const CODES: Record<number, RexErrorCode> = {
  [SYNTAX]: "syntax",
  [UNSUPPORTED]: "unsupported",
  [ARGUMENT]: "argument",
};
const REASONS: Record<number, string> = {
  [OVER_BUDGET]:
    "the call ran out of its budget of steps; simplify the pattern, or give a timeout to replace the budget",
  [OUT_OF_MEMORY]: "the engine ran out of memory",
};
/** A `timeout` does not replace this budget. */
const TOO_COSTLY_TO_COMPILE = "compiling ran out of its budget of steps; simplify the pattern";

/** Why a call into an engine failed. One engine may serve several backends, so the caller adds the name. */
export class Failure {
  /** One of the negative results of `rex.h`. */
  readonly result: number;
  /** What to tell the user. */
  readonly reason: string;
  /** The place in the pattern, in the engine's bytes. */
  readonly offset: number;

  /** `reason` may be left out for a result that explains itself. */
  constructor(result: number, reason = REASONS[result] ?? `the engine gave up (${result})`, offset = 0) {
    this.result = result;
    this.reason = reason;
    this.offset = offset;
  }

  /** The kind of error that this is. */
  get code(): RexErrorCode {
    return CODES[this.result] ?? "limit";
  }

  /** What the core is told, if `pattern` was being compiled. */
  toFault(pattern: Upload): PatternFault {
    const reason = this.reason === REASONS[OVER_BUDGET] ? TOO_COSTLY_TO_COMPILE : this.reason;
    return new PatternFault(reason, pattern.toUnits(Math.min(this.offset, pattern.length)), this.code);
  }

  /** The error that the user sees. */
  toError(backend: string): RexError {
    return this.result === TIMED_OUT ? timedOut(backend) : new RexError(this.code, backend, this.reason);
  }
}
