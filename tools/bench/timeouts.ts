// npm run bench:timeouts: how much longer a call takes with a timeout that it does not reach.
import { markdownTable } from "./child.ts";
import { builtEntry } from "./engines.ts";
import { TEXTS } from "./texts.ts";

const TIME_MS = 2500;

const rex = await builtEntry("reginold");
const [prose, log] = [TEXTS.prose(), TEXTS.log()];
const lines = log.split("\n");

function drain(iterator: Iterator<unknown>): void {
  while (!iterator.next().done);
}

const CALLS: Record<string, (cf: { timeout: number } | undefined) => unknown> = {
  "`gsub` on 500 kB": (cf) => rex.gsub(prose, "(\\w+) (\\w+)", "%2 %1", null, cf),
  "`count` with lookaround": (cf) => rex.count(prose, "(?<=the )\\w+(?= of)", cf),
  "`gmatch` of each word": (cf) => drain(rex.gmatch(prose, "\\w+", cf)),
  "`split` at each comma": (cf) => drain(rex.split(prose, ", *", cf)),
  "`match` on each line": (cf) => lines.map((line) => rex.match(line, '"(\\w+) (\\S+)"', 1, cf)),
  "`gsub` on each line": (cf) => lines.map((line) => rex.gsub(line, "\\[.*?\\]", "", null, cf)),
};

function timeOf(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The median over pairs of runs, which meet the same noise. */
function costOf(call: (typeof CALLS)[string]): string {
  const ratios: number[] = [];
  const cf = { timeout: 60_000 };
  for (const end = performance.now() + TIME_MS; performance.now() < end; ) {
    ratios.push(timeOf(() => call(cf)) / timeOf(() => call(undefined)));
  }
  const percent = Math.round(100 * (ratios.sort((a, b) => a - b)[ratios.length >> 1] - 1));
  return `${percent > 0 ? "+" : ""}${percent}%`;
}

console.log(
  markdownTable([["call", "with a timeout"], ...Object.entries(CALLS).map(([name, call]) => [name, costOf(call)])]),
);
