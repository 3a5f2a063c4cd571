// npm run bench:footprint: what reginold adds to Node's start-up, and the peak memory of a gsub over 100 MB.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.mjs";
import { markdownTable, rounded } from "./child.ts";

const STARTS = 60;
const SUBJECT_BYTES = 100_000_000;
/** Inside the checkout, so that `rex-hub` resolves. */
const FOLDER = join(ROOT, ".cache", "footprint");

function script(name: string, source: string): string {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${name}.mjs`), source);
  return join(FOLDER, `${name}.mjs`);
}

const run = (path: string): string => execFileSync(process.execPath, [path], { encoding: "utf8", env: {} });

/** The median time of each script, run by turns so that both meet the same noise. */
function startUpTimes(paths: readonly string[]): number[] {
  const times = paths.map((): number[] => []);
  for (let round = 0; round < STARTS; round++) {
    for (const [i, path] of paths.entries()) {
      const start = performance.now();
      run(path);
      times[i].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[STARTS >> 1]);
}

/** The peak above that of the bare process, the subject itself included, as a multiple of the subject's size. */
function peakOf(asBytes: boolean, pattern: string, replacement: string): string {
  const piece = JSON.stringify("an order, no. 12-34 ");
  const source = `import rex from "rex-hub";
    const before = process.resourceUsage().maxRSS;
    const subject = ${asBytes ? `Buffer.alloc(${SUBJECT_BYTES}, ${piece})` : `${piece}.repeat(${SUBJECT_BYTES} / ${piece}.length)`};
    const [text] = rex.gsub(subject, ${JSON.stringify(pattern)}, ${JSON.stringify(replacement)});
    if (text.at(0) === undefined) process.exit(1);
    console.log((1024 * (process.resourceUsage().maxRSS - before)) / ${SUBJECT_BYTES});`;
  return `${rounded(Number(run(script("peak", source))))}×`;
}

const [bare, first] = startUpTimes([
  script("bare", ""),
  script("first", String.raw`import rex from "rex-hub"; rex.gsub("id:42-99", "(\\d+)-(\\d+)", "%2-%1");`),
]);
console.log(
  `start-up: Node ${bare.toFixed(1)} ms, with the import and a first gsub ${first.toFixed(1)} ms (+${((100 * (first - bare)) / bare).toFixed(0)}%)\n`,
);

const REWRITES = [
  ["(\\d+)-(\\d+)", "%2-%1"],
  ["\\s", "_"],
  ["order(?=,\\s+no)", "item"],
];
console.log(
  markdownTable([
    ["gsub over 100 MB", "string", "bytes"],
    ...REWRITES.map(([pattern, repl]) => [`\`${pattern}\``, peakOf(false, pattern, repl), peakOf(true, pattern, repl)]),
  ]),
);
