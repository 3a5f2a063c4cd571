// Records how glibc's iconv reads and writes each encoding: `node tools/run.mjs tsx tools/record/iconv.ts`.
// It needs glibc and a C compiler. The record is of glibc 2.36.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeCases } from "./ask-lua.ts";
import { codesOf, digestOf, type RecordedTable, TABLES_PATH, toRanges } from "./iconv-tables.ts";

const numbered = (prefix: string, numbers: string): string[] => numbers.split(" ").map((number) => prefix + number);

/** Each table that glibc shares with the library or the command. */
const NAMES = [
  ..."EUC-JP SJIS CP932 EUC-KR CP949 EUC-CN GBK CP936 GB18030 BIG5 CP950 BIG5-HKSCS".split(" "),
  ...numbered("ISO-8859-", "1 2 3 4 5 6 7 8 9 10 11 13 14 15 16"),
  ...numbered("CP", "437 737 775 850 852 855 856 857 858 860 861 862 863 864 865 866 869 874 922"),
  ...numbered("CP", "1046 1124 1125 1129 1161 1162 1163 1250 1251 1252 1253 1254 1255 1256 1257 1258"),
  ...numbered("KOI8-", "R U RU T"),
  ..."MACINTOSH MAC-CYRILLIC MIK ARMSCII-8 RK1048 TCVN PT154 VISCII HP-ROMAN8 TIS-620".split(" "),
  ...numbered("GEORGIAN-", "ACADEMY PS"),
];

const folder = mkdtempSync(join(tmpdir(), "rex-iconv-"));
const program = join(folder, "iconv");

function groupedCodes(codes: readonly string[]): RecordedTable["codes"] {
  const grouped = (pairs: readonly string[][]): string[][] => {
    const groups = new Map<string, string[]>();
    for (const [key, value] of pairs) groups.get(key)?.push(value) ?? groups.set(key, [value]);
    return Array.from(groups, ([key, values]) => [toRanges(values), key]);
  };
  const byLastBytes = grouped(grouped(codes.map((code) => [code.slice(0, -2), code.slice(-2)])));
  return Object.fromEntries(byLastBytes.map(([starts, lastBytes]) => [lastBytes, starts]));
}

function tableOf(name: string): RecordedTable {
  const read = new Map<string, string>();
  const written = new Map<string, string>();
  for (const line of execFileSync(program, [name], { encoding: "utf8", maxBuffer: 2 ** 28 })
    .trimEnd()
    .split("\n")) {
    const [kind, code, ...points] = line.split(" ");
    const text = String.fromCodePoint(...points.map((point) => Number.parseInt(point, 16)));
    // GB18030 computes its million codes beyond the BMP. The first and the last 1260 of them stand for the rest.
    if (code.length === 8 && code >= "9031" && code < "e332") continue;
    if (kind === "read" && code >= "80") read.set(code, text);
    if (kind === "write" && (text >= "\x80" || [...read.values()].includes(text))) written.set(text, code);
  }
  const seen = new Set<string>();
  const repeated = new Set(Array.from(read.values()).filter((text) => seen.has(text) || !seen.add(text)));
  const irregular = Array.from(written).filter(([text, code]) => repeated.has(text) || read.get(code) !== text);
  const codes = groupedCodes(Array.from(read.keys()));
  const digest = digestOf(codesOf({ codes }).map((code) => read.get(code)));
  return { name, codes, digest, written: Object.fromEntries(irregular) };
}

try {
  execFileSync("cc", ["-O2", "-o", program, join(import.meta.dirname, "iconv.c")]);
  writeCases(TABLES_PATH, NAMES.map(tableOf));
} finally {
  rmSync(folder, { recursive: true });
}
