// The questions that a trial asks of a pattern, and the answers of an oracle and of our engines in one form.
import { NEED_CAPTURES, NEED_SPAN, STEP_LIKE_RUBY, splitsPair } from "../../../packages/rex/src/backend.ts";
import { Regex, type Text } from "../../../packages/rex/src/index.ts";
import type { JsRegex } from "../../../packages/rex-reginold/src/js.ts";
import type { Trial } from "./cases.ts";

/** Start and end of a match and then of each group, in UTF-16 units, with -1 for a group that took no part. */
export type Spans = readonly number[] | null;

/** Finds the first match at or after a character boundary, or with `isSticky` only one that starts there. */
export type Oracle = (subject: string, from: number, isSticky: boolean) => Spans;

export interface Answers {
  readonly first: Spans;
  readonly exists: boolean;
  readonly anchored: Spans;
  /** The first matches of an iteration from the start of the subject. */
  readonly all: readonly Spans[];
  /** The same without groups, which other engines find. */
  readonly allWholes: readonly Spans[];
}

const MOST_MATCHES = 40;

const boundaryAt = (subject: string, at: number, byCodePoint: boolean): number =>
  byCodePoint && splitsPair(subject, at) ? at + 1 : at;

export function answersOf(oracle: Oracle, { subject, start }: Trial, isSticky: boolean, byCodePoint: boolean): Answers {
  const from = boundaryAt(subject, start, byCodePoint);
  const first = oracle(subject, from, isSticky);
  const all: (readonly number[])[] = [];
  for (let at = 0; at <= subject.length && all.length < MOST_MATCHES; ) {
    const spans = oracle(subject, at, isSticky);
    if (spans === null) break;
    all.push(spans);
    at = spans[1] > spans[0] ? spans[1] : boundaryAt(subject, spans[1] + 1, byCodePoint);
  }
  const allWholes = all.map((spans) => spans.slice(0, 2));
  return { first, exists: first !== null, anchored: oracle(subject, from, true), all, allWholes };
}

/** The subject as our side gets it, with the conversions of offsets. One inside a character converts to a fraction. */
function encoded({ subject, asBytes }: Trial): { text: Text; toOwn(at: number): number; toUnits(at: number): number } {
  if (!asBytes) return { text: subject, toOwn: (at) => at, toUnits: (at) => at };
  const text = new Uint8Array(Buffer.from(subject));
  if (text.length === subject.length) return { text, toOwn: (at) => at, toUnits: (at) => at };
  const units: number[] = [];
  let count = 0;
  for (const byte of text) {
    const isLead = (byte & 0xc0) !== 0x80;
    units.push(isLead ? count : count - 0.5);
    if (isLead) count += byte >= 0xf0 ? 2 : 1;
  }
  units.push(count);
  return { text, toOwn: (at) => units.findIndex((unit) => unit > at - 0.5), toUnits: (at) => units[at] ?? at };
}

export function ourAnswers(regex: JsRegex, trial: Trial): Answers {
  const { text, toOwn, toUnits } = encoded(trial);
  const init = toOwn(trial.asBytes ? boundaryAt(trial.subject, trial.start, true) : trial.start) + 1;
  const matcher = Regex.pattern(regex).matcherFor(text);

  function spansIf(found: boolean, slots = matcher.spans.length): Spans {
    if (!found) return null;
    const spans: number[] = [];
    for (let slot = 0; slot < slots; slot++) spans.push(toUnits(matcher.spans[slot]));
    return spans;
  }

  function iterate(need: typeof NEED_CAPTURES | typeof NEED_SPAN): Spans[] {
    const cursor = Regex.cursor(regex, text, undefined, need);
    const found: Spans[] = [];
    while (found.length < MOST_MATCHES && cursor.next(STEP_LIKE_RUBY)) {
      found.push(spansIf(true, need === NEED_SPAN ? 2 : undefined));
    }
    return found;
  }

  const all = iterate(NEED_CAPTURES);
  const cursor = Regex.cursor(regex, text, undefined, NEED_CAPTURES);
  const from = cursor.offsetOf(init);
  const atOnce = matcher.searchAtOnceFrom(text, from, false);
  const first = spansIf(atOnce ?? Regex.cursor(regex, text, undefined, NEED_CAPTURES).first(init));
  const stickyAtOnce = text.length % 2 === 0 ? matcher.searchAtOnceFrom(text, from, true) : undefined;
  const anchored = spansIf(stickyAtOnce ?? matcher.matchAt(cursor, from));
  return { first, exists: regex.test(text, init), anchored, all, allWholes: iterate(NEED_SPAN) };
}
