// Writes reginold's Unicode assets. Onigmo's tables come from the same model when its WASM is built.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { union } from "../../packages/rex-reginold/src/unicode/char-set.ts";
import { packNumbers } from "../../packages/rex-reginold/src/unicode/packed-numbers.ts";
import { LATIN1_WORD_NUMBERS } from "../../packages/rex-reginold/src/unicode/properties.ts";
import { ROOT } from "../workspace.mjs";
import { caseLoners, emojiLines, javaScriptPropertyLines } from "./javascript.ts";
import { baseOf, fullCaseFolding, type Property, unicodeProperties } from "./model.ts";
import { onigurumaLines } from "./oniguruma.ts";
import { stepsOf, subtract } from "./ranges.ts";

const PACKAGE = join(ROOT, "packages", "rex-reginold");

function writeAsset(name: string, lines: readonly string[]): void {
  writeFileSync(join(PACKAGE, "assets", name), `${lines.join("\n")}\n`);
}

function writeConstant(file: string, name: string, numbers: readonly number[]): void {
  writeFileSync(
    join(PACKAGE, "src", "unicode", `${file}.generated.ts`),
    `// Written by \`npm run build:unicode\`.\n\nexport const ${name}: string =\n  "${packNumbers(numbers)}";\n`,
  );
}

/** The format is described in rex-reginold's `unicode/properties.ts`. */
function propertyLine(property: Property, all: readonly Property[]): string {
  const base = baseOf(property, all);
  const own = subtract(property.ranges, base?.ranges ?? []);
  const steps = stepsOf(own);
  return [property.kind, [property.name, ...property.aliases].join(","), base?.name ?? "", packNumbers(steps)].join(
    "\t",
  );
}

/** The format is described in rex-reginold's `unicode/case-folding.ts`. */
function foldingNumbers(folding: ReadonlyMap<number, readonly number[]>): number[] {
  const zigzag = (difference: number): number => (difference < 0 ? -2 * difference - 1 : 2 * difference);
  let previous = 0;
  return Array.from(folding).flatMap(([from, to]) => {
    const step = from - previous;
    previous = from;
    return [4 * step + to.length, ...to.map((code) => zigzag(code - from))];
  });
}

const properties = await unicodeProperties();
const linesOf = (wanted: (property: Property) => boolean): string[] =>
  properties.filter(wanted).map((property) => propertyLine(property, properties));

writeAsset(
  "unicode-posix.txt",
  linesOf(({ kind }) => kind === "posix"),
);
writeAsset(
  "unicode-properties.txt",
  linesOf(({ kind }) => kind !== "posix"),
);

// `\b` is in so many patterns that reading a file for it would show in the time of a script.
const word = properties.find(({ name }) => name === "Word") as Property;
const wordCharacters = union(word.ranges, LATIN1_WORD_NUMBERS);
writeConstant("word-characters", "WORD_CHARACTERS", stepsOf(wordCharacters));

const folding = await fullCaseFolding();
writeAsset("unicode-folding.txt", [packNumbers(foldingNumbers(folding))]);
// The same goes for ignoring the case of ASCII.
const toAscii = new Map([...folding].filter(([, folded]) => folded.every((code) => code < 0x80)));
writeConstant("ascii-folding", "ASCII_FOLDING", foldingNumbers(toAscii));

writeAsset("oniguruma-unicode.txt", await onigurumaLines(properties, folding));
writeAsset("js-properties.txt", await javaScriptPropertyLines(properties));
writeAsset("js-emoji.txt", await emojiLines());
writeAsset("js-case-loners.txt", [packNumbers(stepsOf(await caseLoners()))]);
