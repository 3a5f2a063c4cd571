// The forms of `repl` that compute a value for each match: a function and a table.
import { captureAt, matchValues } from "../captures.ts";
import type { Cursor } from "../cursor.ts";
import { wrongType } from "../errors.ts";
import { isBytes, isText, type Text } from "../text.ts";
import { inSubjectType, type Setting } from "./template.ts";

/** What replaces a match. Anything but a text keeps the match. */
export type Replacement = Text | false | null | undefined;

/** Gives the replacement for the cursor's current match. It may run the user's code, which may overwrite the spans. */
export type Replacer = (cursor: Cursor) => Replacement;

/** `value` as a text of the subject's type, if it is a text or a number; otherwise `undefined`. */
export function textOf(value: unknown, setting: Setting): Text | undefined {
  if (isText(value)) return inSubjectType(value, setting);
  return typeof value === "number" || typeof value === "bigint" ? inSubjectType(String(value), setting) : undefined;
}

/** Checks what a function or table gave. */
export function checkedReplacement(value: unknown, setting: Setting): Replacement {
  if (typeof value === "string" && typeof setting.subject.text === "string") return value;
  if (value === false || value === null || value === undefined) return value;
  const text = textOf(value, setting);
  if (text === undefined) throw wrongType("a replacement value", "a text, a number, false or null", value);
  return text;
}

function callWithCaptures(
  callback: (...captures: unknown[]) => unknown,
  { subject: { text }, matcher }: Cursor,
): unknown {
  const { spans, groupCount } = matcher;
  if (groupCount < 2) return callback(captureAt(text, spans, groupCount));
  if (groupCount === 2) return callback(captureAt(text, spans, 1), captureAt(text, spans, 2));
  return callback(...matchValues(text, matcher));
}

/** The first capture as a table's key, or `null` for bytes that are no text and so can be no key. */
function keyOf({ subject, matcher, pattern }: Cursor): string | number | false | null {
  const capture = captureAt(subject.text, matcher.spans, Math.min(matcher.groupCount, 1));
  return isBytes(capture) ? pattern.encoding.decode(capture) : capture;
}

function ownValue(table: object, key: string | number | false | null): unknown {
  return key === false || key === null || !Object.hasOwn(table, key) ? undefined : Reflect.get(table, key);
}

/** Checks a `repl` that is not a text. */
export function replacerFor(repl: unknown): Replacer {
  if (typeof repl === "function") {
    return (cursor) =>
      checkedReplacement(callWithCaptures(repl as (...captures: unknown[]) => unknown, cursor), cursor);
  }
  switch (Object.prototype.toString.call(repl)) {
    case "[object Map]":
      return (cursor) => checkedReplacement((repl as Map<unknown, unknown>).get(keyOf(cursor)), cursor);
    case "[object Object]":
    case "[object Module]":
      return (cursor) => checkedReplacement(ownValue(repl as object, keyOf(cursor)), cursor);
    default:
      throw wrongType("repl", "a text, a function, a Map or an object", repl);
  }
}
