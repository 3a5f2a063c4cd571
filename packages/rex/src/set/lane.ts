// One member of a set, or one team of them, on its way through a subject. It holds its next match.
import type { Cursor } from "../cursor.ts";
import { timedOut } from "../errors.ts";
import { type Entrant, NEED_CAPTURES, type Need, type Search, type Starts, type Subject } from "../seam.ts";
import { lengthOf } from "../strings.ts";
import { splitsPair } from "../text.ts";
import type { SetMatcher } from "./set-matcher.ts";

/** The `start` of a lane in which no match is left. No subject is this long. */
export const FINISHED = 2 ** 30 + 8;

/** How many times over a lane may read the subject in vain before it changes its ways. */
const REREADINGS = 16;

export class Lane implements Search {
  readonly subject: Subject;
  flags = 0;
  readonly need: Need = NEED_CAPTURES;
  readonly isIterating = true;
  scratch: unknown = undefined;
  /** Its match can depend on where the search starts, so `start` says nothing once the scan is past `holdsUntil`. */
  readonly isFickle: boolean;
  /** Whether it has a match. If not, `start` and `index` are the least that its next can have. */
  hasMatch = false;
  start = 0;
  index = -1;
  /** A search from any place up to this one has the result of the last. */
  holdsUntil = -1;
  /** How many units it has had to read again, since the scan overtook its match. */
  waste = 0;
  /** Before this place it tries one start at a time, and so finds only matches that are about to win. */
  #creepsUntil = 0;
  /** If it has them, it tries only these, until its failed attempts may have read too much. */
  #starts: Starts | undefined;
  #nextStart = 0;
  #failedUnits = 0;
  readonly #cursor: Cursor<SetMatcher>;
  readonly #entrant: Entrant;
  readonly #readsUnits: boolean;
  readonly #length: number;
  /** A copy, since a callback or another lane may use the same matcher. */
  readonly #spans: number[] = [];

  constructor(cursor: Cursor<SetMatcher>, entrant: Entrant, from: number, starts: Starts | undefined) {
    const runner = typeof entrant === "number" ? cursor.matcher.members[entrant] : entrant;
    this.subject = cursor.subject;
    this.isFickle = runner.ignoresSearchStart !== true;
    this.#starts = starts;
    this.#cursor = cursor;
    this.#entrant = entrant;
    this.#readsUnits = runner.readsUnits === true;
    this.#length = lengthOf(cursor.subject.text);
    this.#waitAt(from);
  }

  get deadline(): number {
    return this.#cursor.deadline;
  }

  precedes(other: Lane): boolean {
    return this.start < other.start || (this.start === other.start && this.index < other.index);
  }

  /** Gives up its match, if it has one, since the scan has come as far as `from`. */
  moveTo(from: number): void {
    if (this.hasMatch) this.waste += Math.max(0, this.#spans[1] - from);
    else if (this.start === FINISHED) this.waste += this.#length - from;
    this.#waitAt(from);
  }

  #waitAt(from: number): void {
    this.hasMatch = false;
    this.index = typeof this.#entrant === "number" ? this.#entrant : -1;
    this.start = from;
    if (this.#starts === undefined) return;
    const { places } = this.#starts;
    while (this.#nextStart < places.length && places[this.#nextStart] < from) this.#nextStart++;
    this.start = this.#nextStart < places.length ? places[this.#nextStart] : FINISHED;
  }

  /** If it has wasted too much, and can try a single start, it creeps through the match that it has just given up. */
  creep(): void {
    if (this.waste <= REREADINGS * this.#length || this.isFickle || typeof this.#entrant !== "number") return;
    const { members, backend } = this.#cursor.matcher;
    if (members[this.#entrant].matchAt !== undefined || backend.anchorFlag !== undefined)
      this.#creepsUntil = this.#spans[1];
  }

  /** Looks for its next match from `start`. If it tries only one start, it may just move on. */
  advance(): void {
    const { text } = this.subject;
    const { members, backend, encoding } = this.#cursor.matcher;
    if (this.#cursor.clock?.isUpAfterStep()) throw timedOut(backend.name);
    const entrant = this.#entrant;
    // A member that reads by unit may have ended its match inside a pair.
    const isInPair = !this.#readsUnits && typeof text === "string" && splitsPair(text, this.start);
    const from = isInPair ? this.start + 1 : this.start;
    if (typeof entrant !== "number") this.#take(entrant.search(this, from));
    else if (this.#starts === undefined && from >= this.#creepsUntil)
      this.#take(members[entrant].search(this, from) ? entrant : -1);
    else if (this.#matchesAt(entrant, from)) this.#take(entrant);
    else if (this.#starts !== undefined) this.#passStart(this.#starts, from);
    else this.start = from + (typeof text === "string" ? 1 : encoding.charLength(text, from));
    this.holdsUntil = typeof entrant === "number" ? from : entrant.holdsUntil;
  }

  #matchesAt(index: number, at: number): boolean {
    const { members, backend } = this.#cursor.matcher;
    const matcher = members[index];
    if (matcher.matchAt !== undefined) return matcher.matchAt(this, at);
    this.flags = backend.anchorFlag as number;
    try {
      return matcher.search(this, at);
    } finally {
      this.flags = 0;
    }
  }

  #passStart({ reach }: Starts, failed: number): void {
    this.#waitAt(failed + 1);
    this.#failedUnits += Math.min(reach, this.#length - failed);
    if (this.#failedUnits > REREADINGS * this.#length) this.#starts = undefined;
  }

  /** @param index - The member that has just matched, or -1. */
  #take(index: number): void {
    this.hasMatch = index >= 0;
    this.start = FINISHED;
    if (index < 0) return;
    const { spans } = this.#cursor.matcher.members[index];
    for (let slot = 0; slot < spans.length; slot++) this.#spans[slot] = spans[slot];
    this.index = index;
    this.start = spans[0];
  }

  /** Puts its match back into the spans of the member that made it. */
  restore(): void {
    const { spans } = this.#cursor.matcher.members[this.index];
    for (let slot = 0; slot < spans.length; slot++) spans[slot] = this.#spans[slot];
  }
}
