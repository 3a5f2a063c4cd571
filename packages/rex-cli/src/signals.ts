// A signal that ends the process first undoes the work in hand. Handlers run only between turns of the event loop,
// and one that is removed forgets a signal that waits for it, so they stay from the first such task to the end.
import { setImmediate as nextTurn } from "node:timers/promises";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let isListening = false;
let undo: (() => void) | undefined;

function end(signal: NodeJS.Signals): void {
  undo?.();
  process.off(signal, end);
  process.kill(process.pid, signal);
}

/** Sets what a signal must undo, or with `undefined` that there is nothing. */
export function undoOnSignal(action: (() => void) | undefined): void {
  undo = action;
  if (action === undefined || isListening) return;
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  isListening = true;
}

/** Lets a signal that has come take effect. */
export async function heedSignals(): Promise<void> {
  if (isListening) await nextTurn();
}
