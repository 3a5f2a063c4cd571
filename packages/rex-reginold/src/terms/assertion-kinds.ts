// What an assertion can ask about a place.

export const TEXT_START = 0;
export const TEXT_END = 1;
/** The start of the text, or after a line feed that does not end it. */
export const LINE_START = 2;
/** The end of the text, or before a line feed. */
export const LINE_END = 3;
/** The end of the text, or before a line feed that ends it. */
export const LAST_LINE_END = 4;
/** Where the search started. */
export const SEARCH_START = 5;
// The rest ask about the neighbouring characters and a set. Beyond the text there is no member of any set.
export const BOUNDARY = 6;
export const NO_BOUNDARY = 7;
export const AFTER = 8;
export const NOT_AFTER = 9;
export const BEFORE = 10;
export const NOT_BEFORE = 11;
