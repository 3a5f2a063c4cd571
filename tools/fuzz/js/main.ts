// npm run fuzz:js -- [--cases N] [--seed N] [--all-variants] [--variants "NAME;NAME"]
// A case is one pattern, set of flags, subject and start. It is run on the host and on two variants of `js`, which rotate.
import { inspect } from "node:util";
import { JAVASCRIPT_ROADS, roadsNotTaken } from "../coverage.ts";
import { readOptions } from "../options.ts";
import { Tally } from "./compare.ts";
import { fuzzSeed } from "./fuzz.ts";

const MAX_REPORTS = 15;
const ON_ONE_LINE = { depth: null, breakLength: Infinity, compact: true, maxStringLength: 300, maxArrayLength: 12 };

const { cases, firstSeed, isPartial, variantsFor } = readOptions(5);
const tally = new Tally();
let disagreements = 0;
let seed = firstSeed;
for (; tally.compared < cases && disagreements < MAX_REPORTS; seed++) {
  const found = fuzzSeed(seed, variantsFor(seed), tally);
  if (found === undefined) continue;
  disagreements++;
  console.log(`seed ${seed}:`, inspect(found, ON_ONE_LINE));
}
const notReached = isPartial ? [] : roadsNotTaken(JAVASCRIPT_ROADS);
console.log({ node: process.version, ...tally, notReached, nextSeed: seed, disagreements });
process.exitCode = disagreements === 0 && notReached.length === 0 ? 0 : 1;
