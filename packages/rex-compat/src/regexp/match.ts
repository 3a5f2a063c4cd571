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
  /** When the caller last had control. Its time between two steps does not count towards a timeout. */
  #idleSince: number;

  constructor(walk: Walk) {
    this.#walk = walk;
    this.#idleSince = walk.call.deadline === 0 ? 0 : performance.now();
  }

  next(): IteratorResult<unknown, undefined> {
    if (!isObject(this) || !(#walk in this)) throw wrongReceiver("next", "an iterator of matchAll", this);
    const walk = this.#walk;
    const { call } = walk;
    if (!(call.deadline === 0 ? walk.step() : this.#stepOnTheClock())) return { value: undefined, done: true };
    return { value: walk.direct === undefined ? walk.result : execResult(walk.direct, call.text), done: false };
  }

  #stepOnTheClock(): boolean {
    this.#walk.call.deadline += performance.now() - this.#idleSince;
    try {
      return this.#walk.step();
    } finally {
      this.#idleSince = performance.now();
    }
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
