/**
 * A tiered engine with Ruby's syntax and Onigmo's results, in linear time, behind the rex API.
 * @module rex-reginold
 */
import { onigmoDialect } from "onigmo-wasm";
import type { WithSets } from "rex-core";
import { assemble, type Compile, type ReginoldRex, type ReginoldTypes } from "./assemble.ts";
import { NAME } from "./name.ts";
import { FASTEST_TUNING } from "./plan/fastest.ts";

export type { EncodingName, SyntaxName } from "onigmo-wasm/options";
export { RexError } from "rex-core";
export type { Compile, ReginoldRegex, ReginoldRex, ReginoldTypes } from "./assemble.ts";
export { EXTENDED, IGNORECASE, MULTILINE, type Reginold, type Span, type Tier } from "./reginold.ts";
export * from "./unicode-lookup/index.ts";

const entry = assemble({
  tuning: FASTEST_TUNING,
  hasTier3: true,
  onigmo: (options) => onigmoDialect(NAME, options, "UTF8"),
});

/** Lrexlib's functions over reginold. */
const rex: ReginoldRex & WithSets<ReginoldTypes> = entry.rex;
export default rex;

/** Compiles a pattern for the engine's own API, whose offsets count from 0. */
export const compile: Compile = entry.compile;

/** The captures of the first match, or `null`. */
export const match: ReginoldRex["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: ReginoldRex["find"] = rex.find;
/** The captures of each match in turn. */
export const gmatch: ReginoldRex["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: ReginoldRex["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: ReginoldRex["split"] = rex.split;
/** The number of matches. */
export const count: ReginoldRex["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: ReginoldRex["plainfind"] = rex.plainfind;
/** The option constants. */
export const flags: ReginoldRex["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: ReginoldRex["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<ReginoldTypes>["set"] = rex.set;
/** The engine's version. */
export const version: ReginoldRex["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION as string;
/** Sets the syntax of later patterns that name none. */
export const setdefaultsyntax: ReginoldRex["setdefaultsyntax"] = rex.setdefaultsyntax;
/** Compiles a pattern. */
const newRegex: ReginoldRex["new"] = rex.new;

export { newRegex as new };
