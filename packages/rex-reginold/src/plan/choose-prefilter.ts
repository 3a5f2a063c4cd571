// Picks what to look for ahead of the automata: the start of a match or a landmark inside it, with SIMD.
import { printable } from "rex-core/backend";
import type { Program } from "../engines/nfa/program.ts";
import { consumersAfter, type Fingerprint, fingerprintOf, MAX_DEPTH } from "../prefilter/fingerprint.ts";
import { rarestOf, stopsOf } from "../prefilter/frequencies.ts";
import { type Landmark, landmarksOf } from "../prefilter/landmarks.ts";
import { RareUnitFinder } from "../prefilter/literal-finder.ts";
import { chooseProbes, type Probes } from "../prefilter/probes.ts";
import type { Prefilter, Simd } from "../prefilter/skipper.ts";
import { type CharSet, isSingle, NOTHING, sizeOf } from "../unicode/char-set.ts";

// Costs are for each unit of the subject, where a DFA's step is 1.
/** A start this cheap to find needs no look at the landmarks. */
const GOOD_COST = 0.15;
const USELESS_COST = 0.9;
/** Reading back from a landmark to the start of a word, or to the start of a line, and forward again. */
const WORD_APPROACH_COST = 15;
const LINE_APPROACH_COST = 100;
/** More characters than any script's letters: an approach with this many runs on past spaces. */
const BROAD_APPROACH = 500_000;

const RARE_STOPS = 0.0045;

const LANDMARKS_AT_EACH_END = 5;
/** Larger programs are word lists, whose start is all there is to look for. */
const MAX_STATES_WITH_LANDMARKS = 20_000;
const MAX_BOUNDS_WITH_LANDMARKS = 200_000;

/** The start, and then the landmarks nearest to either end. */
function* sitesOf(program: Program): Generator<Landmark> {
  yield { state: program.start, approach: NOTHING };
  if (program.size <= MAX_STATES_WITH_LANDMARKS && program.setBounds <= MAX_BOUNDS_WITH_LANDMARKS)
    yield* landmarksOf(program, LANDMARKS_AT_EACH_END);
}

const placeOf = ({ state }: Landmark, { start }: Program): string =>
  state === start ? "the start of a match" : "a part that every match holds";

interface Candidate {
  readonly site: Landmark;
  readonly lead: number;
  readonly fingerprint: Fingerprint;
  readonly probes: Probes;
  readonly cost: number;
}

function cheapestCandidate(program: Program, startLead: CharSet | undefined, forBytes: boolean): Candidate | undefined {
  let best: Candidate | undefined;
  for (const site of sitesOf(program)) {
    const leadSet = site.state === program.start ? startLead : undefined;
    const fingerprint = fingerprintOf(program, site.state, forBytes, leadSet);
    if (fingerprint.depth === 0) continue;
    const probes = chooseProbes(fingerprint, forBytes);
    const approachCost = sizeOf(site.approach) > BROAD_APPROACH ? LINE_APPROACH_COST : WORD_APPROACH_COST;
    const cost = probes.cost + (site.approach.length === 0 ? 0 : probes.hitRate * approachCost);
    if (cost >= (best?.cost ?? USELESS_COST)) continue;
    best = { site, lead: leadSet ? 1 : 0, fingerprint, probes, cost };
    if (cost < GOOD_COST) break;
  }
  return best;
}

/** `undefined` if nothing is rare enough to pay, or the host cannot run the kernels. */
export function simdPrefilter(
  program: Program,
  startLead: CharSet | undefined,
  forBytes: boolean,
  simd: Simd,
): Prefilter | undefined {
  const best = cheapestCandidate(program, startLead, forBytes);
  if (best === undefined) return undefined;
  const { site, lead, fingerprint, probes } = best;
  const finderFor = simd(fingerprint, probes);
  if (finderFor === undefined) return undefined;
  const method = probes.method === "teddy" ? "Teddy" : "a comparison of rare bytes";
  const description = `SIMD (${method}, at ${probes.offsets.length} of ${fingerprint.depth} offsets) finds ${placeOf(site, program)}`;
  const prefilter = { finderFor, approach: site.approach, lead, description };
  return !forBytes && lead === 0 ? withRareUnit(prefilter, literalAt(program, site.state)) : prefilter;
}

/** Puts `indexOf` in front of a SIMD prefilter, if its literal has a unit that is probably rare. */
function withRareUnit(prefilter: Prefilter, literal: string): Prefilter {
  const units = Array.from({ length: literal.length }, (_, at) => literal.charCodeAt(at));
  const offset = rarestOf(units);
  if (offset < 0 || stopsOf(units[offset]) > RARE_STOPS) return prefilter;
  return {
    ...prefilter,
    finderFor: (text) => new RareUnitFinder(text as string, literal, offset, prefilter.finderFor),
    description: `${prefilter.description}; indexOf("${printable(literal[offset])}") does while that is rare`,
  };
}

/** The text that must follow `state`, as far as a fingerprint would reach. */
function literalAt(program: Program, state: number): string {
  let literal = "";
  for (let consumers = consumersAfter(program, [state]); consumers?.length === 1 && literal.length < MAX_DEPTH; ) {
    const [only] = consumers;
    if (!isSingle(program.sets[only])) break;
    literal += String.fromCodePoint(program.sets[only][0]);
    consumers = consumersAfter(program, [program.next[only]]);
  }
  return literal;
}
