// The one model of Unicode behind every engine's tables. Its names and sets are those of Ruby's `\p{}`.
import propertyAliases from "unicode-property-aliases";
import valueAliases from "unicode-property-value-aliases";
import { type PropertyKind, propertyKey } from "../../packages/rex-reginold/src/unicode/property-names.ts";
import { CURRENT, earlierAges, mappingOf, type Release, rangesOf, UNICODE_VERSION, valuesOf } from "./data.ts";
import { charactersOf, complement, type Ranges, union } from "./ranges.ts";

export interface Property {
  readonly kind: PropertyKind;
  readonly name: string;
  readonly aliases: readonly string[];
  readonly ranges: Ranges;
}

/** Ruby takes its binary properties from three files of the UCD. These come from others, or are not binary. */
const NOT_IN_RUBY = [
  "ASCII",
  "Bidi_Mirrored",
  "Changes_When_NFKC_Casefolded",
  "Composition_Exclusion",
  "Expands_On_NFC",
  "Expands_On_NFD",
  "Expands_On_NFKC",
  "Expands_On_NFKD",
  "Full_Composition_Exclusion",
  "InCB",
  "NFKC_Simple_Casefold",
];

export function aliasesOf(name: string, aliases: ReadonlyMap<string, string> | undefined): string[] {
  return Array.from(aliases ?? []).flatMap(([alias, target]) => (target === name ? [alias] : []));
}

/** In the order of Onigmo's `ONIGENC_CTYPE_*` numbers, from 1. `[[:punct:]]` is XPosixPunct. */
async function posixClasses(release: Release): Promise<Property[]> {
  const binary = (name: string): Promise<Ranges> => rangesOf("Binary_Property", name, release);
  const category = (name: string): Promise<Ranges> => rangesOf("General_Category", name, release);
  const alpha = await binary("Alphabetic");
  const space = await binary("White_Space");
  const digit = await category("Decimal_Number");
  const control = await category("Control");
  const punctuation = await category("Punctuation");
  const separator = await category("Space_Separator");
  const graph = complement(union(space, control, await category("Surrogate"), await category("Unassigned")));
  const sets: Record<string, Ranges> = {
    Alpha: alpha,
    Blank: union(separator, charactersOf("\t")),
    Cntrl: control,
    Digit: digit,
    Graph: graph,
    Lower: await binary("Lowercase"),
    Print: union(graph, separator),
    XPosixPunct: union(punctuation, charactersOf("$+<=>^`|~")),
    Space: space,
    Upper: await binary("Uppercase"),
    XDigit: await binary("ASCII_Hex_Digit"),
    Word: union(
      alpha,
      await category("Mark"),
      digit,
      await category("Connector_Punctuation"),
      await binary("Join_Control"),
    ),
    Alnum: union(alpha, digit),
    ASCII: await binary("ASCII"),
    Punct: punctuation,
  };
  return Object.entries(sets).map(([name, ranges]) => ({ kind: "posix", name, aliases: [], ranges }));
}

/** One property for each value of `source` in the data package. `namesOf` gives its name and aliases, or nothing. */
async function familyIn(
  release: Release,
  kind: PropertyKind,
  source: string,
  namesOf: (value: string) => string[],
): Promise<Property[]> {
  const properties: Property[] = [];
  for (const value of await valuesOf(source, release)) {
    const [name, ...aliases] = namesOf(value);
    if (name !== undefined) properties.push({ kind, name, aliases, ranges: await rangesOf(source, value, release) });
  }
  return properties;
}

/** Each age holds all the earlier ones. */
async function ages(): Promise<Property[]> {
  const newest: [string, Ranges] = [
    UNICODE_VERSION.split(".", 2).join("."),
    await rangesOf("Binary_Property", "Assigned"),
  ];
  let ranges: Ranges = [];
  return [...earlierAges(), newest].map(([version, added]) => {
    ranges = union(ranges, added);
    return { kind: "age", name: `Age=${version}`, aliases: [], ranges };
  });
}

/** Every name that `\p{}` takes, each once. The POSIX classes come first. */
export async function unicodeProperties(release: Release = CURRENT): Promise<Property[]> {
  const family = familyIn.bind(undefined, release);
  const properties = [
    ...(await posixClasses(release)),
    ...(await family("category", "General_Category", (long) => {
      const [short, ...others] = aliasesOf(long, valueAliases.get("General_Category"));
      return [short, long, ...others];
    })),
    ...(await family("script", "Script", (name) => [name, ...aliasesOf(name, valueAliases.get("Script"))])),
    ...(await family("binary", "Binary_Property", (name) =>
      NOT_IN_RUBY.includes(name) ? [] : [name, ...aliasesOf(name, propertyAliases)],
    )),
    ...(await family("block", "Block", (name) => [`In_${name.replace("_And_", "_and_").replace("_For_", "_for_")}`])),
    ...(release === CURRENT ? await ages() : []),
    ...(await family("grapheme break", "Grapheme_Cluster_Break", (name) =>
      name === "Other" ? [] : [`Grapheme_Cluster_Break=${name}`],
    )),
    ...(await family("grapheme break", "Indic_Conjunct_Break", (name) => (name === "None" ? [] : [`InCB=${name}`]))),
  ];
  const taken = new Set(properties.map(({ name }) => propertyKey(name)));
  return properties.map((property) => ({
    ...property,
    aliases: property.aliases.filter((alias) => !taken.has(propertyKey(alias))),
  }));
}

/** The full case folding (statuses C and F), by rising code point. */
export async function fullCaseFolding(release: Release = CURRENT): Promise<Map<number, number[]>> {
  const entries = [...(await mappingOf("Case_Folding/C", release)), ...(await mappingOf("Case_Folding/F", release))];
  return new Map(entries.sort((a, b) => a[0] - b[0]));
}

/** The property before `property` that leaves the least of it unsaid: an equal set, or the previous age. */
export function baseOf(property: Property, properties: readonly Property[]): Property | undefined {
  const earlier = properties.slice(0, properties.indexOf(property));
  if (property.kind === "age") return earlier.findLast(({ kind }) => kind === "age");
  const { ranges } = property;
  return earlier.find(
    (other) => other.ranges.length === ranges.length && other.ranges.every((at, i) => at === ranges[i]),
  );
}
