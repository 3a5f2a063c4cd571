// Where things lie in the memory of the machine's WebAssembly, in bytes. It never grows, and a page costs nothing
// until it is first used.
import { RESULT_WORDS } from "./state.ts";

export const STATE = 0;
/** Where in the subject the window starts, and how many units it has. */
export const WINDOW_START = 64;
export const WINDOW_SIZE = 68;
/** It is set to 1 whenever the window moves. */
export const HAS_SLID = 72;
// A vector that is written in code takes several instructions to make, so the scans read these from memory.
export const LARGEST_BYTES = 80;
export const LOW_BITS = 96;
export const POWERS = 112;
/** A stretch of the subject, with 16 bits for each unit, even of bytes. `SENTINEL` lies on each side, and a scan may read a little further. */
export const WINDOW = 256;
export const WINDOW_UNITS = 16_384;
export const SENTINEL = 0xffff;
/** Recent answers to whether a wide character is in a set: the set's name, and then twice the character, + 1 for yes. */
export const ANSWERS = WINDOW + 2 * WINDOW_UNITS + 256;
export const ANSWER_COUNT = 8192;
export const RESULTS = ANSWERS + 8 * ANSWER_COUNT;
export const SLOTS = RESULTS + 4 * RESULT_WORDS + 16;
export const STACK = 1 << 19;
/** The bytecode of the patterns that have run lately, and the bitmaps of their own code. */
export const CODE = 8 << 20;
export const END = 64 << 20;
