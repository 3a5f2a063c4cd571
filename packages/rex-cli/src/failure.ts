import { getSystemErrorMap } from "node:util";
import { RexError } from "rex-core";
import { printable } from "rex-core/backend";

/** The exit statuses, which are grep's. */
export const SUCCESS = 0;
export const NO_MATCH = 1;
export const ERROR = 2;

/** An error that the user can mend. Its message may quote any text. */
export class Failure extends Error {}

/** Standard output takes no more, so there is no point in going on to the next file. */
export class OutputFailure extends Failure {
  /** The reader has seen enough, as `head` does. That is no error. */
  readonly isClosedPipe: boolean;

  constructor(cause: unknown) {
    super(`cannot write the output: ${describe(cause)}`);
    // A socket stands in for the pipe when the reader is a Node program.
    this.isClosedPipe = errorCode(cause) === "EPIPE" || errorCode(cause) === "ECONNRESET";
  }
}

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** The cause of an error, in words that are safe to show on a terminal. */
export function describe(error: unknown): string {
  if (error instanceof RexError) return error.message.split("\n").map(printable).join("\n");
  const { errno, message } = error as NodeJS.ErrnoException;
  return printable(getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
}
