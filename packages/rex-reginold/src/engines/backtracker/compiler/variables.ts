// The variables of a pattern's own code, and its ways to the machine's memory and functions.
import { type Code, call, constant, get, i32, select, set, tee } from "../../../code-form/code.ts";
import { SLOTS, STACK, STATE } from "../machine/layout.ts";

/** The first is the parameter, and ends as the result. The last three are vectors. */
export const VARIABLES = [
  ...["step", "at", "start", "top", "steps", "runEnd", "pc", "extra", "unit", "origin", "count", "scratch"],
  ...["length", "end", "edge", "hit", "base", "disguise", "bytes", "rows", "bits"],
] as const;
export const VECTOR_COUNT = 3;

export interface Variable extends Code {
  set(value: Code): Code;
  tee(value: Code): Code;
  increase(by: Code): Code;
  decrease(by: Code): Code;
}

function variable(index: number): Variable {
  const value = get(index);
  return {
    ...value,
    set: (to) => set(index, to),
    tee: (to) => tee(index, to),
    increase: (by) => set(index, i32.add(value, by)),
    decrease: (by) => set(index, i32.subtract(value, by)),
  };
}

/**
 * `at`, `top`, `steps` and `runEnd` are as in machine/run.ts. `pc` is the number of a place to resume at, and `extra`
 * the last word of its frame. `base` is the address that the subject's first unit would have, and `end` the place
 * where the window ends. From `edge` on, an attempt may have seen that end, though the subject goes on.
 * `disguise` is 0 in a string, and makes any byte beyond ASCII look like a surrogate.
 */
export const the = Object.fromEntries(VARIABLES.map((name, index) => [name, variable(index)])) as Record<
  (typeof VARIABLES)[number],
  Variable
>;

export const ZERO: Code = constant(0);
export const ONE: Code = constant(1);

export const plus = (value: Code, amount: number): Code => (amount === 0 ? value : i32.add(value, constant(amount)));
export const is = (value: Code, number: number): Code => i32.eq(value, constant(number));
export const isBelow = (value: Code, number: number): Code => i32.less(value, constant(number));
/** Each is worked out twice. */
export const least = (left: Code, right: Code): Code => select(left, right, i32.less(left, right));
export const inBytes = (words: Code): Code => i32.shiftLeft(words, constant(2));

export const wordAt = (address: number): Code => i32.load(address, ZERO);
export const cell = (index: number): Code => wordAt(STATE + 4 * index);
export const setCell = (index: number, value: Code): Code => i32.store(STATE + 4 * index, ZERO, value);
export const slot = (index: number): Code => wordAt(SLOTS + 4 * index);
export const setSlot = (index: number, value: Code): Code => i32.store(SLOTS + 4 * index, ZERO, value);
export const frameWord = (frame: Code, word: number): Code => i32.load(STACK + 4 * word, inBytes(frame));

/** The functions of the machine that the code may call, with how many arguments each takes. `slide` is the host's. */
export const IMPORTS = [
  ["widthAt", 3],
  ["widthBefore", 3],
  ["holds", 4],
  ["skip", 4],
  ["retreat", 4],
  ["runRare", 2],
  ["cut", 2],
  ["refill", 3],
  ["record", 1],
  ["slide", 1],
] as const;

export function ask(name: (typeof IMPORTS)[number][0], ...operands: Code[]): Code {
  return call(
    IMPORTS.findIndex(([each]) => each === name),
    ...operands,
  );
}
