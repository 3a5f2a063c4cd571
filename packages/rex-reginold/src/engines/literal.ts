// A pattern that is plain text needs no engine: the host's `indexOf` finds it in a string.
import { holdsAt, indexIn } from "rex-core/internal";
import { rarestOf } from "../prefilter/frequencies.ts";
import { isSet, type Sequence } from "../terms/terms.ts";
import { isSingle } from "../unicode/char-set.ts";

/** A search can take as many steps for each unit as the text is long, and cannot look at the clock. */
const MAX_LENGTH = 64;
/** Nearer to the end than this, one plain `indexOf` is the quickest. */
const SHORT_REST = 256;

/** Whether `terms` match just one text, which cannot start or end inside a surrogate pair. */
export function isLiteral(terms: Sequence): boolean {
  const isPlain = (term: Sequence[number]): boolean => isSet(term) && isSingle(term) && term[0] >> 11 !== 0x1b;
  return terms.length > 0 && terms.length <= MAX_LENGTH && terms.every(isPlain);
}

export class Literal {
  readonly #text: string;
  readonly #length: number;
  /** Its part from the rarest unit on, and the part before. They are chosen for the first long subject. */
  #needle = "";
  #lead = "";
  #offset = 0;

  constructor(terms: Sequence) {
    this.#text = String.fromCodePoint(...terms.map((set) => (set as readonly number[])[0]));
    this.#length = this.#text.length;
  }

  search(subject: string, length: number, from: number, anchored: boolean, spans: Int32Array): boolean {
    const text = this.#text;
    let start: number;
    if (anchored) start = holdsAt(subject, text, from) ? from : -1;
    else if (this.#length === 1 || length - from < SHORT_REST) start = indexIn(subject, text, from);
    else start = this.#searchFar(subject, from);
    spans[0] = start;
    spans[1] = start + this.#length;
    return start >= 0;
  }

  #searchFar(subject: string, from: number): number {
    const text = this.#text;
    if (this.#needle === "") {
      this.#offset = rarestOf(Array.from({ length: text.length }, (_, at) => text.charCodeAt(at)));
      this.#needle = text.slice(this.#offset);
      this.#lead = text.slice(0, this.#offset);
    }
    const needle = this.#needle;
    for (let start = from; ; start++) {
      start = indexIn(subject, needle, start + this.#offset) - this.#offset;
      if (start < 0 || this.#offset === 0 || holdsAt(subject, this.#lead, start)) return Math.max(start, -1);
    }
  }
}
