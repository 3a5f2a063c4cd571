// npm run bench:refusal -- [BACKEND...]: the longest that each backend takes to refuse a huge pattern, and to compile one.

import { BACKEND_NAMES } from "../backends.ts";
import { inChild, markdownTable } from "./child.ts";
import type { Attempt } from "./refusal-cell.ts";

const MAX_REFUSAL_MS = 1000;

function slowest(attempts: readonly Attempt[]): string[] {
  const [worst] = attempts.toSorted((a, b) => b.milliseconds - a.milliseconds);
  return worst === undefined ? ["", ""] : [worst.milliseconds.toFixed(0), `${worst.kind}, ${worst.count}`];
}

const chosen = process.argv.slice(2);
const rows = (chosen.length > 0 ? chosen : BACKEND_NAMES).map((backend) => {
  const attempts = inChild<Attempt[]>("refusal-cell.ts", [backend], 600_000, ["--expose-gc"]);
  if (typeof attempts === "string") throw new Error(`${backend}: ${attempts}`);
  const refusals = attempts.filter(({ isRefused }) => isRefused);
  if (refusals.some(({ milliseconds }) => milliseconds > MAX_REFUSAL_MS)) process.exitCode = 1;
  return [backend, ...slowest(refusals), ...slowest(attempts.filter(({ isRefused }) => !isRefused))];
});
console.log(markdownTable([["backend", "slowest refusal, ms", "of", "slowest compile, ms", "of"], ...rows]));
