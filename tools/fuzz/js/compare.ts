// Compares `js` with the host's RegExp: whether a pattern is accepted, its names, and every span of every match.
import type { AST } from "@eslint-community/regexpp";
import { Regex } from "../../../packages/rex/src/index.ts";
import type { JsRegex } from "../../../packages/rex-reginold/src/js.ts";
import { orCode } from "../or-code.ts";
import type { Variant } from "../variants.ts";
import { type Answers, answersOf, type Oracle, ourAnswers } from "./answers.ts";
import type { Batch, Trial } from "./cases.ts";
import { hostOracle, withinLimits } from "./host.ts";
import { hostFaultIn } from "./host-faults.ts";
import { standardOracle } from "./standard.ts";
import { hasNewSyntax, namesIn, treeOf } from "./tree.ts";
import { jsVariant } from "./variants.ts";

/** The oracles take exponential time on many generated patterns, as we do on some with a backreference. Those trials are left out, and counted. */
const PATIENCE_MS = 40;
const ARBITER_MS = 500;

export interface Disagreement {
  readonly batch: Batch;
  readonly variant: Variant;
  readonly ours: unknown;
  readonly host?: unknown;
  readonly standard?: unknown;
}

export class Tally {
  patterns = 0;
  refusedByAll = 0;
  /** Trials on which the host answered. */
  compared = 0;
  matched = 0;
  inBytes = 0;
  /** Trials with syntax that the host lacks, on which the standard's matcher answered for it. */
  comparedWithStandard = 0;
  tooHardForOracles = 0;
  /** Patterns with a backreference that were left early, being too hard both for us and for the standard's matcher. */
  timedOut = 0;
  readonly hostFaults: Record<string, number> = {};
}

/** Answers hold only numbers, strings and arrays, and `isDeepStrictEqual` would take a tenth of a run. */
const areSame = (left: unknown, right: unknown): boolean => JSON.stringify(left) === JSON.stringify(right);

/** Only a RegExp can say `y`, and the host may not be able to make this one, so an object stands in for it. */
function compile(variant: Variant, { source, flags }: Batch): JsRegex {
  const rex = jsVariant(variant);
  if (!flags.includes("y")) return rex.new(source, flags);
  return rex.new({ source, flags, [Symbol.toStringTag]: "RegExp" } as unknown as RegExp);
}

const hasLoneSurrogate = (text: string): boolean => /\p{Cs}/u.test(text);
const mentionsSurrogate = (text: string): boolean => /[\ud800-\udfff]|\\ud[89a-f]/i.test(text);

/** The flags under which the host reads a string as we read its UTF-8, if there are such. */
function flagsForBytes({ source, flags }: Batch, subject: string): string | undefined {
  if (hasLoneSurrogate(source) || hasLoneSurrogate(subject)) return undefined;
  if (/[uv]/.test(flags) || !(mentionsSurrogate(source) || mentionsSurrogate(subject))) return flags;
  const meansMoreWithU = flags.includes("i") || /\\[pP]|\\u[{dD]|\(\?[ms]*i/.test(source);
  return meansMoreWithU || treeOf(source, `${flags}u`) === undefined ? undefined : `${flags}u`;
}

const HOST_HAS_NEW_SYNTAX = hostOracle("(?i:(?<n>a)|(?<n>b))", "") !== undefined;

/** The oracles of one pattern under one set of flags. */
interface Oracles {
  readonly tree: AST.Pattern;
  readonly flags: string;
  readonly host: Oracle | undefined;
  readonly standard: Oracle;
}

function oraclesOf(source: string, flags: string, tree = treeOf(source, flags) as AST.Pattern): Oracles {
  return { tree, flags, host: hostOracle(source, flags), standard: standardOracle(tree, flags) };
}

const ask = (oracle: Oracle, { flags }: Oracles, trial: Trial): Answers =>
  answersOf(oracle, trial, flags.includes("y"), /[uv]/.test(flags));

interface Expectation {
  readonly trial: Trial;
  readonly oracles: Oracles;
  readonly answers: Answers;
}

/** The trials that the host, or else the standard's matcher, answers in time. The shortest subjects go first. */
function expectationsOf(batch: Batch, own: Oracles, milliseconds: number): Expectation[] {
  const expectations: Expectation[] = [];
  let withU: Oracles | undefined;
  const posed = batch.trials.map((trial) => {
    const flags = trial.asBytes ? flagsForBytes(batch, trial.subject) : undefined;
    if (flags === undefined || flags === batch.flags)
      return { trial: { ...trial, asBytes: flags !== undefined }, oracles: own };
    withU ??= oraclesOf(batch.source, flags);
    return { trial, oracles: withU };
  });
  posed.sort((a, b) => a.trial.subject.length - b.trial.subject.length);
  withinLimits(milliseconds, () => {
    for (const { trial, oracles } of posed) {
      expectations.push({ trial, oracles, answers: ask(oracles.host ?? oracles.standard, oracles, trial) });
    }
  });
  return expectations;
}

/** Our answers or the code of our error; `undefined` if backtracking is so slow that the standard's matcher gives up too. */
function answerOurselves(variant: Variant, regex: JsRegex, { trial, oracles }: Expectation, timeout: number): unknown {
  if (!regex.linear) {
    const found = orCode(() => ourAnswers(jsVariant(variant).new(regex, { timeout }), trial));
    if (found !== "limit") return found;
    if (withinLimits(timeout, () => ask(oracles.standard, oracles, trial)) === undefined) return undefined;
  }
  return orCode(() => ourAnswers(regex, trial));
}

/** Gives what each side said, unless a known fault of the host explains why `ours` is not what was expected. */
function settle(
  { trial, oracles, answers }: Expectation,
  ours: unknown,
  tally: Tally,
): Partial<Disagreement> | undefined {
  if (oracles.host === undefined) return { standard: answers };
  const standard = withinLimits(ARBITER_MS, () => ask(oracles.standard, oracles, trial));
  const fault = hostFaultIn({ ...oracles, subject: trial.subject, host: answers });
  if (fault === undefined || (standard !== undefined && !areSame(standard, ours))) return { host: answers, standard };
  if (standard === undefined) tally.tooHardForOracles++;
  else tally.hostFaults[fault] = (tally.hostFaults[fault] ?? 0) + 1;
  return undefined;
}

/** The first disagreement in a batch, cut down to the one trial that shows it. */
export function compareBatch(
  batch: Batch,
  variants: readonly Variant[],
  tally = new Tally(),
  patienceMs = PATIENCE_MS,
): Disagreement | undefined {
  const tree = treeOf(batch.source, batch.flags);
  const regexes = variants.map((variant) => orCode(() => compile(variant, batch)));
  const [regex] = regexes;
  const ours = typeof regex === "string" ? regex : [...(Regex.pattern(regex).anyMatcher().groupNames ?? [])];
  const standard = tree ? namesIn(tree) : "syntax";
  const host = hostOracle(batch.source, batch.flags) ? "accepted" : "syntax";
  const isHostRight = (host === "syntax") === !tree || (tree && !HOST_HAS_NEW_SYNTAX && hasNewSyntax(tree));
  tally.patterns++;
  if (!isHostRight || !areSame(ours, standard)) {
    return { batch: { ...batch, trials: [] }, variant: variants[0], ours, host, standard };
  }
  if (tree === undefined) {
    tally.refusedByAll++;
    return undefined;
  }
  const expectations = expectationsOf(batch, oraclesOf(batch.source, batch.flags, tree), patienceMs);
  tally.tooHardForOracles += batch.trials.length - expectations.length;
  for (const expectation of expectations) {
    const { trial, oracles, answers } = expectation;
    for (const [i, variant] of variants.entries()) {
      const found = answerOurselves(variant, regexes[i] as JsRegex, expectation, patienceMs);
      if (found === undefined) {
        tally.timedOut++;
        return undefined;
      }
      if (areSame(found, answers)) continue;
      const others = settle(expectation, found, tally);
      if (others) return { batch: { ...batch, trials: [trial] }, variant, ours: found, ...others };
    }
    tally[oracles.host ? "compared" : "comparedWithStandard"]++;
    if (answers.exists) tally.matched++;
    if (trial.asBytes) tally.inBytes++;
  }
  return undefined;
}
