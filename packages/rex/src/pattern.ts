import { asBytes, asString } from "./convert.ts";
import type { Encoding } from "./encoding.ts";
import { PatternFault, RexError } from "./errors.ts";
import { setSyntaxFault, withJavaScriptAdvice } from "./from-regexp.ts";
import { interned } from "./kept-strings.ts";
import { excerpt, showPlace } from "./printable.ts";
import type { Backend, Dialect, Matcher, PatternOptions } from "./seam.ts";
import { stringFromUnits, type Text } from "./text.ts";

/** Above any real pattern: an alternation of 100,000 words takes about a sixteenth of it. */
export const MAX_PATTERN_LENGTH = 16 * 1024 * 1024;

function isAscii(text: Text): boolean {
  for (let at = 0; at < text.length; at++) {
    if ((typeof text === "string" ? text.charCodeAt(at) : text[at]) > 0x7f) return false;
  }
  return true;
}

/** A string that is too long is about to be refused, so it is not worth a copy. */
function keptSource(source: Text): Text {
  if (typeof source !== "string") return new Uint8Array(source);
  return source.length > MAX_PATTERN_LENGTH ? source : interned(source);
}

function keptOptions(options: PatternOptions): PatternOptions {
  const args = options.args.map((arg) => (typeof arg === "string" ? interned(arg) : arg));
  return { ...options, letters: interned(options.letters), args };
}

/** A pattern with its options. It is compiled for each type of subject when that type first comes. */
export class Pattern<M extends Matcher = Matcher> {
  /** The backend that compiles it. */
  readonly backend: Backend<M>;
  /** The pattern as the user wrote it. */
  readonly source: Text;
  /** Its checked options. */
  readonly options: PatternOptions;
  /** How it reads byte subjects. */
  readonly encoding: Encoding;
  readonly #dialect: Dialect<M>;
  #forStrings: M | undefined = undefined;
  #forBytes: M | undefined = undefined;

  /** Checks the backend's own arguments, but compiles nothing yet. */
  constructor(backend: Backend<M>, source: Text, options: PatternOptions) {
    this.backend = backend;
    this.source = keptSource(source);
    this.options = keptOptions(options);
    this.#dialect = backend.dialect(this.options);
    this.encoding = this.#dialect.encoding;
  }

  /** What its matchers so far say that they hold. */
  get heapBytes(): number {
    return Math.max(this.#forStrings?.heapBytes ?? 0, this.#forBytes?.heapBytes ?? 0);
  }

  /** The matcher for subjects of the type of `text`. */
  matcherFor(text: Text): M {
    if (typeof text === "string") return this.#forStrings ?? this.#compile(true);
    return this.#forBytes ?? this.#compile(false);
  }

  /**
   * A matcher for the pattern's own type. Some escapes suit only the other type (`\xFF` only bytes,
   * `\x{100}` only strings), so a plain ASCII pattern is refused only if it suits neither.
   */
  anyMatcher(): M {
    const isString = typeof this.source === "string";
    try {
      return (
        (isString ? (this.#forStrings ?? this.#forBytes) : (this.#forBytes ?? this.#forStrings)) ??
        this.#compile(isString)
      );
    } catch (error) {
      if (!(error instanceof RexError) || error.code !== "syntax") throw error;
      if (this.#dialect.refusesBothTypes || !isAscii(this.source)) throw error;
      try {
        return this.#compile(!isString);
      } catch {
        throw error;
      }
    }
  }

  #compile(forStrings: boolean): M {
    const { backend, options, source } = this;
    const fault = options.fromUnicodeSets ? setSyntaxFault(backend.name, this.#dialect, source as string) : undefined;
    if (fault !== undefined) throw this.#explain(fault, source);
    try {
      return this.#compileFor(forStrings);
    } catch (error) {
      const isRefusal = error instanceof RexError && error.code !== "argument";
      throw isRefusal && options.fromRegExp && !backend.speaksJavaScript ? withJavaScriptAdvice(error) : error;
    }
  }

  #compileFor(forStrings: boolean): M {
    const { name } = this.backend;
    const source = (forStrings ? asString : asBytes)(name, this.encoding, "pattern", this.source);
    let matcher: M;
    try {
      if (source.length > MAX_PATTERN_LENGTH) {
        throw new PatternFault(`the pattern is longer than ${MAX_PATTERN_LENGTH} units`, MAX_PATTERN_LENGTH, "limit");
      }
      matcher = this.#dialect.compile(source);
    } catch (error) {
      throw error instanceof PatternFault ? this.#explain(error, source) : error;
    }
    if (this.options.linear && !matcher.linear) {
      const reason = `${name} cannot guarantee linear time for this pattern`;
      throw new RexError("unsupported", name, `${reason}; reginold or re2 may`);
    }
    const servesBoth = matcher.takesBothTypes && !this.#dialect.compilesEachType;
    if (forStrings || servesBoth) this.#forStrings = matcher;
    if (!forStrings || servesBoth) this.#forBytes = matcher;
    return matcher;
  }

  /** `compiled` is the form of the pattern that the fault's offset counts in. */
  #explain({ code, message, offset: faultOffset }: PatternFault, compiled: Text): RexError {
    const { encoding, source: pattern } = this;
    let cut = Math.max(0, Math.min(faultOffset, compiled.length));
    if (typeof compiled !== "string" && cut < compiled.length) cut = encoding.align(compiled, cut);
    const readable = (part: Text): string =>
      typeof part === "string" ? part : (encoding.decode(part) ?? stringFromUnits(part));
    const before = readable(compiled.slice(0, cut));
    let offset = cut;
    if (typeof pattern === "string") offset = before.length;
    else if (typeof compiled === "string") offset = encoding.encode(before)?.length ?? cut;
    const place = showPlace(before, readable(compiled.slice(cut)));
    // An engine may quote a part of the pattern, of any length.
    const reason = excerpt(message);
    // The other kinds are whole sentences that may end in advice, so the offset goes first.
    const heading = code === "syntax" ? `${reason} at offset ${offset}` : `at offset ${offset}: ${reason}`;
    return new RexError(code, this.backend.name, `${heading}\n${place}`, { pattern, offset });
  }
}
