/**
 * Lua 5.4's own patterns (`%d`, `.-`, `%b()`, `%f[%w]`, `()`) behind the rex API.
 * @module rex-lua
 */
import type { BackendTypes, Regex, Rex, Versioned, WithSets } from "rex-core";
import { type Backend, createRex, type Dialect, type Matcher, type PatternOptions, RAW_BYTES } from "rex-core/backend";
import { BACKEND_NAME } from "./effort.ts";
import { ANCHORED, LuaMatcher } from "./matcher.ts";
import { parse } from "./parser.ts";

export { RexError } from "rex-core";

/** The types of rex-lua. A position capture, `()`, is a number. */
export interface LuaTypes extends BackendTypes {
  regex: Regex<Matcher, number>;
  args: [];
  flags: {
    /** In `cf` or `ef`: the match must begin at `init`, and `^` holds there, as in Lua's `string.find`. */
    ANCHORED: number;
  };
  position: number;
}

function dialect({ flags, letters, fromRegExp }: PatternOptions): Dialect {
  const modes = {
    ignoreCase: letters.includes("i"),
    lineAnchors: letters.includes("m"),
    dotAll: letters.includes("s") || !fromRegExp,
    extended: letters.includes("x"),
  };
  return {
    encoding: RAW_BYTES,
    refusesBothTypes: true,
    compile: (source): Matcher => new LuaMatcher(parse(source, modes), flags ?? 0),
  };
}

const backend: Backend = {
  name: BACKEND_NAME,
  flags: { ANCHORED },
  letters: "imsx",
  compileFlags: ANCHORED,
  execFlags: ANCHORED,
  argumentNames: [],
  version: (): string => "Lua 5.4 patterns",
  dialect,
};

/** Lrexlib's functions over Lua's patterns. */
const rex: Rex<LuaTypes> & Versioned & WithSets<LuaTypes> = createRex<LuaTypes>(backend);
export default rex;

/** The captures of the first match, or `null`: Lua's `string.match`. */
export const match: Rex<LuaTypes>["match"] = rex.match;
/** `[from, to, ...captures]` of the first match, or `null`: Lua's `string.find`. */
export const find: Rex<LuaTypes>["find"] = rex.find;
/** The captures of each match in turn: Lua's `string.gmatch`. */
export const gmatch: Rex<LuaTypes>["gmatch"] = rex.gmatch;
/** `[text, matches, substitutions]` after replacing matches: Lua's `string.gsub`. */
export const gsub: Rex<LuaTypes>["gsub"] = rex.gsub;
/** Each section between matches, with the separator's captures. */
export const split: Rex<LuaTypes>["split"] = rex.split;
/** The number of matches. */
export const count: Rex<LuaTypes>["count"] = rex.count;
/** `[from, to]` of a plain text, or `null`: Lua's `string.find` with `plain`. */
export const plainfind: Rex<LuaTypes>["plainfind"] = rex.plainfind;
/** The option constants. */
export const flags: Rex<LuaTypes>["flags"] = rex.flags;
/** A copy of a subject, for many searches. */
export const prepare: Rex<LuaTypes>["prepare"] = rex.prepare;
/** Compiles many patterns, to search for them together. */
export const set: WithSets<LuaTypes>["set"] = rex.set;
/** The version of Lua whose patterns these are. */
export const version: Rex<LuaTypes>["version"] = rex.version;
/** The release of Lrexlib whose API this is, and the library. */
export const _VERSION: string = rex._VERSION;
/** Compiles a pattern. */
const compile: Rex<LuaTypes>["new"] = rex.new;

export { compile as new };
