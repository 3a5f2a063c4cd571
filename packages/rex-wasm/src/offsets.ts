// Maps offsets between a text and its WTF-8 in the heap.
//
// Each byte in the heap has a weight: the number of the text's units that begin at it. An offset in
// units is then a sum of weights. A cursor serves iteration, which moves in small steps; once it has
// travelled the text several times over, an index of sums is built, and every jump becomes short.
// An offset inside a character maps to that character's end.
import type { Heap } from "./heap.ts";

const BLOCK_SHIFT = 6;
const BLOCK = 1 << BLOCK_SHIFT;
/** How many times its length the cursor may travel in long moves before an index is the cheaper way. */
const TRAVEL_BEFORE_INDEX = 3;

/** The weight of a byte of a string's WTF-8, by its high four bits: two bits each, lowest first. */
const STRING_WEIGHTS = 0b10_01_01_01_00_00_00_00_01_01_01_01_01_01_01_01;

const HIGH_BITS = 0x80808080 | 0;

const stringWeight = (byte: number): number => (STRING_WEIGHTS >>> ((byte >> 4) << 1)) & 3;

/** The weight of four bytes of a string: one each, less one for each 10xxxxxx, and one more for each 1111xxxx. */
function wordWeight(word: number): number {
  const continuations = (word & ~(word << 1) & HIGH_BITS) >>> 7;
  const pairs = (word & (word << 1) & (word << 2) & (word << 3) & HIGH_BITS) >>> 7;
  return Math.imul(0x01010101 - continuations + pairs, 0x01010101) >>> 24;
}

function weighString({ bytes, words }: Heap, from: number, to: number): number {
  let units = 0;
  let at = from;
  for (; at < to && (at & 3) !== 0; at++) units += stringWeight(bytes[at]);
  for (; at <= to - 4; at += 4) units += wordWeight(words[at >> 2]);
  for (; at < to; at++) units += stringWeight(bytes[at]);
  return units;
}

/** Of the three bytes that stand for an invalid one (ED, B2 or B3, and one more), only the first has weight. */
function repairedWeight(bytes: Uint8Array, at: number): number {
  if ((bytes[at] & 0xc0) !== 0x80) return 1;
  const second = bytes[at - 1] === 0xed ? at : at - 1;
  return (bytes[second] & 0xfe) === 0xb2 && bytes[second - 1] === 0xed ? 0 : 1;
}

export class OffsetMap {
  #isString = true;
  #start = 0;
  #length = 0;
  /** The cursor: an address, and the weight of all that lies before it. */
  #address = 0;
  #units = 0;
  #travelLeft = 0;
  /** The weight before each block of bytes. */
  #unitsBefore: Int32Array | undefined = undefined;
  /** For each block of units, the last block of bytes that does not start after it. */
  #blockOf: Int32Array | undefined = undefined;

  /** Starts afresh on the `length` bytes at `start`, which came from a string or else from broken UTF-8. */
  reset(isString: boolean, start: number, length: number): void {
    this.#isString = isString;
    this.#start = this.#address = start;
    this.#length = length;
    this.#units = 0;
    this.#travelLeft = TRAVEL_BEFORE_INDEX * length;
    this.#unitsBefore = this.#blockOf = undefined;
  }

  toUnits(heap: Heap, offset: number): number {
    const target = this.#start + offset;
    if (this.#shouldJump(heap, Math.abs(target - this.#address))) this.#jumpTo(offset >> BLOCK_SHIFT);
    if (target >= this.#address) this.#units += this.#weigh(heap, this.#address, target);
    else this.#units -= this.#weigh(heap, target, this.#address);
    this.#address = target;
    return this.#units;
  }

  /** `target` must be a character boundary. */
  toBytes(heap: Heap, target: number): number {
    if (this.#shouldJump(heap, Math.abs(target - this.#units))) {
      const unitsBefore = this.#unitsBefore as Int32Array;
      let block = (this.#blockOf as Int32Array)[target >> BLOCK_SHIFT];
      while (block + 1 < unitsBefore.length && unitsBefore[block + 1] <= target) block++;
      this.#jumpTo(block);
    }
    const { bytes } = heap;
    let address = this.#address;
    let units = this.#units;
    while (units > target) units -= this.#weight(bytes, --address);
    while (units < target) units += this.#weight(bytes, address++);
    // The padding has weight, so this stops at the end.
    while (this.#weight(bytes, address) === 0) address++;
    this.#address = address;
    this.#units = units;
    return address - this.#start;
  }

  #weight(bytes: Uint8Array, at: number): number {
    return this.#isString ? stringWeight(bytes[at]) : repairedWeight(bytes, at);
  }

  #weigh(heap: Heap, from: number, to: number): number {
    if (this.#isString) return weighString(heap, from, to);
    const { bytes } = heap;
    let units = 0;
    for (let at = from; at < to; at++) units += repairedWeight(bytes, at);
    return units;
  }

  #shouldJump(heap: Heap, distance: number): boolean {
    if (distance <= BLOCK) return false;
    if (this.#unitsBefore !== undefined) return true;
    this.#travelLeft -= distance;
    if (this.#travelLeft >= 0) return false;
    this.#buildIndex(heap);
    return true;
  }

  #jumpTo(block: number): void {
    this.#address = this.#start + (block << BLOCK_SHIFT);
    this.#units = (this.#unitsBefore as Int32Array)[block];
  }

  #buildIndex(heap: Heap): void {
    const blocks = (this.#length >> BLOCK_SHIFT) + 1;
    const unitsBefore = new Int32Array(blocks);
    for (let block = 1, at = this.#start; block < blocks; block++, at += BLOCK) {
      unitsBefore[block] = unitsBefore[block - 1] + this.#weigh(heap, at, at + BLOCK);
    }
    // A text has no more units than its WTF-8 has bytes, so as many entries are enough.
    const blockOf = new Int32Array(blocks);
    for (let unitBlock = 0, block = 0; unitBlock < blocks; unitBlock++) {
      while (block + 1 < blocks && unitsBefore[block + 1] <= unitBlock << BLOCK_SHIFT) block++;
      blockOf[unitBlock] = block;
    }
    this.#unitsBefore = unitsBefore;
    this.#blockOf = blockOf;
  }
}
