import type { Text } from "rex-core";
import { type Cursor, STEP_LIKE_RUBY } from "rex-core/backend";
import { sliceText } from "rex-core/internal";
import { groupText } from "./match-data.ts";

/** What awk mode splits at. */
export const AWK_SEPARATOR = "\\s+";

/** Ruby's `split`. In awk mode, a separator at the very start makes no field. */
export function splitFields(cursor: Cursor, limit: number, isAwk: boolean): Text[] {
  const { text } = cursor.subject;
  const { spans, groupCount } = cursor.matcher;
  if (text.length === 0) return [];
  const fields: Text[] = [];
  let start = 0;
  for (let count = 1; (limit <= 0 || count < limit) && cursor.next(STEP_LIKE_RUBY); ) {
    const isLeading = isAwk && spans[0] === 0;
    if (spans[1] > start && !isLeading) {
      count++;
      fields.push(sliceText(text, start, spans[0]));
      for (let group = 1; group <= groupCount; group++) {
        const capture = groupText(text, spans, group);
        if (capture !== null) fields.push(capture);
      }
    }
    start = spans[1];
  }
  fields.push(sliceText(text, start, text.length));
  while (limit === 0 && fields.at(-1)?.length === 0) fields.pop();
  return fields;
}
