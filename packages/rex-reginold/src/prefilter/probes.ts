// Chooses the offsets of a fingerprint that a SIMD kernel tests, from a guess at how common each byte is.
// A wrong guess costs only time, and a scan that does not pay retires itself (skipper.ts).
import type { Fingerprint } from "./fingerprint.ts";
import { byteFrequencies } from "./frequencies.ts";

/**
 * `"compare"` tests `(byte | mask) == value`: one literal, in either case.
 * `"teddy"` looks up both halves of each byte in tables of buckets: several literals, or classes.
 */
export type Method = "compare" | "teddy";

export interface Probes {
  readonly method: Method;
  readonly offsets: readonly number[];
  /** Two vectors for each offset: the mask and the value, or the tables of the low and the high half. */
  readonly vectors: Uint8Array;
  /** The share of places that is expected to fit the whole fingerprint. */
  readonly hitRate: number;
  /** The expected time for each unit, where a DFA's step is 1. */
  readonly cost: number;
}

export const MAX_PROBES = 8;
const UPLOAD_COST = 0.04;
const PROBE_COST: Record<Method, number> = { compare: 0.012, teddy: 0.035 };
/** Checking a place that passed the probes, and handing a place that passed the check to the DFA. */
const CHECK_COST = 6;
const HANDOVER_COST = 5;
/** Neighbouring letters are not independent, so a further test removes less than the frequencies promise. */
const DEPENDENCE = 0.8;

/** The two vectors that test one row of a fingerprint, and the buckets that they let each byte into. */
function approximate(row: Uint8Array, method: Method): { vectors: Uint8Array; admitted: Uint8Array } {
  const vectors = new Uint8Array(32);
  let always = 0xff;
  let ever = 0;
  for (let byte = 0; byte < 256; byte++) {
    if (row[byte] === 0) continue;
    always &= byte;
    ever |= byte;
    vectors[byte & 15] |= row[byte];
    vectors[16 + (byte >> 4)] |= row[byte];
  }
  if (method === "teddy")
    return { vectors, admitted: row.map((_, byte) => vectors[byte & 15] & vectors[16 + (byte >> 4)]) };
  const mask = ever & ~always;
  return {
    vectors: vectors.fill(mask, 0, 16).fill(ever, 16),
    admitted: row.map((_, byte) => ((byte | mask) === ever ? 1 : 0)),
  };
}

/** The share of bytes that each bucket lets through. */
function passRates(admitted: Uint8Array, bucketCount: number, frequencies: readonly number[]): number[] {
  const rates = new Array<number>(bucketCount).fill(0);
  for (let byte = 0; byte < 256; byte++) {
    for (let bits = admitted[byte], bucket = 0; bits !== 0; bits >>= 1, bucket++)
      if (bits & 1) rates[bucket] += frequencies[byte];
  }
  return rates.map((rate) => Math.min(1, rate));
}

const narrowed = (rates: readonly number[], by: readonly number[], power: number): number[] =>
  rates.map((rate, i) => rate * by[i] ** power);
const total = (rates: readonly number[]): number =>
  Math.min(
    1,
    rates.reduce((sum, rate) => sum + rate),
  );

/** Adds the most telling offset for as long as it saves more checks than it costs. */
function pick(
  rows: readonly Uint8Array[],
  method: Method,
  bucketCount: number,
  frequencies: readonly number[],
  hitRate: number,
): Probes {
  const tests = rows.map((row) => approximate(row, method));
  const rates = tests.map(({ admitted }) => passRates(admitted, bucketCount, frequencies));
  const offsets: number[] = [];
  let passing = new Array<number>(bucketCount).fill(1);
  while (offsets.length < Math.min(MAX_PROBES, rows.length)) {
    const options = rates.map((rate) => narrowed(passing, rate, offsets.length === 0 ? 1 : DEPENDENCE));
    const totals = options.map((option, offset) =>
      offsets.includes(offset) ? Number.POSITIVE_INFINITY : option.reduce((a, b) => a + b),
    );
    const best = totals.indexOf(Math.min(...totals));
    const saving = (passing.reduce((a, b) => a + b) - totals[best]) * CHECK_COST;
    if (offsets.length > 0 && saving < PROBE_COST[method]) break;
    offsets.push(best);
    passing = options[best];
  }
  const vectors = new Uint8Array(32 * offsets.length);
  for (const [i, offset] of offsets.entries()) vectors.set(tests[offset].vectors, 32 * i);
  const cost =
    UPLOAD_COST + offsets.length * PROBE_COST[method] + total(passing) * CHECK_COST + hitRate * HANDOVER_COST;
  return { method, offsets, vectors, hitRate, cost };
}

/** The cheapest probes for a fingerprint, which must have some depth. */
export function chooseProbes({ table, depth, bucketCount, isForeign }: Fingerprint, forBytes: boolean): Probes {
  const frequencies = byteFrequencies(forBytes, isForeign);
  const rows = Array.from({ length: depth }, (_, offset) => table.subarray(256 * offset, 256 * offset + 256));
  const exact = rows.map((row) => passRates(row, bucketCount, frequencies));
  const hitRate = total(exact.reduce((passing, rates) => narrowed(passing, rates, DEPENDENCE)));
  const teddy = pick(rows, "teddy", bucketCount, frequencies, hitRate);
  const compare = pick(rows, "compare", 1, frequencies, hitRate);
  return compare.cost <= teddy.cost ? compare : teddy;
}
