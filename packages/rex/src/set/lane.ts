// One member of a set, or one team of them, on its way through a subject. It holds its next match.
import type { Cursor } from "../cursor.ts";
import { type Entrant, type Matcher, NEED_CAPTURES, type Need, type Search, type Subject } from "../seam.ts";
import { lengthOf } from "../strings.ts";
import { splitsPair } from "../text.ts";
import type { SetMatcher } from "./set-matcher.ts";

/** The `start` of a lane in which no match is left. No subject is this long. */
export const FINISHED = 2 ** 30 + 8;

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
  start: number;
  index: number;
  /** A search from any place up to this one has the result of the last. */
  holdsUntil = -1;
  /** How many units it has had to read again. */
  waste = 0;
  /** Before this place it tries one start at a time, and so finds only matches that are about to win. */
  #creepsUntil = 0;
  readonly #cursor: Cursor<SetMatcher>;
  readonly #entrant: Entrant;
  readonly #readsUnits: boolean;
  readonly #length: number;
  /** A copy, since a callback or another lane may use the same matcher. */
  readonly #spans: number[] = [];

  constructor(cursor: Cursor<SetMatcher>, entrant: Entrant, start: number) {
    const runner = typeof entrant === "number" ? cursor.matcher.members[entrant] : entrant;
    this.subject = cursor.subject;
    this.isFickle = runner.ignoresSearchStart !== true;
    this.start = start;
    this.index = typeof entrant === "number" ? entrant : -1;
    this.#cursor = cursor;
    this.#entrant = entrant;
    this.#readsUnits = runner.readsUnits === true;
    this.#length = lengthOf(cursor.subject.text);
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
    this.hasMatch = false;
    this.start = from;
    if (typeof this.#entrant !== "number") this.index = -1;
  }

  /** Makes it creep through the match that it has just given up, if its engine can try a single start. */
  creep(): void {
    if (this.isFickle || typeof this.#entrant !== "number") return;
    const { members, backend } = this.#cursor.matcher;
    if (members[this.#entrant].matchAt !== undefined || backend.anchorFlag !== undefined)
      this.#creepsUntil = this.#spans[1];
  }

  /** Looks for its next match from `start`. A lane that creeps may only get one character further. */
  advance(): void {
    const { text } = this.subject;
    const { members } = this.#cursor.matcher;
    const entrant = this.#entrant;
    // A member that reads by unit may have ended its match inside a pair.
    const isInPair = !this.#readsUnits && typeof text === "string" && splitsPair(text, this.start);
    const from = isInPair ? this.start + 1 : this.start;
    if (typeof entrant !== "number") this.#take(entrant.search(this, from));
    else if (from >= this.#creepsUntil) this.#take(members[entrant].search(this, from) ? entrant : -1);
    else if (this.#matchesAt(members[entrant], from)) this.#take(entrant);
    else this.start = from + (typeof text === "string" ? 1 : this.#cursor.matcher.encoding.charLength(text, from));
    this.holdsUntil = typeof entrant === "number" ? from : entrant.holdsUntil;
  }

  #matchesAt(matcher: Matcher, at: number): boolean {
    if (matcher.matchAt !== undefined) return matcher.matchAt(this, at);
    this.flags = this.#cursor.matcher.backend.anchorFlag as number;
    try {
      return matcher.search(this, at);
    } finally {
      this.flags = 0;
    }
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
