// `sub` and `gsub`, with Ruby's three kinds of replacement.
import { type Nil, RexError, type Text } from "rex-core";
import { type Cursor, isText, STEP_LIKE_RUBY, wrongType } from "rex-core/backend";
import { asBytes, asString, createOutput, groupInUse, type Output } from "rex-core/internal";
import { CharacterCounter } from "./characters.ts";
import { groupsNamed, groupText, MatchData } from "./match-data.ts";
import { NAME } from "./regexp.ts";

/** What a function or a table may give. As with Ruby's `to_s`, nothing becomes the empty text. */
// biome-ignore lint/suspicious/noConfusingVoidType: a callback that returns nothing deletes the match
export type RubyValue = Text | number | bigint | boolean | Nil | void;

/** A template (`\1`, `\k<name>`, `\0`), a function of the match, or a table keyed by the whole match. */
export type RubyReplacement<T extends Text> =
  | Text
  | ((match: T, data: MatchData<T>) => RubyValue)
  | ReadonlyMap<string, RubyValue>
  | { readonly [match: string]: RubyValue };

/** Writes a replacement, or a piece of one, for the match in `spans`. */
type Writer = (output: Output, spans: Int32Array) => void;

const copyGroup = (output: Output, spans: Int32Array, group: number): void =>
  output.copy(spans[2 * group], spans[2 * group + 1]);

function inSubjectType(text: Text, { subject, pattern }: Cursor): Text {
  return (typeof subject.text === "string" ? asString : asBytes)(NAME, pattern.encoding, "replacement", text);
}

function copyLastUsedGroup(output: Output, spans: Int32Array): void {
  let group = spans.length / 2 - 1;
  while (group > 0 && spans[2 * group] < 0) group--;
  if (group > 0) copyGroup(output, spans, group);
}

/** What a backslash and `reference` stand for, or `undefined` if they stand for themselves. */
function referenceWriter(reference: string, { subject, matcher }: Cursor): Writer | undefined {
  if (reference === "0" || reference === "&") return (output, spans) => copyGroup(output, spans, 0);
  if (reference === "`") return (output, spans) => output.copy(0, spans[0]);
  if (reference === "'") return (output, spans) => output.copy(spans[1], subject.text.length);
  if (reference === "+") return copyLastUsedGroup;
  if (reference.startsWith("k<")) {
    if (!reference.endsWith(">")) throw new RexError("argument", NAME, 'the replacement has "\\k<" without ">"');
    const groups = groupsNamed(matcher.groupNames, reference.slice(2, -1));
    return (output, spans) => copyGroup(output, spans, groupInUse(spans, groups));
  }
  if (!(reference >= "1" && reference <= "9")) return undefined;
  // In a pattern with names, numbers refer to nothing.
  const isGroup = matcher.groupNames === undefined && Number(reference) <= matcher.groupCount;
  return isGroup ? (output, spans) => copyGroup(output, spans, Number(reference)) : () => {};
}

function parseTemplate(template: Text, cursor: Cursor): Writer[] {
  const literal = (part: string): Writer => {
    const text = inSubjectType(part, cursor);
    return (output) => output.write(text);
  };
  // The parts alternate: plain text, then what follows a backslash.
  const parts = asString(NAME, cursor.pattern.encoding, "replacement", template).split(/\\(k<[^>]*>?|.)/su);
  return parts.flatMap((part, i) => {
    if (i % 2 === 0) return part === "" ? [] : literal(part);
    return referenceWriter(part, cursor) ?? literal(part === "\\" ? part : `\\${part}`);
  });
}

function templateWriter(template: Text, cursor: Cursor): Writer {
  let pieces: Writer[] | undefined;
  return (output, spans) => {
    // As in Ruby, a bad reference is an error only once there is a match.
    pieces ??= parseTemplate(template, cursor);
    for (const piece of pieces) piece(output, spans);
  };
}

function textOf(value: unknown): Text {
  if (isText(value)) return value;
  if (value === undefined || value === null) return "";
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") return String(value);
  throw wrongType("a replacement value", "a text, a number, a boolean or null", value);
}

function valueFinder(replacement: unknown, cursor: Cursor): (match: Text) => unknown {
  if (typeof replacement === "function") {
    const counter = new CharacterCounter(cursor.subject.text);
    return (match) => replacement(match, new MatchData(cursor, counter));
  }
  const keyOf = (match: Text): string => asString(NAME, cursor.pattern.encoding, "match", match);
  const table = replacement as Map<string, unknown> & Record<string, unknown>;
  const tag = Object.prototype.toString.call(replacement);
  if (tag === "[object Map]") return (match) => table.get(keyOf(match));
  if (tag === "[object Object]") return (match) => (Object.hasOwn(table, keyOf(match)) ? table[keyOf(match)] : null);
  throw wrongType("the replacement", "a text, a function, a Map or an object", replacement);
}

function writerFor(replacement: unknown, cursor: Cursor): Writer {
  if (isText(replacement)) return templateWriter(replacement, cursor);
  const valueFor = valueFinder(replacement, cursor);
  return (output, spans) =>
    output.write(inSubjectType(textOf(valueFor(groupText(cursor.subject.text, spans, 0) as Text)), cursor));
}

/** The cursor's subject with its first `limit` matches replaced. */
export function substitute(cursor: Cursor, replacement: unknown, limit: number): Text {
  const write = writerFor(replacement, cursor);
  const { text } = cursor.subject;
  const { spans } = cursor.matcher;
  const output = createOutput(text, NAME);
  let copied = 0;
  for (let count = 0; count < limit && cursor.next(STEP_LIKE_RUBY); count++) {
    output.copy(copied, spans[0]);
    // A callback may search with the same pattern, and so overwrite the spans.
    copied = spans[1];
    write(output, spans);
  }
  output.copy(copied, text.length);
  return output.finish();
}
