// The command line of a fuzzer: [--cases N] [--seed N] [--all-variants] [--variants "NAME;NAME"]
// A case is one pattern, subject, start and set of flags. It is run on the oracle and on two variants of reginold, which rotate.
import { inspect, parseArgs } from "node:util";
import { type Contest, Tally } from "./compare.ts";
import { roadsNotTaken } from "./coverage.ts";
import { fuzzSeed } from "./fuzz.ts";
import { VARIANTS, variantsCalled } from "./variants.ts";

const MAX_REPORTS = 15;

export function runFuzzer(contest: Contest): void {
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
  for (let seed = Number(values.seed); tally.compared < Number(values.cases) && disagreements < MAX_REPORTS; seed++) {
    const rotating = [VARIANTS[seed % VARIANTS.length], VARIANTS[(seed + 7) % VARIANTS.length]];
    const found = fuzzSeed(contest, seed, chosen ?? rotating, tally);
    if (found === undefined) continue;
    disagreements++;
    console.log(
      `seed ${seed}:`,
      inspect(found, {
        depth: null,
        breakLength: Number.POSITIVE_INFINITY,
        compact: true,
        maxStringLength: 200,
        maxArrayLength: 40,
      }),
    );
  }
  const notReached = values.variants === undefined && contest.hasMatchAt ? roadsNotTaken() : [];
  console.log({ ...tally, disagreements, notReached });
  process.exitCode = disagreements === 0 && notReached.length === 0 ? 0 : 1;
}
