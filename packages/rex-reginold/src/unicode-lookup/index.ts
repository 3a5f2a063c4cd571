/**
 * Which scripts, blocks, categories, ages and properties a text has, from the tables behind `\p{}`.
 * Every name that comes back works inside `\p{}`. Bytes are read as UTF-8.
 * @module rex-reginold/unicode
 */
import type { Nil, Text } from "rex-core";
import { forEachCode, readKinds, readOptions } from "./arguments.ts";
import { namesLookup, type UnicodeKind } from "./memberships.ts";
import { type Family, valueLookup } from "./partition.ts";

export { RexError } from "rex-core";
export type { PropertyKind } from "../unicode/property-names.ts";
export type { UnicodeKind };

/** The options of every look-up. */
export interface UnicodeOptions {
  /** Give one entry for each character, and not the distinct values in order of first appearance. */
  byChar?: boolean | Nil;
}

/** The options of {@link unicodeProperties}. */
export interface UnicodePropertiesOptions extends UnicodeOptions {
  /** The families of names to give. The default is all but `"age"`. */
  kinds?: readonly UnicodeKind[] | Nil;
}

function collect<Value>(text: Text, lookup: (code: number) => Value, byChar: boolean): Value[] {
  const each: Value[] = [];
  const distinct = new Set<Value>();
  forEachCode(text, (code) => (byChar ? each.push(lookup(code)) : distinct.add(lookup(code))));
  return byChar ? each : [...distinct];
}

function valuesOf(family: Family, text: Text, options: unknown): string[] {
  return collect(text, valueLookup(family), readOptions(options, ["byChar"]).byChar);
}

/** The scripts of a text: `Latin`, `Hiragana`, `Common`; `Unknown` for a code point that has none. */
export function unicodeScripts(text: Text, options?: UnicodeOptions | Nil): string[] {
  return valuesOf("script", text, options);
}

/** The blocks of a text: `In_Basic_Latin`, `In_Hiragana`; `In_No_Block` for a code point outside them all. */
export function unicodeBlocks(text: Text, options?: UnicodeOptions | Nil): string[] {
  return valuesOf("block", text, options);
}

/** The general categories of a text, in two letters: `Lu`, `Lo`. */
export function unicodeCategories(text: Text, options?: UnicodeOptions | Nil): string[] {
  return valuesOf("category", text, options);
}

/** The versions of Unicode that brought a text's characters: `Age=1.1`, `Age=6.0`; `Unassigned` if none has yet. */
export function unicodeAges(text: Text, options?: UnicodeOptions | Nil): string[] {
  return valuesOf("age", text, options);
}

/** For each character of a text, every name for which `\p{name}` matches it. */
export function unicodeProperties(text: Text, options: UnicodePropertiesOptions & { byChar: true }): string[][];
/** Every name for which `\p{name}` matches some character of a text. */
export function unicodeProperties(
  text: Text,
  options?: (UnicodePropertiesOptions & { byChar?: false | Nil }) | Nil,
): string[];
/** Either of the above, as `byChar` says. */
export function unicodeProperties(text: Text, options?: UnicodePropertiesOptions | Nil): string[] | string[][];
export function unicodeProperties(text: Text, options?: UnicodePropertiesOptions | Nil): string[] | string[][] {
  const { byChar, kinds } = readOptions(options, ["kinds", "byChar"]);
  const lists = collect(text, namesLookup(readKinds(kinds)), byChar);
  return byChar ? lists.map((names) => [...names]) : [...new Set(lists.flat())];
}
