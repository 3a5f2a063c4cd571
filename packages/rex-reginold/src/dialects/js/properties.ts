// The sets that `\p{}` can name in JavaScript. Names are exact, and most sets are those of Ruby's tables.
//
// A line of the asset has four fields, apart by tabs: the family (`gc`, `sc`, `scx` or `binary`); the names; the name
// of a set in Ruby's tables, if any; and the packed bounds of the characters in which the two sets differ.
// A script has a line in `scx` only if it has extensions.
import propertiesAsset from "#assets/js-properties.txt";
import { type CharSet, NOTHING, symmetricDifference } from "../../unicode/char-set.ts";
import { unpackBounds } from "../../unicode/packed-numbers.ts";
import { propertyRanges } from "../../unicode/properties.ts";

interface Entry {
  readonly base: string;
  readonly packed: string;
  set: CharSet | undefined;
}

/** The families in which a value is sought, by the name before its `=`. */
const FAMILIES = new Map<string | undefined, readonly string[]>([
  [undefined, ["gc", "binary"]],
  ["gc", ["gc"]],
  ["General_Category", ["gc"]],
  ["sc", ["sc"]],
  ["Script", ["sc"]],
  ["scx", ["scx", "sc"]],
  ["Script_Extensions", ["scx", "sc"]],
]);

let table: ReadonlyMap<string, Entry> | undefined;

function readTable(): ReadonlyMap<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const line of propertiesAsset().slice(0, -1).split("\n")) {
    const [family, names, base, packed] = line.split("\t");
    const entry: Entry = { base, packed, set: undefined };
    for (const name of names.split(",")) entries.set(`${family}=${name}`, entry);
  }
  return entries;
}

function decode({ base, packed }: Entry): CharSet {
  const shared = base === "" ? NOTHING : (propertyRanges(base) as CharSet);
  return symmetricDifference(shared, unpackBounds(packed));
}

/** The set of `\p{text}`, always as the same object, or `undefined` if the standard has no such property of characters. */
export function propertySet(text: string): CharSet | undefined {
  const equals = text.indexOf("=");
  table ??= readTable();
  for (const family of FAMILIES.get(equals < 0 ? undefined : text.slice(0, equals)) ?? []) {
    const entry = table.get(`${family}=${text.slice(equals + 1)}`);
    if (entry === undefined) continue;
    entry.set ??= decode(entry);
    return entry.set;
  }
  return undefined;
}
