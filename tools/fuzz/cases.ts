import type { Text } from "../../packages/rex/src/index.ts";
import { encodeUtf8 } from "../../packages/rex/src/internal.ts";
import { NOTBOL, NOTEOL } from "../../packages/rex-reginold/src/engines/backtracker/machine/state.ts";
import type { Random } from "../random.ts";
import { generatePattern } from "./patterns.ts";

/** IGNORECASE, EXTEND, MULTILINE, SINGLELINE, DONT_CAPTURE_GROUP and CAPTURE_GROUP. */
const COMPILE_FLAGS = [0, 0, 0, 0, 1, 1, 1, 1, 4, 5, 2, 8, 128, 256, 256];
/** A cut character, a lone continuation byte, an encoded surrogate and an overlong form, each as the bytes' stand-ins. */
const MALFORMED = ["\udcc3", "\udce3\udc81", "\udc80", "\udced\udca0\udc80", "\udcc0\udcaf"];

/** One search, and one iteration over all matches. */
export interface Trial {
  readonly subject: Text;
  readonly init: number;
  readonly ef: number;
}

export interface Batch {
  readonly pattern: string;
  readonly cf: number;
  readonly trials: readonly Trial[];
}

export function generateText(random: Random, alphabet: readonly string[]): string {
  const piece = (longest: number): string =>
    random.times(random.below(longest + 1), () => random.pick(alphabet)).join("");
  const roll = random.below(1000);
  if (roll < 850) return piece(random.pick([3, 6, 12]));
  if (roll < 900) return piece(200);
  // Wherever the machine's window ends in these, some attempt is under way.
  if (roll < 940) return random.times(90, () => piece(3).repeat(1 + random.below(9))).join("");
  // Long runs reach the backtracker's remembered successes and fill the capture log.
  if (roll < 960)
    return random.times(3, () => piece(2).repeat(random.below(roll < 942 ? 2500 : 100)) + piece(2)).join("");
  // Islands in a filler fall on both sides of the edges of SIMD blocks and windows.
  const filler = random.pick(["~", "~", "—", "~\n", "😺"]);
  const gap = (): number =>
    (roll >= 997 ? random.pick([250, 1020, 4090, 16_380]) : random.pick([0, 10, 245])) + random.below(12);
  return random.times(1 + random.below(5), () => filler.repeat(gap() / filler.length) + piece(8)).join("");
}

function generateTrial(random: Random, alphabet: readonly string[]): Trial {
  const asBytes = random.chance(40);
  const text = generateText(random, asBytes && random.chance(15) ? [...alphabet, random.pick(MALFORMED)] : alphabet);
  const subject = asBytes ? encodeUtf8(text) : text;
  const init = random.chance(65) ? 1 : 1 + random.below(subject.length + 1);
  return { subject, init, ef: random.chance(85) ? 0 : random.pick([NOTBOL, NOTEOL, NOTBOL | NOTEOL]) };
}

export function generateBatch(random: Random, trialCount: number): Batch {
  const { source, alphabet } = generatePattern(random, random.chance(20));
  return {
    pattern: source,
    cf: random.pick(COMPILE_FLAGS),
    trials: random.times(trialCount, () => generateTrial(random, alphabet)),
  };
}
