// Times one engine on one workload, in a process of its own: `cell.ts ENGINE WORKLOAD`.
import { deserialize, serialize } from "node:v8";
import { type Compiled, ENGINES } from "./engines.ts";
import { TEXTS } from "./texts.ts";
import { WORKLOADS, type Workload } from "./workloads.ts";

export interface Cell {
  /** The fastest pass. */
  readonly milliseconds: number;
  /** Every engine must give the same. */
  readonly answer: number;
}

const TIME_MS = 450;
const MIN_PASSES = 2;
const COMPILED_LINES = 50;

const [engineName, workloadName] = process.argv.slice(2);
const engine = await ENGINES[engineName]();
const {
  job,
  text,
  pattern: writePattern,
  ignoreCase = false,
  replacement = "",
} = WORKLOADS.find(({ name }) => name === workloadName) as Workload;
const pattern = writePattern();
const whole = TEXTS[text]();
const isWhole = job === "count" || job === "replace";
const stored = serialize(
  isWhole ? [whole] : whole.split("\n").slice(0, job === "compile" ? COMPILED_LINES : undefined),
);
const regex = engine.compile(pattern, ignoreCase) as Compiled<unknown>;
let serial = 0;

/** New subjects for each pass, and a whole text starts differently each time, so that no conversion can be reused. */
function freshSubjects(): unknown[] {
  const texts: string[] = deserialize(stored);
  if (isWhole)
    texts[0] = [(serial++).toString(2).padStart(16, "0").replaceAll("0", "~").replaceAll("1", "#"), texts[0]].join(
      "\n",
    );
  return engine.takesBytes ? texts.map((each) => Buffer.from(each)) : texts;
}

const JOBS: Record<Workload["job"], (subject: unknown) => number> = {
  count: (subject) => regex.count(subject),
  replace: (subject) => regex.replace(subject, replacement),
  test: (subject) => (regex.test(subject) ? 1 : 0),
  captures: (subject) => regex.captures(subject),
  compile(subject) {
    const unique = engine.compile(`${pattern}|%%${serial++}`, ignoreCase) as Compiled<unknown>;
    const answer = unique.captures(subject);
    unique.free?.();
    return answer;
  },
};

function pass(subjects: readonly unknown[], run: (subject: unknown) => number): number {
  let answer = 0;
  for (let i = 0; i < subjects.length; i++) answer += run(subjects[i]);
  return answer;
}

let milliseconds = Number.POSITIVE_INFINITY;
const answers = new Set<number>();
for (let passes = 0, end = performance.now() + TIME_MS; passes < MIN_PASSES || performance.now() < end; passes++) {
  const subjects = freshSubjects();
  const start = performance.now();
  const answer = pass(subjects, JOBS[job]);
  milliseconds = Math.min(milliseconds, performance.now() - start);
  answers.add(answer);
}
console.log(JSON.stringify({ milliseconds, answer: answers.size === 1 ? [...answers][0] : -1 } satisfies Cell));
