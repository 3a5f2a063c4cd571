// The two headers that Onigmo's enc/unicode.c includes, from the model that reginold's tables come from too.

import { fullCaseFolding, unicodeProperties } from "../../../tools/unicode/model.ts";
import { charactersOf, stepsOf } from "../../../tools/unicode/ranges.ts";
import { packNumbers } from "../../rex-reginold/src/unicode/packed-numbers.ts";
import { propertyKey } from "../../rex-reginold/src/unicode/property-names.ts";

/** Fibonacci hashing. */
const HASH_FACTOR = 0x9e3779b1;
const HASH_SHIFT = 16;
/** Onigmo keeps the foldings that Turkish changes, those of I and İ, at the end of each table. */
const LOCALE_DEPENDENT = [0x49, 0x130];

type Row = [from: readonly number[], to: readonly number[]];

const list = (items: readonly (string | number)[]): string => `{${items.join(",")}}`;

/** `name2ctype.h`. A property's place in the list is its ctype; Onigmo's first is NEWLINE, which has no name. */
export async function propertyHeader(): Promise<string> {
  const properties = await unicodeProperties();
  const sets = [charactersOf("\n"), ...properties.map(({ ranges }) => ranges)];
  const names = properties
    .flatMap(({ name, aliases }, i) => [name, ...aliases].map((each) => ({ key: propertyKey(each), ctype: i + 1 })))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return [
    `#define MAX_WORD_LENGTH ${Math.max(...names.map(({ key }) => key.length))}`,
    "typedef struct { const char *name; int ctype; } PropertyName;",
    `static const PropertyName PROPERTY_NAMES[] = ${list(names.map(({ key, ctype }) => `{"${key}",${ctype}}`))};`,
    `static const char *const PACKED_RANGES[] = ${list(sets.map((set) => `"${packNumbers(stepsOf(set))}"`))};`,
    '#include "unicode-lookup.h"\n',
  ].join("\n");
}

function hashIndex(rows: readonly Row[]): number[] {
  const slots = new Array<number>(2 ** Math.ceil(Math.log2(2 * rows.length))).fill(0);
  rows.forEach(([[first]], row) => {
    let slot = Math.imul(first, HASH_FACTOR) >>> HASH_SHIFT;
    while (slots[slot % slots.length] !== 0) slot++;
    slots[slot % slots.length] = row + 1;
  });
  return slots;
}

function foldTable(name: string, unordered: readonly Row[]): string {
  const isLocal = ([, to]: Row): boolean => to.some((code) => LOCALE_DEPENDENT.includes(code));
  const common = unordered.filter((row) => !isLocal(row));
  const rows = [...common, ...unordered.filter(isLocal)];
  const cells = rows.map(([from, to]) => list([from.length === 1 ? from[0] : list(from), list([to.length, list(to)])]));
  const part = (first: number, count: number): string =>
    `(*(const ${name}_Type (*)[${count}])(${name}_Table + ${first}))`;
  return [
    `static const ${name}_Type ${name}_Table[] = ${list(cells)};`,
    `static const short ${name}_Index[] = ${list(hashIndex(rows))};`,
    `#define ${name} ${part(0, common.length)}`,
    `#define ${name}_Locale ${part(common.length, rows.length - common.length)}`,
  ].join("\n");
}

/** `casefold.h`. It has no case mappings, which only Ruby's strings use. */
export async function foldingHeader(): Promise<string> {
  const folding = await fullCaseFolding();
  const unfolding = new Map<string, [readonly number[], number[]]>();
  for (const [from, to] of folding) unfolding.set(to.join(), [to, [...(unfolding.get(to.join())?.[1] ?? []), from]]);
  const unfoldings = [...unfolding.values()].sort(([a], [b]) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  return [
    `#define FOLD_HASH_FACTOR ${HASH_FACTOR}u`,
    `#define FOLD_HASH_SHIFT ${HASH_SHIFT}`,
    foldTable(
      "CaseFold_11",
      Array.from(folding, ([from, to]) => [[from], to]),
    ),
    ...[1, 2, 3].map((length) =>
      foldTable(
        `CaseUnfold_1${length}`,
        unfoldings.filter(([from]) => from.length === length),
      ),
    ),
    "static const OnigCodePoint CaseMappingSpecials[1];\n",
  ].join("\n");
}
