// The host's RegExp as an oracle.
import { createContext, Script } from "node:vm";
import type { Oracle } from "./answers.ts";

/** `undefined` if the host refuses the pattern. */
export function hostOracle(source: string, flags: string): Oracle | undefined {
  const plain = `d${flags.replace("y", "")}`;
  let regExps: RegExp[];
  try {
    regExps = [new RegExp(source, `${plain}g`), new RegExp(source, `${plain}y`)];
  } catch {
    return undefined;
  }
  return (subject, from, isSticky) => {
    const regExp = regExps[Number(isSticky)];
    regExp.lastIndex = from;
    return regExp.exec(subject)?.indices?.flatMap((span) => span ?? [-1, -1]) ?? null;
  };
}

const context = createContext({});
const CALL = new Script("action()");

/** What `action` gives, or `undefined` if it takes too long or overflows the stack, as an oracle that backtracks may. */
export function withinLimits<Value>(milliseconds: number, action: () => Value): Value | undefined {
  context.action = action;
  try {
    return CALL.runInContext(context, { timeout: milliseconds });
  } catch (error) {
    if (error instanceof RangeError || (error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
      return undefined;
    throw error;
  }
}
