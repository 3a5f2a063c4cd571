// Oniguruma's front end on each variant of reginold's engines, as a backend.
import { type Backend, createRex, UTF8 } from "../../../packages/rex/src/backend.ts";
import { type BackendTypes, Regex, type Rex } from "../../../packages/rex/src/index.ts";
import { compileOniguruma } from "../../../packages/rex-reginold/src/dialects/oniguruma/index.ts";
import { PlannedMatcher } from "../../../packages/rex-reginold/src/plan/matcher.ts";
import { noteStage } from "../coverage.ts";
import { TUNINGS, type Variant } from "../variants.ts";

const NAME = "oniguruma";
const made = new Map<Variant, Rex>();

function create(variant: Variant): Rex {
  const tuning = { ...TUNINGS[variant], observer: noteStage };
  const backend: Backend<PlannedMatcher> = {
    name: NAME,
    flags: {},
    letters: "",
    compileFlags: 0,
    execFlags: 0,
    argumentNames: [],
    version: () => variant,
    dialect: () => ({
      encoding: UTF8,
      compile: (source) => new PlannedMatcher(NAME, compileOniguruma(source as string), tuning),
    }),
  };
  return createRex<BackendTypes, PlannedMatcher>(backend, Regex);
}

/** Its patterns must be strings. */
export function onigurumaVariant(variant: Variant): Rex {
  const rex = made.get(variant) ?? create(variant);
  made.set(variant, rex);
  return rex;
}
