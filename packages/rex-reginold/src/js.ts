/**
 * JavaScript's own syntax and results on reginold's engines: linear time for every pattern without a backreference.
 * @module rex-reginold/js
 */
import type { Rex, WithSets } from "rex-core";
import { createJsRex, type JsTypes } from "./dialects/js/backend.ts";
import { FASTEST_TUNING } from "./plan/fastest.ts";

export { RexError } from "rex-core";
export type { JsRegex, JsTypes } from "./dialects/js/backend.ts";

/** Lrexlib's functions over JavaScript's patterns. */
const rex: Rex<JsTypes> & WithSets<JsTypes> = createJsRex(FASTEST_TUNING);
export default rex;

/** The captures of the first match, or `null`. */
export const match: Rex<JsTypes>["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: Rex<JsTypes>["find"] = rex.find;
/** The captures of each match in turn. */
export const gmatch: Rex<JsTypes>["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: Rex<JsTypes>["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: Rex<JsTypes>["split"] = rex.split;
/** The number of matches. */
export const count: Rex<JsTypes>["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: Rex<JsTypes>["plainfind"] = rex.plainfind;
/** The option constants, of which this backend has none. */
export const flags: Rex<JsTypes>["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: Rex<JsTypes>["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<JsTypes>["set"] = rex.set;
/** The engine's version. */
export const version: Rex<JsTypes>["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION as string;
/** Compiles a pattern. */
const newRegex: Rex<JsTypes>["new"] = rex.new;

export { newRegex as new };
