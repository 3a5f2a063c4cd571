import { findValues, matchValues } from "./captures.ts";
import { Cursor, STEP_LIKE_LREXLIB } from "./cursor.ts";
import { wrongType } from "./errors.ts";
import { isRegExp, regExpSource } from "./from-regexp.ts";
import { gsub } from "./gsub/gsub.ts";
import { Matches, Sections } from "./iterators.ts";
import { lrexlibVersion, type Versioned } from "./lrexlib-version.ts";
import { patternOptions, timeoutOf, withoutTimeout } from "./options.ts";
import { Pattern } from "./pattern.ts";
import { PatternCache } from "./pattern-cache.ts";
import { plainfind } from "./plainfind.ts";
import { Prepared, toSubject } from "./prepared.ts";
import { Regex } from "./regex.ts";
import type { AnyBackend, BackendTypes, Rex } from "./rex.ts";
import { type Backend, type Matcher, NEED_CAPTURES, NEED_SPAN, type Need } from "./seam.ts";
import { createSet } from "./set/pattern-set.ts";
import type { WithSets } from "./set/types.ts";
import { isText, type Text } from "./text.ts";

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
  RegexClass: new (pattern: Pattern<M>, timeout: number) => Regex<M, unknown> = Regex,
): Rex<B> & Versioned & WithSets<B> {
  const cache = new PatternCache(backend);

  function own(regex: Regex<M, unknown>): Regex<M, unknown> {
    const maker = Regex.pattern(regex).backend;
    if (maker === backend) return regex;
    throw new TypeError(`the regex was compiled by ${maker.name}, so ${backend.name} cannot use it`);
  }

  function newPattern(patt: unknown, cf: unknown, larg: unknown[]): Pattern<M> {
    const regExp = typeof patt === "object" && isRegExp(patt) ? patt : undefined;
    return new Pattern(backend, sourceOf(backend, patt), patternOptions(backend, cf, larg, regExp));
  }

  function cachedPattern(patt: unknown, cf: unknown, larg: unknown[]): Pattern<M> {
    const plain = withoutTimeout(cf) ?? undefined;
    const isPlain = plain === undefined || typeof plain === "string" || typeof plain === "number";
    if (typeof patt === "string" && isPlain && larg.length === 0) {
      return (
        cache.recall(patt, plain) ?? cache.remember(patt, plain, cache.obtain(patt, patternOptions(backend, cf, larg)))
      );
    }
    return cache.obtain(sourceOf(backend, patt), patternOptions(backend, cf, larg, isRegExp(patt) ? patt : undefined));
  }

  function open(subj: unknown, patt: unknown, cf: unknown, ef: unknown, larg: unknown[], need: Need): Cursor<M> {
    const timeout = timeoutOf(backend, cf);
    if (patt instanceof Regex) return Regex.cursor(own(patt), subj, ef, need, timeout);
    const subject = toSubject(subj);
    return new Cursor(cachedPattern(patt, cf, larg), subject, ef, need, timeout);
  }

  const rex = {
    match(subj: unknown, patt: unknown, init?: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): unknown {
      const cursor = open(subj, patt, cf, ef, larg, NEED_CAPTURES);
      return cursor.first(init) ? matchValues(cursor.subject.text, cursor.matcher) : null;
    },
    find(subj: unknown, patt: unknown, init?: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): unknown {
      const cursor = open(subj, patt, cf, ef, larg, NEED_CAPTURES);
      return cursor.first(init) ? findValues(cursor.subject.text, cursor.matcher) : null;
    },
    gmatch(subj: unknown, patt: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): Matches {
      return new Matches(open(subj, patt, cf, ef, larg, NEED_CAPTURES));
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
      return gsub(open(subj, patt, cf, ef, larg, NEED_CAPTURES), repl, n);
    },
    split(subj: unknown, patt: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): Sections {
      return new Sections(open(subj, patt, cf, ef, larg, NEED_CAPTURES));
    },
    count(subj: unknown, patt: unknown, cf?: unknown, ef?: unknown, ...larg: unknown[]): number {
      const cursor = open(subj, patt, cf, ef, larg, NEED_SPAN);
      let matches = 0;
      while (cursor.next(STEP_LIKE_LREXLIB)) matches++;
      return matches;
    },
    plainfind(subj: unknown, text: unknown, init?: unknown, ignoreCase?: unknown): unknown {
      return plainfind(backend.name, cachedPattern("", undefined, []).encoding, subj, text, init, ignoreCase);
    },
    new(patt: unknown, cf?: unknown, ...larg: unknown[]): Regex<M, unknown> {
      const timeout = timeoutOf(backend, cf);
      if (patt instanceof Regex) return timeout === 0 ? own(patt) : new RegexClass(Regex.pattern(own(patt)), timeout);
      const pattern = newPattern(patt, cf, larg);
      const regex = new RegexClass(pattern, timeout);
      // Opening a cursor reports now, and not at the first search, a timeout that the engine cannot honour.
      const { interruptible } = pattern.anyMatcher();
      if (!interruptible && timeout !== 0) Regex.cursor(regex, pattern.source, undefined, NEED_SPAN);
      return regex;
    },
    set(patterns: unknown, cf?: unknown): unknown {
      const memberOf = (patt: unknown): Pattern<M> =>
        patt instanceof Regex ? Regex.pattern(own(patt)) : newPattern(patt, cf, []);
      return createSet(backend, patterns, cf, memberOf);
    },
    flags(into?: unknown): object {
      if (into !== undefined && typeof into !== "object") throw wrongType("into", "an object", into);
      return Object.assign(into ?? {}, backend.flags);
    },
    prepare: (subj: unknown): Prepared => (subj instanceof Prepared ? subj : new Prepared(toSubject(subj).text)),
    version: (): string => backend.version(),
    _VERSION: lrexlibVersion(backend.name),
  };
  // The functions above check at run time what `Rex` states for the compiler.
  return rex satisfies Record<keyof (Rex & WithSets), unknown> as unknown as Rex<B> & Versioned & WithSets<B>;
}
