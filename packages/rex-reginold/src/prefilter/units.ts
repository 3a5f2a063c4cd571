// What a set of characters looks like to a scan over bytes. UTF-8 is scanned as it is, and a string
// by the low byte of each unit, which is a plain copy for Latin-1 text and a cheap one for any other.
import { INVALID_BYTE_BASE } from "rex-core/internal";
import type { CharSet } from "../unicode/char-set.ts";

/** The characters of one width: for each of their units, the bytes that it can be. */
export type Spelling = readonly ReadonlySet<number>[];

interface Form {
  readonly first: number;
  readonly last: number;
  /** For each unit: how far to shift a character's offset from `base`, which bits to keep, and which to add. */
  readonly units: readonly (readonly [shift: number, mask: number, marker: number])[];
  readonly base?: number;
}

const continuation = (shift: number): [number, number, number] => [shift, 0x3f, 0x80];

const UTF16: readonly Form[] = [
  { first: 0, last: 0xffff, units: [[0, 0xff, 0]] },
  {
    first: 0x10000,
    last: 0x10ffff,
    base: 0x10000,
    units: [
      [10, 0xff, 0],
      [0, 0xff, 0],
    ],
  },
];
const UTF8: readonly Form[] = [
  { first: 0, last: 0x7f, units: [[0, 0xff, 0]] },
  { first: INVALID_BYTE_BASE + 0x80, last: INVALID_BYTE_BASE + 0xff, units: [[0, 0xff, 0]] },
  { first: 0x80, last: 0x7ff, units: [[6, 0x1f, 0xc0], continuation(0)] },
  { first: 0x800, last: 0xffff, units: [[12, 0x0f, 0xe0], continuation(6), continuation(0)] },
  { first: 0x10000, last: 0x10ffff, units: [[18, 0x07, 0xf0], continuation(12), continuation(6), continuation(0)] },
];

/** For strings and for bytes. Unicode's large sets are shared between patterns, and slow to spell. */
const known = [new WeakMap<CharSet, Spelling[]>(), new WeakMap<CharSet, Spelling[]>()];

/** The spellings of `set`, one for each form that it has members of. They may admit more than the set does. */
export function spellingsOf(set: CharSet, forBytes: boolean): Spelling[] {
  const cache = known[forBytes ? 1 : 0];
  const spellings = cache.get(set) ?? spell(set, forBytes);
  cache.set(set, spellings);
  return spellings;
}

function spell(set: CharSet, forBytes: boolean): Spelling[] {
  const spellings: Spelling[] = [];
  for (const { first, last, units, base = 0 } of forBytes ? UTF8 : UTF16) {
    let spelling: Set<number>[] | undefined;
    for (let i = 0; i < set.length && set[i] <= last; i += 2) {
      if (set[i + 1] < first) continue;
      spelling ??= units.map(() => new Set());
      for (const [unit, [shift, mask, marker]] of units.entries()) {
        if (spelling[unit].size > mask) continue;
        const low = (Math.max(set[i], first) - base) >> shift;
        const high = Math.min((Math.min(set[i + 1], last) - base) >> shift, low + mask);
        for (let value = low; value <= high; value++) spelling[unit].add((value & mask) | marker);
      }
    }
    if (spelling) spellings.push(spelling);
  }
  return spellings;
}
