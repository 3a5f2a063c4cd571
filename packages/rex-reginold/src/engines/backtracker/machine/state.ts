// The cells of the machine's `state`, and the other numbers that it shares with its host.

/** The length of the subject. */
export const LENGTH = 0;
/** Where the search started. */
export const FROM = 1;
/** The search's flags, with those below. */
export const MODE = 2;
/** The host has no more to say about where a match can start, before this place. It is the start of a character. */
export const QUIET_UNTIL = 3;
/** The same for the pattern's own head. */
export const HEAD_QUIET_UNTIL = 4;
/** How many attempts have failed since the host last cleared this. */
export const MISSES = 5;
/** How many steps there were at the start of this stretch. */
export const STRETCH = 6;
/** The frame of the innermost open lookaround or atomic group. */
export const BODY = 7;
/** How many characters the last scan passed. */
export const COUNTED = 8;
// The main loop keeps these in variables, and lends them to the rarer instructions through here.
export const AT = 9;
export const TOP = 10;
export const STEPS = 11;
/** Where the current attempt starts. No match of the current search starts before it. */
export const ATTEMPT = 12;
/** How many words of `results` are in use, and how many may be before the machine stops looking for more matches. */
export const RECORDED = 13;
export const ROOM = 14;
/** 1 if a scan was cut short, which voids its attempt. */
export const IS_CUT = 15;
export const STATE_WORDS = 16;
export const RESULT_WORDS = 4096;

// What is to be done next, where it is not one of the outcomes of a search.
/** Find where the next attempt starts, from `ATTEMPT` on. */
export const SEEK = 3;
/** Make an attempt. */
export const TRY = 4;

export const ANCHORED = 1;
export const READS_BYTES = 2;
/** Each half of a surrogate pair is a character of its own. */
export const READS_UNITS = 4;
/** The search gives up rather than ask its host for fuel, for the time, or where a match can start. */
export const ALONE = 8;
/** The bits of a search's flags which say that the text does not start a line, and does not end one. */
export const NOTBOL = 1 << 9;
export const NOTEOL = 1 << 10;

/** How many words a frame of the stack has. */
export const FRAME = 3;
/** A loop over the subject passes about this many units in the time of one step, as a shift. */
export const UNITS_PER_STEP = 2;
/** No scan goes further than this between two looks at the clock. */
export const LONGEST_SCAN = 1 << 16;
