// Reads `cf` and the backend's own arguments, in all their forms, into one `PatternOptions`.
import { flagBits } from "./arguments.ts";
import { lacks, RexError, wrongType } from "./errors.ts";
import { excerpt } from "./printable.ts";
import type { Backend, PatternOptions } from "./seam.ts";

const LETTERS: Record<string, { meaning: string; backend: string }> = {
  i: { meaning: "ignore case", backend: "reginold" },
  m: { meaning: "line anchors", backend: "reginold" },
  s: { meaning: "dot matches newline", backend: "reginold" },
  x: { meaning: "extended", backend: "reginold" },
  U: { meaning: "ungreedy", backend: "pcre2" },
  X: { meaning: "extra", backend: "pcre2" },
};
/** Each backend argument of Lrexlib, with a backend that takes it. */
const ARGUMENTS: Record<string, string> = { encoding: "onig", syntax: "onig", locale: "pcre2", translation: "gnu" };
const COMMON_KEYS = ["flags", "timeout", "linear"];

const isAbsent = (value: unknown): value is null | undefined => value === undefined || value === null;

function isOptionsObject(cf: unknown): cf is Record<string, unknown> {
  return typeof cf === "object" && Object.prototype.toString.call(cf) === "[object Object]";
}

function checked({ name, letters }: Backend, given: string): string {
  for (const letter of given) {
    if (letters.includes(letter)) continue;
    const known = LETTERS[letter];
    if (known)
      throw new RexError("unsupported", name, lacks(name, `the flag "${letter}" (${known.meaning})`, known.backend));
    throw new RexError("argument", name, `unknown flag letter "${excerpt(letter)}"; ${name} has "${letters}"`);
  }
  return given;
}

function checkKeys({ name, argumentNames }: Backend, options: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(options)) {
    if (COMMON_KEYS.includes(key) || argumentNames.includes(key)) continue;
    if (!Object.hasOwn(ARGUMENTS, key)) {
      const choices = [...COMMON_KEYS, ...argumentNames].join(", ");
      throw new RexError("argument", name, `unknown option "${excerpt(key)}"; ${name} has ${choices}`);
    }
    if (isAbsent(value)) continue;
    throw new RexError("unsupported", name, lacks(name, `the ${key} ${quote(value)}`, ARGUMENTS[key]));
  }
}

const quote = (value: unknown): string => (typeof value === "string" ? `"${excerpt(value)}"` : "argument");

function backendArguments(backend: Backend, larg: readonly unknown[], options?: Record<string, unknown>): unknown[] {
  const { name, argumentNames, defaultArguments } = backend;
  const positional = backend.positionalArguments ?? argumentNames.length;
  for (let i = positional; i < larg.length; i++) {
    if (isAbsent(larg[i])) continue;
    const takes =
      positional === 0 ? "no arguments of its own" : `only ${argumentNames.slice(0, positional).join(" and ")}`;
    throw new RexError("argument", name, `${name} takes ${takes}, and cannot honour the extra ${quote(larg[i])}`);
  }
  return argumentNames.map((key, i) => {
    const named = options?.[key];
    if (!isAbsent(named) && !isAbsent(larg[i]) && named !== larg[i]) {
      throw new RexError("argument", name, `${key} is given twice, in the options and as an argument`);
    }
    return larg[i] ?? named ?? defaultArguments?.[i];
  });
}

/** The flags of a `RegExp` that say what matches. In a syntax other than JavaScript's, `u` and `v` say nothing. */
function regExpLetters(backend: Backend, regExp: RegExp): string {
  if (backend.speaksJavaScript) return regExp.flags.replace("d", "").replace("g", "");
  if (regExp.sticky) {
    throw new RexError("unsupported", backend.name, lacks(backend.name, 'the RegExp flag "y"', "rex-hub/regexp"));
  }
  return checked(backend, (regExp.ignoreCase ? "i" : "") + (regExp.multiline ? "m" : "") + (regExp.dotAll ? "s" : ""));
}

export function patternOptions(
  backend: Backend,
  cf: unknown,
  larg: readonly unknown[],
  regExp?: RegExp,
): PatternOptions {
  const object = isOptionsObject(cf) ? cf : undefined;
  if (object) checkKeys(backend, object);
  const given = object ? object.flags : cf;
  if (!isAbsent(given) && typeof given !== "string" && typeof given !== "number") {
    throw object
      ? wrongType("flags", "a number or letters", given)
      : wrongType("cf", "a number, letters or an options object", cf);
  }
  const linear = object?.linear ?? false;
  if (typeof linear !== "boolean") throw wrongType("linear", "a boolean", linear);
  const letters =
    (regExp ? regExpLetters(backend, regExp) : "") + (typeof given === "string" ? checked(backend, given) : "");
  return {
    flags: typeof given === "number" ? flagBits(backend, "cf", given, backend.compileFlags) : undefined,
    letters,
    fromRegExp: regExp !== undefined,
    fromUnicodeSets: (regExp as { unicodeSets?: boolean } | undefined)?.unicodeSets && !backend.speaksJavaScript,
    linear,
    args: backendArguments(backend, larg, object),
  };
}

/** What a `cf` says about the pattern: the `flags` of options that have at most a `timeout` besides, or else itself. */
export function withoutTimeout(cf: unknown): unknown {
  if (typeof cf !== "object" || cf === null || (cf as object).constructor !== Object) return cf;
  for (const key in cf) if (key !== "timeout" && key !== "flags") return cf;
  return "linear" in cf ? cf : (cf as { flags?: unknown }).flags;
}

/** The `timeout` in a `cf`, in milliseconds, or 0 if it has none. */
export function timeoutOf(backend: Backend, cf: unknown): number {
  if (typeof cf !== "object" || cf === null) return 0;
  const { timeout } = cf as { timeout?: unknown };
  if (isAbsent(timeout)) return 0;
  if (typeof timeout !== "number") throw wrongType("timeout", "a number of milliseconds", timeout);
  if (timeout > 0) return timeout;
  throw new RexError("argument", backend.name, `timeout must be above 0 milliseconds, got ${timeout}`);
}

/** What `withOptions` has set. */
export interface Defaults {
  /** All but the timeout, or `undefined` if there is nothing else. */
  readonly options: Readonly<Record<string, unknown>> | undefined;
  readonly timeout: number;
}

export const NO_DEFAULTS: Defaults = { options: undefined, timeout: 0 };

const givenIn = (options: object): [string, unknown][] =>
  Object.entries(options).filter(([, value]) => !isAbsent(value));

export function defaultsOf(backend: Backend, given: unknown, earlier: Defaults): Defaults {
  if (!isOptionsObject(given)) throw wrongType("options", "an object", given);
  checkKeys(backend, given);
  const { timeout: _, ...options } = { ...earlier.options, ...Object.fromEntries(givenIn(given)) };
  const timeout = timeoutOf(backend, given) || earlier.timeout;
  return { options: Object.keys(options).length === 0 ? undefined : options, timeout };
}

/** A call's `cf`, with each default that neither it nor `larg` replaces. A bad one stays as it is, to be refused. */
export function withDefaults(backend: Backend, { options }: Defaults, cf: unknown, larg: readonly unknown[]): unknown {
  const isPlain = isAbsent(cf) || typeof cf === "string" || typeof cf === "number";
  if (options === undefined || !(isPlain || isOptionsObject(cf))) return cf;
  const kept = Object.entries(options).filter(([key]) => isAbsent(larg[backend.argumentNames.indexOf(key)]));
  return Object.fromEntries([...kept, ...givenIn(isPlain ? { flags: cf } : (cf as object))]);
}
