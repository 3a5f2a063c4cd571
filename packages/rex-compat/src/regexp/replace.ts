// The method behind `replace` and `replaceAll`. ECMAScript finds all the matches before it makes any replacement.
import { NEED_CAPTURES, NEED_SPAN, wrongType } from "rex-core/backend";
import { createOutput, groupInUse, lengthOf, type Output } from "rex-core/internal";
import type { Compiled } from "./compiled.ts";
import { flagsIn, GLOBAL } from "./flags.ts";
import { type RegExpLike, toLength } from "./operations.ts";
import type { Realm } from "./realm.ts";
import { byName, groupTexts, textAt } from "./results.ts";
import { AFTER, BEFORE, parseTemplate } from "./template.ts";
import { Walk } from "./walk.ts";

type Callback = (...args: unknown[]) => unknown;

const FIRST_LOG_SLOTS = 1024;
/** Making a typed array costs more than a short call. A callback that replaces too finds this one taken. */
let spareLog: Int32Array | undefined;

/** One call's result, as it is put together. Each method starts at the walk's current match. */
class Rewriting {
  readonly #realm: Realm;
  readonly #walk: Walk;
  readonly #text: string;
  readonly #output: Output;
  /** How much of the text has been dealt with. */
  #taken = 0;

  constructor(realm: Realm, walk: Walk) {
    this.#realm = realm;
    this.#walk = walk;
    this.#text = walk.call.text;
    this.#output = createOutput(this.#text, realm.backend);
  }

  finish(): string {
    this.#output.copy(this.#taken, lengthOf(this.#text));
    return this.#output.finish() as string;
  }

  /** A template runs no code of the caller's, so nobody can tell that it is written as the walk goes. */
  byTemplate({ matcher: { spans, groupCount, groupNames } }: Compiled, template: string): void {
    const walk = this.#walk;
    const output = this.#output;
    const pieces = parseTemplate(template, groupCount, groupNames !== undefined);
    do {
      if (walk.direct === undefined) {
        this.fromResults(this.results(), template);
        return;
      }
      output.copy(this.#taken, spans[0]);
      this.#taken = spans[1];
      for (const piece of pieces) {
        if (typeof piece === "string") output.write(piece);
        else if (piece === BEFORE) output.copy(0, spans[0]);
        else if (piece === AFTER) output.copy(spans[1], lengthOf(this.#text));
        else if (typeof piece === "number") output.copy(spans[2 * piece], spans[2 * piece + 1]);
        else {
          const groups = groupNames?.get(piece.name);
          const slot = groups === undefined ? -1 : 2 * groupInUse(spans, groups);
          if (slot >= 0) output.copy(spans[slot], spans[slot + 1]);
        }
      }
    } while (walk.step());
  }

  /** Logs the spans of all the matches, and then calls `callback` for each. */
  byCallback(compiled: Compiled, callback: Callback): void {
    const walk = this.#walk;
    const { spans, groupCount } = compiled.matcher;
    const slots = 2 * groupCount + 2;
    const firstLog = spareLog ?? new Int32Array(FIRST_LOG_SLOTS);
    spareLog = undefined;
    let log = firstLog;
    let length = 0;
    let hasMore: boolean;
    do {
      if (length + slots > log.length) {
        const larger = new Int32Array(2 * (length + slots));
        larger.set(log);
        log = larger;
      }
      for (let slot = 0; slot < slots; slot++) log[length++] = spans[slot];
      hasMore = walk.step();
    } while (hasMore && walk.direct !== undefined);
    const rest = hasMore ? this.results() : undefined;
    for (let slot = 0; slot < length; slot += slots) this.#callBack(compiled, callback, log, slot);
    spareLog = firstLog;
    if (rest !== undefined) this.fromResults(rest, callback);
  }

  #callBack(
    { matcher: { groupCount, groupNames } }: Compiled,
    callback: Callback,
    log: Int32Array,
    slot: number,
  ): void {
    const text = this.#text;
    let replacement: unknown;
    if (groupCount === 0) replacement = callback(textAt(text, log, slot), log[slot], text);
    else {
      const args: unknown[] = groupTexts(text, log, slot, groupCount);
      const groups = byName(args, groupNames);
      args.push(log[slot], text);
      if (groups !== undefined) args.push(groups);
      replacement = Reflect.apply(callback, undefined, args);
    }
    this.#output.copy(this.#taken, log[slot]);
    this.#output.write(`${replacement}`);
    this.#taken = log[slot + 1];
    this.#walk.call.checkClock(this.#realm);
  }

  /** What `exec` gives from here on, in a walk that is no longer direct. */
  results(): RegExpLike[] {
    const results: RegExpLike[] = [];
    do results.push(this.#walk.result as RegExpLike);
    while (this.#walk.step());
    return results;
  }

  /** The results may be any objects, whose properties are read and converted in ECMAScript's order. */
  fromResults(results: readonly RegExpLike[], replacer: string | Callback): void {
    const text = this.#text;
    for (const result of results) {
      const length = toLength(result.length);
      const matched = `${result[0]}`;
      const index = Math.min(toLength(result.index), text.length);
      const texts: (string | undefined)[] = [matched];
      for (let group = 1; group < length; group++) {
        const capture = result[group];
        texts.push(capture === undefined ? undefined : `${capture}`);
      }
      const { groups } = result;
      const replacement =
        typeof replacer === "string"
          ? substitution(replacer, text, index, texts, groups)
          : `${Reflect.apply(replacer, undefined, [...texts, index, text, ...(groups === undefined ? [] : [groups])])}`;
      this.#walk.call.checkClock(this.#realm);
      if (index < this.#taken) continue;
      this.#output.copy(this.#taken, index);
      this.#output.write(replacement);
      this.#taken = index + matched.length;
    }
  }
}

/** What a template stands for, given the parts of a result of `exec`. */
function substitution(
  template: string,
  text: string,
  index: number,
  texts: (string | undefined)[],
  groups: unknown,
): string {
  if (groups === null) throw wrongType("the groups of a result of exec", "an object or undefined", groups);
  const named: RegExpLike = Object(groups);
  let replacement = "";
  for (const piece of parseTemplate(template, texts.length - 1, groups !== undefined)) {
    if (typeof piece === "string") replacement += piece;
    else if (piece === BEFORE) replacement += text.slice(0, index);
    else if (piece === AFTER) replacement += text.slice(index + (texts[0] as string).length);
    else {
      const capture = typeof piece === "number" ? texts[piece] : named[piece.name];
      if (capture !== undefined) replacement += `${capture}`;
    }
  }
  return replacement;
}

export function replace(realm: Realm, regExp: RegExpLike, text: string, given: unknown): string {
  const replacer = typeof given === "function" ? (given as Callback) : `${given}`;
  const flags = flagsIn(`${regExp.flags}`);
  if (flags & GLOBAL) regExp.lastIndex = 0;
  const need = typeof replacer === "string" && !replacer.includes("$") ? NEED_SPAN : NEED_CAPTURES;
  const walk = new Walk(realm, regExp, text, flags, need);
  if (!walk.step()) return text;
  const rewriting = new Rewriting(realm, walk);
  // A callback may take any time, so it must not run before the clock does.
  if (typeof replacer !== "string") walk.call.clock?.start();
  if (walk.direct === undefined) rewriting.fromResults(rewriting.results(), replacer);
  else if (typeof replacer === "string") rewriting.byTemplate(walk.direct, replacer);
  else rewriting.byCallback(walk.direct, replacer);
  return rewriting.finish();
}
