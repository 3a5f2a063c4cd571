// What the objects of one class have in common: a backend, its options, and the patterns compiled so far.
import { type CommonOptions, Regex, RexError } from "rex-core";
import { type Backend, createRex, lacks, wrongType } from "rex-core/backend";
import { Generations, interned, withJavaScriptAdvice } from "rex-core/internal";
import { type AnchoringMatcher, Compiled } from "./compiled.ts";
import {
  checkedFlags,
  DOT_ALL,
  EITHER_UNICODE,
  flagsIn,
  flagText,
  IGNORE_CASE,
  MULTILINE,
  UNICODE_SETS,
} from "./flags.ts";
import { HostRegExp } from "./host.ts";
import { LastMatch } from "./last-match.ts";
import { javaScriptBackend } from "./translation/backend.ts";

/** Code written for RegExp makes the same ones again and again, and a highlighter has thousands. */
const GENERATION_SOURCES = 4096;
const GENERATION_BYTES = 32 * 1024 * 1024;
/** Roughly what a matcher holds besides its `heapBytes`. */
const BYTES_PER_MATCHER = 2048;
/** The host's parser has no budget, so it is not asked about a longer pattern. */
const MAX_VETTED_LENGTH = 2048;

const MAX_TRUSTED_LENGTH = 1000;

function bytesHeld(source: string, first: Compiled): number {
  let bytes = 2 * source.length;
  for (let form: Compiled | undefined = first; form !== undefined; form = form.sibling) {
    bytes += BYTES_PER_MATCHER + (form.shared.matcher?.heapBytes ?? 0);
  }
  return bytes;
}

/** Whether `rex-hub/js` could help with a pattern, as it is or under `v`. An older host knows no modifiers. */
function mayBeJavaScript(source: string, flags: number): boolean {
  if (source.length > MAX_VETTED_LENGTH) return true;
  return [flagText(flags & EITHER_UNICODE), "v"].some((letters) => {
    try {
      return Boolean(new HostRegExp(source.replace(/\(\?[ims]*-?[ims]*:/g, "(?:"), letters));
    } catch {
      return false;
    }
  });
}

/**
 * A library makes many patterns that a program never uses, and the host's parser is never cold. It is trusted with
 * those that cannot pass one of our limits: they are short, and have no classes of strings.
 */
function isValidOnHost(source: string, flags: number): boolean {
  if (source.length > MAX_TRUSTED_LENGTH || flags & UNICODE_SETS) return false;
  try {
    return Boolean(new HostRegExp(source, flagText(flags)));
  } catch {
    return false;
  }
}

function syntaxError({ message, code, backend, pattern, offset }: RexError): SyntaxError {
  const place = pattern === undefined ? {} : { pattern, offset };
  return Object.assign(new SyntaxError(`Invalid regular expression: ${message}`), { code, backend }, place);
}

/** One class's share of what ECMAScript calls a realm. */
export class Realm {
  /** The backend's name. */
  readonly backend: string;
  /** The backend reads patterns as JavaScript does. Any other is given a translation, and throws `RexError`s. */
  readonly isExact: boolean;
  /** For each call, in milliseconds, or 0 for none. */
  readonly timeout: number;
  /** What `RegExp.$1` and its kin are read from, in an exact class. */
  readonly lastMatch: LastMatch | undefined;
  /** The class's own `exec`. Where an object still has it, a search need not build its result. */
  builtInExec: unknown = undefined;
  /** Compiling may wait for the first search, as long as the constructor would have thrown nothing. */
  readonly #defers: boolean;
  /** The flags that change what a matcher does. */
  readonly #matcherFlags: number;
  readonly #newRegex: (source: string, letters: string) => Regex;
  readonly #recent = new Generations<Compiled>(GENERATION_SOURCES, GENERATION_BYTES, bytesHeld);

  constructor(backend: Backend, { timeout, linear }: Pick<CommonOptions, "timeout" | "linear">) {
    this.backend = backend.name;
    this.isExact = backend.speaksJavaScript === true;
    const rex = createRex(this.isExact ? backend : javaScriptBackend(backend));
    this.#newRegex = (source, flags) => rex.new(source, { flags, timeout, linear });
    // Options that the backend cannot honour are refused now.
    if (timeout !== undefined || linear !== undefined) this.#newRegex("", "");
    this.timeout = Number.isFinite(timeout) ? (timeout as number) : 0;
    this.#defers = this.isExact && linear !== true;
    this.lastMatch = this.isExact ? new LastMatch() : undefined;
    this.#matcherFlags = IGNORE_CASE | MULTILINE | DOT_ALL | (this.isExact ? EITHER_UNICODE : 0);
  }

  /** Converts and checks the arguments of a constructor, and compiles them. */
  compileArguments(pattern: unknown, flags: unknown): Compiled {
    if (!this.isExact) this.#checkTypes(pattern, flags);
    const source = pattern === undefined ? "" : `${pattern}`;
    return this.compile(source, flags === undefined ? 0 : this.#readFlags(`${flags}`));
  }

  compile(source: string, flags: number): Compiled {
    const first = this.#recent.get(source);
    for (let form = first; form !== undefined; form = form.sibling) if (form.flags === flags) return form;
    return this.#add(source, flags, first);
  }

  #checkTypes(pattern: unknown, flags: unknown): void {
    if (pattern !== undefined && typeof pattern !== "string" && typeof pattern !== "number") {
      throw wrongType("the pattern", "a string or a RegExp", pattern);
    }
    if (flags !== undefined && typeof flags !== "string") throw wrongType("flags", "a string", flags);
  }

  #refuseUnicodeSets(flags: number): void {
    if (this.isExact || (flags & UNICODE_SETS) === 0) return;
    throw new RexError("unsupported", this.backend, lacks(this.backend, 'the RegExp flag "v"', "rex-hub/js"));
  }

  #readFlags(text: string): number {
    if (!this.isExact) this.#refuseUnicodeSets(flagsIn(text));
    try {
      return checkedFlags(this.backend, text);
    } catch (error) {
      throw this.isExact && error instanceof RexError ? syntaxError(error) : error;
    }
  }

  #add(source: string, flags: number, first: Compiled | undefined): Compiled {
    this.#refuseUnicodeSets(flags);
    let alike = first;
    while (alike !== undefined && ((alike.flags ^ flags) & this.#matcherFlags) !== 0) alike = alike.sibling;
    const mayWait = alike !== undefined || (this.#defers && isValidOnHost(source, flags));
    const matcher = mayWait ? undefined : this.#newMatcher(source, flags);
    // This copy of the source keeps no longer string alive.
    const kept = interned(source);
    return this.#recent.add(kept, new Compiled(this, kept, flags, alike?.shared ?? { matcher }, first));
  }

  /** Makes a matcher that has waited. */
  complete({ source, flags, shared }: Compiled): AnchoringMatcher {
    shared.matcher = this.#newMatcher(source, flags);
    return shared.matcher;
  }

  #newMatcher(source: string, flags: number): AnchoringMatcher {
    try {
      const pattern = Regex.pattern(this.#newRegex(source, flagText(flags & this.#matcherFlags)));
      return pattern.matcherFor("") as AnchoringMatcher;
    } catch (error) {
      if (!(error instanceof RexError)) throw error;
      if (this.isExact) throw error.code === "syntax" ? syntaxError(error) : error;
      throw mayBeJavaScript(source, flags) ? withJavaScriptAdvice(error) : error;
    }
  }
}
