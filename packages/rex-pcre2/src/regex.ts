import { type Nil, Regex, RexError, type Subj } from "rex-core";
import { NEED_SPAN, wholeNumber } from "rex-core/backend";
import { NAME } from "./engine.ts";
import { FLAGS } from "./flags.ts";
import type { Pcre2Matcher } from "./matcher.ts";

const DEFAULT_OVECSIZE = 100;
/** Lrexlib's default of 50 holds only eight states. */
const DEFAULT_WSCOUNT = 10_000;
/** PCRE2 refuses a smaller workspace. */
const MIN_WSCOUNT = 20;
/** PCRE2 counts pairs of offsets in 16 bits. */
const MAX_OVECSIZE = 2 * 0xffff;
const MAX_WSCOUNT = 2 ** 24;

const INFO_KEYS = [
  "ALLOPTIONS",
  "ARGOPTIONS",
  "BACKREFMAX",
  "BSR",
  "CAPTURECOUNT",
  "FIRSTCODETYPE",
  "FIRSTCODEUNIT",
  "HASBACKSLASHC",
  "HASCRORLF",
  "JCHANGED",
  "JITSIZE",
  "LASTCODETYPE",
  "LASTCODEUNIT",
  "MATCHEMPTY",
  "MATCHLIMIT",
  "MAXLOOKBEHIND",
  "MINLENGTH",
  "NAMECOUNT",
  "NAMEENTRYSIZE",
  "NEWLINE",
  "RECURSIONLIMIT",
  "SIZE",
] as const;

/** What `patterninfo` gives. The two limits are there only if the pattern sets them. */
export type PatternInfo = Record<Exclude<(typeof INFO_KEYS)[number], "MATCHLIMIT" | "RECURSIONLIMIT">, number> &
  Partial<Record<"MATCHLIMIT" | "RECURSIONLIMIT", number>>;

function sizeArgument(name: string, value: unknown, least: number, most: number): number {
  const size = wholeNumber(NAME, name, value);
  if (size >= least && size <= most) return size;
  throw new RexError("argument", NAME, `${name} must be from ${least} to ${most}, got ${size}`);
}

/** A pattern compiled by PCRE2. */
export class Pcre2Regex extends Regex<Pcre2Matcher> {
  /**
   * Every match at the leftmost place, as `[from, ends, result]` with the longest first, or `null`. `result` is their
   * number, 0 if there were more than `ovecsize / 2`, or `ERROR_PARTIAL` for a partial match.
   * @param wscount - The words of workspace, six for each state that is active at once.
   */
  dfa_exec(
    subj: Subj,
    init?: number | Nil,
    ef?: number | Nil,
    ovecsize?: number | Nil,
    wscount?: number | Nil,
  ): [from: number, ends: number[], result: number] | null {
    const maxMatches = Math.max(1, sizeArgument("ovecsize", ovecsize ?? DEFAULT_OVECSIZE, 0, MAX_OVECSIZE) >> 1);
    const workspaceWords = sizeArgument("wscount", wscount ?? DEFAULT_WSCOUNT, MIN_WSCOUNT, MAX_WSCOUNT);
    const cursor = Regex.cursor(this, subj, ef, NEED_SPAN);
    const from = cursor.offsetOf(init);
    return from > cursor.subject.text.length
      ? null
      : cursor.matcher.searchAll(cursor, from, maxMatches, workspaceWords);
  }

  /** What `pcre2_pattern_info` knows about the pattern. */
  patterninfo(): PatternInfo {
    const matcher = Regex.pattern(this).anyMatcher();
    const entries = INFO_KEYS.map((key) => [key, matcher.info(FLAGS[`INFO_${key}`])]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** The older name of `patterninfo`. */
  fullinfo(): PatternInfo {
    return this.patterninfo();
  }

  /** `[false, reason]`, which is how Lrexlib reports that there is no JIT. The regex works all the same. */
  jit_compile(options?: number | Nil): [compiled: false, reason: string] {
    wholeNumber(NAME, "options", options ?? FLAGS.JIT_COMPLETE);
    return [false, "there is no JIT: PCRE2 cannot generate machine code in WebAssembly"];
  }
}
