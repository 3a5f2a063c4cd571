// npm run bench -- [--engines "reginold;re2js"] [--only WORKLOAD-PART] [--chart FILE]
// Prints each engine's time as a ratio to V8's RegExp. It fails if one of our engines gives another answer than V8.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Cell } from "./cell.ts";
import { chart } from "./chart.ts";
import { inChild, markdownTable, rounded } from "./child.ts";
import { BASELINE, ENGINES, WITHOUT_LOOKAROUND } from "./engines.ts";
import { WORKLOADS, type Workload } from "./workloads.ts";

const CELL_TIMEOUT_MS = 4000;

const { values } = parseArgs({
  options: { engines: { type: "string" }, only: { type: "string", default: "" }, chart: { type: "string" } },
});
const engines = values.engines?.split(";") ?? Object.keys(ENGINES).filter((name) => name !== BASELINE);
const unknown = engines.find((name) => !Object.hasOwn(ENGINES, name));
if (unknown !== undefined)
  throw new Error(`there is no engine "${unknown}"; there are ${Object.keys(ENGINES).join("; ")}`);

function ratioOf(engine: string, workload: Workload, baseline: Cell): number | string {
  if (workload.looksAround && WITHOUT_LOOKAROUND.includes(engine)) return "n/a";
  const cell = inChild<Cell>("cell.ts", [engine, workload.name], CELL_TIMEOUT_MS);
  if (typeof cell !== "string" && cell.answer === baseline.answer) return cell.milliseconds / baseline.milliseconds;
  if (engine.startsWith("reginold") || engine.startsWith("rex-")) process.exitCode = 1;
  return typeof cell === "string" ? cell : "wrong";
}

const rows = WORKLOADS.filter(({ name }) => name.includes(values.only)).map((workload) => {
  const baseline = inChild<Cell>("cell.ts", [BASELINE, workload.name], CELL_TIMEOUT_MS);
  if (typeof baseline === "string" || baseline.answer <= 0) throw new Error(`V8 gave no answer for "${workload.name}"`);
  console.error(workload.name);
  return { name: workload.name, baseline, ratios: engines.map((engine) => ratioOf(engine, workload, baseline)) };
});

const means = engines.map((engine, column) => {
  const ratios = rows.map((row) => row.ratios[column]).filter((ratio) => typeof ratio === "number");
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return { engine, mean, coverage: ratios.length < rows.length ? ` (${ratios.length} of ${rows.length})` : "" };
});

console.log(
  markdownTable([
    ["workload", "V8, ms", ...engines],
    ...rows.map(({ name, baseline, ratios }) => [
      name,
      rounded(baseline.milliseconds),
      ...ratios.map((ratio) => (typeof ratio === "number" ? rounded(ratio) : ratio)),
    ]),
    ["**geometric mean**", "", ...means.map(({ mean, coverage }) => `**${rounded(mean)}**${coverage}`)],
  ]),
);
if (values.chart)
  writeFileSync(values.chart, chart(means.sort((a, b) => a.mean - b.mean).map(({ engine, mean }) => [engine, mean])));
