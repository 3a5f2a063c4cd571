// The backtracker's memory. Searches never nest, so all patterns share it.
import { BACKTRACKER_BYTES } from "../../limits.ts";
import { FRAME } from "./frames.ts";

export const INITIAL_FRAMES = 2048;
/** A stack of more words than this is let go after the search that needed it. */
const KEPT_WORDS = 1 << 16;

export const machine = {
  stack: new Int32Array(FRAME * INITIAL_FRAMES),
  /** The groups' slots, and then the registers. */
  slots: new Int32Array(256),
  /** The frame of the innermost open lookaround or atomic group. */
  body: 0,
  // The main loop keeps these in variables, and lends them to the rarer instructions through here.
  at: 0,
  top: 0,
  steps: 0,
};

/** Makes room for `frames` above `top`, or returns false. */
export function reserve(top: number, frames: number): boolean {
  const words = top + FRAME * frames;
  const { stack } = machine;
  if (words <= stack.length) return true;
  if (4 * words > BACKTRACKER_BYTES) return false;
  machine.stack = new Int32Array(Math.min(BACKTRACKER_BYTES / 4, Math.max(words, 2 * stack.length)));
  machine.stack.set(stack);
  return true;
}

export function releaseStack(): void {
  if (machine.stack.length > KEPT_WORDS) machine.stack = new Int32Array(FRAME * INITIAL_FRAMES);
}

/** How many steps the stack has room for, since each pushes at most one frame. */
export const roomAbove = (top: number): number => ((machine.stack.length - top) / FRAME - 2) | 0;
