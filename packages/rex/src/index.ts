/**
 * Lrexlib's rules, written once: the `Rex` interface, `RexError`, and `createRex`, which makes a `Rex` from a backend.
 * @module rex-core
 */
export { wholeNumber } from "./arguments.ts";
export { type AnyCapture, captureAt, groupInUse } from "./captures.ts";
export { asBytes, asString } from "./convert.ts";
export { createRex } from "./create-rex.ts";
export { Cursor, STEP_LIKE_LREXLIB, STEP_LIKE_RUBY, type Stepping } from "./cursor.ts";
export { type Encoding, LATIN1, RAW_BYTES, UTF8 } from "./encoding.ts";
export { lacks, PatternFault, RexError, type RexErrorCode, timedOut, wrongType } from "./errors.ts";
export { foldCase } from "./fold-case.ts";
export { gsub as gsubOver } from "./gsub/gsub.ts";
export { createOutput, type Output } from "./gsub/output.ts";
export { copied, interned } from "./kept-strings.ts";
export type { Versioned } from "./lrexlib-version.ts";
export { findName, type Name, requireName } from "./names.ts";
export { Pattern } from "./pattern.ts";
export { Generations } from "./pattern-cache.ts";
export { Prepared } from "./prepared.ts";
export { printable } from "./printable.ts";
export { execValues, Regex, tfindValues } from "./regex.ts";
export type { AnyBackend, BackendTypes, Capture, Patt, Rex } from "./rex.ts";
export * from "./seam.ts";
export { isBytes, isText, sliceText, splitsPair, stringFromUnits, type Text } from "./text.ts";
export type * from "./types.ts";
export { decodeUtf8, encodeUtf8, INVALID_BYTE_BASE, utf8CharStart, utf8CodePoint, utf8Length } from "./utf8.ts";
