// Compiles and searches in one synchronous loop, where no finalizer can help, and fails if memory keeps growing:
// `npm run soak -- [--count N] [BACKEND...]`. Each backend gets a process of its own.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Rex } from "../packages/rex/src/index.ts";
import { BACKEND_NAMES } from "./backends.ts";
import { ROOT } from "./workspace.mjs";

/** The rounds' patterns have alternatives, which Lua's lack. */
const BACKENDS: string[] = BACKEND_NAMES.filter((name) => name !== "lua");
const SAMPLES = 10;
/** The samples during which caches may still be filling. */
const WARM_UP_SAMPLES = 4;
/** With fewer rounds, an engine's heap has not settled by the end of the warm-up. */
const MIN_COUNT = 100_000;
const MIB = 2 ** 20;
/** Room for the collector's noise: seven bytes for each of the 600,000 rounds that follow the warm-up by default. */
const ALLOWED_GROWTH = 4 * MIB;
const LONG_PREFIX = "é😀 filler ".repeat(60);

/** WebAssembly memories count as external. */
function memoryInUse(): number {
  // Buffers that one collection finds dead are counted until the next.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** One new pattern and one search. Every way of giving them comes round, and so does a bad pattern. */
function playRound(rex: Rex, backend: string, round: number): void {
  // A back reference sends reginold to its WebAssembly tier.
  const source = `(k)${round}(x+|y)${backend === "reginold" ? "\\1?" : ""}`;
  const text = `${round % 5 === 0 ? LONG_PREFIX : ""}k${round}xx`;
  const subject = round % 3 === 0 ? Buffer.from(text) : text;
  const found = rex.match(round % 7 === 0 ? rex.prepare(subject) : subject, round % 2 ? source : rex.new(source));
  if (String(found?.[1]) !== "xx") throw new Error(`round ${round} found ${found}`);
  if (round % 11 !== 0) return;
  try {
    rex.new(`(${source}`);
  } catch (error) {
    if ((error as { code?: string }).code === "syntax") return;
    throw error;
  }
  throw new Error(`round ${round} accepted a bad pattern`);
}

async function soak(backend: string, count: number): Promise<boolean> {
  const entry = createRequire(join(ROOT, "package.json")).resolve(`rex-hub/${backend}`);
  const rex: Rex = (await import(pathToFileURL(entry).href)).default;
  const samples: number[] = [];
  process.stdout.write(`${backend.padEnd(12)} MiB:`);
  for (let round = 0; samples.length < SAMPLES; ) {
    for (const end = ((samples.length + 1) * count) / SAMPLES; round < end; round++) playRound(rex, backend, round);
    samples.push(memoryInUse());
    process.stdout.write((samples[samples.length - 1] / MIB).toFixed(1).padStart(7));
  }
  const growth = samples[SAMPLES - 1] - Math.max(...samples.slice(0, WARM_UP_SAMPLES));
  const isFlat = growth <= ALLOWED_GROWTH;
  console.log(isFlat ? "  flat" : `  GREW by ${(growth / MIB).toFixed(1)} MiB after the warm-up`);
  return isFlat;
}

function soakInNewProcess(backend: string, count: number): boolean {
  const args = ["--expose-gc", ...process.execArgv, fileURLToPath(import.meta.url), "--count", String(count), backend];
  return spawnSync(process.execPath, args, { stdio: "inherit" }).status === 0;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "1000000" } },
});
const count = Number(values.count);
const backends = positionals.length > 0 ? positionals : BACKENDS;
if (!Number.isInteger(count) || count < MIN_COUNT || backends.some((backend) => !BACKENDS.includes(backend))) {
  console.error(`usage: npm run soak -- [--count ${MIN_COUNT} or more] [${BACKENDS.join(" | ")}]...`);
  process.exitCode = 2;
} else if (globalThis.gc !== undefined && backends.length === 1) {
  process.exitCode = (await soak(backends[0], count)) ? 0 : 1;
} else {
  const failed = backends.filter((backend) => !soakInNewProcess(backend, count));
  process.exitCode = failed.length === 0 ? 0 : 1;
}
