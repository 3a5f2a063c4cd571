// A Lua pattern has no alternatives and repeats only single characters, so its program is a flat list of items.
import type { CharSet } from "./char-set.ts";

/** One character of `set`. */
export const ONE = 0;
/** `?`: one character of `set`, or none. */
export const OPTIONAL = 1;
/** `*`: as many characters of `set` as possible. `+` is a `ONE` and then this. */
export const LONGEST = 2;
/** `-`: as few characters of `set` as possible. */
export const SHORTEST = 3;
/** Writes the position to the span slot `operand`. */
export const SAVE = 4;
/** `%b`: from the character `operand` to the `closer` that balances it. */
export const BALANCE = 5;
/** `%f`: between a character outside `set` and one inside. */
export const FRONTIER = 6;
/** `%1` to `%9`: the text of the group `operand` again. */
export const BACK_REFERENCE = 7;
/** `$`. */
export const END = 8;

export interface Item {
  readonly kind: number;
  readonly set: CharSet;
  /** For a choice, its number among the pattern's choices; otherwise as the kind says. */
  readonly operand: number;
  readonly closer: number;
}

/** Whether an item can match in more than one way, and so be tried again. */
export function isChoice({ kind }: Item): boolean {
  return kind >= OPTIONAL && kind <= SHORTEST;
}

/** What the flag letters switch on. */
export interface Modes {
  readonly ignoreCase: boolean;
  readonly lineAnchors: boolean;
  readonly dotAll: boolean;
  readonly extended: boolean;
}

export interface Program {
  readonly items: readonly Item[];
  readonly modes: Modes;
  /** The pattern starts with `^`. */
  readonly hasCaret: boolean;
  /** For each group, whether it is a `()`. */
  readonly capturesPosition: readonly boolean[];
  readonly choiceCount: number;
}
