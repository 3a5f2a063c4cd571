import { TEXTS, type TextName } from "./texts.ts";

/** `"count"` and `"replace"` take the whole text. `"test"`, `"captures"` and `"compile"` take it line by line. */
export type Job = "count" | "replace" | "test" | "captures" | "compile";

export interface Workload {
  readonly name: string;
  readonly job: Job;
  readonly text: TextName;
  /** It means the same in every syntax, with `^` and `$` as line anchors. */
  readonly pattern: () => string;
  readonly ignoreCase?: boolean;
  /** With `$1` for a group. */
  readonly replacement?: string;
  /** It has a lookaround, which the engines descended from RE2 lack. */
  readonly looksAround?: boolean;
}

const raw =
  (parts: TemplateStringsArray): (() => string) =>
  () =>
    parts.raw[0];

function longIdentifiers(): string {
  return [...new Set(TEXTS.code().match(/\b[a-z][A-Za-z]{17,}\b/g))].slice(0, 1000).join("|");
}

const LOG_LINE = raw`^([0-9.]+) ([^ ]+) \[([^\]]+)\] "([A-Z]+) ([^"]*)" ([0-9]{3}) ([0-9]+)$`;

export const WORKLOADS: readonly Workload[] = [
  { name: "literal", job: "count", text: "prose", pattern: raw`rendering context` },
  { name: "literal, ignoring case", job: "count", text: "prose", pattern: raw`web audio`, ignoreCase: true },
  { name: "literal, Russian", job: "count", text: "russian", pattern: raw`объявления` },
  {
    name: "keywords",
    job: "count",
    text: "code",
    pattern: raw`\b(?:break|continue|default|switch|throw|typeof|while|yield)\b`,
  },
  { name: "1,000 identifiers", job: "count", text: "code", pattern: longIdentifiers },
  { name: "literal suffix", job: "count", text: "prose", pattern: raw`[a-z]+ing\b` },
  { name: "inner literal", job: "count", text: "code", pattern: raw`[A-Za-z]+ === [A-Za-z0-9]+` },
  { name: "line anchor", job: "count", text: "code", pattern: raw`^function [A-Za-z]+` },
  { name: "Chinese class", job: "count", text: "chinese", pattern: raw`[一-龥]{6,}` },
  { name: "words", job: "count", text: "prose", pattern: raw`[A-Za-z]+` },
  { name: "IP address", job: "count", text: "log", pattern: raw`(?:[0-9]{1,3}\.){3}[0-9]{1,3}` },
  { name: "lookaround", job: "count", text: "code", pattern: raw`(?<=\.)[a-z]+(?= *\()`, looksAround: true },
  { name: "replace each space", job: "replace", text: "prose", pattern: raw`[ ]`, replacement: "_" },
  {
    name: "replace with groups",
    job: "replace",
    text: "log",
    pattern: raw`([0-9]{4})-([0-9]{2})-([0-9]{2})`,
    replacement: "$3/$2/$1",
  },
  { name: "captures by line", job: "captures", text: "log", pattern: LOG_LINE },
  {
    name: "validate by line",
    job: "test",
    text: "addresses",
    pattern: raw`^[a-z0-9._+-]+@(?:[a-z0-9-]+\.)+[a-z]{2,}$`,
    ignoreCase: true,
  },
  { name: "compile and search", job: "compile", text: "log", pattern: LOG_LINE },
];
