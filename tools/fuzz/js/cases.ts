import type { Random } from "../../random.ts";
import { generateText } from "../cases.ts";
import { generatePattern } from "./patterns.ts";

export interface Trial {
  readonly subject: string;
  /** Where the searches start, in UTF-16 units from 0. */
  readonly start: number;
  /** Our side gets the subject as UTF-8. */
  readonly asBytes: boolean;
}

export interface Batch {
  readonly source: string;
  /** Any of `i m s u v y`. */
  readonly flags: string;
  readonly trials: readonly Trial[];
}

export function generateBatch(random: Random, trialCount: number): Batch {
  const { source, flags, alphabet } = generatePattern(random);
  const trials = random.times(trialCount, () => {
    const subject = generateText(random, alphabet);
    return { subject, start: random.chance(60) ? 0 : random.below(subject.length + 1), asBytes: random.chance(35) };
  });
  return { source, flags, trials };
}
