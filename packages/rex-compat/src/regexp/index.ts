/**
 * JavaScript's `RegExp` over any backend.
 * @module rex-compat/regexp
 */
import { type CommonOptions, type Nil, Regex, RexError } from "rex-core";
import { printable, wrongType } from "rex-core/backend";
import { createClass } from "./class.ts";
import { Realm } from "./realm.ts";

export { RexError } from "rex-core";

/** What applies to every pattern of a class: a `timeout` for each call, and `linear` to refuse what could be slow. */
export type RegExpClassOptions = Pick<CommonOptions, "timeout" | "linear">;

/** A class with the interface of `RegExp`. Like `RegExp`, it may be called without `new`. */
export interface RegExpClass {
  /** Compiles a pattern, or the source of another RegExp. The flags are `d g i m s u y`, and over `js` also `v`. */
  new (pattern?: string | RegExp, flags?: string): RegExp;
  /** The same. */
  (pattern?: string | RegExp, flags?: string): RegExp;
  /** What its objects inherit from. */
  readonly prototype: RegExp;
}

/** A class over `rex-hub/js`: all of `RegExp`, with the flag `v`, `compile()`, and `$1` and its kin. */
export interface ExactRegExpClass extends RegExpClass, RegExpConstructor {
  /** A pattern that matches just `text`, wherever in another pattern it is put. */
  escape(text: string): string;
}

/** The part of the `rex` object of `rex-hub/js` by which the types know it. */
export interface JavaScriptRex {
  /** Compiles a pattern. */
  "new"(patt: string): { readonly dialect: "js" };
}

/** The part of a backend's `rex` object that {@link regExpClass} needs. */
export interface AnyRex {
  /** Compiles a pattern. */
  "new"(patt: string): object;
}

function checkOptions(backend: string, options: unknown): void {
  if (typeof options !== "object") throw wrongType("options", "an object", options);
  const stranger = Object.keys(options ?? {}).find((key) => key !== "timeout" && key !== "linear");
  if (stranger === undefined) return;
  throw new RexError("argument", backend, `unknown option "${printable(stranger)}"; the options are timeout, linear`);
}

/** Makes a class that does just what ECMAScript 2025's `RegExp` does, but whose searches run on `rex-hub/js`. */
export function regExpClass(rex: JavaScriptRex, options?: RegExpClassOptions | Nil): ExactRegExpClass;
/**
 * Makes a class with `RegExp`'s interface whose searches run on a backend. Its objects work in `replace`,
 * `replaceAll`, `match`, `matchAll`, `search` and `split`.
 */
export function regExpClass(rex: AnyRex, options?: RegExpClassOptions | Nil): RegExpClass;
export function regExpClass(rex: AnyRex, options?: RegExpClassOptions | Nil): RegExpClass {
  const sample = typeof rex?.new === "function" ? rex.new("") : undefined;
  if (!(sample instanceof Regex)) throw wrongType("rex", "a backend's rex object", rex);
  const { backend } = Regex.pattern(sample);
  checkOptions(backend.name, options ?? {});
  return createClass(new Realm(backend, options ?? {})) as unknown as RegExpClass;
}
