// What JavaScript's patterns need beyond Ruby's tables. Each format is described by its reader, in `dialects/js`.
import propertyAliases from "unicode-property-aliases";
import valueAliases from "unicode-property-value-aliases";
import { EMOJI_PARTS } from "../../packages/rex-reginold/src/dialects/js/emoji-parts.ts";
import { packNumbers } from "../../packages/rex-reginold/src/unicode/packed-numbers.ts";
import { mappingOf, rangesOf, sequencesOf, valuesOf } from "./data.ts";
import { aliasesOf, type Property } from "./model.ts";
import { type Ranges, stepsOf, symmetricDifference, union } from "./ranges.ts";

/** The binary properties that ECMAScript 2025 allows. */
const BINARY_PROPERTIES = `
  ASCII ASCII_Hex_Digit Alphabetic Any Assigned Bidi_Control Bidi_Mirrored Case_Ignorable Cased Changes_When_Casefolded
  Changes_When_Casemapped Changes_When_Lowercased Changes_When_NFKC_Casefolded Changes_When_Titlecased
  Changes_When_Uppercased Dash Default_Ignorable_Code_Point Deprecated Diacritic Emoji Emoji_Component Emoji_Modifier
  Emoji_Modifier_Base Emoji_Presentation Extended_Pictographic Extender Grapheme_Base Grapheme_Extend Hex_Digit
  IDS_Binary_Operator IDS_Trinary_Operator ID_Continue ID_Start Ideographic Join_Control Logical_Order_Exception
  Lowercase Math Noncharacter_Code_Point Pattern_Syntax Pattern_White_Space Quotation_Mark Radical Regional_Indicator
  Sentence_Terminal Soft_Dotted Terminal_Punctuation Unified_Ideograph Uppercase Variation_Selector White_Space
  XID_Continue XID_Start`
  .trim()
  .split(/\s+/);

export async function javaScriptPropertyLines(rubyProperties: readonly Property[]): Promise<string[]> {
  const scripts = await valuesOf("Script");
  const families = [
    ["gc", "General_Category", await valuesOf("General_Category"), valueAliases.get("General_Category")],
    ["sc", "Script", scripts, valueAliases.get("Script")],
    ["scx", "Script_Extensions", scripts, valueAliases.get("Script")],
    ["binary", "Binary_Property", BINARY_PROPERTIES, propertyAliases],
  ] as const;
  const lines: string[] = [];
  for (const [family, folder, values, aliases] of families) {
    for (const value of values) {
      const names = new Set([value, ...aliasesOf(value, aliases)]);
      const base = rubyProperties.find(({ name }) => names.has(name));
      const [own, shared] = [await rangesOf(folder, value), base?.ranges ?? []];
      const changes = symmetricDifference(own, shared);
      if (family === "scx" && changes.length === 0) continue;
      lines.push([family, [...names].join(), base?.name ?? "", packNumbers(stepsOf(changes))].join("\t"));
    }
  }
  return lines;
}

async function emojiLine(name: string): Promise<string> {
  let previous: number[] = [];
  const numbers = (await sequencesOf(name)).toSorted().flatMap((text) => {
    const codes = Array.from(text, (char) => char.codePointAt(0) as number);
    const shared = codes.findIndex((code, i) => code !== previous[i]);
    previous = codes;
    return [shared, codes.length - shared, ...codes.slice(shared)];
  });
  return packNumbers(numbers);
}

export const emojiLines = (): Promise<string[]> => Promise.all(EMOJI_PARTS.map(emojiLine));

function classesBy(keyOf: (unit: number) => number): Map<number, number[]> {
  const classes = new Map<number, number[]>();
  for (let unit = 0; unit <= 0xffff; unit++) classes.set(keyOf(unit), [...(classes.get(keyOf(unit)) ?? []), unit]);
  return classes;
}

/** The characters that share their simple case folding with another, but under a plain `i` equal only themselves. */
export async function caseLoners(): Promise<Ranges> {
  const folding = new Map([...(await mappingOf("Case_Folding/C")), ...(await mappingOf("Case_Folding/S"))]);
  const upperCase = new Map([
    ...(await mappingOf("Simple_Case_Mapping/Uppercase")),
    ...(await mappingOf("Special_Casing/Uppercase")),
  ]);
  const folded = (unit: number): number => folding.get(unit)?.[0] ?? unit;
  const canonical = (unit: number): number => {
    const [upper, more] = upperCase.get(unit) ?? [unit];
    return more !== undefined || upper > 0xffff || (unit >= 0x80 && upper < 0x80) ? unit : upper;
  };
  const byUpperCase = classesBy(canonical);
  const equalsOf = (unit: number): number[] => byUpperCase.get(canonical(unit)) as number[];
  const loners: number[] = [];
  for (const peers of classesBy(folded).values()) {
    const sociable = peers.filter((unit) => equalsOf(unit).length > 1);
    if (sociable.some((unit) => equalsOf(unit).join() !== sociable.join())) {
      throw new Error(`upper case no longer follows case folding at U+${peers[0].toString(16)}`);
    }
    if (peers.length > 1) loners.push(...peers.filter((unit) => !sociable.includes(unit)));
  }
  return union(...loners.map((unit) => [unit, unit]), [0x10000, 0x10ffff]);
}
