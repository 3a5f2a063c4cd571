import { wrongType } from "./errors.ts";
import { copied } from "./kept-strings.ts";
import type { Subject } from "./seam.ts";
import { isText, sliceBytes, type Text } from "./text.ts";

/** A subject that is converted once, however often it is searched. Made by `rex.prepare`. */
export class Prepared<T extends Text = Text> {
  readonly #subject: Subject & { readonly text: T };

  /** Bytes are copied, so the caller may go on changing the original. */
  constructor(text: T) {
    const own = (typeof text === "string" ? copied(text) : sliceBytes(text, 0, text.length)) as T;
    this.#subject = { text: own, conversions: undefined, mark: 0 };
  }

  /** The subject's length, in its own units. */
  get length(): number {
    return this.#subject.text.length;
  }

  /** The subject that a backend sees. Its text must not be changed. */
  static subjectOf<T extends Text>(prepared: Prepared<T>): Subject & { readonly text: T } {
    return prepared.#subject;
  }
}

/** Checks a `subj` argument. */
export function toSubject(value: unknown): Subject {
  if (isText(value)) return { text: value, conversions: undefined, mark: 0 };
  if (value instanceof Prepared) return Prepared.subjectOf(value);
  throw wrongType("the subject", "a string or a Uint8Array", value);
}

/** The text of a `subj` that has been checked. */
export function textOf(subj: Text | Prepared): Text {
  return isText(subj) ? subj : Prepared.subjectOf(subj).text;
}
