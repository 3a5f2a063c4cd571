// Oniguruma's Unicode, which is version 14, as differences from the tables that we have.
//
// A line of the asset has a property's name, a tab, and the packed bounds of the characters in which the two sets
// differ, or "-" if Oniguruma lacks it. The line "newly cased" has the characters that had no other case then.
import changesAsset from "#assets/oniguruma-unicode.txt";
import { memoised } from "../../memoised.ts";
import { peersCutBy, peersOf } from "../../unicode/case-classes.ts";
import { type CharSet, has, symmetricDifference } from "../../unicode/char-set.ts";
import { unpackBounds } from "../../unicode/packed-numbers.ts";
import { findProperty, type Property, propertyRanges } from "../../unicode/properties.ts";
import { unionOf } from "../../unicode/set-union.ts";

let lines: string | undefined;
let newlyCased: CharSet | undefined;

function changesOf(name: string): string {
  lines ??= `\n${changesAsset()}`;
  const line = lines.indexOf(`\n${name}\t`);
  return line < 0 ? "" : lines.slice(line + name.length + 2, lines.indexOf("\n", line + 1));
}

/** Always the same object, or `undefined` for a property that is younger. */
export const setOfProperty = memoised(({ name }: Property): CharSet | undefined => {
  const changes = changesOf(name);
  return changes === "-" ? undefined : symmetricDifference(propertyRanges(name) as CharSet, unpackBounds(changes));
});

/** The set of a property that is known to exist. */
export const knownSet = (name: string): CharSet => setOfProperty(findProperty(name) as Property) as CharSet;

function isNewlyCased(code: number): boolean {
  if (code < 0x80) return false;
  newlyCased ??= unpackBounds(changesOf("newly cased"));
  return has(newlyCased, code);
}

/** The characters that fold as `code` does, or `undefined` if it has no case. */
export const casesOf = (code: number): CharSet | undefined => (isNewlyCased(code) ? undefined : peersOf(code));

export function withOtherCases(set: CharSet): CharSet {
  const added = peersCutBy(set).filter((peers) => !isNewlyCased(peers[0]));
  return added.length === 0 ? set : unionOf([set, ...added]);
}
