/**
 * The rex API on Oniguruma exactly as VS Code builds it: the module of the `vscode-oniguruma` package.
 * @module rex-onig/vscode
 */
import { OnigmoRegex } from "onigmo-wasm/options";
import type { BackendTypes, Name, Nil, Rex, Versioned, WithSets } from "rex-core";
import { type Backend, createRex, UTF8 } from "rex-core/backend";
import { dialect, NAME, syntaxNamed } from "./dialect.ts";
import { PACKAGE_VERSION } from "./layout.ts";
import { FLAGS, SYNTAXES, type SyntaxName } from "./names.ts";

export { RexError } from "rex-core";
export type { OnigmoRegex, SyntaxName };

/** The types of rex-onig/vscode. */
export interface VscodeTypes extends BackendTypes {
  regex: OnigmoRegex;
  args: [encoding?: Name<"UTF8"> | Nil, syntax?: Name<SyntaxName> | Nil];
  options: {
    /** Only UTF-8. */
    encoding?: Name<"UTF8"> | Nil;
    /** The default is `ONIGURUMA`, as in VS Code. */
    syntax?: Name<SyntaxName> | Nil;
  };
  flags: typeof FLAGS;
  position: never;
}

/** The `rex` object of rex-onig/vscode. */
export interface VscodeRex extends Rex<VscodeTypes> {
  /** Sets the syntax of the patterns that name none. */
  setdefaultsyntax(syntax: Name<SyntaxName>): void;
}

const ANCHOR_FLAGS =
  FLAGS.NOTBOL | FLAGS.NOTEOL | FLAGS.NOT_BEGIN_STRING | FLAGS.NOT_END_STRING | FLAGS.NOT_BEGIN_POSITION;

const backend = {
  name: NAME,
  flags: FLAGS,
  letters: "imsx",
  // As in the package, an option of a search may also be given once, with the pattern.
  compileFlags: Object.values(FLAGS).reduce((all, flag) => all | flag),
  execFlags: ANCHOR_FLAGS | FLAGS.FIND_NOT_EMPTY,
  argumentNames: ["encoding", "syntax"],
  defaultArguments: [UTF8.name, SYNTAXES[0]],
  version: (): string => `vscode-oniguruma ${PACKAGE_VERSION}`,
  dialect,
} satisfies Backend;

/** Sets the syntax of the patterns that name none. */
export function setdefaultsyntax(syntax: Name<SyntaxName>): void {
  backend.defaultArguments = [UTF8.name, syntaxNamed(syntax)];
}

/** Lrexlib's functions over VS Code's Oniguruma. */
const rex: VscodeRex & Versioned & WithSets<VscodeTypes> = {
  ...createRex<VscodeTypes>(backend, OnigmoRegex),
  setdefaultsyntax,
};
export default rex;

/** The captures of the first match, or `null`. */
export const match: VscodeRex["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`. */
export const find: VscodeRex["find"] = rex.find;
/** The captures of each match in turn. */
export const gmatch: VscodeRex["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches. */
export const gsub: VscodeRex["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: VscodeRex["split"] = rex.split;
/** The number of matches. */
export const count: VscodeRex["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`. */
export const plainfind: VscodeRex["plainfind"] = rex.plainfind;
/** The option constants. */
export const flags: VscodeRex["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: VscodeRex["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<VscodeTypes>["set"] = rex.set;
/** The version of `vscode-oniguruma`. */
export const version: VscodeRex["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION;
/** Compiles a pattern. */
const compile: VscodeRex["new"] = rex.new;

export { compile as new };
