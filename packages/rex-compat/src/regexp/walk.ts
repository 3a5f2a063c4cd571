// The loop that `match`, `matchAll` and `replace` share: call `exec`, and step over an empty match.
//
// Nothing checks beforehand that an object is unmodified. Each step reads `exec` and `lastIndex` as ECMAScript says,
// which costs next to nothing, and so sees any change. While there is none, the steps are direct: they are searches of
// one call, and leave the match in the matcher's spans. From the first change on, each calls `exec` and has a result.
import type { Need } from "rex-core/backend";
import { Call } from "./call.ts";
import { type Compiled, Slots } from "./compiled.ts";
import { callExec, searchOnce } from "./exec.ts";
import { EITHER_UNICODE, GLOBAL } from "./flags.ts";
import { advance, type RegExpLike, toLength } from "./operations.ts";
import type { Realm } from "./realm.ts";

export class Walk {
  /** What the searches have in common. */
  readonly call: Call;
  /** After a direct step, the pattern whose matcher holds the match. Otherwise `undefined`, for good. */
  direct: Compiled | undefined;
  /** After a step that is not direct, what `exec` gave. */
  result: RegExpLike | null = null;
  /** After such a step of a global walk, the result's first element. */
  matched = "";
  readonly #realm: Realm;
  readonly #regExp: RegExpLike;
  readonly #isGlobal: boolean;
  readonly #readsPairs: boolean;
  /** What `lastIndex` is, unless something else has moved it. The searches of one call may only go forward. */
  #position: number;
  #isOver = false;

  /** `flags` are those that the object's `flags` gave. Without `g`, a walk has one step. */
  constructor(realm: Realm, regExp: RegExpLike, text: string, flags: number, need: Need) {
    const compiled = Slots.of(regExp);
    this.call = new Call(realm, text, need, (flags & GLOBAL) !== 0);
    this.direct = compiled?.realm === realm && ((compiled.flags ^ flags) & GLOBAL) === 0 ? compiled : undefined;
    this.#realm = realm;
    this.#regExp = regExp;
    this.#isGlobal = (flags & GLOBAL) !== 0;
    this.#readsPairs = (flags & EITHER_UNICODE) !== 0 || !realm.isExact;
    const lastIndex = compiled === undefined ? 0 : regExp.lastIndex;
    this.#position = typeof lastIndex === "number" ? toLength(lastIndex) : 0;
  }

  /** Finds the next match, if there is one. */
  step(): boolean {
    if (this.#isOver) return false;
    this.call.checkClock(this.#realm);
    const regExp = this.#regExp;
    const { exec } = regExp;
    const { direct } = this;
    const isUnchanged =
      direct !== undefined &&
      exec === this.#realm.builtInExec &&
      regExp.lastIndex === this.#position &&
      Slots.of(regExp) === direct;
    const isFound = isUnchanged ? this.#stepDirectly(direct) : this.#stepThrough(exec);
    this.#isOver = !isFound || !this.#isGlobal;
    return isFound;
  }

  #stepDirectly(compiled: Compiled): boolean {
    const { call } = this;
    const from = this.#position;
    if (!searchOnce(this.#regExp, compiled, call.text, from, call.need, call)) return false;
    if (!this.#isGlobal) return true;
    const { spans } = compiled.matcher;
    const end = spans[1];
    this.#position = end;
    // With another backend's `\K`, even a match that is not empty may end where the search began.
    if (end <= spans[0] || end <= from)
      this.#regExp.lastIndex = this.#position = advance(call.text, end, this.#readsPairs);
    return true;
  }

  #stepThrough(exec: unknown): boolean {
    const regExp = this.#regExp;
    const { text } = this.call;
    this.direct = undefined;
    const result = callExec(this.#realm, regExp, exec, text);
    this.result = result;
    if (result === null || !this.#isGlobal) return result !== null;
    const matched = `${result[0]}`;
    if (matched === "") regExp.lastIndex = advance(text, toLength(regExp.lastIndex), this.#readsPairs);
    // The code that has just run may have stepped an iterator, and so this walk.
    this.result = result;
    this.matched = matched;
    return true;
  }
}
