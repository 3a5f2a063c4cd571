// Puts a pattern's instructions in an order in which each way on leads forward, unless it goes round a loop.
import * as op from "../machine/instructions.ts";
import { A, NEXT, NOWHERE } from "../machine/instructions.ts";

export interface Flow {
  /** The addresses of the instructions. */
  readonly order: readonly number[];
  /** How many ways lead to each. */
  readonly waysIn: ReadonlyMap<number, number>;
  /** For each `ACCEPT`, the instruction that opened its body. */
  readonly openers: ReadonlyMap<number, number>;
  /** The openers whose bodies may leave a record of the path on the stack, and not only ways on. */
  readonly recording: ReadonlySet<number>;
}

const OPENERS = [op.LOOK, op.LOOK_NOT, op.ATOMIC];
const TRACELESS = [op.ACCEPT, op.SET_LEFTWARD, op.SWITCH_LEFTWARD, op.REFER];
const FORKS = [op.FORK, op.IF_BELOW, op.END_PASS, op.END_WATCHED_PASS, op.IF_SET];

export const branches = (operation: number): boolean => FORKS.includes(operation);

/** `undefined` for a pattern that is too large, or has calls, whose ways back are known only as it runs, or leaves traces. */
export function flowOf(code: Int32Array, maxInstructions: number): Flow | undefined {
  if (code[op.LEAVES_TRACES] === 1) return undefined;
  const order: number[] = [];
  const recording = new Set<number>();
  const waysIn = new Map<number, number>();
  const openers = new Map<number, number>();
  // Pairs of an instruction and its opener. The complement of an address means that all after it has been placed.
  const pending = [code[op.START], NOWHERE];
  while (pending.length > 0) {
    const opener = pending.pop() as number;
    const here = pending.pop() as number;
    if (here < NOWHERE) order.push(~here);
    if (here < 0) continue;
    const ways = waysIn.get(here) ?? 0;
    waysIn.set(here, ways + 1);
    if (ways > 0) continue;
    const operation = code[here];
    if (operation === op.CALL || waysIn.size > maxInstructions) return undefined;
    if (operation === op.ACCEPT) openers.set(here, opener);
    if (operation > op.SWITCH ? !TRACELESS.includes(operation) : operation === op.SAVE) recording.add(opener);
    pending.push(~here, NOWHERE);
    if (OPENERS.includes(operation)) pending.push(code[here + A], here);
    pending.push(code[here + NEXT], opener);
    if (branches(operation)) pending.push(code[here + A], opener);
  }
  return { order: order.reverse(), waysIn, openers, recording };
}
