// Runs growth cases in a process of their own: `growth-cell.ts LENGTH hostile INDEX` or `growth-cell.ts LENGTH BACKEND`.
import { builtEntry } from "./engines.ts";
import { type GrowthCase, HOSTILE, LOOP_NAMES, loopCase } from "./growth-cases.ts";

export interface Growth {
  /** The fastest run on the short subject, and on one ten times as long. */
  readonly milliseconds: readonly number[];
  /** How far each size raised the process's peak above what it was after warming up. */
  readonly mebibytes: readonly number[];
}

const RUNS = 5;

async function measure({ backend, subject, run }: GrowthCase, length: number): Promise<Growth> {
  const rex = await builtEntry(backend);
  for (let round = 0; round < 20; round++) run(rex, subject(length / 20));
  const peakBefore = process.resourceUsage().maxRSS;
  const results = [length, 10 * length].map((size) => {
    const times = Array.from({ length: RUNS }, (_, round) => {
      const text = [round, subject(size)].join("\n");
      const start = performance.now();
      run(rex, text);
      return performance.now() - start;
    });
    return [Math.min(...times), (process.resourceUsage().maxRSS - peakBefore) / 1024];
  });
  return { milliseconds: results.map(([time]) => time), mebibytes: results.map(([, memory]) => memory) };
}

const [length, group, index] = process.argv.slice(2);
const growths: Growth[] = [];
for (const each of group === "hostile" ? [HOSTILE[Number(index)]] : LOOP_NAMES.map((name) => loopCase(group, name))) {
  growths.push(await measure(each, Number(length)));
}
console.log(JSON.stringify(growths));
