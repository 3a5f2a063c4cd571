import onig from "../../packages/rex-onig/src/index.ts";
import reginold from "../../packages/rex-reginold/src/index.ts";
import { generateBatch } from "./cases.ts";
import type { Contest, Engine } from "./compare.ts";
import type { GrammarDialect } from "./grammars.ts";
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

/** TextMate lets plain groups capture beside named ones. */
const FLAGS = onig.flags().CAPTURE_GROUP;

export const GRAMMARS_AS_RUBY: GrammarDialect = {
  formsOf: (pattern) => [pattern],
  compileOnOracle: (pattern) => onig.new(pattern, FLAGS, "UTF8"),
  compile: (pattern) => reginold.new(pattern, FLAGS),
  compileEagerly: (pattern) => reginoldVariant("every fast engine").new(pattern, FLAGS),
};
