import type { Text } from "rex-core";
import { stringFromUnits } from "rex-core/internal";

const SIGNS = ["\\G", "\\K", "(*"];

/**
 * Whether a pattern in a syntax like Perl's may have `\G`, `\K` or a verb, with which a result depends on where the
 * search starts. It does not parse, so it also says yes to some that have none.
 */
export function maySeeSearchStart(source: Text): boolean {
  // Without its zero bytes, ASCII in UTF-16 or UTF-32 is ASCII.
  const text = typeof source === "string" ? source : stringFromUnits(source.filter((byte) => byte !== 0));
  return SIGNS.some((sign) => text.includes(sign));
}
