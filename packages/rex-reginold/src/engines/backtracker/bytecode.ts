// What the backtracker runs: a pattern's terms as numbers, in size proportional to its text. Counts are counted.
//
// An instruction is its operation, the address of the next instruction, a guard, and then its operands. The guard
// says what the next unit of the subject must be for the rest of the pattern to match from there, so that a choice
// which cannot succeed is neither tried nor remembered.
import type { Backreference, Conditional } from "../../terms/terms.ts";
import type { CharSet } from "../../unicode/char-set.ts";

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
/** The same, as few as it can. */
export const LAZY_RUN = 4;
/** Notes the place in slot A. Slots beyond the groups' are registers, for counts and the like. */
export const SAVE = 5;
/** Goes on if the assertion of kind A holds, about `sets[B]`. */
export const ASSERT = 6;
export const MATCH = 7;
/** Each opens a body at A, which ends at an `ACCEPT`. */
export const LOOK = 8;
export const LOOK_NOT = 9;
export const ATOMIC = 10;
export const ACCEPT = 11;
/** Takes the character on the left, if it is in `sets[A]`. */
export const SET_LEFTWARD = 12;
/** Puts B in slot A. */
export const PUT = 13;
/** Adds one to slot A, up to B. */
export const COUNT = 14;
/** Goes on if slot B is below C, or else to A. */
export const IF_BELOW = 15;
/** Unsets the slots from A up to B. */
export const CLEAR = 16;
/** Ends a pass that began at the place in slot B. If it was empty, goes to A, or fails if A is `NOWHERE`. */
export const END_PASS = 17;
/** The same for a pass that may have entered watched groups, since the stack had the height in slot C. */
export const END_WATCHED_PASS = 18;
/** Notes the height of the stack in slot A. */
export const SAVE_HEIGHT = 19;
/** Starts group A and unsets its end. B is 1 if it is watched. */
export const REOPEN = 20;
/** Copies slot B, or if B is `NOWHERE` the place, to slot A. Going back undoes that only if C is 1. */
export const COPY = 21;
/** Leaves slot A and the place on the stack, for a reference with a level. */
export const NOTE = 22;
/** Matches `references[A]`, leftward if B is 1. */
export const REFER = 23;
/** Goes on if a group of `references[B]` is set, or else to A. */
export const IF_SET = 24;
/** Goes to the routine whose address is at A. B is a list of the registers to keep: cells of a slot and the next cell. */
export const CALL = 25;
/** Goes back to after the call whose frame is in slot A. */
export const RETURN = 26;
/** Goes on if the place is where the innermost body was opened. */
export const AT_ORIGIN = 27;
/** A short cut into a long chain of forks. From A on is, for each ASCII character, the first that can take it, or `NOWHERE`. */
export const SWITCH = 28;

/** A flag of `RUN`: what follows cannot start with a character of the run, so none is ever given back. */
export const KEEPS_ALL = 1;
/** A flag of `RUN`: it starts the pattern. If an attempt fails, so would one from anywhere else in the run. */
export const LEADS = 2;

export const NOWHERE = -1;

// A test is four words with a bit for each ASCII character, and then these fields. A guard is the address of a
// test, or the complement of the one ASCII character that it allows.
/** For other characters: `NO_WIDE`, `ALL_WIDE`, or the index in `sets` to ask. A guard lets all through unless it is `NO_WIDE`. */
export const WIDE = 4;
/** 1 if the end of the text passes. */
export const AT_END = 5;
export const NO_WIDE = -1;
export const ALL_WIDE = -2;
/** The address of the test that everything passes. */
export const ANY = 0;

export interface Bytecode {
  readonly code: Int32Array;
  readonly start: number;
  readonly sets: readonly CharSet[];
  readonly references: readonly (Backreference | Conditional)[];
  /** The groups' slots and the registers together. */
  readonly slotCount: number;
  /** Whether a failed attempt can leave slots set. */
  readonly leavesTraces: boolean;
  readonly readsUnits: boolean;
}
