// The second argument of `String.prototype.replace`: a function, or a template with `$`.
import { type Cursor, groupInUse, type Matcher, type Output } from "rex-core";
import { byName, groupTexts } from "./results.ts";

/** Writes the replacement for the cursor's current match, or a piece of it. */
export type Writer = (output: Output, cursor: Cursor) => void;

const literal =
  (text: string): Writer =>
  (output) =>
    output.write(text);

const group =
  (numbers: readonly number[]): Writer =>
  (output, { matcher: { spans } }) => {
    const slot = 2 * groupInUse(spans, numbers);
    output.copy(spans[slot], spans[slot + 1]);
  };

/** Two digits name a group only if the pattern has that many; otherwise the second is plain text. */
function numbered(digits: string, groupCount: number): Writer[] {
  const length = Number(digits) > groupCount ? 1 : 2;
  const number = Number(digits.slice(0, length));
  return number >= 1 && number <= groupCount
    ? [group([number]), literal(digits.slice(length))]
    : [literal(`$${digits}`)];
}

/** What a `$` and `reference` stand for. */
function referenceWriters(reference: string, { groupCount, groupNames }: Matcher): Writer[] {
  if (reference === "$") return [literal("$")];
  if (reference === "&") return [group([0])];
  if (reference === "`") return [(output, { matcher }) => output.copy(0, matcher.spans[0])];
  if (reference === "'") return [(output, { matcher, subject }) => output.copy(matcher.spans[1], subject.text.length)];
  if (!reference.startsWith("<")) return numbered(reference, groupCount);
  const numbers = groupNames?.get(reference.slice(1, -1));
  return numbers === undefined ? [] : [group(numbers)];
}

/** A template's writer. `$<name>` is plain text unless the pattern has names. */
export function templateWriter(template: string, matcher: Matcher): Writer {
  if (!template.includes("$")) return literal(template);
  const reference = matcher.groupNames === undefined ? /\$([$&`']|\d\d?)/ : /\$([$&`']|\d\d?|<[^>]*>)/;
  // The parts alternate: plain text, then what follows a `$`.
  const pieces = template
    .split(reference)
    .flatMap((part, i) => (i % 2 === 1 ? referenceWriters(part, matcher) : part === "" ? [] : [literal(part)]));
  return (output, cursor) => {
    for (const piece of pieces) piece(output, cursor);
  };
}

/** A function's writer. The function may search with the same pattern, and so overwrite the spans. */
export function callbackWriter(callback: (...args: unknown[]) => unknown): Writer {
  return (output, { subject, matcher }) => {
    const args: unknown[] = groupTexts(subject.text as string, matcher);
    const groups = byName(args, matcher);
    args.push(matcher.spans[0], subject.text);
    if (groups !== undefined) args.push(groups);
    output.write(`${callback(...args)}`);
  };
}
