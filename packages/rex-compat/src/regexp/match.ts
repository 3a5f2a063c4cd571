// The methods behind `match` and `matchAll`.
import { NEED_CAPTURES, NEED_SPAN } from "rex-core/backend";
import { callExec } from "./exec.ts";
import { flagsIn, GLOBAL } from "./flags.ts";
import { isObject, type RegExpLike, type RegExpMaker, speciesOf, toLength, wrongReceiver } from "./operations.ts";
import type { Realm } from "./realm.ts";
import { execResult, textAt } from "./results.ts";
import { Walk } from "./walk.ts";

export function match(realm: Realm, regExp: RegExpLike, text: string): object | null {
  const flags = flagsIn(`${regExp.flags}`);
  if ((flags & GLOBAL) === 0) return callExec(realm, regExp, regExp.exec, text);
  regExp.lastIndex = 0;
  const walk = new Walk(realm, regExp, text, flags, NEED_SPAN);
  if (!walk.step()) return null;
  const matches: unknown[] = [];
  do matches.push(walk.direct === undefined ? walk.matched : textAt(text, walk.direct.matcher.spans, 0));
  while (walk.step());
  return matches;
}

class RegExpStringIterator {
  readonly #walk: Walk;

  constructor(walk: Walk) {
    this.#walk = walk;
  }

  next(): IteratorResult<unknown, undefined> {
    if (!isObject(this) || !(#walk in this)) throw wrongReceiver("next", "an iterator of matchAll", this);
    const walk = this.#walk;
    const { call } = walk;
    const isFound = walk.step();
    call.clock?.stop();
    if (!isFound) return { value: undefined, done: true };
    return { value: walk.direct === undefined ? walk.result : execResult(walk.direct, call.text), done: false };
  }

  static {
    const { prototype } = RegExpStringIterator;
    Object.setPrototypeOf(prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
    Object.defineProperty(prototype, Symbol.toStringTag, { value: "RegExp String Iterator", configurable: true });
    Reflect.deleteProperty(prototype, "constructor");
  }
}

export function matchAll(realm: Realm, regExp: RegExpLike, text: string, Class: RegExpMaker): object {
  const Species = speciesOf(regExp, Class);
  const flags = `${regExp.flags}`;
  const copy = new Species(regExp, flags);
  copy.lastIndex = toLength(regExp.lastIndex);
  return new RegExpStringIterator(new Walk(realm, copy, text, flagsIn(flags), NEED_CAPTURES));
}
