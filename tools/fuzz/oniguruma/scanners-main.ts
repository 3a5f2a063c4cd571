// npm run fuzz:scanners -- [--cases N] [--seed N]: a case is one search of a TextMate scanner.
import { parseArgs } from "node:util";
import { fuzzScanner, ScannerTally } from "./scanners.ts";

const MAX_REPORTS = 10;

const { values } = parseArgs({
  options: { cases: { type: "string", default: "200000" }, seed: { type: "string", default: "1" } },
});
const tally = new ScannerTally();
let disagreements = 0;
for (let seed = Number(values.seed); tally.searches < Number(values.cases) && disagreements < MAX_REPORTS; seed++) {
  const found = fuzzScanner(seed, tally);
  if (found === undefined) continue;
  disagreements++;
  console.log(JSON.stringify(found));
}
console.log({ ...tally, disagreements });
process.exitCode = disagreements === 0 ? 0 : 1;
