// Runs the fuzzer of a dialect. options.ts has its command line.
// A case is one pattern, subject, start and set of flags. It is run on the oracle and on two variants of reginold, which rotate.
import { inspect } from "node:util";
import { type Contest, Tally } from "./compare.ts";
import { roadsNotTaken } from "./coverage.ts";
import { fuzzSeed } from "./fuzz.ts";
import { readOptions } from "./options.ts";

const MAX_REPORTS = 15;

export function runFuzzer(contest: Contest): void {
  const { cases, firstSeed, isPartial, variantsFor } = readOptions(7);
  const tally = new Tally();
  let disagreements = 0;
  for (let seed = firstSeed; tally.compared < cases && disagreements < MAX_REPORTS; seed++) {
    const found = fuzzSeed(contest, seed, variantsFor(seed), tally);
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
  const notReached = !isPartial && contest.hasMatchAt ? roadsNotTaken() : [];
  console.log({ ...tally, disagreements, notReached });
  process.exitCode = disagreements === 0 && notReached.length === 0 ? 0 : 1;
}
