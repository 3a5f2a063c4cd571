// What the backtracker runs: a pattern's terms as numbers, in size proportional to its text. Counts are counted.
//
// An instruction is its operation, the address of the next instruction, a guard, and then its operands. The guard
// says what the next unit of the subject must be for the rest of the pattern to match from there, so that a choice
// which cannot succeed is neither tried nor remembered.

// The fields of an instruction.
export const NEXT = 1;
export const GUARD = 2;
export const A = 3;
export const B = 4;
export const C = 5;
export const D = 6;

/** Takes the one ASCII character that its guard allows. */
export const CHAR = 0;
/** Takes a character that passes the test that is its guard. */
export const SET = 1;
/** Tries the next instruction, and then A. */
export const FORK = 2;
/** Takes from B to C characters that pass test A, as many as it can. D has the flags below. */
export const RUN = 3;
/** The same, as few as it can. Test D has those of its ASCII characters that the next guard refuses. */
export const LAZY_RUN = 4;
/** Notes the place in slot A. B is 1 if every match does, so that it need not be undone. Slots beyond the groups' are registers, for counts and the like. */
export const SAVE = 5;
/** Goes on if the assertion of kind A holds, about the characters of test B. */
export const ASSERT = 6;
export const MATCH = 7;
/** A short cut into a long chain of forks. From A on is, for each ASCII character, the only branch or the first fork that can take it, or `NOWHERE`. */
export const SWITCH = 8;
/** Each opens a body at A, which ends at an `ACCEPT`. */
export const LOOK = 9;
export const LOOK_NOT = 10;
export const ATOMIC = 11;
export const ACCEPT = 12;
/** Takes the character on the left, if it passes test A. */
export const SET_LEFTWARD = 13;
/** Puts B in slot A. */
export const PUT = 14;
/** Adds one to slot A, up to B. */
export const COUNT = 15;
/** Goes on if slot B is below C, or else to A. */
export const IF_BELOW = 16;
/** Unsets the slots from A up to B. */
export const CLEAR = 17;
/** Ends a pass that began at the place in slot B. If it was empty, goes to A, or fails if A is `NOWHERE`. */
export const END_PASS = 18;
/**
 * The same for a pass that may have entered watched groups, since the stack had the height in slot C.
 * From D on there is a spare slot for each group.
 */
export const END_WATCHED_PASS = 19;
/** Notes the height of the stack in slot A. */
export const SAVE_HEIGHT = 20;
/** Starts group A and unsets its end. B is 1 if it is watched. */
export const REOPEN = 21;
/** Copies slot B, or if B is `NOWHERE` the place, to slot A. Going back undoes that only if C is 1. */
export const COPY = 22;
/** Leaves slot A and the place on the stack, for a reference with a level. */
export const NOTE = 23;
/** Matches what a group in the list at A captured. B has the flags below, C a level, and D an index in `foldings`. */
export const REFER = 24;
/** Goes on if a group in the list at B is set, or else to A. */
export const IF_SET = 25;
/** Goes to the routine whose address is at A. B is a list of the registers to keep: cells of a slot and the next cell. */
export const CALL = 26;
/** Goes back to after the call whose frame is in slot A. */
export const RETURN = 27;
/** Goes on if the place is where the innermost body was opened. */
export const AT_ORIGIN = 28;
/** `SWITCH` for the character on the left. */
export const SWITCH_LEFTWARD = 29;

/** A flag of `RUN`: what follows cannot start with a character of the run, so none is ever given back. */
export const KEEPS_ALL = 1;
/** A flag of `RUN`: it starts the pattern. If it stops short of C and the attempt fails, so would one from anywhere else in it. */
export const LEADS = 2;

// The flags of `REFER`. A list of groups is its length and then the groups.
export const LEFTWARD = 1;
export const EMPTY_IF_UNSET = 2;
export const LEVELLED = 4;

export const NOWHERE = -1;

// A test is four words with a bit for each ASCII character, and then these fields. A guard is the address of a
// test, or the complement of the one ASCII character that it allows.
/** For other characters: `NO_WIDE`, `ALL_WIDE`, or the index in `sets` to ask. A guard lets all through unless it is `NO_WIDE`. */
export const WIDE = 4;
/** 1 if the end of the text passes. */
export const AT_END = 5;
export const NO_WIDE = -1;
export const ALL_WIDE = -2;
export const TEST_WORDS = 6;
/** The address of the test that everything passes. */
export const ANY = 0;

// That test is followed by these fields.
/** The address of the first instruction. */
export const START = TEST_WORDS;
/** How many slots the match and its groups have. */
export const GROUP_SLOTS = START + 1;
/** 1 if a failed attempt can leave slots set. */
export const LEAVES_TRACES = START + 2;
/** In WebAssembly, the index of the pattern's own code, or 0. */
export const OWN_CODE = START + 3;
/** The machine fills in the rest when it first seeks a start (see head.ts). Until then this one is `UNSTUDIED`. */
export const APPROACH = START + 4;
/** The rarest character that one of the head's tests allows alone, or `NOWHERE`; and that test's offset. */
export const LANDMARK = START + 5;
export const LANDMARK_OFFSET = START + 6;
export const HEAD = START + 7;
export const HEAD_TESTS = 4;
export const HEADER_WORDS = HEAD + HEAD_TESTS * TEST_WORDS;
export const UNSTUDIED = -2;
