import { errorCode } from "./failure.ts";

const PAUSE_MILLISECONDS = 2;

/** Runs a read or a write to its end, even on a descriptor that another process has made non-blocking. */
export function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) === "EOF") return 0; // How Windows ends a pipe.
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
    }
  }
}
