// Every kind of result on which we differ from Ruby 4.0 on purpose. docs/onigmo.md lists the same examples.
import type { Answer, Question } from "./question.ts";

/** A question that has been cut down until no part can go, with Ruby's answer and ours. */
export interface Finding extends Question {
  readonly ruby: Answer;
  readonly ours: Answer;
  /** Ruby's answer when the pattern is one branch beside another that never matches, which blinds its optimiser. */
  readonly rubyUnoptimised: Answer;
}

export interface Difference {
  readonly kind: string;
  /** Each is a pattern, a subject, and our answer. */
  readonly examples: readonly (readonly [pattern: string, subject: string, ours: string])[];
  covers(finding: Finding): boolean;
}

const R = String.raw;

const ignoresCase = ({ pattern, options }: Finding): boolean => (options & 1) !== 0 || /\(\?\w*i/.test(pattern);
const has = ({ pattern }: Finding, ...shapes: RegExp[]): boolean => shapes.every((shape) => shape.test(pattern));
const isAboutMatches = ({ ruby, ours }: Finding): boolean => ruby !== "refused" && ours !== "refused";
const differsInGroupsAlone = (finding: Finding): boolean =>
  isAboutMatches(finding) && finding.ruby[0].split(" ")[0] === finding.ours[0].split(" ")[0];

const REFERENCE = /\\k<|\\[1-9]/;
const CONDITIONAL = /\(\?\(/;
const COUNT = /\{\d+(,\d+)?\}/;
const CAPTURE = /\((?!\?)|\(\?<\w>/;

/** A finding belongs to the first kind that covers it. */
export const DIFFERENCES: readonly Difference[] = [
  {
    kind: "a lazy loop of no passes",
    examples: [["a{0,0}?b|", "ab", "0-0"]],
    covers: (finding) => has(finding, /\{0*,0\}\?/),
  },
  {
    kind: "a digit of another script",
    examples: [["a{٣}", "a{٣}", "0-5"]],
    covers: (finding) => has(finding, /٣/),
  },
  {
    kind: "an escape that Ruby refuses",
    examples: [
      [R`\x{100}`, "Ā", "0-2"],
      [R`\M-a`, "á", "0-2"],
      [R`\uD800|a`, "a", "0-1"],
    ],
    covers: (finding) => finding.ruby === "refused" && has(finding, /\\(x(?![0-9a-f])|[cCM]|u\{?d[89a-f])/i),
  },
  {
    kind: "absence",
    examples: [
      [R`(?~\d+)`, "ab123", "0-2"],
      ["(?~(a))", "ba", "0-1 -"],
      ["(?~)", "", "none"],
    ],
    covers: (finding) => isAboutMatches(finding) && has(finding, /\(\?~/),
  },
  {
    kind: "a conditional",
    examples: [
      ["(a)?(?(1)(?:b|c))", "ac", "0-2 0-1"],
      ["(?:(?<n>a)|(?<n>b))(?(<n>)c)", "bc", "0-2 - 0-1"],
    ],
    covers: (finding) =>
      has(finding, CONDITIONAL) &&
      (has(finding, /\(\?:.*\|/su) || has(finding, /\(\?<(\w)>.*\(\?<\1>/su) || ignoresCase(finding)),
  },
  {
    kind: "a reference",
    examples: [
      [R`a()\1\b`, "a b", "0-1 1-1"],
      [R`(?i)(ẞ)\1`, "ẞß", "0-5 0-3"],
    ],
    covers: (finding) =>
      isAboutMatches(finding) && has(finding, REFERENCE) && (ignoresCase(finding) || has(finding, /\\[bB]|\^/)),
  },
  {
    kind: "a group in a counted loop",
    examples: [["(b*){3}b", "bbbb", "0-4 3-3"]],
    covers: (finding) => differsInGroupsAlone(finding) && has(finding, CAPTURE, /\)\{\d+(,\d+)?\}/),
  },
  {
    kind: "a loop that Ruby never ends",
    examples: [["((?=(a)))+", "a", "0-0 0-0 0-1"]],
    // Only a count makes Ruby end it, and what it then tries differs.
    covers: (finding) => isAboutMatches(finding) && has(finding, /\(\?<?=/, CAPTURE, COUNT),
  },
  {
    kind: "folding in a lookbehind",
    examples: [
      ["(?i)(?<=ß)x", "ßx", "2-3"],
      [R`(?i)(?<=\p{L}-)x`, "a-x", "2-3"],
    ],
    covers: (finding) => ignoresCase(finding) && has(finding, /\(\?<[=!]/),
  },
  {
    kind: "an escaped letter in a run",
    examples: [[R`(?i)s\u0073`, "ß", "0-2"]],
    covers: (finding) => isAboutMatches(finding) && ignoresCase(finding) && has(finding, /\\u\{[0-7]?[0-9a-f]\}/),
  },
  {
    kind: "long folds of a negated ASCII class",
    examples: [[R`(?i)[\W_]`, "fist", "none"]],
    covers: (finding) =>
      isAboutMatches(finding) && ignoresCase(finding) && has(finding, /\[.*(\\[WDSH]|\[:?\^|\\P|\\p\{\^)/su),
  },
  {
    kind: "a negated class in a class",
    examples: [
      [R`[[^\D]]`, "é", "none"],
      [R`[[^\0-é]]`, "à", "none"],
    ],
    covers: (finding) => isAboutMatches(finding) && has(finding, /\[.*\[\^/su),
  },
  {
    kind: "Ruby's optimiser",
    examples: [
      [R`(?i)k\z`, "\u212a", "0-3"],
      [R`(?m)\b.*`, "--a", "2-3"],
    ],
    covers: (finding) => isAboutMatches(finding) && String(finding.rubyUnoptimised) === String(finding.ours),
  },
  {
    kind: "a loop made possessive",
    examples: [["[A-Z]*(?i:a)", "A", "0-1"]],
    covers: (finding) => isAboutMatches(finding) && ignoresCase(finding) && has(finding, /(?:[*+]|,\})./su),
  },
];
