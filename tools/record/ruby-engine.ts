// Records what a real Ruby answers to generated questions, and to the examples of our deliberate differences, for
// test/ruby-oracle.test.ts. Run: node tools/run.mjs tsx --conditions=rex-source tools/record/ruby-engine.ts [RUBY]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import onig from "../../packages/rex-onig/src/index.ts";
import { findDifference } from "../fuzz/ruby/compare.ts";
import { DIFFERENCES } from "../fuzz/ruby/differences.ts";
import { generateQuestion, type Question } from "../fuzz/ruby/question.ts";
import { Ruby } from "../fuzz/ruby/ruby.ts";
import { ROOT } from "../workspace.mjs";

const PATTERNS = 1500;
/** Longer patterns would double the file. */
const LONGEST_PATTERN = 60;

const ruby = new Ruby(process.argv[2] ?? "ruby");
const lines: string[] = [];

async function record(question: Question, differsBy: string | undefined): Promise<void> {
  lines.push(JSON.stringify({ ...question, ruby: await ruby.ask(question), differsBy }));
}

for (let seed = 1; lines.length < PATTERNS; seed++) {
  const question = generateQuestion(seed);
  if (question.pattern.length > LONGEST_PATTERN) continue;
  // A difference that nothing explains is recorded like an agreement, so that the test fails on it.
  if ((await findDifference(ruby, onig, question))?.kind === undefined) await record(question, undefined);
}
for (const { kind, examples } of DIFFERENCES) {
  for (const [pattern, subject] of examples) await record({ pattern, options: 0, trials: [[subject, 0]] }, kind);
}
ruby.close();
writeFileSync(join(ROOT, "test", "recorded", "ruby-4.0.jsonl"), `${lines.join("\n")}\n`);
