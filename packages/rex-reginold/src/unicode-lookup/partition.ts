// Finds the value of a property that has one value for each code point, by bisection.
import { type CharSet, complement, intersection, NOTHING } from "../unicode/char-set.ts";
import { propertyCatalogue, propertyRanges } from "../unicode/properties.ts";

/** The properties that divide the code points among their values. */
export type Family = "script" | "block" | "category" | "age";

/** Runs of code points with one value each. They cover every code point. */
interface Partition {
  readonly starts: readonly number[];
  readonly names: readonly string[];
}

type NamedSet = readonly [name: string, set: CharSet];

/** Unicode's own word for having no age. Such a code point is in the general category of the same name. */
const NO_AGE = "Unassigned";

const partitions: Partial<Record<Family, Partition>> = {};

/** The index of the last of `starts`, which rise from 0, that is not above `code`. */
export function runOf(starts: ArrayLike<number>, code: number): number {
  let low = 0;
  for (let high = starts.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (code < starts[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/** In `\p{}` an age includes the earlier ones; a character's own age is the first that has it. */
function ownAges(ages: readonly NamedSet[]): NamedSet[] {
  const isLater = (index: number): CharSet => complement(ages[index]?.[1] ?? NOTHING);
  const added = ages.map(([name, set], i): NamedSet => [name, intersection(set, isLater(i - 1))]);
  return [...added, [NO_AGE, isLater(ages.length - 1)]];
}

function disjointSets(family: Family): NamedSet[] {
  const sets = propertyCatalogue()
    .filter(({ kind }) => kind === family)
    .map(({ name }): NamedSet => [name, propertyRanges(name) as CharSet]);
  if (family === "age") return ownAges(sets);
  // `L`, `LC` and their like are unions of the categories proper.
  return family === "category" ? sets.filter(([name]) => name.length === 2 && name !== "LC") : sets;
}

function partitionOf(family: Family): Partition {
  const runs = disjointSets(family)
    .flatMap(([name, set]) => set.filter((_, i) => i % 2 === 0).map((start) => ({ start, name })))
    .sort((a, b) => a.start - b.start);
  return { starts: runs.map(({ start }) => start), names: runs.map(({ name }) => name) };
}

/** The function from a code point to its value in `family`. */
export function valueLookup(family: Family): (code: number) => string {
  partitions[family] ??= partitionOf(family);
  const { starts, names } = partitions[family];
  return (code) => names[runOf(starts, code)];
}
