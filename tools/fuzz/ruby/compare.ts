// Compares an engine with Ruby, and cuts each difference down until it can be told which kind it is.
import { withoutSomePart } from "../shrink.ts";
import { DIFFERENCES, type Finding } from "./differences.ts";
import { answerOf, differingPart, type Engine, isText, type Question } from "./question.ts";
import type { Ruby } from "./ruby.ts";

function* simplerThan(question: Question): Generator<Question> {
  const { pattern, options, trials } = question;
  for (const bit of [1, 2, 4]) if (options & bit) yield { ...question, options: options ^ bit };
  for (const [subject, start] of trials) {
    if (start > 0) yield { ...question, trials: [[subject, start - 1]] };
    for (const shorter of withoutSomePart(subject)) {
      if (isText(shorter)) yield { ...question, trials: [[shorter, Math.min(start, [...shorter].length)]] };
    }
  }
  for (const shorter of withoutSomePart(pattern)) if (isText(shorter)) yield { ...question, pattern: shorter };
  // A group is often needed only for what is inside it.
  for (const { index, 0: opener } of pattern.matchAll(/\((?:\?(?:<\w>|<?[=!]|[>~]|[-\w]*:))?/g)) {
    for (let close = pattern.indexOf(")", index); close > 0; close = pattern.indexOf(")", close + 1)) {
      const inside = pattern.slice(index + opener.length, close);
      yield { ...question, pattern: pattern.slice(0, index) + inside + pattern.slice(close + 1) };
    }
  }
}

/** A small question on which the two still differ in the same way: about the pattern, or about a match. */
async function shrink(ruby: Ruby, engine: Engine, question: Question): Promise<Question> {
  for (const simpler of simplerThan(question)) {
    const part = differingPart(simpler, await ruby.ask(simpler), answerOf(engine, simpler));
    if (part?.trials.length === question.trials.length) return shrink(ruby, engine, part);
  }
  return question;
}

/** How `engine` differs from Ruby on a question, if it does, and the deliberate difference that explains it, if one does. */
export async function findDifference(
  ruby: Ruby,
  engine: Engine,
  question: Question,
): Promise<{ finding: Finding; kind: string | undefined } | undefined> {
  const part = differingPart(question, await ruby.ask(question), answerOf(engine, question));
  if (part === undefined) return undefined;
  const small = await shrink(ruby, engine, part);
  const finding: Finding = {
    ...small,
    ruby: await ruby.ask(small),
    ours: answerOf(engine, small),
    rubyUnoptimised: await ruby.ask({ ...small, pattern: `(?:${small.pattern})|(?!)` }),
  };
  return { finding, kind: DIFFERENCES.find(({ covers }) => covers(finding))?.kind };
}
