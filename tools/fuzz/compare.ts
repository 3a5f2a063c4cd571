// Compares reginold's own engines with a dialect's oracle: whether a pattern is accepted, and every span of every match.
import { isDeepStrictEqual } from "node:util";
import { NEED_CAPTURES } from "../../packages/rex/src/backend.ts";
import { Regex, type Rex, type Text } from "../../packages/rex/src/index.ts";
import { PlannedMatcher } from "../../packages/rex-reginold/src/plan/matcher.ts";
import type { Random } from "../random.ts";
import type { Batch, Trial } from "./cases.ts";
import { orCode } from "./or-code.ts";
import type { Variant } from "./variants.ts";

export type Engine = Pick<Rex, "count" | "split">;

/** One dialect: its oracle, our engines behind its front end, and its cases. */
export interface Contest {
  readonly oracle: Engine;
  /** Whether the oracle can match at one place. If not, that road into our engines is not tried. */
  readonly hasMatchAt: boolean;
  /** If not, a pattern's trials end at the first that is too hard for the oracle. */
  readonly givesUpQuickly: boolean;
  /** The oracle takes exponential time on many generated patterns, and must then throw "limit". */
  compileOnOracle(batch: Batch): Regex;
  /** For a pattern that may meet a known fault of the oracle's, one that means the same and avoids it. */
  withoutOracleFault?(pattern: string): string | undefined;
  variant(
    name: Variant,
  ): Engine & { new: (pattern: string, options: { flags: number; timeout?: number | undefined }) => Regex };
  generate(random: Random, trialCount: number): Batch;
  /** Given the codes of the errors from compiling, or "accepted". */
  agreeOnRefusal(oracle: string, ours: string): boolean;
}

export interface Disagreement {
  readonly batch: Batch;
  readonly variant: Variant;
  readonly expected: unknown;
  readonly found: unknown;
}

export class Tally {
  patterns = 0;
  refusedByBoth = 0;
  onlyOnOracle = 0;
  /** Trials on which both engines answered. */
  compared = 0;
  matched = 0;
  tooHardForOracle = 0;
  /** Trials on which the oracle contradicted itself, by a known fault. */
  oracleFaults = 0;
}

/** A text as a short value that still tells any two apart. */
const brief = (text: Text | false): unknown => (typeof text === "object" ? Buffer.from(text).toString("latin1") : text);

function matchAt(regex: Regex, subject: Text, init: number, ef: number): number[] | null {
  const cursor = Regex.cursor(regex, subject, ef, NEED_CAPTURES);
  const { matcher } = cursor;
  return matcher.matchAt?.(cursor, cursor.offsetOf(init)) ? [...matcher.spans] : null;
}

const SEARCHES_BY_ATTEMPTS = 4;

/** The first few matches, as a TextMate scanner finds them: by an attempt at each place, where the matcher can make one. */
function byAttempts(regex: Regex, subject: Text, init: number, ef: number): number[][] {
  const cursor = Regex.cursor(regex, subject, ef, NEED_CAPTURES);
  const { matcher } = cursor;
  const after = (at: number): number => cursor.offsetOf(at + 2);
  function search(from: number): boolean {
    if (!(matcher instanceof PlannedMatcher)) return matcher.search(cursor, from);
    for (let at = from; at <= subject.length; at = after(at)) if (matcher.attempt(cursor, from, at)) return true;
    return false;
  }
  const matches: number[][] = [];
  for (
    let from = cursor.offsetOf(init);
    from <= subject.length && matches.length < SEARCHES_BY_ATTEMPTS && search(from);
  ) {
    matches.push([...matcher.spans]);
    from = matcher.spans[1] > from ? matcher.spans[1] : after(from);
  }
  return matches;
}

function observe(
  { hasMatchAt }: Contest,
  rex: Engine,
  regex: Regex,
  { subject, init, ef }: Trial,
): Record<string, unknown> {
  return {
    exec: regex.exec(subject, init, ef)?.flat() ?? null,
    test: regex.test(subject, init, ef),
    plainMatch: regex.match(subject)?.map(brief) ?? null,
    byAttempts: byAttempts(regex, subject, init, ef),
    matchAt: hasMatchAt && matchAt(regex, subject, init, ef),
    count: rex.count(subject, regex, null, ef),
    split: Array.from(rex.split(subject, regex, null, ef), (step) => step.map(brief)),
  };
}

function secondOpinion(contest: Contest, batch: Batch, trial: Trial): unknown {
  const pattern = contest.withoutOracleFault?.(batch.pattern);
  if (pattern === undefined) return undefined;
  return orCode(() => observe(contest, contest.oracle, contest.compileOnOracle({ ...batch, pattern }), trial));
}

/** The first disagreement in a batch, cut down to the one trial that shows it. */
export function compareBatch(
  contest: Contest,
  batch: Batch,
  variants: readonly Variant[],
  tally: Tally = new Tally(),
): Disagreement | undefined {
  const { pattern, cf } = batch;
  // A generous timeout must change no answer.
  const timeout = pattern.length % 4 === 0 ? 600_000 : undefined;
  const oracle = orCode(() => contest.compileOnOracle(batch));
  const regexes = variants.map((variant) =>
    orCode(() => contest.variant(variant).new(pattern, { flags: cf, timeout })),
  );
  tally.patterns++;
  if (regexes[0] === "unsupported" && typeof oracle !== "string") {
    tally.onlyOnOracle++;
    return undefined;
  }
  if (typeof oracle === "string" || typeof regexes[0] === "string") {
    const [expected, found] = [oracle, regexes[0]].map((result) => (typeof result === "string" ? result : "accepted"));
    const agree = contest.agreeOnRefusal(expected, found);
    if (agree) tally.refusedByBoth++;
    return agree ? undefined : { batch: { ...batch, trials: [] }, variant: variants[0], expected, found };
  }
  for (const trial of batch.trials) {
    const expected = orCode(() => observe(contest, contest.oracle, oracle, trial));
    if (expected === "limit") {
      tally.tooHardForOracle++;
      if (contest.givesUpQuickly) continue;
      break;
    }
    tally.compared++;
    if (typeof expected !== "string" && expected.test) tally.matched++;
    for (const [i, variant] of variants.entries()) {
      const found = orCode(() => observe(contest, contest.variant(variant), regexes[i] as Regex, trial));
      if (isDeepStrictEqual(expected, found)) continue;
      if (!isDeepStrictEqual(secondOpinion(contest, batch, trial), found))
        return { batch: { ...batch, trials: [trial] }, variant, expected, found };
      if (i === 0) tally.oracleFaults++;
    }
  }
  return undefined;
}
