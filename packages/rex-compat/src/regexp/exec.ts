// One search, as `exec` makes it: the only place where `lastIndex` meets a matcher.
import { NEED_CAPTURES, NEED_EXISTENCE, NEED_SPAN, type Need, splitsPair, wrongType } from "rex-core/backend";
import { Call } from "./call.ts";
import { type Compiled, Slots } from "./compiled.ts";
import { EITHER_UNICODE, STICKY, USES_LAST_INDEX } from "./flags.ts";
import { writtenOf } from "./host.ts";
import { isObject, type RegExpLike, toLength, wrongReceiver } from "./operations.ts";
import type { Realm } from "./realm.ts";
import { execResult } from "./results.ts";

/** A RegExp of the host's is compiled by `realm`, so that the class's methods never run the host's engine. */
export function compiledOf(realm: Realm, regExp: unknown): Compiled {
  const compiled = Slots.of(regExp);
  if (compiled !== undefined) return compiled;
  const written = writtenOf(regExp);
  if (written === undefined) throw wrongReceiver("exec", "a RegExp", regExp);
  return realm.compile(written.source, written.flags);
}

/** Where a search starts for this `lastIndex`. It is past the end if nothing can match. */
function startOf({ flags, readsPairs }: Compiled, text: string, lastIndex: number): number {
  if (!readsPairs || !splitsPair(text, lastIndex)) return lastIndex;
  // No match starts inside a character. Under `u` and `v`, such an index means the character itself.
  if (flags & EITHER_UNICODE) return lastIndex - 1;
  return flags & STICKY ? text.length + 1 : lastIndex + 1;
}

function run(
  { realm, matcher, flags }: Compiled,
  text: string,
  from: number,
  need: Need,
  call: Call | undefined,
): boolean {
  if (flags & STICKY) return matcher.matchAt(call ?? new Call(realm, text, need, false), from);
  const atOnce = from === 0 && realm.timeout === 0 && !call?.isIterating ? matcher.searchAtOnce?.(text) : undefined;
  return atOnce ?? matcher.search(call ?? new Call(realm, text, need, false), from);
}

/**
 * Searches, and moves `lastIndex`. After `true`, the matcher's spans hold as much of the match as `need` asks for, until
 * any code of the caller's runs.
 * @param call - The call that this search is one of, if it has several.
 */
export function searchOnce(
  regExp: RegExpLike,
  compiled: Compiled,
  text: string,
  lastIndex: number,
  need: Need,
  call?: Call,
): boolean {
  const usesLastIndex = (compiled.flags & USES_LAST_INDEX) !== 0;
  const from = usesLastIndex ? startOf(compiled, text, lastIndex) : 0;
  const asked = usesLastIndex && need === NEED_EXISTENCE ? NEED_SPAN : need;
  const isFound = from <= text.length && run(compiled, text, from, asked, call);
  if (usesLastIndex) regExp.lastIndex = isFound ? compiled.matcher.spans[1] : 0;
  if (isFound) compiled.realm.lastMatch?.note(compiled, text, from);
  return isFound;
}

/** The search of the class's own `exec`. It gives the pattern whose matcher holds the match, or `undefined`. */
export function builtInSearch(realm: Realm, regExp: RegExpLike, text: string, need: Need): Compiled | undefined {
  let compiled = compiledOf(realm, regExp);
  const given = regExp.lastIndex;
  const lastIndex = toLength(given);
  // Converting an object runs the caller's code, which may call `compile()`.
  if (typeof given !== "number") compiled = compiledOf(realm, regExp);
  return searchOnce(regExp, compiled, text, lastIndex, need) ? compiled : undefined;
}

export function builtInExec(realm: Realm, regExp: RegExpLike, text: string): RegExpExecArray | null {
  const compiled = builtInSearch(realm, regExp, text, NEED_CAPTURES);
  return compiled === undefined ? null : execResult(compiled, text);
}

/** ECMAScript's RegExpExec. `exec` is the object's property of that name, which may be read only once for each search. */
export function callExec(realm: Realm, regExp: RegExpLike, exec: unknown, text: string): RegExpLike | null {
  if (exec === realm.builtInExec || typeof exec !== "function")
    return builtInExec(realm, regExp, text) as RegExpLike | null;
  const result: unknown = Reflect.apply(exec, regExp, [text]);
  if (result === null || isObject(result)) return result;
  throw wrongType("the result of exec", "an object or null", result);
}

export function test(realm: Realm, regExp: RegExpLike, text: string): boolean {
  const { exec } = regExp;
  if (exec === realm.builtInExec) return builtInSearch(realm, regExp, text, NEED_EXISTENCE) !== undefined;
  return callExec(realm, regExp, exec, text) !== null;
}

export function search(realm: Realm, regExp: RegExpLike, text: string): unknown {
  const { lastIndex } = regExp;
  if (!Object.is(lastIndex, 0)) regExp.lastIndex = 0;
  const { exec } = regExp;
  const found =
    exec === realm.builtInExec
      ? (builtInSearch(realm, regExp, text, NEED_SPAN)?.matcher.spans[0] ?? -1)
      : (callExec(realm, regExp, exec, text) ?? -1);
  if (!Object.is(regExp.lastIndex, lastIndex)) regExp.lastIndex = lastIndex;
  return typeof found === "number" ? found : found.index;
}
