// npm run fuzz:js -- [--cases N] [--seed N] [--all-variants] [--variants "NAME;NAME"]
// A case is one pattern, set of flags, subject and start. It is run on the host and on two variants of `js`, which rotate.
import { inspect, parseArgs } from "node:util";
import { JAVASCRIPT_ROADS, roadsNotTaken } from "../coverage.ts";
import { VARIANTS, variantsCalled } from "../variants.ts";
import { Tally } from "./compare.ts";
import { fuzzSeed } from "./fuzz.ts";

const MAX_REPORTS = 15;
const ON_ONE_LINE = { depth: null, breakLength: Infinity, compact: true, maxStringLength: 300, maxArrayLength: 12 };

const { values } = parseArgs({
  options: {
    cases: { type: "string", default: "100000" },
    seed: { type: "string", default: "1" },
    "all-variants": { type: "boolean" },
    variants: { type: "string" },
  },
});
const chosen = values["all-variants"]
  ? VARIANTS
  : values.variants === undefined
    ? undefined
    : variantsCalled(values.variants);
const tally = new Tally();
let disagreements = 0;
let seed = Number(values.seed);
for (; tally.compared < Number(values.cases) && disagreements < MAX_REPORTS; seed++) {
  const rotating = [VARIANTS[seed % VARIANTS.length], VARIANTS[(seed + 5) % VARIANTS.length]];
  const found = fuzzSeed(seed, chosen ?? rotating, tally);
  if (found === undefined) continue;
  disagreements++;
  console.log(`seed ${seed}:`, inspect(found, ON_ONE_LINE));
}
const notReached = values.variants === undefined ? roadsNotTaken(JAVASCRIPT_ROADS) : [];
console.log({ node: process.version, ...tally, notReached, nextSeed: seed, disagreements });
process.exitCode = disagreements === 0 && notReached.length === 0 ? 0 : 1;
