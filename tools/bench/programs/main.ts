// npm run bench:programs -- [--only NAME-PART] [--rounds N]
// Prints the time and memory of whole programs as ratios to V8's RegExp. It fails if an answer differs from V8's.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { ROOT } from "../../workspace.mjs";
import { markdownTable, rounded } from "../child.ts";
import { TEXTS } from "../texts.ts";
import type { Figures, Side } from "./process.ts";
import { PROGRAMS, type Program } from "./programs.ts";

/** Inside the checkout, so that `rex-hub` resolves. */
const FOLDER = join(ROOT, ".cache", "programs");
const [SCRIPT, INPUT] = [join(FOLDER, "process.mjs"), join(FOLDER, "input.txt")];
/** A short process varies most. */
const MORE_ROUNDS_FOR_SCRIPTS = 3;

const { values } = parseArgs({
  options: { only: { type: "string", default: "" }, rounds: { type: "string", default: "3" } },
});
const entry = fileURLToPath(new URL("process.ts", import.meta.url));
buildSync({
  entryPoints: [entry],
  outfile: SCRIPT,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});

/** The sides take turns, so that they meet the same noise. */
function race(program: Program, sides: readonly Side[]): Figures[][] {
  const [name, length] = program.input;
  const text = TEXTS[name]();
  writeFileSync(INPUT, text.repeat(Math.ceil(length / text.length)).slice(0, length));
  const runs = sides.map((): Figures[] => []);
  const rounds = Number(values.rounds) * (program.runsOnce ? MORE_ROUNDS_FOR_SCRIPTS : 1);
  for (let round = 0; round < rounds; round++) {
    for (const [i, side] of sides.entries()) {
      const args = [SCRIPT, String(PROGRAMS.indexOf(program)), side, INPUT];
      runs[i].push(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", env: {} })));
    }
  }
  if (runs.flat().some(({ digest }) => digest !== runs[0][0].digest))
    throw new Error(`the answers to "${program.name}" differ`);
  return runs;
}

function rowOf(program: Program): string[] {
  console.error(program.name);
  const [host, ours, pure] = race(program, program.suitsPure ? ["V8", "rex-hub", "pure"] : ["V8", "rex-hub"]);
  const least = (runs: Figures[] | undefined, figure: "cold" | "warm" | "memory"): number =>
    Math.min(...(runs ?? [undefined]).map((run) => run?.[figure] ?? Number.NaN));
  const cells = [
    ...(["cold", "warm", "memory"] as const).map((figure) => least(host, figure)),
    ...(["cold", "warm", "memory"] as const).map((figure) => least(ours, figure) / least(host, figure)),
    ...(["cold", "warm"] as const).map((figure) => least(pure, figure) / least(host, figure)),
  ];
  return [program.name, ...cells.map((cell) => (Number.isNaN(cell) ? "" : rounded(cell)))];
}

console.log(
  markdownTable([
    ["program", "V8: cold, ms", "warm, ms", "MiB", "ours: cold", "warm", "memory", "pure: cold", "warm"],
    ...PROGRAMS.filter(({ name }) => name.includes(values.only)).map(rowOf),
  ]),
);
