// One search, as `exec` makes it: the only place where `lastIndex` meets a matcher.
import { NEED_CAPTURES, NEED_EXISTENCE, NEED_SPAN, type Need, splitsPair, wrongType } from "rex-core/backend";
import { lengthOf } from "rex-core/internal";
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

/** Where a search starts for a `lastIndex` inside a surrogate pair. It is past the end if nothing can match. */
function startInPair(flags: number, length: number, lastIndex: number): number {
  // No match starts inside a character. Under `u` and `v`, such an index means the character itself.
  if (flags & EITHER_UNICODE) return lastIndex - 1;
  return flags & STICKY ? length + 1 : lastIndex + 1;
}

function searchFully(
  { realm, matcher, flags }: Compiled,
  text: string,
  from: number,
  need: Need,
  call: Call | undefined,
  isRetry: boolean,
): boolean {
  const asked = flags & USES_LAST_INDEX && need === NEED_EXISTENCE ? NEED_SPAN : need;
  const search = call ?? new Call(realm, text, asked, false);
  search.isRetry = isRetry;
  return flags & STICKY ? matcher.matchAt(search, from) : matcher.search(search, from);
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
  const { flags, matcher, realm } = compiled;
  const length = lengthOf(text);
  let from = flags & USES_LAST_INDEX ? lastIndex : 0;
  if (from > 0 && compiled.readsPairs && splitsPair(text, from)) from = startInPair(flags, length, from);
  let isFound = from > length ? false : undefined;
  // Most walks find nothing, so only the searches after a match are those of one call.
  const isAlone = call === undefined || lastIndex === 0;
  if (isFound === undefined && isAlone) {
    if (matcher.searchAtOnceFrom !== undefined) isFound = matcher.searchAtOnceFrom(text, from, (flags & STICKY) !== 0);
    else if (from === 0 && (flags & STICKY) === 0 && realm.timeout === 0) isFound = matcher.searchAtOnce?.(text);
  }
  isFound ??= searchFully(compiled, text, from, need, call, isAlone);
  if (flags & USES_LAST_INDEX) regExp.lastIndex = isFound ? matcher.spans[1] : 0;
  if (isFound) realm.lastMatch?.note(compiled, text, from);
  return isFound;
}

/** The search of the class's own `exec`. It gives the pattern whose matcher holds the match, or `undefined`. */
export function builtInSearch(realm: Realm, regExp: RegExpLike, text: string, need: Need): Compiled | undefined {
  let compiled = Slots.of(regExp) ?? compiledOf(realm, regExp);
  let lastIndex = regExp.lastIndex;
  if (typeof lastIndex !== "number" || lastIndex !== lastIndex >>> 0) {
    lastIndex = toLength(lastIndex);
    // Converting an object runs the caller's code, which may call `compile()`.
    compiled = compiledOf(realm, regExp);
  }
  return searchOnce(regExp, compiled, text, lastIndex as number, need) ? compiled : undefined;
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
