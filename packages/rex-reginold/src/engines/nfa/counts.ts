// Numbers the stacks of counts that the memoised backtracker meets, so that a stack fits in a frame and in a memo's key.
// Only those that a subject reaches get a number, which is what spares a large count from being unrolled.
import { MAX_COUNT_STACKS } from "../../limits.ts";
import { OutOfRoom } from "./room.ts";

export const NO_COUNTS = 0;

// The fields of a stack.
const OUTER = 0;
const INNERMOST = 1;
const OPENED = 2;
const INCREASED = 3;
const FIELDS = 4;
/** No stack leads to the empty one by opening or increasing. */
const NOT_YET = NO_COUNTS;

export class Counts {
  readonly #stacks: number[] = [NO_COUNTS, 0, NOT_YET, NOT_YET];
  readonly #points: number;

  /** @param points - How many points the program has. */
  constructor(points: number) {
    this.#points = points;
  }

  get bytes(): number {
    return 8 * this.#stacks.length;
  }

  /** A number for a point together with the open counts. Without any, it is the point's own. */
  pointWith(counts: number, point: number): number {
    const numbered = (counts / FIELDS) * this.#points + point;
    // A frame has 29 bits for it.
    if (numbered >= 1 << 29) throw new OutOfRoom();
    return numbered;
  }

  innermost(counts: number): number {
    return this.#stacks[counts + INNERMOST];
  }

  open(counts: number): number {
    return this.#stacks[counts + OPENED] || this.#add(counts + OPENED, counts, 0);
  }

  increase(counts: number, most: number): number {
    const count = this.innermost(counts);
    if (count >= most) return counts;
    return this.#stacks[counts + INCREASED] || this.#add(counts + INCREASED, this.close(counts), count + 1);
  }

  close(counts: number): number {
    return this.#stacks[counts + OUTER];
  }

  #add(link: number, outer: number, innermost: number): number {
    const stacks = this.#stacks;
    if (stacks.length >= FIELDS * MAX_COUNT_STACKS) throw new OutOfRoom();
    stacks[link] = stacks.push(outer, innermost, NOT_YET, NOT_YET) - FIELDS;
    return stacks[link];
  }
}
