import { splitsPair } from "rex-hub/core/backend";

/** The most units of one text that the page lays out. */
export const MAX_SHOWN_UNITS = 20_000;

/** The start of a text, and the length of all of it. */
export interface Excerpt {
  readonly text: string;
  readonly length: number;
}

export function excerptOf(text: string, units = MAX_SHOWN_UNITS): Excerpt {
  const end = units < text.length && splitsPair(text, units) ? units - 1 : units;
  return { text: text.slice(0, end), length: text.length };
}
