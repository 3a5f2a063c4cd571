import type { Subject } from "rex-core/backend";
import { lengthOf } from "rex-core/internal";
import { newMark } from "../plan/backtracker.ts";
import type { CaptureIndex, OnigString } from "./types.ts";
import { isAscii } from "./view.ts";

/** Where vscode-oniguruma puts an unused group in a line that is all ASCII. In any other it is at the end. */
const NO_PLACE = 2 ** 32 - 1;
const LONG_LINE = 1000;

const placeOfUnused = (text: string): number => (isAscii(text) ? NO_PLACE : lengthOf(text));

/** A grammar cuts a new line from a long one for many a capture, and it never asks where an unused group is. */
function unusedInLong(text: string): CaptureIndex {
  let place: number | undefined;
  const get = (): number => {
    place ??= placeOfUnused(text);
    return place;
  };
  const accessor = { get, enumerable: true };
  return Object.defineProperties(
    {},
    { start: accessor, end: accessor, length: { value: 0, enumerable: true } },
  ) as never;
}

export class Line implements OnigString, Subject {
  readonly content: string;
  readonly text: string;
  readonly length: number;
  readonly mark: number;
  conversions: Subject["conversions"];
  #unused: CaptureIndex | undefined;

  constructor(text: string) {
    this.content = this.text = text;
    this.length = lengthOf(text);
    this.mark = newMark();
    this.conversions = this.#unused = undefined;
  }

  get unusedGroup(): CaptureIndex {
    if (this.#unused !== undefined) return this.#unused;
    if (this.length >= LONG_LINE) this.#unused = unusedInLong(this.text);
    else {
      const place = placeOfUnused(this.text);
      this.#unused = { start: place, end: place, length: 0 };
    }
    return this.#unused;
  }

  dispose(): void {}
}
