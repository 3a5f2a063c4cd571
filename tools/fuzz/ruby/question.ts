// What Ruby and our engines are both asked, and the form of their answers.
import { type Regex, RexError } from "../../../packages/rex/src/index.ts";
import { Random } from "../../random.ts";
import { generatePattern } from "../patterns.ts";

/** IGNORECASE, EXTEND and MULTILINE, which are all the options that Ruby has. */
const OPTIONS = [0, 0, 0, 0, 1, 1, 1, 4, 5, 2];
const TRIALS_PER_PATTERN = 12;
const TIMEOUT_MS = 50;

export interface Question {
  readonly pattern: string;
  readonly options: number;
  /** Each subject, and the character at which its search starts. */
  readonly trials: readonly (readonly [subject: string, start: number])[];
}

/** For each trial the spans in bytes, as in `"0-2 1-2 -"`, or `"none"`, or `"slow"`. */
export type Answer = "refused" | readonly string[];

/** Ruby refuses text with a lone surrogate. */
export const isText = (text: string): boolean => !/\p{Cs}/u.test(text);

export function generateQuestion(seed: number): Question {
  const random = new Random(seed);
  let generated = generatePattern(random, seed % 2 === 0);
  while (!isText(generated.source)) generated = generatePattern(random, seed % 2 === 0);
  const alphabet = generated.alphabet.filter(isText);
  const trials = random.times(TRIALS_PER_PATTERN, (): [string, number] => {
    const subject = random.times(random.below(random.pick([4, 7, 13])), () => random.pick(alphabet));
    return [subject.join(""), random.chance(80) ? 0 : random.below(subject.length + 1)];
  });
  return { pattern: generated.source, options: random.pick(OPTIONS), trials };
}

function spansOf(regex: Regex, subject: string, start: number): string {
  const init = 1 + Buffer.byteLength([...subject].slice(0, start).join(""));
  const bounds = regex.exec(Buffer.from(subject), init)?.flat();
  if (bounds === undefined) return "none";
  const spans = bounds.flatMap((from, i) => (i % 2 ? [] : from === false ? "-" : `${from - 1}-${bounds[i + 1]}`));
  return spans.join(" ");
}

function unless<Value>(code: RexError["code"], instead: Value, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (error instanceof RexError && error.code === code) return instead;
    throw error;
  }
}

/** One of our backends with Ruby's syntax. */
export interface Engine {
  new: (pattern: string, options: { flags: number; timeout: number }, encoding: "UTF8") => Regex;
}

export function answerOf(engine: Engine, { pattern, options, trials }: Question): Answer {
  return unless<Answer>("syntax", "refused", () => {
    const regex = engine.new(pattern, { flags: options, timeout: TIMEOUT_MS }, "UTF8");
    return trials.map(([subject, start]) => unless("limit", "slow", () => spansOf(regex, subject, start)));
  });
}

/** The question cut down to the first trial that the answers differ on, or to none if only one refuses the pattern. */
export function differingPart(question: Question, left: Answer, right: Answer): Question | undefined {
  if (left === "refused" || right === "refused") return left === right ? undefined : { ...question, trials: [] };
  const trial = question.trials.find((_, i) => left[i] !== right[i] && left[i] !== "slow" && right[i] !== "slow");
  return trial && { ...question, trials: [trial] };
}
