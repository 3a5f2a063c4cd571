// Oniguruma's front end on each variant of reginold's engines, as a backend.
import { createRex } from "../../../packages/rex/src/backend.ts";
import type { Rex } from "../../../packages/rex/src/index.ts";
import { onigurumaBackend } from "../../../packages/rex-reginold/src/textmate/rule.ts";
import { noteStage } from "../coverage.ts";
import { TUNINGS, type Variant } from "../variants.ts";

const made = new Map<Variant, Rex>();

/** Its patterns must be strings. */
export function onigurumaVariant(variant: Variant): Rex {
  const rex = made.get(variant) ?? createRex(onigurumaBackend({ ...TUNINGS[variant], observer: noteStage }));
  made.set(variant, rex);
  return rex;
}
