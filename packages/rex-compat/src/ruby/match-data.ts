import { RexError, type Text } from "rex-core";
import { type Cursor, type Matcher, printable, wholeNumber } from "rex-core/backend";
import { decodeUtf8, groupInUse, sliceText } from "rex-core/internal";
import type { CharacterCounter } from "./characters.ts";
import { NAME } from "./regexp.ts";

/** The text of a group, or `null` if it took no part. */
export function groupText(text: Text, spans: Int32Array, group: number): Text | null {
  return spans[2 * group] < 0 ? null : sliceText(text, spans[2 * group], spans[2 * group + 1]);
}

/** The groups that bear a name. An unknown name is an error, as in Ruby. */
export function groupsNamed(names: Matcher["groupNames"], name: string): readonly number[] {
  const groups = names?.get(name);
  if (groups !== undefined) return groups;
  throw new RexError("argument", NAME, `undefined group name reference: ${printable(name)}`);
}

/** Ruby's MatchData. A group that took no part is `null`, and offsets count characters from 0. */
export class MatchData<T extends Text = string> {
  /** The text of each group; 0 is the whole match. */
  readonly [group: number]: T | null;
  /** The subject. */
  readonly string: T;
  readonly #spans: Int32Array;
  readonly #names: Matcher["groupNames"];
  readonly #counter: CharacterCounter;

  /**
   * Takes a copy of the cursor's current match.
   * @internal
   */
  constructor({ subject, matcher }: Cursor, counter: CharacterCounter) {
    this.string = subject.text as T;
    this.#spans = matcher.spans.slice();
    this.#names = matcher.groupNames;
    this.#counter = counter;
    for (let group = 0; group < this.length; group++) {
      (this as Record<number, Text | null>)[group] = groupText(subject.text, this.#spans, group);
    }
  }

  /** 1 + the number of groups. */
  get length(): number {
    return this.#spans.length / 2;
  }

  /** The text of each group, without the whole match. */
  get captures(): (T | null)[] {
    return this.toArray().slice(1);
  }

  /** The names of the groups. */
  get names(): string[] {
    return [...(this.#names?.keys() ?? [])];
  }

  /** `named_captures`, in an object without a prototype. */
  get namedCaptures(): Record<string, T | null> {
    const captures: Record<string, T | null> = Object.create(null);
    for (const name of this.names) captures[name] = this.get(name);
    return captures;
  }

  /** `pre_match`: the subject before the match. */
  get preMatch(): T {
    return sliceText(this.string, 0, this.#spans[0]) as T;
  }

  /** `post_match`: the subject after the match. */
  get postMatch(): T {
    return sliceText(this.string, this.#spans[1], this.string.length) as T;
  }

  /** `[]`: a group's text, by name or by number. A negative number counts from the last group. */
  get(group: number | string): T | null {
    const number = this.#numberOf(group);
    // Ruby does not count back as far as the whole match.
    if (number < 0) return this.length + number > 0 ? this[this.length + number] : null;
    return this[number] ?? null;
  }

  /** `values_at`: the texts of several groups. */
  valuesAt(...groups: (number | string)[]): (T | null)[] {
    return groups.map((group) => this.get(group));
  }

  /** Where a group begins. */
  begin(group: number | string): number | null {
    return this.#place(group, 0);
  }

  /** Where a group ends; the character there is not part of it. */
  end(group: number | string): number | null {
    return this.#place(group, 1);
  }

  /** `[begin, end]` of a group. */
  offset(group: number | string): [begin: number | null, end: number | null] {
    return [this.begin(group), this.end(group)];
  }

  /** `to_a`: the whole match, and then each group. */
  toArray(): (T | null)[] {
    return Array.from({ length: this.length }, (_, group) => this[group]);
  }

  /** Iterates over what `toArray` gives. */
  [Symbol.iterator](): Iterator<T | null> {
    return this.toArray().values();
  }

  /** `to_s`: the whole match. */
  toString(): string {
    const whole = this[0];
    return typeof whole === "string" ? whole : decodeUtf8(whole as Uint8Array);
  }

  #numberOf(group: number | string): number {
    if (typeof group !== "string") return wholeNumber(NAME, "the group", group);
    return groupInUse(this.#spans, groupsNamed(this.#names, group));
  }

  #place(group: number | string, side: 0 | 1): number | null {
    const offset = this.#spans[2 * this.#numberOf(group) + side];
    if (offset === undefined) throw new RexError("argument", NAME, `there is no group ${group}`);
    return offset < 0 ? null : this.#counter.before(offset);
  }
}
