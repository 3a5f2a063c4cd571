// Literal extraction. A fingerprint says which bytes can stand at each of the first offsets of a match, in up to
// eight buckets, one of which must fit throughout. A literal, a word list, either with case ignored, and
// a run of classes such as `\d{4}-` are all just fingerprints. They are read off the NFA, passing over assertions.
import { CHAR, MATCH, NO_STATE, type Program, SPLIT } from "../compile/program.ts";
import { type CharSet, NEWLINE } from "../unicode/char-set.ts";
import { type Spelling, spellingsOf } from "./units.ts";

export const BUCKETS = 8;
export const MAX_DEPTH = 24;
/** A bucket that has visited this many states knows enough. */
const MAX_STATES_PER_BUCKET = 4000;

export interface Fingerprint {
  /** For each offset and byte, at 256 × offset + byte, a bit for each bucket that allows it. */
  readonly table: Uint8Array;
  readonly depth: number;
  readonly bucketCount: number;
  /** Most of its characters are beyond ASCII, so the subject's probably are too. */
  readonly isForeign: boolean;
}

/** The `CHAR` states that `from` leads to without consuming, or `undefined` if it can match at once. */
export function consumersAfter({ ops, next, other }: Program, from: Iterable<number>): number[] | undefined {
  const consumers: number[] = [];
  const reached = new Set(from);
  for (const state of reached) {
    if (ops[state] === MATCH) return undefined;
    if (ops[state] === CHAR) consumers.push(state);
    else if (next[state] !== NO_STATE) reached.add(next[state]);
    if (ops[state] === SPLIT) reached.add(other[state]);
  }
  return consumers;
}

/**
 * The fingerprint of what follows `state`.
 * @param afterNewline - Put the newline before the match at offset 0.
 */
export function fingerprintOf(program: Program, state: number, forBytes: boolean, afterNewline: boolean): Fingerprint {
  const table = new Uint8Array(256 * MAX_DEPTH);
  const first = afterNewline ? 1 : 0;
  const heads = consumersAfter(program, [state]);
  const bucketCount = Math.max(1, Math.min(BUCKETS, heads?.length ?? 0));
  const spellings = new Map<CharSet, Spelling[]>();
  let foreignLead = 0;
  let depth = first;

  for (let bucket = 0; bucket < bucketCount; bucket++) {
    const bit = 1 << bucket;
    const arrivals = Array.from({ length: MAX_DEPTH + 4 }, (): number[] => []);
    let consumers = heads?.filter((_, i) => i % bucketCount === bucket);
    let offset = first;
    for (let visited = 0; consumers !== undefined && offset < MAX_DEPTH && visited < MAX_STATES_PER_BUCKET; ) {
      visited += consumers.length;
      const drawn = new Set<CharSet>();
      for (const consumer of consumers) {
        const set = program.sets[consumer];
        if (!spellings.has(set)) spellings.set(set, spellingsOf(set, forBytes));
        for (const spelling of spellings.get(set) ?? []) {
          arrivals[offset + spelling.length].push(program.next[consumer]);
          if (!drawn.has(set)) draw(table, offset, spelling, bit);
        }
        drawn.add(set);
        foreignLead += set[0] > 0x7f ? 1 : -1;
      }
      consumers = consumersAfter(program, arrivals[++offset]);
    }
    depth = Math.max(depth, offset);
    // From where a match may have ended, anything goes.
    for (let i = 256 * offset; i < table.length; i++) table[i] |= bit;
    if (afterNewline) table[NEWLINE] |= bit;
  }
  return { table: table.slice(0, 256 * depth), depth, bucketCount, isForeign: foreignLead > 0 };
}

function draw(table: Uint8Array, offset: number, spelling: Spelling, bit: number): void {
  for (let unit = 0; unit < spelling.length && offset + unit < MAX_DEPTH; unit++) {
    const bytes = spelling[unit];
    for (let byte = 0; byte < 256; byte++) if (bytes[byte] !== 0) table[256 * (offset + unit) + byte] |= bit;
  }
}
