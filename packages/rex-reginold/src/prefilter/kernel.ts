// The SIMD kernels. One tests a few offsets of sixteen places at a time, checks the places that pass against the
// whole fingerprint, and lists those that fit. Its code depends only on the method and the number of probes:
// all that comes from a pattern is data in its memory.

import { type Code, constant, doWhile, get, i32, sequence, set, tee, v128, when } from "../code-form/code.ts";
import { toWebAssembly } from "../code-form/to-webassembly.ts";
import { MAX_DEPTH } from "./fingerprint.ts";
import { MAX_PROBES, type Method } from "./probes.ts";

/** The most places in one run. With its list of hits, a window fits the first-level cache. */
export const WINDOW_PLACES = 16_384;

// The memory's layout.
export const VECTORS = 0;
/** An i32 for each probe, and then the fingerprint's depth. */
export const OFFSETS = VECTORS + 32 * MAX_PROBES;
export const DEPTH = OFFSETS + 4 * MAX_PROBES;
export const TABLE = DEPTH + 32;
export const WINDOW = TABLE + 256 * MAX_DEPTH;
/** 16 bits for each hit. */
export const HITS = WINDOW + WINDOW_PLACES + 64;

/** The check reads this many offsets between two branches. The table must be padded to a multiple of it. */
export const CHECK_STRIDE = 4;

/** The kernel takes the number of places and returns the number of hits, the last few of which may lie beyond them. */
export function kernelModule(method: Method, probes: number): Uint8Array<ArrayBuffer> {
  const [places, block, passed, place, fitting, row, cursor, hits, rowsEnd] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  const offset = (probe: number): number => rowsEnd + 1 + probe;
  const [bytes, lowHalf] = [offset(probes), offset(probes) + 1];
  const vector = (probe: number, which: number): number => lowHalf + 1 + 2 * probe + which;
  const eachProbe = (code: (probe: number) => Code): Code[] =>
    Array.from({ length: probes }, (_, probe) => code(probe));
  const increase = (local: number, by: Code): Code => tee(local, i32.add(get(local), by));

  const test = (probe: number): Code => {
    const loaded = v128.load(WINDOW, i32.add(get(block), get(offset(probe))));
    if (method === "compare") return v128.equal8(v128.or(loaded, get(vector(probe, 0))), get(vector(probe, 1)));
    const low = v128.and(tee(bytes, loaded), get(lowHalf));
    const high = v128.and(v128.shiftRight16(get(bytes), constant(4)), get(lowHalf));
    return v128.and(v128.swizzle(get(vector(probe, 0)), low), v128.swizzle(get(vector(probe, 1)), high));
  };
  const all = eachProbe(test).reduce((left, right) => v128.and(left, right));
  const failed = v128.bitmask8(v128.equal8(all, v128.splat8(constant(0))));
  const passedBits = method === "compare" ? v128.bitmask8(all) : i32.xor(failed, constant(0xffff));

  const bucketsAt = (step: number): Code =>
    i32.load8(TABLE + 256 * step, i32.add(get(row), i32.load8(WINDOW + step, get(cursor))));
  const stride = Array.from({ length: CHECK_STRIDE }, (_, step) => bucketsAt(step));
  const fits = i32.ne(get(fitting), constant(0));
  const checkOnePlace = [
    set(cursor, tee(place, i32.add(get(block), i32.trailingZeros(get(passed))))),
    set(fitting, constant(0xff)),
    set(row, constant(0)),
    doWhile(
      [
        set(
          fitting,
          stride.reduce((left, right) => i32.and(left, right), get(fitting)),
        ),
        set(cursor, i32.add(get(cursor), constant(CHECK_STRIDE))),
      ],
      i32.and(i32.less(increase(row, constant(256 * CHECK_STRIDE)), get(rowsEnd)), fits),
    ),
    i32.store16(HITS, i32.shiftLeft(get(hits), constant(1)), get(place)),
    set(hits, i32.add(get(hits), fits)),
  ];
  const dropLowestBit = tee(passed, i32.and(get(passed), i32.subtract(get(passed), constant(1))));

  const body = sequence([
    ...eachProbe((probe) => set(offset(probe), i32.load(OFFSETS + 4 * probe, constant(0)))),
    ...eachProbe((probe) => set(vector(probe, 0), v128.load(VECTORS + 32 * probe, constant(0)))),
    ...eachProbe((probe) => set(vector(probe, 1), v128.load(VECTORS + 32 * probe + 16, constant(0)))),
    set(lowHalf, v128.splat8(constant(15))),
    set(rowsEnd, i32.shiftLeft(i32.load(DEPTH, constant(0)), constant(8))),
    doWhile(
      [when(tee(passed, passedBits), doWhile(checkOnePlace, dropLowestBit))],
      i32.less(increase(block, constant(16)), get(places)),
    ),
    get(hits),
  ]);
  return toWebAssembly({ imports: [], i32Locals: rowsEnd + probes, v128Locals: 2 + 2 * probes, body });
}
