// Our two engines for Ruby's syntax against what Ruby 4.0 answered. `npm run fuzz:ruby` asks a live Ruby much more.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import onig from "../packages/rex-onig/src/index.ts";
import reginold from "../packages/rex-reginold/src/index.ts";
import { DIFFERENCES } from "../tools/fuzz/ruby/differences.ts";
import { answerOf, differingPart } from "../tools/fuzz/ruby/question.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const recorded = read("recorded/ruby-4.0.jsonl").trimEnd().split("\n").map(JSON.parse);
const examples = DIFFERENCES.flatMap(({ kind, examples }) => examples.map((example) => [kind, ...example]));

describe.each([
  ["onig", onig],
  ["reginold", reginold],
])("%s", (_, engine) => {
  test("gives Ruby's answers to generated questions", () => {
    const questions = recorded.filter(({ differsBy }) => differsBy === undefined);
    const answers = questions.map((question) => answerOf(engine, question));
    expect(questions.filter((question, i) => differingPart(question, question.ruby, answers[i]))).toEqual([]);
    expect(answers.flat().filter((answer) => /^\d/.test(answer)).length).toBeGreaterThan(5000);
  });

  test.each(examples)("differs on purpose by %s: %s", (_kind, pattern, subject, ours) => {
    const question = recorded.find((each) => each.differsBy !== undefined && each.pattern === pattern);
    expect(question.trials).toEqual([[subject, 0]]);
    expect(answerOf(engine, question)).toEqual([ours]);
    expect(question.ruby).not.toEqual([ours]);
  });
});

test("the manual lists each deliberate difference", () => {
  const page = read("../docs/onigmo.md").replaceAll("\\|", "|");
  expect(examples.filter(([, pattern]) => !page.includes(`\`${pattern}\``))).toEqual([]);
});
