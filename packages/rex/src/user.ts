/**
 * What all backends have in common, for their users: the `Rex` interface, its types, and `RexError`.
 * @module rex-core
 */
export { createRex } from "./create-rex.ts";
export { RexError, type RexErrorCode } from "./errors.ts";
export type { Versioned } from "./lrexlib-version.ts";
export type { Match } from "./match.ts";
export type { MatchReplacement } from "./match-replacement.ts";
export type { Name } from "./names.ts";
export { Prepared } from "./prepared.ts";
export { Regex } from "./regex.ts";
export type { AnyBackend, BackendTypes, Capture, Patt, Rex } from "./rex.ts";
export type { PatternSet, SetMatch, WithSets } from "./set/types.ts";
export type { Text } from "./text.ts";
export type * from "./types.ts";
