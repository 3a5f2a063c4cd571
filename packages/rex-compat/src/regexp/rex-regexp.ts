// ECMAScript's algorithms for RegExp.prototype, over the core's cursor.
import {
  type Cursor,
  createOutput,
  interned,
  NEED_CAPTURES,
  NEED_EXISTENCE,
  NEED_SPAN,
  type Need,
  Regex,
  STEP_LIKE_RUBY,
  splitsPair,
  wrongType,
} from "rex-core";
import { literalSource, readFlags } from "./literal.ts";
import { callbackWriter, templateWriter } from "./replacement.ts";
import { execResult, groupText } from "./results.ts";

/** What one class compiles its patterns with. */
export interface Compiler {
  readonly backend: string;
  /** `letters` are those of the flags `i`, `m`, `s` and `y` that are on. */
  compile(source: string, letters: string): Regex;
}

const NATIVE = RegExp.prototype;
const MAX_SPLIT_LIMIT = 2 ** 32 - 1;

const isRegExpLike = (value: unknown): value is RegExp =>
  typeof value === "object" && value !== null && Boolean((value as RegExp)[Symbol.match]);

const toLength = (value: number): number => Math.max(0, Math.trunc(+value) || 0);

function* execResults(cursor: Cursor, isGlobal: boolean, hasIndices: boolean): Generator<RegExpExecArray> {
  while (cursor.next(STEP_LIKE_RUBY)) {
    yield execResult(cursor, hasIndices);
    if (!isGlobal) return;
  }
}

/**
 * The base of every class that `regExpClass` makes.
 *
 * If `exec` has been overridden, ECMAScript has the other methods call it for each match. The host's own methods do
 * just that with any object, and search nothing themselves, so such calls are handed to them.
 */
export class RexRegExp {
  declare lastIndex: number;
  readonly #compiler: Compiler;
  readonly #source: string;
  readonly #flags: string;
  readonly #regex: Regex;
  readonly #isGlobal: boolean;
  readonly #usesLastIndex: boolean;
  readonly #hasIndices: boolean;

  constructor(compiler: Compiler, pattern: unknown = "", flags?: unknown) {
    const isCopy = isRegExpLike(pattern);
    if (!isCopy && typeof pattern !== "string" && typeof pattern !== "number") {
      throw wrongType("the pattern", "a string or a RegExp", pattern);
    }
    this.#compiler = compiler;
    if (!isCopy) this.#source = interned(`${pattern}`);
    else this.#source = #source in pattern ? pattern.#source : interned(pattern.source);
    this.#flags = readFlags(compiler.backend, flags !== undefined ? flags : isCopy ? pattern.flags : "");
    this.#isGlobal = this.#flags.includes("g");
    this.#usesLastIndex = this.#isGlobal || this.#flags.includes("y");
    this.#hasIndices = this.#flags.includes("d");
    this.#regex = this.#compile("imsy");
    Object.defineProperty(this, "lastIndex", { value: 0, writable: true });
  }

  static get [Symbol.species](): unknown {
    // biome-ignore lint/complexity/noThisInStatic: the species of a subclass is that subclass
    return this;
  }

  get source(): string {
    return literalSource(this.#source);
  }

  get flags(): string {
    return this.#flags;
  }

  get hasIndices(): boolean {
    return this.#hasIndices;
  }

  get global(): boolean {
    return this.#isGlobal;
  }

  get ignoreCase(): boolean {
    return this.#flags.includes("i");
  }

  get multiline(): boolean {
    return this.#flags.includes("m");
  }

  get dotAll(): boolean {
    return this.#flags.includes("s");
  }

  get unicode(): boolean {
    return this.#flags.includes("u");
  }

  get unicodeSets(): boolean {
    return false;
  }

  get sticky(): boolean {
    return this.#flags.includes("y");
  }

  toString(): string {
    return `/${this.source}/${this.flags}`;
  }

  get [Symbol.toStringTag](): string {
    return "RegExp";
  }

  /** What Node's `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  exec(string: string): RegExpExecArray | null {
    const cursor = this.#searchOnce(`${string}`, NEED_CAPTURES);
    return cursor && execResult(cursor, this.#hasIndices);
  }

  test(string: string): boolean {
    if (this.#isOverridden) return NATIVE.test.call(this, string);
    return this.#searchOnce(`${string}`, this.#usesLastIndex ? NEED_SPAN : NEED_EXISTENCE) !== null;
  }

  [Symbol.match](string: string): RegExpMatchArray | null {
    if (this.#isOverridden) return NATIVE[Symbol.match].call(this, string);
    if (!this.#isGlobal) return this.exec(string);
    const text = `${string}`;
    this.lastIndex = 0;
    const cursor = this.#open(text, NEED_SPAN);
    const { spans } = cursor.matcher;
    const matches: string[] = [];
    while (cursor.next(STEP_LIKE_RUBY)) matches.push(text.slice(spans[0], spans[1]));
    return matches.length === 0 ? null : (matches as RegExpMatchArray);
  }

  [Symbol.matchAll](string: string): IterableIterator<RegExpMatchArray> {
    if (this.#isOverridden) return NATIVE[Symbol.matchAll].call(this, string);
    const text = `${string}`;
    const cursor = this.#open(text, NEED_CAPTURES);
    cursor.position = this.#startIn(text);
    return execResults(cursor, this.#isGlobal, this.#hasIndices);
  }

  [Symbol.search](string: string): number {
    if (this.#isOverridden) return NATIVE[Symbol.search].call(this, string);
    const cursor = this.#open(`${string}`, NEED_SPAN);
    return cursor.first(undefined) ? cursor.matcher.spans[0] : -1;
  }

  [Symbol.replace](string: string, replacement: string | ((...args: unknown[]) => string)): string {
    if (this.#isOverridden) return NATIVE[Symbol.replace].call(this, string, replacement as () => string);
    const text = `${string}`;
    const given = typeof replacement === "function" ? replacement : `${replacement}`;
    if (this.#isGlobal) this.lastIndex = 0;
    const cursor = this.#isGlobal ? this.#open(text, NEED_CAPTURES) : this.#searchOnce(text, NEED_CAPTURES);
    if (cursor === null || (this.#isGlobal && !cursor.next(STEP_LIKE_RUBY))) return text;
    const { matcher } = cursor;
    const write = typeof given === "string" ? templateWriter(given, matcher) : callbackWriter(given);
    const output = createOutput(text, this.#compiler.backend);
    let copied = 0;
    do {
      output.copy(copied, matcher.spans[0]);
      copied = matcher.spans[1];
      write(output, cursor);
    } while (this.#isGlobal && cursor.next(STEP_LIKE_RUBY));
    output.copy(copied, text.length);
    return output.finish() as string;
  }

  [Symbol.split](string: string, limit?: number): string[] {
    if (this.#isOverridden) return NATIVE[Symbol.split].call(this, string, limit);
    const text = `${string}`;
    const most = limit === undefined ? MAX_SPLIT_LIMIT : limit >>> 0;
    // ECMAScript tries a sticky match at each place in turn, which is what one plain search does.
    const cursor = Regex.cursor(this.sticky ? this.#compile("ims") : this.#regex, text, undefined, NEED_CAPTURES);
    if (text === "") return most === 0 || cursor.first(undefined) ? [] : [""];
    const { spans, groupCount } = cursor.matcher;
    const parts: (string | undefined)[] = [];
    let start = 0;
    while (parts.length < most && cursor.next(STEP_LIKE_RUBY) && spans[0] < text.length) {
      if (spans[1] === start) continue;
      parts.push(text.slice(start, spans[0]));
      for (let group = 1; group <= groupCount; group++) parts.push(groupText(text, spans, group));
      start = spans[1];
    }
    parts.push(text.slice(start));
    parts.length = Math.min(parts.length, most);
    return parts as string[];
  }

  get #isOverridden(): boolean {
    return this.exec !== OWN_EXEC;
  }

  #compile(wanted: string): Regex {
    const letters = Array.from(this.#flags).filter((flag) => wanted.includes(flag));
    return this.#compiler.compile(this.#source, letters.join(""));
  }

  #open(text: string, need: Need): Cursor {
    return Regex.cursor(this.#regex, text, undefined, need);
  }

  /** Where `lastIndex` has a search start. It is past the end if nothing can match. */
  #startIn(text: string): number {
    const lastIndex = toLength(this.lastIndex);
    if (!this.#usesLastIndex) return 0;
    if (!splitsPair(text, lastIndex)) return lastIndex;
    // No match starts inside a surrogate pair. Under `u`, such an index means the pair itself.
    if (this.unicode) return lastIndex - 1;
    return this.sticky ? text.length + 1 : lastIndex + 1;
  }

  /** The search of `exec`, with its use of `lastIndex`. The result holds the match, if there is one. */
  #searchOnce(text: string, need: Need): Cursor | null {
    const cursor = this.#open(text, need);
    const start = this.#startIn(text);
    const isFound = start <= text.length && cursor.matcher.search(cursor, start);
    if (this.#usesLastIndex) this.lastIndex = isFound ? cursor.matcher.spans[1] : 0;
    return isFound ? cursor : null;
  }
}

const OWN_EXEC = RexRegExp.prototype.exec;

// Code that asks `instanceof RegExp` is asking for this interface.
Object.setPrototypeOf(RexRegExp.prototype, NATIVE);
