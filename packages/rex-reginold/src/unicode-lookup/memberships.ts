// Finds every name whose set holds a code point.
import { type CharSet, has } from "../unicode/char-set.ts";
import { propertyCatalogue, propertyRanges } from "../unicode/properties.ts";
import type { PropertyKind } from "../unicode/property-names.ts";
import { runOf } from "./partition.ts";

/** A family of names: `Alpha`, `Lu`, `Latin`, `Cased`, `In_Hiragana`, `Age=6.0`, or a second name such as `Latn`. */
export type UnicodeKind = PropertyKind | "alias";

interface Selection {
  readonly key: string;
  readonly sets: readonly { readonly names: readonly string[]; readonly set: CharSet }[];
  /** No set begins or ends between two neighbours in this list, so the code points there have the same names. */
  readonly starts: Int32Array;
}

/** Sorting the bounds of all sets takes milliseconds, and a caller tends to ask for the same kinds again. */
let latest: Selection | undefined;

function select(kinds: readonly UnicodeKind[], key: string): Selection {
  const sets = propertyCatalogue().flatMap(({ kind, name, aliases }) => {
    const names = [...(kinds.includes(kind) ? [name] : []), ...(kinds.includes("alias") ? aliases : [])];
    return names.length === 0 ? [] : [{ names, set: propertyRanges(name) as CharSet }];
  });
  const bounds = new Set([0]);
  for (const { set } of sets) for (let i = 0; i < set.length; i += 2) bounds.add(set[i]).add(set[i + 1] + 1);
  return { key, sets, starts: Int32Array.from(bounds).sort() };
}

/** The function from a code point to its names of the given kinds. Like code points get the very same array. */
export function namesLookup(kinds: readonly UnicodeKind[]): (code: number) => readonly string[] {
  const key = kinds.join();
  if (latest?.key !== key) latest = select(kinds, key);
  const { sets, starts } = latest;
  const byRun = new Map<number, readonly string[]>();
  return (code) => {
    const run = runOf(starts, code);
    const names = byRun.get(run) ?? sets.filter(({ set }) => has(set, code)).flatMap((member) => member.names);
    byRun.set(run, names);
    return names;
  };
}
