// Literal extraction. A fingerprint says which bytes can stand at each of the first offsets of a match, in up to
// eight buckets, one of which must fit throughout. A literal, a word list, either with case ignored, and
// a run of classes such as `\d{4}-` are all just fingerprints. They are read off the NFA, passing over assertions.
import { CHAR, MATCH, NO_STATE, type Program, SPLIT } from "../engines/nfa/program.ts";
import { type CharSet, membersOf } from "../unicode/char-set.ts";
import { type Spelling, spellingsOf } from "./units.ts";

export const BUCKETS = 8;
export const MAX_DEPTH = 24;
/** A bucket that has visited this many states knows enough. */
const MAX_STATES_PER_BUCKET = 4000;
/** A set takes as long to draw as one state, and one more for this many of its bounds. */
const BOUNDS_PER_STATE = 256;
/** Where more states than this can be reached without consuming, anything may follow. */
const MAX_CLOSURE = 12_000;

export interface Fingerprint {
  /** For each offset and byte, at 256 × offset + byte, a bit for each bucket that allows it. */
  readonly table: Uint8Array;
  readonly depth: number;
  readonly bucketCount: number;
  /** Most of its characters are beyond ASCII, so the subject's probably are too. */
  readonly isForeign: boolean;
}

/** The `CHAR` states that `from` leads to without consuming, or `undefined` if it can match at once or they are too many. */
export function consumersAfter({ ops, next, other }: Program, from: Iterable<number>): number[] | undefined {
  const consumers: number[] = [];
  const reached = new Set(from);
  for (const state of reached) {
    if (ops[state] === MATCH || reached.size > MAX_CLOSURE) return undefined;
    if (ops[state] === CHAR) consumers.push(state);
    else if (next[state] !== NO_STATE) reached.add(next[state]);
    if (ops[state] === SPLIT) reached.add(other[state]);
  }
  return consumers;
}

/**
 * The fingerprint of what follows `state`.
 * @param lead - The ASCII characters that stand just before it, if that is known. They take offset 0.
 */
export function fingerprintOf(
  program: Program,
  state: number,
  forBytes: boolean,
  lead: CharSet | undefined,
): Fingerprint {
  const table = new Uint8Array(256 * MAX_DEPTH);
  const first = lead ? 1 : 0;
  const heads = consumersAfter(program, [state]);
  const bucketCount = Math.max(1, Math.min(BUCKETS, heads?.length ?? 0));
  /** For each offset, the buckets in which a match may end there. */
  const ended = new Uint8Array(MAX_DEPTH + 1);
  let foreignLead = 0;
  let depth = first;

  for (let bucket = 0; bucket < bucketCount; bucket++) {
    const bit = 1 << bucket;
    const arrivals = Array.from({ length: MAX_DEPTH + 4 }, (): number[] => []);
    let consumers = heads?.filter((_, i) => i % bucketCount === bucket);
    let offset = first;
    for (let visited = 0; consumers !== undefined && offset < MAX_DEPTH; ) {
      for (const consumer of consumers) visited += 1 + program.sets[consumer].length / BOUNDS_PER_STATE;
      if (visited > MAX_STATES_PER_BUCKET) break;
      const drawn = new Set<CharSet>();
      for (const consumer of consumers) {
        const set = program.sets[consumer];
        for (const spelling of spellingsOf(set, forBytes)) {
          arrivals[offset + spelling.length].push(program.next[consumer]);
          if (!drawn.has(set)) draw(table, offset, spelling, bit);
        }
        drawn.add(set);
        foreignLead += set[0] > 0x7f ? 1 : -1;
      }
      consumers = consumersAfter(program, arrivals[++offset]);
    }
    depth = Math.max(depth, offset);
    ended[offset] |= bit;
    for (const byte of membersOf(lead ?? [])) table[byte] |= bit;
  }
  // After such an end, anything goes.
  for (let offset = 0, open = 0; offset < depth; offset++) {
    open |= ended[offset];
    if (open !== 0) for (let i = 256 * offset; i < 256 * offset + 256; i++) table[i] |= open;
  }
  return { table: table.slice(0, 256 * depth), depth, bucketCount, isForeign: foreignLead > 0 };
}

function draw(table: Uint8Array, offset: number, spelling: Spelling, bit: number): void {
  for (let unit = 0; unit < spelling.length && offset + unit < MAX_DEPTH; unit++) {
    for (const byte of spelling[unit]) table[256 * (offset + unit) + byte] |= bit;
  }
}
