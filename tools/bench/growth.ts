// npm run bench:growth: how time and memory grow with ten times the subject, with Node's heap capped at 514 MB.

import { BACKEND_NAMES } from "../backends.ts";
import { inChild, markdownTable, rounded } from "./child.ts";
import { HOSTILE, LOOP_NAMES } from "./growth-cases.ts";
import type { Growth } from "./growth-cell.ts";

const HOSTILE_LENGTH = 400_000;
const LOOP_LENGTH = 300_000;
/** Quadratic time would give 100. Caches and the collector account for the rest. */
const MAX_GROWTH = 25;

function measure(...args: (string | number)[]): Growth[] {
  const result = inChild<Growth[]>("growth-cell.ts", args.map(String), 600_000, ["--max-old-space-size=512"]);
  if (typeof result === "string") throw new Error(`${args.join(" ")}: ${result}`);
  return result;
}

function factor({ milliseconds: [short, long] }: Growth): string {
  if (long / short > MAX_GROWTH) process.exitCode = 1;
  return `${rounded(long / short)}×`;
}

console.log(
  markdownTable([
    ["pattern", "400 k units, ms", "4 M units, ms", "growth", "400 k, MiB", "4 M, MiB"],
    ...HOSTILE.map(({ name }, index) => {
      const [growth] = measure(HOSTILE_LENGTH, "hostile", index);
      return [
        name,
        ...growth.milliseconds.map(rounded),
        factor(growth),
        ...growth.mebibytes.map((size) => size.toFixed(0)),
      ];
    }),
  ]),
);
console.log(
  `\n${markdownTable([["backend", ...LOOP_NAMES], ...BACKEND_NAMES.map((backend) => [backend, ...measure(LOOP_LENGTH, backend).map(factor)])])}`,
);
