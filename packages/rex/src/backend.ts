/**
 * For the author of a backend or a face: the seam that an engine implements, and `createRex`, which makes a `Rex` of it.
 * @module rex-core/backend
 */
export { wholeNumber } from "./arguments.ts";
export { createRex, createRexWith } from "./create-rex.ts";
export { Cursor, STEP_LIKE_LREXLIB, STEP_LIKE_RUBY, type Stepping } from "./cursor.ts";
export { type Encoding, LATIN1, RAW_BYTES, UTF8 } from "./encoding.ts";
export { lacks, PatternFault, timedOut, wrongType } from "./errors.ts";
export { PERL_QUOTING, POSIX_QUOTING } from "./everyday/escape.ts";
export { requireName } from "./names.ts";
export { Pattern } from "./pattern.ts";
export { printable } from "./printable.ts";
export { execValues, tfindValues } from "./regex.ts";
export * from "./seam.ts";
export { isBytes, isText, splitsPair } from "./text.ts";
