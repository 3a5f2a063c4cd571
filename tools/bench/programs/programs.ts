// Whole programs, each written once for V8's RegExp and once for rex-hub. It is bundled, so that plain Node can run it.
import type rex from "../../../packages/rex-reginold/src/index.ts";

/** What one run gives must be the same on every side. */
export type Job = (input: string) => unknown;

export interface Program {
  readonly name: string;
  /** The text that it is given, and how many units of it. */
  readonly input: readonly [text: "prose" | "code" | "log", length: number];
  /** A script is timed only as a whole process. */
  readonly runsOnce?: boolean;
  /** Its patterns are all linear, so that `reginold/pure` can run it. */
  readonly suitsPure?: boolean;
  /** It is given the host's `RegExp`; and ours too, unless it has a form for `rex`. */
  withRegExp(Class: RegExpConstructor): Job;
  withRex?(engine: typeof rex): Job;
}

type Edit = readonly [pattern: string, replacement: string];
const R = String.raw;

function script(name: string, input: Program["input"], edits: readonly Edit[], suitsPure: boolean): Program {
  return {
    name,
    input,
    runsOnce: true,
    suitsPure,
    withRegExp: (Class) => (text) =>
      edits.reduce((edited, [pattern, by]) => edited.replace(new Class(pattern, "gm"), by.replaceAll("%", "$")), text),
    withRex: (engine) => (text) => edits.reduce((edited, [pattern, by]) => engine.gsub(edited, pattern, by)[0], text),
  };
}

const TO_HTML: readonly Edit[] = [
  ["&", "&amp;"],
  ["<(\\w+)>", "&lt;%1&gt;"],
  [R`\*\*([^*\n]+)\*\*`, "<b>%1</b>"],
  ["`([^`\\n]*)`", "<code>%1</code>"],
  [R`\b(HTML|CSS|URL|API)(s?)\b`, "<abbr>%1</abbr>%2"],
  [R`\(([^()\n]{1,40})\)`, "<small>%1</small>"],
  [R`^(The|Returns) `, "<p>%1 "],
];
const DENSE: readonly Edit[] = [
  ["(?<=[a-z])(?=[A-Z])", "_"],
  [R`(["'])(\w*)\1`, "«%2»"],
  [R`(?<![=!<>])=(?![=>])`, ":="],
  [R`([a-z])\1`, "%1²"],
];

/** Patterns like a classifier's, each about one name in the text. */
function rulesOf(text: string, count: number): [pattern: string, subject: string][] {
  const names = [...new Set(text.split(/[^A-Za-z]+/))].filter((name) => name.length > 6).sort();
  const shapes = [R`\((\w+)`, R`\.(\w+)(?:\(\))?`, R` ?= ?(\w+|"[^"]*")`, R`(?:, (\w+))+`];
  return Array.from({ length: count }, (_, i) => {
    const name = names[(i * 7) % names.length];
    return [
      `\\b${name}${shapes[Math.floor(i / 3) % shapes.length]}|~${i}`,
      `if (${name}(node, flags)) return ${name}.parent;`,
    ];
  });
}

type Matching = (subject: string) => readonly unknown[] | null;

function withRules(
  name: string,
  count: number,
  job: (rules: Matching[], text: string, subjects: string[]) => unknown,
): Program {
  const open = (compile: (pattern: string) => Matching): Job => {
    let rules: Matching[] | undefined;
    let subjects: string[] = [];
    return (text) => {
      if (rules === undefined) {
        const made = rulesOf(text, count);
        rules = made.map(([pattern]) => compile(pattern));
        subjects = made.map(([, subject]) => subject);
      }
      return job(rules, text, subjects);
    };
  };
  return {
    name,
    input: ["code", 400_000],
    suitsPure: true,
    withRegExp: (Class) =>
      open((pattern) => {
        const regExp = new Class(pattern);
        return (subject) => regExp.exec(subject)?.slice(1) ?? null;
      }),
    withRex: (engine) =>
      open((pattern) => {
        const regex = engine.new(pattern);
        return (subject) => regex.match(subject);
      }),
  };
}

function lexer(Class: RegExpConstructor): Job {
  const tokens = [
    R`\s+`,
    R`//.*|/\*[^]*?\*/`,
    R`[A-Za-z_$][\w$]*`,
    R`\d+(?:\.\d+)?`,
    R`"(?:[^"\\]|\\.)*"`,
    "[-+*/%&|^!=<>?]+",
    "[^]",
  ];
  const kinds = tokens.map((source) => new Class(source, "y"));
  return (text) => {
    const lengths = kinds.map(() => 0);
    for (let at = 0, kind = 0; at < text.length; ) {
      kinds[kind].lastIndex = at;
      const token = kinds[kind].exec(text)?.[0];
      if (token !== undefined) lengths[kind] += token.length;
      at += token?.length ?? 0;
      kind = token === undefined ? kind + 1 : 0;
    }
    return lengths;
  };
}

/** As in most libraries, each pattern is written where it is used, and so is made again at each use. */
function scrubber(Class: RegExpConstructor): Job {
  const scrubbed = (field: string): string =>
    new Class(R`^\d{1,3}(?:\.\d{1,3}){3}$`).test(field)
      ? field.replace(new Class(R`\d+$`), "0")
      : field.replace(new Class('["<>]', "g"), (char) => `&#${char.charCodeAt(0)};`);
  return (text) => text.split("\n").map((line) => line.split(new Class(" +")).map(scrubbed).join(" "));
}

export const PROGRAMS: readonly Program[] = [
  script("seven edits, 2 kB", ["prose", 2000], TO_HTML, true),
  script("seven edits, 200 kB", ["prose", 200_000], TO_HTML, true),
  script("seven edits, 10 MB", ["prose", 10_000_000], TO_HTML, true),
  script("dense edits, 3 MB", ["code", 3_000_000], DENSE, false),
  withRules("1,000 rules on each line", 1000, (rules, text) =>
    text.split("\n", 1500).map((line) => rules.findIndex((rule) => rule(line) !== null)),
  ),
  withRules("10,000 patterns in turn", 10_000, (rules, _, subjects) =>
    Array.from({ length: 10 }, () => rules.filter((rule, i) => rule(subjects[i]) !== null).length),
  ),
  { name: "a lexer on RegExp", input: ["code", 200_000], withRegExp: lexer },
  { name: "a scrubber on RegExp", input: ["log", 300_000], withRegExp: scrubber },
];
