// One side of one program, in a process of its own: `process.mjs PROGRAM-INDEX SIDE INPUT-FILE`.
import { readFileSync } from "node:fs";
import { type Job, PROGRAMS } from "./programs.ts";

export type Side = "V8" | "rex-hub" | "pure";

export interface Figures {
  /** From the start of the process to the first result, in milliseconds; and the fastest later pass. */
  readonly cold: number;
  readonly warm: number | undefined;
  /** The peak resident size at the first result, in MiB. */
  readonly memory: number;
  readonly digest: string;
}

const WARM_MS = 1500;

const [index, side, file] = process.argv.slice(2);
const program = PROGRAMS[Number(index)];
const load = async (entry: string): Promise<{ default: never; regExpClass(rex: unknown): RegExpConstructor }> =>
  import(`rex-hub/${entry}`);

async function open(): Promise<Job> {
  if (side === "V8") return program.withRegExp(RegExp);
  if (program.withRex) return program.withRex((await load(side === "pure" ? "reginold/pure" : "reginold")).default);
  return program.withRegExp((await load("regexp")).regExpClass((await load("js")).default));
}

const job = await open();
const result = job(readFileSync(file, "utf8"));
// Reading a unit makes the host join a string that it has so far kept in pieces.
if (typeof result === "string") result.charCodeAt(result.length >> 1);
const cold = performance.now();
const memory = process.resourceUsage().maxRSS / 1024;

const passes: number[] = [];
while (!program.runsOnce && (passes.length < 2 || performance.now() < cold + WARM_MS)) {
  const input = readFileSync(file, "utf8");
  const start = performance.now();
  job(input);
  passes.push(performance.now() - start);
}

const { createHash } = await import("node:crypto");
const digest = createHash("sha256").update(JSON.stringify(result)).digest("hex");
console.log(
  JSON.stringify({ cold, warm: program.runsOnce ? undefined : Math.min(...passes), memory, digest } satisfies Figures),
);
