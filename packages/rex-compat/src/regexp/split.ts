// The method behind `split`. ECMAScript tries a sticky copy of the pattern at each place in turn.
import { NEED_CAPTURES } from "rex-core/backend";
import { lengthOf, sliceString } from "rex-core/internal";
import { Call } from "./call.ts";
import { type Compiled, Slots } from "./compiled.ts";
import { compileArguments } from "./constructor.ts";
import { callExec, test } from "./exec.ts";
import { EITHER_UNICODE, flagsIn, flagText, STICKY } from "./flags.ts";
import { advance, isRegExp, type RegExpLike, type RegExpMaker, speciesOf, toLength } from "./operations.ts";
import type { Realm } from "./realm.ts";
import { textAt } from "./results.ts";

const NO_LIMIT = 2 ** 32 - 1;

/** The getter of an accessor, own or inherited, found without running it. */
const { __lookupGetter__: getterOf } = Object.prototype as { __lookupGetter__(key: string): unknown };

/** Whether each read of `exec` would give the class's own, and run no code. */
function hasBuiltInExec(realm: Realm, holder: RegExpLike): boolean {
  return getterOf.call(holder, "exec") === undefined && holder.exec === realm.builtInExec;
}

/** One search that is not anchored finds what those tries would, and in linear time. */
function splitDirectly(compiled: Compiled, text: string, limit: number): unknown[] {
  const { realm, matcher, readsPairs } = compiled;
  if (matcher.searchAtOnceFrom?.(text, 0, false) === false) return [text];
  const { spans, groupCount } = matcher;
  const call = new Call(realm, text, NEED_CAPTURES, true);
  const length = lengthOf(text);
  const parts: unknown[] = [];
  let start = 0;
  for (let at = 0; at < length && matcher.search(call, at) && spans[0] < length; ) {
    call.checkClock(realm);
    realm.lastMatch?.note(compiled, text, at);
    const end = spans[1];
    at = end > spans[0] && end > at ? end : advance(text, Math.max(at, end), readsPairs);
    if (end === start) continue;
    if (parts.push(sliceString(text, start, spans[0])) === limit) return parts;
    for (let group = 1; group <= groupCount; group++)
      if (parts.push(textAt(text, spans, 2 * group)) === limit) return parts;
    start = end;
  }
  parts.push(text.slice(start));
  return parts;
}

function splitThroughExec(
  realm: Realm,
  splitter: RegExpLike,
  text: string,
  limit: number,
  readsPairs: boolean,
): unknown[] {
  const call = new Call(realm, text, NEED_CAPTURES, false);
  const parts: unknown[] = [];
  let start = 0;
  for (let at = 0; at < text.length; ) {
    call.checkClock(realm);
    splitter.lastIndex = at;
    const result = callExec(realm, splitter, splitter.exec, text);
    const end = result === null ? start : Math.min(toLength(splitter.lastIndex), text.length);
    if (result === null || end === start) {
      at = advance(text, at, readsPairs);
      continue;
    }
    if (parts.push(text.slice(start, at)) === limit) return parts;
    const length = toLength(result.length);
    for (let group = 1; group < length; group++) if (parts.push(result[group]) === limit) return parts;
    at = start = end;
  }
  parts.push(text.slice(start));
  return parts;
}

export function split(
  realm: Realm,
  regExp: RegExpLike,
  text: string,
  givenLimit: unknown,
  Class: RegExpMaker,
): unknown[] {
  const Species = speciesOf(regExp, Class);
  const letters = `${regExp.flags}`;
  const flags = flagsIn(letters);
  const stickyLetters = flags & STICKY ? letters : `${letters}y`;
  // Only a changed `exec` could see a copy in the class itself, so that one is made when it is needed.
  const copy = Species === Class ? undefined : new Species(regExp, stickyLetters);
  const own = copy === undefined ? compileArguments(realm, regExp, isRegExp(regExp), stickyLetters) : undefined;
  const limit = givenLimit === undefined ? NO_LIMIT : +(givenLimit as number) >>> 0;
  if (limit === 0) return [];

  const compiled = own ?? Slots.of(copy);
  const readsPairs = (flags & EITHER_UNICODE) !== 0 || !realm.isExact;
  const isAsAsked = compiled?.realm === realm && (compiled.flags & STICKY) !== 0 && compiled.readsPairs === readsPairs;
  if (text !== "" && isAsAsked && hasBuiltInExec(realm, copy ?? Class.prototype))
    return splitDirectly(compiled, text, limit);
  const splitter = own === undefined ? (copy as RegExpLike) : new Class(own.source, flagText(own.flags));
  if (text === "") return test(realm, splitter, text) ? [] : [""];
  return splitThroughExec(realm, splitter, text, limit, readsPairs);
}
