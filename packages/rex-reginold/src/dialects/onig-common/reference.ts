import type { Backreference, Folding } from "../../terms/terms.ts";
import type { Reference } from "./tree.ts";

/** @param sameCase - The dialect's folding, for a reference that ignores case. */
export function referenceTerm({ groups, level, ignoreCase }: Reference, sameCase: Folding): Backreference {
  return { type: "backreference", groups, level, folding: ignoreCase ? sameCase : undefined, ifUnset: "fails" };
}
