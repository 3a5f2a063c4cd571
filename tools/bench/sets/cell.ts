// One side on one workload, in a process of its own.
import { createHash } from "node:crypto";
import { SIDES } from "./sides.ts";
import { WORKLOADS } from "./workloads.ts";

export interface Figures {
  /** Milliseconds to compile the patterns and answer once, and for the fastest later pass. */
  readonly cold: number;
  readonly warm: number;
  readonly digest: string;
}

const WARM_MS = 500;

const { method, input } = WORKLOADS[Number(process.argv[2])];
const compile = (await SIDES[process.argv[3]].load())[method];
if (compile === undefined) throw new Error(`${process.argv[3]} has no ${method}`);
const { patterns, subjects } = input();

const start = performance.now();
const answer = compile(patterns);
function pass(): unknown[] {
  const answers = subjects.map((subject) => answer(subject));
  // Reading a unit joins the pieces of a string, which belongs on the clock.
  for (const each of answers) if (typeof each === "string") each.charCodeAt(0);
  return answers;
}
const first = pass();
const cold = performance.now() - start;
const digest = createHash("sha256").update(JSON.stringify(first)).digest("hex");

let warm = Number.POSITIVE_INFINITY;
for (const until = performance.now() + WARM_MS; performance.now() < until; ) {
  const before = performance.now();
  pass();
  warm = Math.min(warm, performance.now() - before);
}
console.log(JSON.stringify({ cold, warm, digest } satisfies Figures));
