// Races `rex gsub` against `sed -E` and `perl -pe` on a generated log, checks that all three write the same bytes,
// and then reports the command's peak memory on that log and on one ten times its size.
// Usage: npm run measure:command -- [MEGABYTES] [RUNS]
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "./random.ts";
import { ROOT } from "./workspace.mjs";

interface Edit {
  name: string;
  rex: [pattern: string, replacement: string];
  sed: string;
  perl: string;
}

const EDITS: Edit[] = [
  {
    name: "swap two captures",
    rex: ["(\\d+)-(\\d+)", "%2-%1"],
    sed: "s/([0-9]+)-([0-9]+)/\\2-\\1/g",
    perl: "s/(\\d+)-(\\d+)/$2-$1/g",
  },
  {
    name: "mask addresses",
    rex: ["\\d+\\.\\d+\\.\\d+\\.\\d+", "x.x.x.x"],
    sed: "s/[0-9]+\\.[0-9]+\\.[0-9]+\\.[0-9]+/x.x.x.x/g",
    perl: "s/\\d+\\.\\d+\\.\\d+\\.\\d+/x.x.x.x/g",
  },
  { name: "a common word", rex: ["status", "code"], sed: "s/status/code/g", perl: "s/status/code/g" },
  { name: "a rare word", rex: ["ERROR", "FAULT"], sed: "s/ERROR/FAULT/g", perl: "s/ERROR/FAULT/g" },
  { name: "trailing spaces", rex: [" +$", ""], sed: "s/ +$//", perl: "s/ +$//" },
];

const REX = join(ROOT, "dist", "rex.js");
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;
const LINES_PER_WRITE = 10_000;
const LARGER_BY = 10;

function logLine(random: Random): string {
  const two = (limit: number): string => String(1 + random.below(limit)).padStart(2, "0");
  const time = `2026-${two(12)}-${two(28)}T${two(23)}:${two(59)}:${two(59)}Z`;
  const level = random.below(100) === 0 ? "ERROR" : random.pick(["INFO", "INFO", "DEBUG", "WARN"]);
  const address = `10.${random.below(256)}.${random.below(256)}.${random.below(256)}`;
  const request = `${random.pick(["GET", "POST"])} /api/${random.pick(["orders", "users"])}/${random.below(1e6)}`;
  const user = random.below(200) === 0 ? "zoë" : random.pick(["ada", "grace", "edsger", "barbara"]);
  const outcome = `status=${random.pick([200, 200, 304, 404])} took=${random.below(900)}ms`;
  return `${time} ${level} ${address} ${request} user=${user} ${outcome}${random.below(50) === 0 ? "  " : ""}\n`;
}

function writeLog(path: string, bytes: number): void {
  const random = new Random(1);
  do appendFileSync(path, Array.from({ length: LINES_PER_WRITE }, () => logLine(random)).join(""));
  while (statSync(path).size < bytes);
}

/** Runs a program with its output going to the file `output`. */
function run([program, ...args]: string[], output: string): { seconds: number; stderr: string } {
  const descriptor = openSync(output, "w");
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { stdio: ["ignore", descriptor, "pipe"] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(descriptor);
  if (status !== 0) throw error ?? new Error(`${program} failed: ${stderr}`);
  return { seconds, stderr: stderr.toString() };
}

function race({ name, rex, sed, perl }: Edit, log: string, output: string, runs: number): string {
  const digests = new Set<string>();
  const commands = [
    [process.execPath, REX, "gsub", ...rex, log],
    ["sed", "-E", sed, log],
    ["perl", "-pe", perl, log],
  ];
  const times = commands.map((command) => {
    const best = Math.min(...Array.from({ length: runs }, () => run(command, output).seconds));
    digests.add(createHash("sha256").update(readFileSync(output)).digest("hex"));
    return `${best.toFixed(2)} s`;
  });
  if (digests.size > 1) throw new Error(`the outputs differ for "${name}"`);
  return `| ${name} | \`${rex[0]}\` | ${times.join(" | ")} |`;
}

function peakMemory(log: string): string {
  const command = [process.execPath, "--import", REPORT_MEMORY, REX, "gsub", ...EDITS[0].rex, log];
  // A process starts with the peak of the one that forked it, so a small shell does the forking.
  const { stderr } = run(["sh", "-c", '"$@"; exit $?', "sh", ...command], "/dev/null");
  return `${Math.round(Number(stderr) / 1024)} MiB on ${Math.round(statSync(log).size / 1e6)} MB`;
}

const [megabytes = 200, runs = 3] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), "rex-measure-"));
try {
  const [log, largeLog, output] = ["log", "large-log", "output"].map((name) => join(folder, name));
  writeLog(log, megabytes * 1e6);
  const locale = process.env.LC_ALL ?? process.env.LANG ?? "C";
  console.log(`${megabytes} MB, best of ${runs}, Node ${process.version}, locale ${locale}, ${cpus()[0].model}\n`);
  console.log("| edit | pattern | `rex gsub` | `sed -E` | `perl -pe` |\n|---|---|--:|--:|--:|");
  for (const edit of EDITS) console.log(race(edit, log, output, runs));
  for (let copy = 0; copy < LARGER_BY; copy++) appendFileSync(largeLog, readFileSync(log));
  console.log(`\nPeak memory: ${peakMemory(log)}, ${peakMemory(largeLog)}.`);
} finally {
  rmSync(folder, { recursive: true });
}
