// The one search loop: every function that looks for a match, or for the next one, goes through a cursor.
import { execFlags, startOffset } from "./arguments.ts";
import { Clock } from "./clock.ts";
import { lacks, RexError, timedOut } from "./errors.ts";
import type { Pattern } from "./pattern.ts";
import { AT_ONCE_UNITS, type Matcher, type Need, type Search, type Subject } from "./seam.ts";
import { lengthOf } from "./strings.ts";
import { splitsPair } from "./text.ts";

/** Lrexlib: the search after an empty match starts one character on, and an empty match where the last one ended is dropped. */
export const STEP_LIKE_LREXLIB = 0;
/** Ruby and JavaScript: the same, but no match is dropped. */
export const STEP_LIKE_RUBY = 1;
/** What an iteration does about empty matches. */
export type Stepping = typeof STEP_LIKE_LREXLIB | typeof STEP_LIKE_RUBY;

/** Offsets are held in 32 bits, and engines add to them. Only bytes can be longer than this. */
const MAX_SUBJECT_LENGTH = 2 ** 30;

/** So few searches of a short subject end within a few milliseconds. */
const FREE_SEARCHES = 8;

function subjectTooLong(backend: string): RexError {
  return new RexError("limit", backend, `the subject is longer than ${MAX_SUBJECT_LENGTH} units`);
}

/** One call's progress through one subject. After a search that succeeds, `matcher.spans` holds the match. */
export class Cursor<M extends Matcher = Matcher> implements Search {
  readonly subject: Subject;
  readonly flags: number;
  readonly need: Need;
  isIterating = false;
  isRetry = false;
  scratch: unknown = undefined;
  /** What is searched for. */
  readonly pattern: Pattern<M>;
  /** The pattern, compiled for this subject's type. */
  readonly matcher: M;
  /**
   * `undefined` without a timeout.
   * @internal
   */
  clock: Clock | undefined;
  /** Where `next` will search from. */
  position = 0;
  readonly #length: number;
  #lastEnd = -1;

  /** `timeout` is in milliseconds, 0 for none. */
  constructor(pattern: Pattern<M>, subject: Subject, ef: unknown, need: Need, timeout: number) {
    this.#length = lengthOf(subject.text);
    if (this.#length > MAX_SUBJECT_LENGTH) throw subjectTooLong(pattern.backend.name);
    this.subject = subject;
    this.flags = execFlags(pattern.backend, ef);
    this.need = need;
    this.pattern = pattern;
    this.matcher = pattern.matcherFor(subject.text);
    this.clock = timeout === 0 ? undefined : this.#clockFor(timeout);
  }

  /** Asking for it starts the clock. */
  get deadline(): number {
    return this.clock === undefined ? 0 : this.clock.deadline;
  }

  set deadline(deadline: number) {
    this.clock = deadline === 0 ? undefined : Clock.until(deadline);
  }

  #clockFor(timeout: number): Clock | undefined {
    if (timeout === Number.POSITIVE_INFINITY) return undefined;
    const { name } = this.pattern.backend;
    if (!this.matcher.interruptible) {
      throw new RexError("unsupported", name, lacks(name, "timeout (its engine cannot be interrupted)", "reginold"));
    }
    return new Clock(timeout, this.#length <= AT_ONCE_UNITS ? FREE_SEARCHES : 0);
  }

  /** Turns Lua's `init` into an offset from 0, which is past the end if nothing is left to search. */
  offsetOf(init: unknown): number {
    const { backend, encoding } = this.pattern;
    return startOffset(backend.name, this.subject.text, encoding, init, this.matcher.readsUnits);
  }

  /** Searches once, from Lua's `init`. */
  first(init: unknown): boolean {
    if (init === undefined) return this.matcher.search(this, 0);
    const from = this.offsetOf(init);
    return from <= this.#length && this.matcher.search(this, from);
  }

  /** Finds the next match of an iteration. `need` must be at least `NEED_SPAN`. */
  next(stepping: Stepping): boolean {
    const { matcher } = this;
    const length = this.#length;
    this.isIterating = true;
    while (this.position <= length) {
      if (this.clock?.isUpAfterStep()) throw timedOut(this.pattern.backend.name);
      const from = this.position;
      if (!matcher.search(this, from)) break;
      const begin = matcher.spans[0];
      const end = matcher.spans[1];
      if (end > begin && end > from) {
        this.position = this.#lastEnd = end;
        return true;
      }
      if (this.#acceptEmpty(stepping, from, end)) return true;
    }
    this.position = length + 1;
    return false;
  }

  #acceptEmpty(stepping: Stepping, from: number, end: number): boolean {
    if (end === this.#lastEnd && stepping !== STEP_LIKE_RUBY) {
      this.position = this.#afterCharacter(from);
      return false;
    }
    this.#lastEnd = end;
    this.position = this.#afterCharacter(Math.max(from, end));
    return true;
  }

  #afterCharacter(at: number): number {
    const { text } = this.subject;
    if (at >= this.#length) return at + 1;
    if (typeof text !== "string") return at + this.pattern.encoding.charLength(text, at);
    return splitsPair(text, at + 1) && !this.matcher.readsUnits ? at + 2 : at + 1;
  }
}
