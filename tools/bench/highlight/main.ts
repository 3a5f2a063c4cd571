// npm run bench:highlight -- [--only LANGUAGE] [--rounds N]
// Prints Shiki's time and memory on each engine. It fails if our tokens differ from Oniguruma's.
import { parseArgs } from "node:util";
import { TEXTS } from "../../textmate/texts.ts";
import { markdownTable, rounded } from "../child.ts";
import { buildProcess, FIGURES, least, race } from "../race.ts";
import type { Side } from "./process.ts";

const SIDES: readonly Side[] = ["Oniguruma", "JavaScript", "ours", "ours, no WebAssembly"];

const { values } = parseArgs({ options: { only: { type: "string" }, rounds: { type: "string", default: "3" } } });
buildProcess(new URL("process.ts", import.meta.url));

function rowOf(language: string): string[] {
  console.error(language);
  const text = TEXTS[language]();
  const runs = race(language, SIDES, text, Number(values.rounds));
  const [[{ digest }], [javaScript], ...ours] = runs;
  if (ours.flat().some((run) => run.digest !== digest)) throw new Error(`our tokens for ${language} differ`);
  const cells = runs.map((side) => FIGURES.map((figure) => rounded(least(side, figure))).join(" / "));
  if (javaScript.digest !== digest) cells[1] += " (other tokens)";
  return [`${language}, ${Math.round(text.length / 1000)} kB`, ...cells];
}

const languages = values.only === undefined ? Object.keys(TEXTS) : [values.only];
console.log(markdownTable([["cold, ms / warm, ms / MiB", ...SIDES], ...languages.map(rowOf)]));
