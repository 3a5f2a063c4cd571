import onig from "../../packages/rex-onig/src/index.ts";
import { generateBatch } from "./cases.ts";
import type { Contest, Engine } from "./compare.ts";
import { reginoldVariant } from "./variants.ts";

const ONIGMO_TIMEOUT_MS = 10;

export const AGAINST_ONIGMO: Contest = {
  oracle: onig as Engine,
  hasMatchAt: true,
  givesUpQuickly: true,
  compileOnOracle: ({ pattern, cf }) => onig.new(pattern, { flags: cf, timeout: ONIGMO_TIMEOUT_MS }, "UTF8"),
  variant: reginoldVariant as Contest["variant"],
  generate: generateBatch,
  agreeOnRefusal: (oracle, ours) => oracle === ours,
};
