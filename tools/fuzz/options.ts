// The command line of a fuzzer: [--cases N] [--seed N] [--all-variants] [--variants "NAME;NAME"]
import { parseArgs } from "node:util";
import { VARIANTS, type Variant, variantsCalled } from "./variants.ts";

export interface FuzzOptions {
  readonly cases: number;
  readonly firstSeed: number;
  /** Only some variants were named, so the run need not take every road. */
  readonly isPartial: boolean;
  variantsFor(seed: number): readonly Variant[];
}

/** @param apart - Unless others are asked for, a seed gets two variants that lie this far apart in the list. */
export function readOptions(apart: number): FuzzOptions {
  const { values } = parseArgs({
    options: {
      cases: { type: "string", default: "100000" },
      seed: { type: "string", default: "1" },
      "all-variants": { type: "boolean" },
      variants: { type: "string" },
    },
  });
  const isPartial = values.variants !== undefined;
  const chosen = values["all-variants"] ? VARIANTS : isPartial ? variantsCalled(values.variants as string) : undefined;
  return {
    cases: Number(values.cases),
    firstSeed: Number(values.seed),
    isPartial,
    variantsFor: (seed) => chosen ?? [VARIANTS[seed % VARIANTS.length], VARIANTS[(seed + apart) % VARIANTS.length]],
  };
}
