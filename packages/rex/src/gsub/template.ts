// Lrexlib's replacement strings: `%0` to `%9`, `%{name}`, `%{12}`, and `%` before anything else for that thing itself.
import { groupInUse } from "../captures.ts";
import { asBytes, asString } from "../convert.ts";
import type { Cursor } from "../cursor.ts";
import { RexError } from "../errors.ts";
import { interned } from "../kept-strings.ts";
import { excerpt } from "../printable.ts";
import { type Matcher, POSITION_CAPTURE } from "../seam.ts";
import { concatBytes, type Text } from "../text.ts";
import type { Output } from "./output.ts";

/** What a replacement is read for. */
export type Setting = Pick<Cursor, "subject" | "pattern" | "matcher">;

/** A parsed replacement: `literals[0]`, the first of `groups`, `literals[1]`, and so on. Literals have the subject's type. */
export interface Template {
  readonly literals: readonly Text[];
  /** For each reference, the groups that it may mean: several, if they share a name. */
  readonly groups: readonly (readonly number[])[];
}

/** The replacement's characters, each as a string for the parser, and a way to get a run of them back unchanged. */
interface Characters {
  readonly list: ArrayLike<string> & { indexOf(char: string, from: number): number };
  join(runs: readonly number[]): Text;
}

function pairs<Part>(runs: readonly number[], cut: (from: number, to: number) => Part): Part[] {
  return Array.from({ length: runs.length / 2 }, (_, i) => cut(runs[2 * i], runs[2 * i + 1]));
}

function charactersOf(source: Text, { pattern, subject }: Setting): Characters {
  const { backend, encoding } = pattern;
  const toBytes = (text: Text): Uint8Array => asBytes(backend.name, encoding, "replacement", text);
  const forStrings = typeof subject.text === "string";
  if (forStrings || typeof source === "string") {
    const list = asString(backend.name, encoding, "replacement", source);
    const join = (runs: readonly number[]): string => pairs(runs, (from, to) => list.slice(from, to)).join("");
    return { list, join: forStrings ? join : (runs): Text => toBytes(join(runs)) };
  }
  // Bytes are read by character, since a "%" byte may be part of a wider one, and are never re-encoded.
  const starts = [0];
  const list: string[] = [];
  for (let at = 0; at < source.length; at = starts[list.length]) {
    starts.push(at + encoding.charLength(source, at));
    list.push(encoding.decode(source.subarray(at, starts[list.length + 1])) ?? "\ufffd");
  }
  const cut = (from: number, to: number): Uint8Array => new Uint8Array(source.subarray(starts[from], starts[to]));
  return { list, join: (runs): Text => concatBytes(pairs(runs, cut)) };
}

const isDigit = (char: string | undefined): boolean => char !== undefined && char >= "0" && char <= "9";

function groupsCalled(name: string, { groupNames, groupCount }: Matcher): readonly number[] | undefined {
  const isNumber = name !== "" && Array.from(name).every(isDigit);
  return groupNames?.get(name) ?? (isNumber && Number(name) <= groupCount ? [Number(name)] : undefined);
}

function digitGroup(digit: string, { matcher: { groupCount }, pattern }: Setting): number {
  const group = Number(digit);
  if (group === 1 && groupCount === 0) return 0;
  if (group <= groupCount) return group;
  const has = `the pattern has ${groupCount} group${groupCount === 1 ? "" : "s"}`;
  throw new RexError("argument", pattern.backend.name, `invalid capture index %${digit} in the replacement: ${has}`);
}

/** Longer than any group's name, so that a run of unclosed braces is not read again and again. */
const MAX_NAME_LENGTH = 1024;

function bracedName(list: Characters["list"], open: number): { name: string; end: number } | undefined {
  let name = "";
  for (let at = open + 1; at < list.length && name.length < MAX_NAME_LENGTH; at++) {
    if (list[at] === "}") return { name, end: at + 1 };
    name += list[at];
  }
  return undefined;
}

function strayPercent(at: number, name: string | undefined, { pattern }: Setting): RexError {
  const problem = name === undefined ? `a stray "%" at character ${at}` : `"%{${excerpt(name)}}", which names no group`;
  return new RexError("argument", pattern.backend.name, `the replacement has ${problem}; "%%" is a percent sign`);
}

/** @param isStrict - A `%` that starts neither a reference nor `%%` is an error. */
export function parseTemplate(source: Text, setting: Setting, isStrict: boolean): Template {
  const { list, join } = charactersOf(source, setting);
  const literals: Text[] = [];
  const groups: (readonly number[])[] = [];
  let runs: number[] = [];
  let runStart = 0;
  for (let percent = list.indexOf("%", 0); percent >= 0; ) {
    runs.push(runStart, percent);
    const next = list[percent + 1];
    const braces = next === "{" ? bracedName(list, percent + 1) : undefined;
    const reference = isDigit(next)
      ? [digitGroup(next, setting)]
      : braces && groupsCalled(braces.name, setting.matcher);
    if (reference) {
      literals.push(join(runs));
      groups.push(reference);
      runs = [];
      runStart = braces ? braces.end : percent + 2;
    } else if (isStrict && next !== "%") throw strayPercent(percent, braces?.name, setting);
    else runStart = percent + 1;
    percent = list.indexOf("%", reference ? runStart : percent + 2);
  }
  literals.push(join([...runs, runStart, list.length]));
  return { literals, groups };
}

/** Each matcher's latest template, so that a `gsub` for each line of a file parses it once. */
const latest = new WeakMap<Matcher, { source: string; forStrings: boolean; template: Template }>();

/** Parses `source` for the setting's pattern and type of subject. */
export function templateFor(source: Text, setting: Setting): Template {
  if (typeof source !== "string") return parseTemplate(source, setting, false);
  const forStrings = typeof setting.subject.text === "string";
  const known = latest.get(setting.matcher);
  if (known !== undefined && known.source === source && known.forStrings === forStrings) return known.template;
  const kept = interned(source);
  const template = parseTemplate(kept, setting, false);
  latest.set(setting.matcher, { source: kept, forStrings, template });
  return template;
}

/** Writes the template for the setting's current match. */
export function expand({ literals, groups }: Template, setting: Setting, output: Output): void {
  const { spans } = setting.matcher;
  if (literals[0].length > 0) output.write(literals[0]);
  for (let i = 0; i < groups.length; i++) {
    const slot = 2 * (groups[i].length === 1 ? groups[i][0] : groupInUse(spans, groups[i]));
    if (spans[slot + 1] === POSITION_CAPTURE) output.write(inSubjectType(String(spans[slot] + 1), setting));
    else output.copy(spans[slot], spans[slot + 1]);
    if (literals[i + 1].length > 0) output.write(literals[i + 1]);
  }
}

/** A piece of replacement, converted to the type of the setting's subject. */
export function inSubjectType(text: Text, { subject, pattern }: Setting): Text {
  const convert = typeof subject.text === "string" ? asString : asBytes;
  return convert(pattern.backend.name, pattern.encoding, "replacement", text);
}
