/**
 * S-Lang's onig module, on Onigmo. Offsets count bytes from 0, in the pattern's encoding.
 * @module rex-compat/slang
 */
import type { OnigmoMatcher } from "onigmo-wasm";
import { type EncodingName, OPTIONS, type SyntaxName } from "onigmo-wasm/options";
import { type Name, type Nil, Prepared, Regex, RexError, type Text, type TextOf } from "rex-core";
import { type Cursor, isText, NEED_CAPTURES, UTF8, wholeNumber, wrongType } from "rex-core/backend";
import { asBytes, asString, interned, sliceText, utf8CharStart } from "rex-core/internal";
import onig from "rex-onig";

export { RexError } from "rex-core";

/** No option. */
export const ONIG_OPTION_NONE: number = OPTIONS.NONE;
/** No option. */
export const ONIG_OPTION_DEFAULT: number = OPTIONS.DEFAULT;
/** Ignore case. */
export const ONIG_OPTION_IGNORECASE: number = OPTIONS.IGNORECASE;
/** Ignore white space and `#` comments in the pattern. */
export const ONIG_OPTION_EXTEND: number = OPTIONS.EXTEND;
/** Dot matches newline. */
export const ONIG_OPTION_MULTILINE: number = OPTIONS.MULTILINE;
/** `^` is `\A` and `$` is `\Z`, as they are by default in Perl's syntax. */
export const ONIG_OPTION_SINGLELINE: number = OPTIONS.SINGLELINE;
/** Find the longest match, not the first. */
export const ONIG_OPTION_FIND_LONGEST: number = OPTIONS.FIND_LONGEST;
/** Pass over empty matches. */
export const ONIG_OPTION_FIND_NOT_EMPTY: number = OPTIONS.FIND_NOT_EMPTY;
/** `^` and `$` mean lines. */
export const ONIG_OPTION_NEGATE_SINGLELINE: number = OPTIONS.NEGATE_SINGLELINE;
/** Only named groups capture. */
export const ONIG_OPTION_DONT_CAPTURE_GROUP: number = OPTIONS.DONT_CAPTURE_GROUP;
/** Plain groups capture even beside named ones. */
export const ONIG_OPTION_CAPTURE_GROUP: number = OPTIONS.CAPTURE_GROUP;
/** For `onig_search`: the start of the string is not the start of a line. */
export const ONIG_OPTION_NOTBOL: number = OPTIONS.NOTBOL;
/** For `onig_search`: the end of the string is not the end of a line. */
export const ONIG_OPTION_NOTEOL: number = OPTIONS.NOTEOL;
/** It is accepted, and changes nothing. */
export const ONIG_OPTION_POSIX_REGION: number = OPTIONS.POSIX_REGION;

const NAME = "onig";

/** What `onig_new` makes: a pattern that remembers its last match. */
export interface OnigPattern {
  /** S-Lang's name for the type. */
  readonly [Symbol.toStringTag]: "Onig_Type";
}

class CompiledPattern implements OnigPattern {
  readonly [Symbol.toStringTag] = "Onig_Type";
  /** The spans of the last search; none if it failed. */
  spans: readonly number[] = [];
  readonly #regex: Regex<OnigmoMatcher>;
  /** A loop of searches over one string converts it once. */
  #converted: { readonly text: string; readonly bytes: Prepared<Uint8Array> } | undefined = undefined;

  constructor(regex: Regex<OnigmoMatcher>) {
    this.#regex = regex;
    // Every subject will be bytes, so a pattern that does not suit them is refused now.
    this.open(new Uint8Array(0), 0);
  }

  open(str: unknown, option: unknown): Cursor<OnigmoMatcher> {
    if (!isText(str)) throw wrongType("the subject", "a string or a Uint8Array", str);
    return Regex.cursor(this.#regex, typeof str === "string" ? this.#bytesOf(str) : str, option, NEED_CAPTURES);
  }

  #bytesOf(text: string): Prepared<Uint8Array> {
    if (this.#converted?.text !== text) {
      const bytes = new Prepared(asBytes(NAME, Regex.pattern(this.#regex).encoding, "subject", text));
      this.#converted = { text: interned(text), bytes };
    }
    return this.#converted.bytes;
  }
}

function compiled(p: unknown): CompiledPattern {
  if (p instanceof CompiledPattern) return p;
  throw wrongType("p", "a pattern from onig_new", p);
}

function offsetIn(bytes: Uint8Array, name: string, value: unknown): number {
  const offset = wholeNumber(NAME, name, value);
  if (offset >= 0 && offset <= bytes.length) return offset;
  throw new RexError(
    "argument",
    NAME,
    `${name} is outside the string: it must be from 0 to ${bytes.length}, got ${offset}`,
  );
}

/** Leaves the match in the matcher's spans. */
function searchBetween(p: CompiledPattern, cursor: Cursor<OnigmoMatcher>, start: number, end: number): boolean {
  const { matcher, pattern } = cursor;
  const bytes = cursor.subject.text as Uint8Array;
  // The matcher itself moves the offsets of other encodings to character boundaries.
  const isInside = (at: number): boolean => pattern.encoding === UTF8 && at < bytes.length;
  const low = Math.min(start, end);
  const high = Math.max(start, end);
  const first = isInside(low) ? UTF8.align(bytes, low) : low;
  const last = isInside(high) ? utf8CharStart(bytes, high) : high;
  if (first > last) return false;
  if (end <= start) return matcher.searchRange(cursor, last, first);
  if (!matcher.searchRange(cursor, first, last)) return false;
  if (matcher.spans[1] <= last) return true;
  // Onigmo bounds only where a match starts. S-Lang's Oniguruma also keeps a forward match from passing `end`.
  return matcher.search(p.open(bytes.subarray(0, last), cursor.flags | OPTIONS.NOTEOL), first);
}

/** Compiles a pattern. The defaults are `"utf8"` and `"perl"`. */
export function onig_new(
  pattern: Text,
  options?: number | Nil,
  encoding?: Name<Lowercase<EncodingName>> | Nil,
  syntax?: Name<Lowercase<SyntaxName>> | Nil,
): OnigPattern {
  const bits = wholeNumber(NAME, "options", options ?? 0);
  const cf = bits & OPTIONS.POSIX_REGION ? bits - OPTIONS.POSIX_REGION : bits;
  const regex: Regex = onig.new(pattern, cf, encoding ?? "utf8", syntax ?? "perl");
  return new CompiledPattern(regex as Regex<OnigmoMatcher>);
}

/** Searches a string. The result is 1 + the number of groups, or 0 for no match. */
export function onig_search(p: OnigPattern, str: Text, option?: number | Nil): number;
/** Searches between two byte offsets, backward if `end` is below `start`. */
export function onig_search(p: OnigPattern, str: Text, start: number, end: number, option?: number | Nil): number;
export function onig_search(p: OnigPattern, str: Text, ...rest: (number | Nil)[]): number {
  const pattern = compiled(p);
  pattern.spans = [];
  const isBounded = rest.slice(1).some((value) => value !== undefined && value !== null);
  const cursor = pattern.open(str, rest[isBounded ? 2 : 0]);
  const bytes = cursor.subject.text as Uint8Array;
  const start = isBounded ? offsetIn(bytes, "start", rest[0]) : 0;
  const end = isBounded ? offsetIn(bytes, "end", rest[1]) : bytes.length;
  if (searchBetween(pattern, cursor, start, end)) pattern.spans = [...cursor.matcher.spans];
  return pattern.spans.length / 2;
}

/** `[begin, end]` of group `n` in the last search, or `null` if it has none. Group 0 is the whole match. */
export function onig_nth_match(p: OnigPattern, n: number): [begin: number, end: number] | null {
  const { spans } = compiled(p);
  const slot = 2 * wholeNumber(NAME, "n", n);
  return spans[slot] >= 0 ? [spans[slot], spans[slot + 1]] : null;
}

/** The part of `str` that `onig_nth_match` gives, or `null` if there is none or `str` is too short. */
export function onig_nth_substr<S extends Text>(p: OnigPattern, str: S, n: number): TextOf<S> | null {
  const { subject, pattern } = compiled(p).open(str, 0);
  const span = onig_nth_match(p, n);
  if (span === null || span[1] > subject.text.length) return null;
  const part = sliceText(subject.text, ...span);
  return (typeof str === "string" ? asString(NAME, pattern.encoding, "substring", part) : part) as TextOf<S>;
}
