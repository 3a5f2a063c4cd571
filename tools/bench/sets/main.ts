// npm run bench:sets -- [WORKLOAD-PART]: prints the table in docs/sets.md. It fails if two sides' answers differ.
import { inChild, markdownTable, rounded } from "../child.ts";
import type { Figures } from "./cell.ts";
import { SIDES } from "./sides.ts";
import { WORKLOADS } from "./workloads.ts";

const TIMEOUT_SECONDS = 7;

const rows = WORKLOADS.flatMap(({ name, method }, index) => {
  if (!name.includes(process.argv[2] ?? "")) return [];
  const digests = new Set<string>();
  const cells = Object.entries(SIDES).map(([side, { methods }]) => {
    if (!methods.includes(method)) return "";
    const figures = inChild<Figures>("sets/cell.ts", [String(index), side], 1000 * TIMEOUT_SECONDS);
    if (typeof figures === "string") return figures === "timeout" ? `over ${TIMEOUT_SECONDS} s` : "fails";
    digests.add(figures.digest);
    return `${rounded(figures.cold)} / ${rounded(figures.warm)}`;
  });
  if (digests.size > 1) throw new Error(`the answers to "${name}" differ`);
  return [[name, ...cells]];
});
console.log(markdownTable([["cold / warm, ms", ...Object.keys(SIDES)], ...rows]));
