// `js` under each tuning of the engines.
import type { Rex } from "../../../packages/rex/src/index.ts";
import { createJsRex, type JsTypes } from "../../../packages/rex-reginold/src/dialects/js/backend.ts";
import { noteStage } from "../coverage.ts";
import { TUNINGS, type Variant } from "../variants.ts";

const made = new Map<Variant, Rex<JsTypes>>();

export function jsVariant(variant: Variant): Rex<JsTypes> {
  const rex = made.get(variant) ?? createJsRex({ ...TUNINGS[variant], observer: noteStage });
  made.set(variant, rex);
  return rex;
}
