// What rex-hub's own packages share. It is not API: a name that is only here may change in any release.
export { type AnyCapture, captureAt, groupInUse } from "./captures.ts";
export { Clock } from "./clock.ts";
export { asBytes, asString } from "./convert.ts";
export { foldCase } from "./fold-case.ts";
export { withJavaScriptAdvice } from "./from-regexp.ts";
export { gsub as gsubOver } from "./gsub/gsub.ts";
export { createOutput, type Output } from "./gsub/output.ts";
export { copied, interned } from "./kept-strings.ts";
export { findName } from "./names.ts";
export { timeoutOf } from "./options.ts";
export { Generations } from "./pattern-cache.ts";
export { charCodeAt, holdsAt, indexIn, lengthOf, sliceString, unitOf } from "./strings.ts";
export { sliceText, stringFromUnits } from "./text.ts";
export { decodeUtf8, encodeUtf8, INVALID_BYTE_BASE, utf8CharStart, utf8CodePoint, utf8Length } from "./utf8.ts";
