/**
 * Ruby's regex methods as functions of `(subj, patt, ...)`, on reginold. Offsets count characters from 0, `nil` is
 * `null`, and bytes are read as UTF-8.
 * @module rex-compat/ruby
 */
import { type Nil, Regex, type Text, type TextOf } from "rex-core";
import {
  type Cursor,
  isBytes,
  NEED_CAPTURES,
  NEED_EXISTENCE,
  NEED_SPAN,
  type Need,
  STEP_LIKE_RUBY,
  wholeNumber,
} from "rex-core/backend";
import { sliceText } from "rex-core/internal";
import { CharacterCounter, offsetOfCharacter } from "./characters.ts";
import { groupText, MatchData } from "./match-data.ts";
import { NAME, Regexp, type RubyPattern } from "./regexp.ts";
import { AWK_SEPARATOR, splitFields } from "./split.ts";
import { type RubyReplacement, substitute } from "./substitute.ts";

export { RexError } from "rex-core";
export { escapeText as escape, regexp, union } from "./regexp.ts";
export type { RubyValue } from "./substitute.ts";
export { MatchData, Regexp, type RubyPattern, type RubyReplacement };

/** The type of the texts that a subject gives. */
export type Part<S> = Extract<TextOf<S>, Text>;

const open = (subj: Text, patt: RubyPattern, need: Need): Cursor =>
  Regex.cursor(Regexp.regexOf(patt), subj, undefined, need);

const startOf = ({ subject }: Cursor, pos: number | Nil): number =>
  offsetOfCharacter(subject.text, wholeNumber(NAME, "pos", pos ?? 0));

const searchFrom = (cursor: Cursor, offset: number): boolean => offset >= 0 && cursor.first(offset + 1);

/** `match?`: whether there is a match at or after character `pos`, which counts from the end if negative. */
export function isMatch(subj: Text, patt: RubyPattern, pos?: number | Nil): boolean {
  const cursor = open(subj, patt, NEED_EXISTENCE);
  return searchFrom(cursor, startOf(cursor, pos));
}

/** `=~`, and with `pos` `String#index`: the character at which the first match begins, or `null`. */
export function index(subj: Text, patt: RubyPattern, pos?: number | Nil): number | null {
  const cursor = open(subj, patt, NEED_SPAN);
  if (!searchFrom(cursor, startOf(cursor, pos))) return null;
  return new CharacterCounter(cursor.subject.text).before(cursor.matcher.spans[0]);
}

/** `match`: the first match at or after character `pos`, or `null`. As in Ruby, a `pos` past the end is the end. */
export function match<S extends Text>(subj: S, patt: RubyPattern, pos?: number | Nil): MatchData<Part<S>> | null {
  // A MatchData reads its subject later, and by then the caller may have reused the buffer.
  const cursor = open(isBytes(subj) ? sliceText(subj, 0, subj.length) : subj, patt, NEED_CAPTURES);
  const { text } = cursor.subject;
  const isFound = searchFrom(cursor, Math.min(startOf(cursor, pos), text.length));
  return isFound ? new MatchData(cursor, new CharacterCounter(text)) : null;
}

/** `scan`: the text of every match or, if the pattern has groups, the list of its captures. */
export function scan<S extends Text>(subj: S, patt: RubyPattern): (Part<S> | (Part<S> | null)[])[] {
  const cursor = open(subj, patt, NEED_CAPTURES);
  const { spans, groupCount } = cursor.matcher;
  const textOf = (group: number): Part<S> => groupText(cursor.subject.text, spans, group) as Part<S>;
  const groups = Array.from({ length: groupCount }, (_, i) => i + 1);
  const found: (Part<S> | Part<S>[])[] = [];
  while (cursor.next(STEP_LIKE_RUBY)) found.push(groupCount === 0 ? textOf(0) : groups.map(textOf));
  return found;
}

/** `sub`: the subject with its first match replaced. */
export function sub<S extends Text>(subj: S, patt: RubyPattern, replacement: RubyReplacement<Part<S>>): Part<S> {
  return substitute(open(subj, patt, NEED_CAPTURES), replacement, 1) as Part<S>;
}

/** `gsub`: the subject with every match replaced. */
export function gsub<S extends Text>(subj: S, patt: RubyPattern, replacement: RubyReplacement<Part<S>>): Part<S> {
  return substitute(open(subj, patt, NEED_CAPTURES), replacement, Number.POSITIVE_INFINITY) as Part<S>;
}

/**
 * `split`: the fields between matches, each followed by its separator's captures.
 * @param patt - Without one, or with `" "`, the fields are those between runs of white space, as in awk.
 * @param limit - Above 0, the most fields to make. At 0, the default, empty fields at the end are dropped.
 */
export function split<S extends Text>(subj: S, patt?: RubyPattern | Nil, limit?: number | Nil): Part<S>[] {
  const isAwk = patt === undefined || patt === null || patt === " ";
  const cursor = open(subj, isAwk ? AWK_SEPARATOR : patt, NEED_CAPTURES);
  return splitFields(cursor, wholeNumber(NAME, "limit", limit ?? 0), isAwk) as Part<S>[];
}
