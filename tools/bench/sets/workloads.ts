// What the benchmark of sets asks. Every pattern means the same to every engine.
import { Random } from "../../random.ts";
import { TEXTS } from "../texts.ts";

export interface Workload {
  readonly name: string;
  readonly method: "matches" | "first" | "scan" | "replace";
  input(): { patterns: string[]; subjects: string[] };
}

const R = String.raw;

const distinctWords = (text: string): string[] => [...new Set(text.match(/[A-Za-z]{4,}/g))];

/** Rules of several shapes, on lines of code. Some need no literal. */
function classifier(count: number): ReturnType<Workload["input"]> {
  const code = TEXTS.code();
  const random = new Random(count);
  const words = distinctWords(code);
  const word = (): string => random.pick(words);
  const shapes = [
    (): string => R`\b${word()}\((\w+)(?:, (\w+))?\)`,
    (): string => `(${word()}|${word()}|${word()})[.(]`,
    (): string => `^ *(?:const|let) ${word()} = (.+);$`,
    (): string => `${word()}.{0,40}${word()}`,
    (): string => R`(\w+)\.${word()}\b`,
  ];
  const withoutLiteral = (): string => R`\d{${2 + random.below(4)}}[^\w\s]{${2 + random.below(3)}}`;
  const patterns = random.times(count, () => (random.chance(1) ? withoutLiteral() : random.pick(shapes)()));
  return { patterns, subjects: code.split("\n").slice(0, 1000) };
}

const SECRETS = [
  R`[\w.+-]+@[\w-]+(?:\.[\w-]+)+`,
  R`\b\d{1,3}(?:\.\d{1,3}){3}\b`,
  R`\b\d{4}(?:[ -]\d{4}){3}\b`,
  R`https?://[^\s)]+`,
  R`Bearer [\w.-]{20,}`,
  R`(?:password|secret|token)=\S+`,
  R`\b[0-9a-f]{32,}\b`,
  R`\b\d{3}-\d{2}-\d{4}\b`,
  "-----BEGIN [A-Z ]+-----",
  R`/api/orders/\d+`,
];

/** Prose in which every twentieth line is from a log, or is an address. */
function scrubber(): ReturnType<Workload["input"]> {
  const others = [TEXTS.log().split("\n"), TEXTS.addresses().split("\n")];
  const lines = TEXTS.prose().repeat(4).split("\n");
  const text = lines.map((line, i) => (i % 20 === 0 ? others[(i / 20) % 2][i / 20] : line)).join("\n");
  return { patterns: SECRETS, subjects: [text] };
}

const TOKENS = [
  R`\s+`,
  "//.*",
  R`\b(?:if|else|return|function|const|let)\b`,
  R`[A-Za-z_$][\w$]*`,
  R`\d+`,
  R`"(?:[^"\\\n]|\\.)*"`,
  "[-+*/=<>!&|]+",
  "[(){};,.]",
];

/** Made-up words, among which are half of those that the text has. */
function wordList(count: number): ReturnType<Workload["input"]> {
  const text = TEXTS.prose();
  const random = new Random(count);
  const words = new Set(distinctWords(text).filter(() => random.chance(50)));
  while (words.size < count)
    words.add(String.fromCharCode(...random.times(5 + random.below(6), () => 0x61 + random.below(26))));
  return { patterns: [...words].sort().map((word) => R`\b${word}\b`), subjects: [text] };
}

export const WORKLOADS: readonly Workload[] = [
  { name: "50 rules, `matches`", method: "matches", input: () => classifier(50) },
  { name: "1,000 rules, `matches`", method: "matches", input: () => classifier(1000) },
  { name: "1,000 rules, `first`", method: "first", input: () => classifier(1000) },
  { name: "10 secrets, `replace`", method: "replace", input: scrubber },
  { name: "8 tokens, `scan`", method: "scan", input: () => ({ patterns: TOKENS, subjects: [TEXTS.code()] }) },
  { name: "3,000 words, `matches`", method: "matches", input: () => wordList(3000) },
  { name: "100,000 words, `scan`", method: "scan", input: () => wordList(100_000) },
];
