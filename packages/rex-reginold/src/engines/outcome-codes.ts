// How a search can end.

export const NOT_FOUND = 0;
export const FOUND = 1;
/** Says nothing about the subject: another engine must repeat the search. */
export const GAVE_UP = 2;
