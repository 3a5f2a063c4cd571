import { printable } from "rex-core/backend";
import * as unicode from "rex-reginold/unicode";
import { codePointOf } from "../input/codec.ts";
import type { Options } from "../options.ts";
import type { Printer } from "../output/printer.ts";

/** Prints, for each character of `text`, names that match it inside `\p{}`. */
export function describeCharacters(text: string, options: Options, printer: Printer): void {
  const records = Array.from(text, (char) => ({
    char,
    codePoint: codePointOf(char),
    category: unicode.unicodeCategories(char)[0],
    script: unicode.unicodeScripts(char)[0],
    block: unicode.unicodeBlocks(char)[0],
    age: unicode.unicodeAges(char)[0],
  }));
  if (options.json) {
    for (const record of records) printer.printJson({ ...record, properties: unicode.unicodeProperties(record.char) });
    return;
  }
  const columns = (["codePoint", "category", "script", "block", "age"] as const).map((key) => ({
    key,
    width: records.reduce((widest, record) => Math.max(widest, record[key].length), 0),
  }));
  // The character comes last, since only the terminal knows how wide it is.
  for (const record of records) {
    const cells = columns.map(({ key, width }) => record[key].padEnd(width));
    printer.print(`${cells.join("  ")}  "${printable(record.char)}"\n`);
  }
}
