import { type AnyCapture, captureAt, capturesAfter, matchValues } from "./captures.ts";
import { type Cursor, STEP_LIKE_LREXLIB } from "./cursor.ts";
import { sliceText } from "./text.ts";

type Step = IteratorResult<AnyCapture[], undefined>;

/** The base of the built-in iterators, which has `map`, `take` and the like on hosts that know them. */
const BUILT_IN_ITERATOR = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));

export abstract class MatchIterator<Item> implements IterableIterator<Item> {
  protected readonly cursor: Cursor;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  protected advance(): boolean {
    const isFound = this.cursor.next(STEP_LIKE_LREXLIB);
    this.cursor.clock?.stop();
    return isFound;
  }

  abstract next(): IteratorResult<Item, undefined>;

  [Symbol.iterator](): this {
    return this;
  }

  static {
    Object.setPrototypeOf(MatchIterator.prototype, BUILT_IN_ITERATOR);
  }
}

/** What `gmatch` returns. */
export class Matches extends MatchIterator<AnyCapture[]> {
  next(): Step {
    const { subject, matcher } = this.cursor;
    const value = this.advance() ? matchValues(subject.text, matcher) : undefined;
    // One allocation site lets the engine drop the object when the loop is inlined.
    return { value, done: value === undefined } as Step;
  }
}

/** What `split` returns. */
export class Sections extends MatchIterator<AnyCapture[]> {
  /** Where the next section starts, or -1 after the last. */
  #start = 0;

  next(): Step {
    const value = this.#start < 0 ? undefined : this.#section();
    return { value, done: value === undefined } as Step;
  }

  #section(): AnyCapture[] {
    const { subject, matcher } = this.cursor;
    const { text } = subject;
    const start = this.#start;
    if (!this.advance()) {
      this.#start = -1;
      return [sliceText(text, start, text.length)];
    }
    const section = sliceText(text, start, matcher.spans[0]);
    this.#start = matcher.spans[1];
    if (matcher.groupCount === 0) return [section, captureAt(text, matcher.spans, 0)];
    const values = capturesAfter(1, text, matcher);
    values[0] = section;
    return values;
  }
}
