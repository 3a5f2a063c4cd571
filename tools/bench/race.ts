// Runs the sides of a benchmark, each in processes of its own.
import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { ROOT } from "../workspace.mjs";
import type { Figures } from "./measured.ts";

export type Figure = "cold" | "warm" | "memory";
export const FIGURES: readonly Figure[] = ["cold", "warm", "memory"];

/** Inside the checkout, so that `rex-hub` resolves. */
const FOLDER = join(ROOT, ".cache", "race");
const [SCRIPT, INPUT] = [join(FOLDER, "process.mjs"), join(FOLDER, "input.txt")];

/** Makes the script that `race` runs, so that no loader of TypeScript is on the clock. */
export function buildProcess(source: URL): void {
  const entryPoints = [fileURLToPath(source)];
  buildSync({ entryPoints, outfile: SCRIPT, bundle: true, format: "esm", platform: "node", packages: "external" });
  const peers = join(FOLDER, "node_modules");
  if (!existsSync(peers)) symlinkSync(join(ROOT, "tools", "node_modules"), peers, "junction");
}

/** The runs of each side. The sides take turns, so that they meet the same noise. */
export function race(program: string, sides: readonly string[], input: string, rounds: number): Figures[][] {
  writeFileSync(INPUT, input);
  const runs = sides.map((): Figures[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, side] of sides.entries()) {
      const args = [SCRIPT, program, side, INPUT];
      runs[i].push(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", env: {} })));
    }
  }
  return runs;
}

/** `NaN` if there is no such figure. */
export const least = (runs: Figures[] | undefined, figure: Figure): number =>
  Math.min(...(runs ?? [undefined]).map((run) => run?.[figure] ?? Number.NaN));
