// The form in which glibc's tables are recorded. It names every code, but holds only a digest of their characters.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.mjs";

export const TABLES_PATH = "test/samples/glibc-iconv.jsonl";

/** One encoding beyond ASCII. Codes are bytes in hex. */
export interface RecordedTable {
  name: string;
  /** The assigned codes: for ranges of last bytes, the ranges of what comes before them. */
  codes: Record<string, string>;
  /** The `digestOf` their texts, in the order of `codesOf`. */
  digest: string;
  /** The code for each character that no code reads as, or that several do, or that is written as another. */
  written: Record<string, string>;
}

export const digestOf = (texts: readonly unknown[]): string =>
  createHash("sha256").update(JSON.stringify(texts)).digest("hex").slice(0, 16);

const following = (hex: string): string => (Number.parseInt(hex, 16) + 1).toString(16).padStart(hex.length, "0");

/** Rising values in hex, as in "a1-a3 a5". */
export function toRanges(values: readonly string[]): string {
  const ranges: string[][] = [];
  for (const [i, value] of values.entries()) {
    if (i > 0 && following(values[i - 1]) === value) ranges[ranges.length - 1][1] = value;
    else ranges.push([value]);
  }
  return ranges.map((range) => range.join("-")).join(" ");
}

function fromRanges(ranges: string): string[] {
  return ranges.split(" ").flatMap((range) => {
    const [first, last = first] = range.split("-");
    const values = [first];
    while (values.at(-1) !== last) values.push(following(values[values.length - 1]));
    return values;
  });
}

export function codesOf({ codes }: Pick<RecordedTable, "codes">): string[] {
  const groups = Object.entries(codes).map(([lastBytes, starts]) => [fromRanges(starts), fromRanges(lastBytes)]);
  return groups
    .flatMap(([starts, lastBytes]) => starts.flatMap((start) => lastBytes.map((last) => start + last)))
    .sort();
}

/** The code that glibc writes for each text, given the texts that `codesOf` read as. */
export function writingsOf(table: RecordedTable, texts: readonly string[]): Map<string, string> {
  const read = codesOf(table).map((code, i): [string, string] => [texts[i], code]);
  return new Map([...read, ...Object.entries(table.written)]);
}

export function recordedTables(): Map<string, RecordedTable> {
  const lines = readFileSync(join(ROOT, TABLES_PATH), "utf8").trimEnd().split("\n");
  return new Map(lines.map((line): RecordedTable => JSON.parse(line)).map((table) => [table.name, table]));
}
