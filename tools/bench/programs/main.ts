// npm run bench:programs -- [--only NAME-PART] [--rounds N]
// Prints the time and memory of whole programs as ratios to V8's RegExp. It fails if an answer differs from V8's.
import { parseArgs } from "node:util";
import { markdownTable, rounded } from "../child.ts";
import type { Figures } from "../measured.ts";
import { buildProcess, FIGURES, least, race } from "../race.ts";
import { TEXTS } from "../texts.ts";
import type { Side } from "./process.ts";
import { PROGRAMS, type Program } from "./programs.ts";

/** A short process varies most. */
const MORE_ROUNDS_FOR_SCRIPTS = 3;

const { values } = parseArgs({
  options: { only: { type: "string", default: "" }, rounds: { type: "string", default: "3" } },
});
buildProcess(new URL("process.ts", import.meta.url));

function runsOf(program: Program, sides: readonly Side[]): Figures[][] {
  const [name, length] = program.input;
  const text = TEXTS[name]();
  const input = text.repeat(Math.ceil(length / text.length)).slice(0, length);
  const rounds = Number(values.rounds) * (program.runsOnce ? MORE_ROUNDS_FOR_SCRIPTS : 1);
  const runs = race(String(PROGRAMS.indexOf(program)), sides, input, rounds);
  if (runs.flat().some(({ digest }) => digest !== runs[0][0].digest))
    throw new Error(`the answers to "${program.name}" differ`);
  return runs;
}

function rowOf(program: Program): string[] {
  console.error(program.name);
  const [host, ours, pure] = runsOf(program, program.suitsPure ? ["V8", "rex-hub", "pure"] : ["V8", "rex-hub"]);
  const cells = [
    ...FIGURES.map((figure) => least(host, figure)),
    ...FIGURES.map((figure) => least(ours, figure) / least(host, figure)),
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
