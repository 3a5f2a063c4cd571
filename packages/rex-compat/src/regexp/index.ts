/**
 * JavaScript's `RegExp` over any backend.
 * @module rex-compat/regexp
 */
import { type CommonOptions, createRex, Generations, type Nil, printable, Regex, RexError, wrongType } from "rex-core";
import { javaScriptBackend } from "./backend.ts";
import { type Compiler, RexRegExp } from "./rex-regexp.ts";

export { RexError } from "rex-core";

/** What applies to every pattern of a class: a `timeout` for each call, and `linear` to refuse what could be slow. */
export type RegExpClassOptions = Pick<CommonOptions, "timeout" | "linear">;

/** A class with the interface of `RegExp`. Like `RegExp`, it may be called without `new`. */
export interface RegExpClass {
  /** Compiles a pattern, or the source of another RegExp. The flags are `d g i m s u y`. */
  new (pattern?: string | RegExp, flags?: string): RegExp;
  /** The same. */
  (pattern?: string | RegExp, flags?: string): RegExp;
  /** What its objects inherit from. */
  readonly prototype: RegExp;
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

function compilerFor(rex: AnyRex, options: RegExpClassOptions): Compiler {
  const sample = typeof rex?.new === "function" ? rex.new("") : undefined;
  if (!(sample instanceof Regex)) throw wrongType("rex", "a backend's rex object", rex);
  const { backend } = Regex.pattern(sample);
  checkOptions(backend.name, options);
  const { timeout, linear } = options;
  const own = createRex(javaScriptBackend(backend));
  // Options that the backend cannot honour are refused now.
  own.new("", { timeout, linear });
  // Code written for RegExp makes the same one again and again, as in a loop's body.
  const recent = new Generations<Regex>();
  return {
    backend: backend.name,
    compile(source: string, flags: string): Regex {
      const key = `${flags}/${source}`;
      return recent.get(key) ?? recent.add(key, own.new(source, { flags, timeout, linear }));
    },
  };
}

/**
 * Makes a class with `RegExp`'s interface whose searches run on a backend. Its objects work in `replace`,
 * `replaceAll`, `match`, `matchAll`, `search` and `split`.
 */
export function regExpClass(rex: AnyRex, options?: RegExpClassOptions | Nil): RegExpClass {
  const compiler = compilerFor(rex, options ?? {});
  class BackendRegExp extends RexRegExp {
    constructor(pattern?: unknown, flags?: unknown) {
      super(compiler, pattern, flags);
    }
  }
  const callable = new Proxy(BackendRegExp, { apply: (_class, _this, args) => new BackendRegExp(...args) });
  BackendRegExp.prototype.constructor = callable;
  return callable as unknown as RegExpClass;
}
