// Ruby counts characters, where the engine counts UTF-16 units or bytes.
import type { Text } from "rex-core";
import { splitsPair } from "rex-core/backend";
import { utf8Length } from "rex-core/internal";

function afterCharacter(text: Text, at: number): number {
  if (typeof text !== "string") return at + utf8Length(text, at);
  return splitsPair(text, at + 1) ? at + 2 : at + 1;
}

/** The number of characters between two boundaries. */
function charactersBetween(text: Text, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at = afterCharacter(text, at)) count++;
  return count;
}

/** Counts from the place that it was last asked about, so that the offsets of all matches together take linear time. */
export class CharacterCounter {
  readonly #text: Text;
  #offset = 0;
  #count = 0;

  constructor(text: Text) {
    this.#text = text;
  }

  /** The number of characters before `offset`. */
  before(offset: number): number {
    if (offset >= this.#offset) this.#count += charactersBetween(this.#text, this.#offset, offset);
    else this.#count -= charactersBetween(this.#text, offset, this.#offset);
    this.#offset = offset;
    return this.#count;
  }
}

/** The offset of character `position`, which counts from the end if negative. Outside the text it is -1 or `length + 1`. */
export function offsetOfCharacter(text: Text, position: number): number {
  let left = position < 0 ? position + charactersBetween(text, 0, text.length) : position;
  if (left < 0) return -1;
  let at = 0;
  for (; left > 0 && at < text.length; left--) at = afterCharacter(text, at);
  return left > 0 ? at + 1 : at;
}
