// The legacy `RegExp.$1` and its kin. Few programs read them, so a match only notes how to find itself again.
import { NEED_CAPTURES } from "rex-core/backend";
import { Call } from "./call.ts";
import type { Compiled } from "./compiled.ts";
import { groupTexts } from "./results.ts";

interface Found {
  readonly groups: readonly (string | undefined)[];
  readonly before: string;
  readonly after: string;
}

export class LastMatch {
  /** What `RegExp.input` has been assigned since the last match. That changes none of the others. */
  assignedInput: string | undefined = undefined;
  #compiled: Compiled | undefined = undefined;
  #text = "";
  #from = 0;
  #found: Found | undefined = { groups: [""], before: "", after: "" };

  /** A search from `from` has found a match. If it was anchored, one that is not finds the same. */
  note(compiled: Compiled, text: string, from: number): void {
    this.assignedInput = undefined;
    this.#text = text;
    this.#compiled = compiled;
    this.#from = from;
    this.#found = undefined;
  }

  get input(): string {
    return this.assignedInput ?? this.#text;
  }

  /** This overwrites the matcher's spans, as any code of the caller's may: no method reads them after running such code. */
  get found(): Found {
    if (this.#found !== undefined) return this.#found;
    const { realm, matcher } = this.#compiled as Compiled;
    const text = this.#text;
    matcher.search(new Call(realm, text, NEED_CAPTURES, false), this.#from);
    const { spans, groupCount } = matcher;
    const groups = groupTexts(text, spans, 0, groupCount);
    this.#found = { groups, before: text.slice(0, spans[0]), after: text.slice(spans[1]) };
    return this.#found;
  }
}

type Reader = (last: LastMatch) => string | undefined;

/** The names of each property, and how it is read. */
const PROPERTIES: readonly (readonly [names: readonly string[], read: Reader])[] = [
  [["input", "$_"], (last) => last.input],
  [["lastMatch", "$&"], ({ found }) => found.groups[0]],
  [["lastParen", "$+"], ({ found }) => found.groups.slice(1).pop()],
  [["leftContext", "$`"], ({ found }) => found.before],
  [["rightContext", "$'"], ({ found }) => found.after],
];

/** Gives a class the legacy properties. As TC39's proposal for them has it, a subclass may not use them. */
export function defineLegacyProperties(Class: object, last: LastMatch): void {
  function define(name: string, read: Reader, isWritable: boolean): void {
    const lastMatchOf = (receiver: unknown): LastMatch => {
      if (receiver === Class) return last;
      throw new TypeError(`RegExp.${name} belongs to the class that regExpClass made, and to no other object`);
    };
    const accessors = {
      get [name](): string {
        return read(lastMatchOf(this)) ?? "";
      },
      set [name](value: string) {
        lastMatchOf(this).assignedInput = `${value}`;
      },
    };
    const { get, set } = Object.getOwnPropertyDescriptor(accessors, name) as PropertyDescriptor;
    Object.defineProperty(Class, name, { get, set: isWritable ? set : undefined, configurable: true });
  }
  for (const [names, read] of PROPERTIES) for (const name of names) define(name, read, names.includes("input"));
  for (let group = 1; group <= 9; group++) define(`$${group}`, ({ found }) => found.groups[group], false);
}
