// How Oniguruma 6.9.8's tables differ from ours. The format is described in rex-reginold's `dialects/oniguruma/unicode.ts`.
import { packNumbers } from "../../packages/rex-reginold/src/unicode/packed-numbers.ts";
import { RELEASE_14, rangesOf } from "./data.ts";
import { fullCaseFolding, type Property, unicodeProperties } from "./model.ts";
import { complement, type Ranges, stepsOf, subtract, symmetricDifference, union } from "./ranges.ts";

type Folding = ReadonlyMap<number, readonly number[]>;

/** The characters that have another case now, and had none in Unicode 14. */
async function newlyCased(folding: Folding): Promise<Ranges> {
  const earlier = await fullCaseFolding(RELEASE_14);
  const earlierTargets = new Set([...earlier.values()].flat());
  const codes: number[] = [];
  for (const [from, to] of folding) {
    if (earlier.get(from)?.join() === to.join()) continue;
    if (earlier.has(from) || to.length > 1 || earlierTargets.has(to[0])) {
      throw new Error(`the folding of U+${from.toString(16)} has changed in a way that the asset cannot say`);
    }
    codes.push(from, to[0]);
  }
  return union(...codes.map((code) => [code, code]));
}

export async function onigurumaLines(properties: readonly Property[], folding: Folding): Promise<string[]> {
  const earlierProperties = await unicodeProperties(RELEASE_14);
  const sets = new Map(earlierProperties.map(({ name, ranges }) => [name, ranges]));
  // That release of the data has no set for it.
  const blocks = earlierProperties.filter(({ kind }) => kind === "block").map(({ ranges }) => ranges);
  sets.set("In_No_Block", complement(union(...blocks)));
  sets.set("Word", subtract(sets.get("Word") as Ranges, await rangesOf("Binary_Property", "Join_Control")));
  sets.delete("XPosixPunct");
  const lines = [`newly cased\t${packNumbers(stepsOf(await newlyCased(folding)))}`];
  for (const { kind, name, ranges } of properties) {
    if (kind === "age") continue;
    const earlier = sets.get(name);
    const changes = earlier === undefined ? "-" : packNumbers(stepsOf(symmetricDifference(ranges, earlier)));
    if (changes !== "") lines.push(`${name}\t${changes}`);
  }
  return lines;
}
