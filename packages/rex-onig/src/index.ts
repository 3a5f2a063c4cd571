/**
 * Onigmo, Ruby's regex engine, behind the rex API, with every syntax and encoding.
 * @module rex-onig
 */
import { onigmoDialect, onigmoVersion } from "onigmo-wasm";
import { OnigmoRegex, type OnigmoTypes, onigmoBackend, type SyntaxName } from "onigmo-wasm/options";
import type { Name, Rex, Versioned, WithSets } from "rex-core";
import { createRex, type Dialect } from "rex-core/backend";

export type { EncodingName, OnigmoRegex, OnigmoTypes, SyntaxName } from "onigmo-wasm/options";
export { RexError } from "rex-core";

/** Lrexlib's functions, with the extra of its binding of Oniguruma. */
export interface OnigRex extends Rex<OnigmoTypes> {
  /** Sets the syntax of later patterns that name none. A regex that is already compiled keeps its own. */
  setdefaultsyntax(syntax: Name<SyntaxName>): void;
}

const NAME = "onig";

const backend = onigmoBackend({
  name: NAME,
  version: (): string => onigmoVersion(NAME),
  dialect: (options): Dialect => onigmoDialect(NAME, options, "ASCII"),
});

/** Lrexlib's functions over Onigmo. */
const rex: OnigRex & Versioned & WithSets<OnigmoTypes> = {
  ...createRex<OnigmoTypes>(backend, OnigmoRegex),
  setdefaultsyntax: backend.setdefaultsyntax,
};
export default rex;

/** The captures of the first match, or `null`. */
export const match: OnigRex["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: OnigRex["find"] = rex.find;
/** The captures of each match in turn. */
export const gmatch: OnigRex["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: OnigRex["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: OnigRex["split"] = rex.split;
/** The number of matches. */
export const count: OnigRex["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: OnigRex["plainfind"] = rex.plainfind;
/** The option constants. */
export const flags: OnigRex["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: OnigRex["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<OnigmoTypes>["set"] = rex.set;
/** Onigmo's version. */
export const version: OnigRex["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION;
/** Sets the syntax of later patterns that name none. */
export const setdefaultsyntax: OnigRex["setdefaultsyntax"] = rex.setdefaultsyntax;
/** Compiles a pattern. */
const compile: OnigRex["new"] = rex.new;

export { compile as new };
