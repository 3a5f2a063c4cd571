import { findValues, matchValues } from "./captures.ts";
import { Cursor, STEP_LIKE_LREXLIB } from "./cursor.ts";
import { wrongType } from "./errors.ts";
import { escapeText } from "./everyday/escape.ts";
import type { Everyday, WithEveryday } from "./everyday/types.ts";
import { isRegExp, regExpSource } from "./from-regexp.ts";
import { gsub } from "./gsub/gsub.ts";
import { Matches, Sections } from "./iterators.ts";
import { lrexlibVersion, type Versioned } from "./lrexlib-version.ts";
import { matchOf, Scan } from "./match.ts";
import { replaceAll } from "./match-replacement.ts";
import { refuseFlags } from "./misplaced-flags.ts";
import {
  type Defaults,
  defaultsOf,
  NO_DEFAULTS,
  patternOptions,
  timeoutOf,
  withDefaults,
  withoutTimeout,
} from "./options.ts";
import { Pattern } from "./pattern.ts";
import { PatternCache } from "./pattern-cache.ts";
import { plainfind } from "./plainfind.ts";
import { Prepared, toSubject } from "./prepared.ts";
import { Regex } from "./regex.ts";
import type { AnyBackend, BackendTypes, Rex } from "./rex.ts";
import {
  type Backend,
  type Matcher,
  NEED_CAPTURES,
  NEED_EXISTENCE,
  NEED_SPAN,
  type Need,
  type PatternOptions,
} from "./seam.ts";
import { createSet } from "./set/pattern-set.ts";
import { isText, type Text } from "./text.ts";

/** @inline */
type RegexMaker<M extends Matcher> = new (pattern: Pattern<M>, timeout: number) => Regex<M, unknown>;

const NO_ARGUMENTS: unknown[] = [];

/** What Node, Deno and Bun print for a regex, or for its prototype. */
function printed(this: object): string {
  return Object.hasOwn(this, "constructor") ? "Regex {}" : String(this);
}

function sourceOf(backend: Backend, patt: unknown): Text {
  if (isText(patt)) return patt;
  if (isRegExp(patt)) return backend.speaksJavaScript ? patt.source : regExpSource(patt);
  if (typeof patt === "number") return String(patt);
  throw wrongType("the pattern", "a string, a Uint8Array, a RegExp or a regex", patt);
}

/**
 * Makes Lrexlib's functions from a backend. None of them uses `this`, so they can be passed around.
 * @param RegexClass - What `new` makes, for a backend with methods of its own.
 */
export function createRex<B extends BackendTypes = AnyBackend, M extends Matcher = Matcher>(
  backend: Backend<M>,
  RegexClass: RegexMaker<M> = Regex,
): WithEveryday<B> & Versioned {
  return createRexWith<B, M, unknown>(backend, RegexClass, {});
}

/** The same with the backend's own functions, which `withOptions` then passes on. */
export function createRexWith<B extends BackendTypes, M extends Matcher, Extras>(
  backend: Backend<M>,
  RegexClass: RegexMaker<M>,
  extras: Extras & object,
): WithEveryday<B> & Versioned & Extras {
  // This is here, and not in the class, so that a bundler can drop the class where no `rex` is made.
  Object.defineProperty(Regex.prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value: printed,
    configurable: true,
    writable: true,
  });
  // The functions check at run time what the interfaces state for the compiler.
  return rexWith({ backend, RegexClass, extras, cache: new PatternCache(backend) }, NO_DEFAULTS) as never;
}

/** What a `rex` shares with those that `withOptions` makes of it. */
interface Family<M extends Matcher> {
  readonly backend: Backend<M>;
  readonly RegexClass: RegexMaker<M>;
  readonly extras: object;
  readonly cache: PatternCache<M>;
}

function rexWith<M extends Matcher>(family: Family<M>, defaults: Defaults): Record<keyof (Rex & Everyday), unknown> {
  const { backend, RegexClass, extras, cache } = family;

  const optionsOf = (cf: unknown, larg: unknown[], patt?: unknown): PatternOptions =>
    patternOptions(
      backend,
      withDefaults(backend, defaults, cf, larg),
      larg,
      typeof patt === "object" && isRegExp(patt) ? patt : undefined,
    );

  /** The call's own comes first, and then that of a compiled regex. */
  const timeoutFor = (patt: unknown, cf: unknown): number =>
    timeoutOf(backend, cf) || (patt instanceof Regex && Regex.timeout(patt)) || defaults.timeout;

  function own(regex: Regex<M, unknown>): Regex<M, unknown> {
    const maker = Regex.pattern(regex).backend;
    if (maker === backend) return regex;
    throw new TypeError(`the regex was compiled by ${maker.name}, so ${backend.name} cannot use it`);
  }

  function newPattern(patt: unknown, cf: unknown, larg: unknown[]): Pattern<M> {
    return new Pattern(backend, sourceOf(backend, patt), optionsOf(cf, larg, patt));
  }

  function cachedPattern(patt: unknown, cf: unknown, larg: unknown[]): Pattern<M> {
    const plain = withoutTimeout(cf) ?? undefined;
    const isPlain = plain === undefined || typeof plain === "string" || typeof plain === "number";
    if (typeof patt === "string" && isPlain && larg.length === 0) {
      return (
        cache.recall(patt, plain, defaults.options) ??
        cache.remember(patt, plain, defaults.options, cache.obtain(patt, optionsOf(cf, larg)))
      );
    }
    return cache.obtain(sourceOf(backend, patt), optionsOf(cf, larg, patt));
  }

  function open(
    subj: unknown,
    patt: unknown,
    cf: unknown,
    ef: unknown,
    larg: unknown[],
    need: Need,
    call: string,
  ): Cursor<M> {
    if (ef !== undefined) refuseFlags(ef, "ef", "a number", call);
    const timeout = timeoutFor(patt, cf);
    if (patt instanceof Regex) return Regex.cursor(own(patt), subj, ef, need, timeout);
    const subject = toSubject(subj);
    return new Cursor(cachedPattern(patt, cf, larg), subject, ef, need, timeout);
  }

  /** For a function whose last argument is `cf`. Flags after that must not be passed over. */
  function openPlainly(
    subj: unknown,
    patt: unknown,
    cf: unknown,
    surplus: unknown,
    need: Need,
    call: string,
  ): Cursor<M> {
    if (surplus !== undefined) refuseFlags(surplus, "an argument after cf", "left out", call);
    return open(subj, patt, cf, undefined, NO_ARGUMENTS, need, call);
  }

  return {
    ...extras,
    match(subj: unknown, patt: unknown, init?: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): unknown {
      if (init !== undefined) refuseFlags(init, "init", "a number", "match(subj, patt, 1");
      const cursor = open(subj, patt, cf, ef, larg, NEED_CAPTURES, "match(subj, patt, 1");
      return cursor.first(init) ? matchValues(cursor.subject.text, cursor.matcher) : null;
    },
    find(subj: unknown, patt: unknown, init?: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): unknown {
      if (init !== undefined) refuseFlags(init, "init", "a number", "find(subj, patt, 1");
      const cursor = open(subj, patt, cf, ef, larg, NEED_CAPTURES, "find(subj, patt, 1");
      return cursor.first(init) ? findValues(cursor.subject.text, cursor.matcher) : null;
    },
    gmatch(subj: unknown, patt: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): Matches {
      return new Matches(open(subj, patt, cf, ef, larg, NEED_CAPTURES, "gmatch(subj, patt"));
    },
    gsub(
      subj: unknown,
      patt: unknown,
      repl: unknown,
      n?: unknown,
      cf?: unknown,
      ef?: unknown,
      ...larg: unknown[]
    ): unknown {
      if (n !== undefined) refuseFlags(n, "n", "a number or a function", "gsub(subj, patt, repl, null");
      return gsub(open(subj, patt, cf, ef, larg, NEED_CAPTURES, "gsub(subj, patt, repl, null"), repl, n);
    },
    split(subj: unknown, patt: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): Sections {
      return new Sections(open(subj, patt, cf, ef, larg, NEED_CAPTURES, "split(subj, patt"));
    },
    count(subj: unknown, patt: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): number {
      const cursor = open(subj, patt, cf, ef, larg, NEED_SPAN, "count(subj, patt");
      let matches = 0;
      while (cursor.next(STEP_LIKE_LREXLIB)) matches++;
      return matches;
    },
    plainfind(subj: unknown, text: unknown, init?: unknown, ignoreCase?: unknown): unknown {
      return plainfind(backend.name, cachedPattern("", undefined, []).encoding, subj, text, init, ignoreCase);
    },
    new(patt: unknown, cf?: unknown, ...larg: unknown[]): Regex<M, unknown> {
      const timeout = timeoutFor(patt, cf);
      if (patt instanceof Regex)
        return timeoutOf(backend, cf) === 0 && timeout === Regex.timeout(patt)
          ? own(patt)
          : new RegexClass(Regex.pattern(own(patt)), timeout);
      const pattern = newPattern(patt, cf, larg);
      const regex = new RegexClass(pattern, timeout);
      // Opening a cursor reports now, and not at the first search, a timeout that the engine cannot honour.
      const { interruptible } = pattern.anyMatcher();
      if (!interruptible && timeout !== 0) Regex.cursor(regex, pattern.source, undefined, NEED_SPAN);
      return regex;
    },
    test(subj: unknown, patt: unknown, cf?: unknown, surplus?: unknown): boolean {
      if (patt instanceof Regex && cf === undefined && surplus === undefined && defaults.timeout === 0)
        return own(patt).test(subj as Text);
      return openPlainly(subj, patt, cf, surplus, NEED_EXISTENCE, "test(subj, patt").first(undefined);
    },
    first(subj: unknown, patt: unknown, cf?: unknown, surplus?: unknown): unknown {
      const cursor = openPlainly(subj, patt, cf, surplus, NEED_CAPTURES, "first(subj, patt");
      return cursor.first(undefined) ? matchOf(cursor.subject.text, cursor.matcher) : null;
    },
    scan(subj: unknown, patt: unknown, cf?: unknown, surplus?: unknown): unknown {
      const cursor = openPlainly(subj, patt, cf, surplus, NEED_CAPTURES, "scan(subj, patt");
      return new Scan(cursor, () => matchOf(cursor.subject.text, cursor.matcher));
    },
    replace(subj: unknown, patt: unknown, repl: unknown, cf?: unknown, surplus?: unknown): Text {
      return replaceAll(openPlainly(subj, patt, cf, surplus, NEED_CAPTURES, "replace(subj, patt, repl"), repl);
    },
    escape: (text: unknown): Text => escapeText(backend, optionsOf(undefined, []), text),
    withOptions(options: unknown): unknown {
      const chosen = defaultsOf(backend, options, defaults);
      // This reports a bad option now, and not at the first call.
      backend.dialect(patternOptions(backend, chosen.options, []));
      return rexWith(family, chosen);
    },
    set(patterns: unknown, cf?: unknown): unknown {
      const memberOf = (patt: unknown): Pattern<M> =>
        patt instanceof Regex ? Regex.pattern(own(patt)) : newPattern(patt, cf, []);
      return createSet(backend, patterns, withDefaults(backend, defaults, cf, []), defaults.timeout, memberOf);
    },
    flags(into?: unknown): object {
      if (into !== undefined && typeof into !== "object") throw wrongType("into", "an object", into);
      return Object.assign(into ?? {}, backend.flags);
    },
    prepare: (subj: unknown): Prepared => (subj instanceof Prepared ? subj : new Prepared(toSubject(subj).text)),
    version: (): string => backend.version(),
    _VERSION: lrexlibVersion(backend.name),
  };
}
