// A backend that reads patterns as JavaScript does, made from one that does not. The core then checks options and
// shows faults in terms of the pattern as it was written.

import type { Text } from "rex-core";
import {
  type Backend,
  type Dialect,
  type Matcher,
  NEED_EXISTENCE,
  NEED_SPAN,
  PatternFault,
  type PatternOptions,
  type Search,
} from "rex-core/backend";
import { type Flavour, originalOffset } from "./flavour.ts";
import { flavourFor } from "./flavours/index.ts";

type Searcher = Matcher["search"];

/** A search that takes only a match at its very start. `flag` is the execution flag that asks for it, or 0. */
function anchoredSearch(matcher: Matcher, flag: number): Searcher {
  if (matcher.matchAt !== undefined) return matcher.matchAt.bind(matcher);
  return (search, at) => {
    const need = search.need === NEED_EXISTENCE ? NEED_SPAN : search.need;
    search.scratch ??= { subject: search.subject, flags: flag, need, deadline: 0, scratch: undefined } satisfies Search;
    (search.scratch as Search).deadline = search.deadline;
    return matcher.search(search.scratch as Search, at) && (flag !== 0 || matcher.spans[0] === at);
  };
}

function innerOptions(inner: Backend, flavour: Flavour, options: PatternOptions): PatternOptions {
  return {
    flags: flavour.flags?.reduce((bits, name) => bits | inner.flags[name], 0),
    letters:
      Array.from(flavour.letters)
        .filter((letter) => options.letters.includes(letter))
        .join("") + (flavour.alwaysOn ?? ""),
    fromRegExp: flavour.fromRegExp,
    linear: options.linear,
    args: inner.argumentNames.map((name, i) => (name === "syntax" ? flavour.syntax : inner.defaultArguments?.[i])),
  };
}

/** Its letters are those of the flags `i`, `m` and `s`. It searches only strings, and its matchers have `matchAt`. */
export function javaScriptBackend(inner: Backend): Backend {
  const flavour = flavourFor(inner.name);
  const anchoringFlag = flavour.anchoringFlag === undefined ? 0 : inner.flags[flavour.anchoringFlag];

  function compile(dialect: Dialect, source: Text, letters: string): Matcher {
    if (typeof source !== "string") throw new PatternFault("a RegExp searches only strings", 0, "unsupported");
    const translation = flavour.translate(source === "(?:)" ? "" : source, letters);
    let matcher: Matcher;
    try {
      matcher = dialect.compile(translation.pieces.map(([text]) => text).join(""));
    } catch (error) {
      if (!(error instanceof PatternFault)) throw error;
      throw new PatternFault(error.message, originalOffset(translation, source, error.offset), error.code);
    }
    const { groupCount, spans, linear, interruptible } = matcher;
    const groupNames = translation.names?.size ? translation.names : matcher.groupNames;
    const search = matcher.search.bind(matcher);
    const matchAt = anchoredSearch(matcher, anchoringFlag);
    const searchAtOnce = matcher.searchAtOnce?.bind(matcher);
    return {
      groupCount,
      groupNames,
      spans,
      linear,
      interruptible,
      search,
      matchAt,
      searchAtOnce,
      get heapBytes(): number {
        return matcher.heapBytes ?? 0;
      },
    };
  }

  return {
    name: inner.name,
    flags: {},
    letters: inner.letters,
    compileFlags: 0,
    execFlags: 0,
    argumentNames: [],
    version: inner.version,
    dialect(options: PatternOptions): Dialect {
      const dialect = inner.dialect(innerOptions(inner, flavour, options));
      return {
        encoding: dialect.encoding,
        refusesBothTypes: true,
        compile: (source) => compile(dialect, source, options.letters),
      };
    },
  };
}
