// The sets behind `\p{}`, the POSIX brackets and `\b`. tools/unicode generates them, and Onigmo's, from one model.
//
// A line of an asset has four fields, apart by tabs: the kind; the name and its aliases; the name of a set that
// this one includes, if any; and the bounds of its other ranges, each as the step from the one before.
import posixAsset from "#assets/unicode-posix.txt";
import propertiesAsset from "#assets/unicode-properties.txt";
import { unpackBounds } from "./packed-numbers.ts";
import { type PropertyKind, propertyKey } from "./property-names.ts";
import { WORD_CHARACTERS } from "./word-characters.generated.ts";

/** One set that `\p{}` can name. */
export interface Property {
  /** Its family. */
  readonly kind: PropertyKind;
  /** Its name as Unicode spells it: `Lu`, `Latin`, `In_Latin_Extended_A`, `Age=6.0`. An age includes the earlier ones. */
  readonly name: string;
  /** Its other names: `Uppercase_Letter`, `Latn`. */
  readonly aliases: readonly string[];
}

interface Entry extends Property {
  readonly base: string;
  readonly packed: string;
  ranges: readonly number[] | undefined;
}

type Table = ReadonlyMap<string, Entry>;

/** ², ³, ¹ and ¼ to ¾, which the tables for Latin-1 of Onigmo and Oniguruma count as word characters. */
export const LATIN1_WORD_NUMBERS: readonly number[] = [0xb2, 0xb3, 0xb9, 0xb9, 0xbc, 0xbe];

let posixTable: Table | undefined;
let fullTable: Table | undefined;
let wordCharacters: readonly number[] | undefined;

function readTable(asset: string): Table {
  const table = new Map<string, Entry>();
  for (const line of asset.slice(0, -1).split("\n")) {
    const [kind, names, base, packed] = line.split("\t");
    const [name, ...aliases] = names.split(",");
    const entry: Entry = { kind: kind as PropertyKind, name, aliases, base, packed, ranges: undefined };
    // The assets' names are ASCII and hold no space or hyphen, so this is `propertyKey`, in bulk.
    for (const key of names.toLowerCase().replaceAll("_", "").split(",")) table.set(key, entry);
  }
  return table;
}

function posixClasses(): Table {
  posixTable ??= readTable(posixAsset());
  return posixTable;
}

function otherProperties(): Table {
  fullTable ??= readTable(propertiesAsset());
  return fullTable;
}

/** The union of two sets that have no member in common. */
function mergeDisjoint(left: readonly number[], right: readonly number[]): readonly number[] {
  if (right.length === 0) return left;
  const merged: number[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    const takesLeft = r === right.length || (l < left.length && left[l] < right[r]);
    const first = takesLeft ? left[l++] : right[r++];
    const last = takesLeft ? left[l++] : right[r++];
    if (merged.length > 0 && merged[merged.length - 1] === first - 1) merged[merged.length - 1] = last;
    else merged.push(first, last);
  }
  return merged;
}

function decode({ base, packed }: Entry): readonly number[] {
  const bounds = unpackBounds(packed);
  return base === "" ? bounds : mergeDisjoint(propertyRanges(base) as readonly number[], bounds);
}

function entryOf(name: string): Entry | undefined {
  const key = propertyKey(name);
  return posixClasses().get(key) ?? otherProperties().get(key);
}

/** The property that `\p{name}` means, if there is one. */
export const findProperty: (name: string) => Property | undefined = entryOf;

/**
 * The code points of `\p{name}`, sorted and inclusive (`[first, last, first, last, ...]`), or `undefined` for an
 * unknown name. A POSIX bracket has the set of its own name, except that `[[:punct:]]` is `XPosixPunct`.
 */
export function propertyRanges(name: string): readonly number[] | undefined {
  const entry = entryOf(name);
  if (entry === undefined) return undefined;
  entry.ranges ??= decode(entry);
  return entry.ranges;
}

/**
 * What `\b`, `\B`, and a Unicode `\w` or `\W` outside brackets, take for a word character. As in Ruby, it is
 * a little more than `\p{Word}`, which is the set of `[[:word:]]` and of a Unicode `[\w]`.
 */
export function wordCharacterRanges(): readonly number[] {
  wordCharacters ??= unpackBounds(WORD_CHARACTERS);
  return wordCharacters;
}

/** Every set that `\p{}` can name, each once, kind by kind. Ages come oldest first. */
export function propertyCatalogue(): Property[] {
  const entries = new Set([...posixClasses().values(), ...otherProperties().values()]);
  return Array.from(entries, ({ kind, name, aliases }) => ({ kind, name, aliases }));
}
