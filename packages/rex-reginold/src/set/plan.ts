// Decides how the patterns of a set are searched for.
//
//   an index of literals      passes over the patterns that cannot match
//   the places of a prefix    save each of many candidates, such as the words of a list, from reading a long subject
//   all joined into one       keeps a scan linear when long matches keep losing
import {
  type Candidates,
  type Entrant,
  type Matcher,
  PatternFault,
  type Search,
  type SetPlan,
  type Starts,
} from "rex-core/backend";
import { lengthOf } from "rex-core/internal";
import { SearchFault } from "../engines/outcome.ts";
import { MAX_STATES } from "../limits.ts";
import { PlannedMatcher } from "../plan/matcher.ts";
import type { Programs } from "../plan/programs.ts";
import type { Tuning } from "../plan/tuning.ts";
import { discountLooks } from "../prefilter/signature.ts";
import { measurer } from "../terms/lengths.ts";
import { Joint, statesToJoin } from "./joint.ts";
import { LiteralIndex } from "./literal-index.ts";

/** Starting a search takes as long as searching this many units. */
const UNITS_PER_SEARCH = 200;
/** An index is built only if it would pay on a line of this length. */
const SHORT_LINE = 50;
const MAX_UNITS_PER_CHARACTER = 4;

/** The most units that one attempt reads. A lookaround has no length, but can read far. */
function reachOf(programs: Programs): number {
  if (programs.facts.encloses || programs.plan.tier === 3) return Number.POSITIVE_INFINITY;
  return MAX_UNITS_PER_CHARACTER * programs.derive(() => measurer(undefined)(programs.expression.terms)[1]);
}

class Planner implements SetPlan {
  readonly #name: string;
  readonly #members: readonly Matcher[];
  /** `undefined` for a member that runs on Onigmo. */
  readonly #programs: readonly (Programs | undefined)[];
  readonly #tuning: Tuning;
  readonly #index: LiteralIndex | undefined;
  /** For each member with `\K` that has been in a scan, the team of one that knows where its attempts start. */
  readonly #soloists = new Map<number, Entrant>();
  #joined: readonly Entrant[] | undefined = undefined;

  constructor(name: string, members: readonly Matcher[], tuning: Tuning) {
    this.#name = name;
    this.#members = members;
    this.#programs = members.map((member) => (member instanceof PlannedMatcher ? member.programs : undefined));
    this.#tuning = tuning;
    this.#index = this.#passPays(members.length, SHORT_LINE) ? new LiteralIndex(this.#programs) : undefined;
  }

  /** Whether a pass through the index takes less than a search by each of `count` members. */
  #passPays(count: number, length: number): boolean {
    return count * (UNITS_PER_SEARCH + length) > this.#tuning.indexPrice * length;
  }

  candidates(search: Search): Candidates | undefined {
    const index = this.#index;
    const length = lengthOf(search.subject.text);
    if (index === undefined || !this.#passPays(this.#members.length, length)) return undefined;
    try {
      const indices = index.candidates(search);
      discountLooks(length, indices.length);
      return { indices, starts: length < this.#tuning.longSubject ? undefined : this.#starts(index, indices, search) };
    } catch (error) {
      throw error instanceof SearchFault ? error.on(this.#name) : error;
    }
  }

  #starts(index: LiteralIndex, candidates: readonly number[], search: Search): Map<number, Starts> | undefined {
    const length = lengthOf(search.subject.text);
    const prefixed = candidates.filter((member) => index.hasPrefix(member) && this.#members[member].ignoresSearchStart);
    const most = length / this.#tuning.unitsPerStart;
    if (most < 1 || !this.#passPays(prefixed.length, length)) return undefined;
    const starts = new Map<number, Starts>();
    for (const [member, places] of index.places(search, prefixed, most))
      starts.set(member, { places, reach: reachOf(this.#programs[member] as Programs) });
    return starts;
  }

  alone(index: number): Entrant {
    const programs = this.#programs[index];
    if (programs === undefined || !programs.facts.movesStart || programs.plan.tier === 3) return index;
    if (!this.#soloists.has(index)) this.#soloists.set(index, this.#join([index]) ?? index);
    return this.#soloists.get(index) as Entrant;
  }

  joined(waste: number, length: number): readonly Entrant[] | undefined {
    const { rereadings, longSubject } = this.#tuning;
    // However a short subject is read again, that costs little.
    if (waste <= rereadings * length + longSubject * longSubject) return undefined;
    this.#joined ??= this.#parties().flatMap(
      (party) => (party.length > 1 && this.#join(party)) || party.map((index) => this.alone(index)),
    );
    return this.#joined;
  }

  /** All members, in the fewest lists that can each be joined. */
  #parties(): number[][] {
    const parties: number[][] = [];
    /** By how they read a string. */
    const open = new Map<boolean, { indices: number[]; size: number }>();
    this.#programs.forEach((programs, index) => {
      if (programs === undefined || programs.plan.tier === 3 || programs.facts.movesStart) {
        parties.push([index]);
        return;
      }
      const size = programs.facts.countedSize + statesToJoin(this.#members.length);
      let party = open.get(programs.readsUnits);
      if (party === undefined || party.size + size > MAX_STATES) {
        party = { indices: [], size: 0 };
        open.set(programs.readsUnits, party);
        parties.push(party.indices);
      }
      party.indices.push(index);
      party.size += size;
    });
    return parties;
  }

  /** `undefined` if they pass a limit together that none passes alone. */
  #join(indices: readonly number[]): Joint | undefined {
    try {
      const joint = new Joint(this.#name, this.#members, indices, this.#tuning);
      return joint.matcher.linear ? joint : undefined;
    } catch (error) {
      if (error instanceof PatternFault) return undefined;
      throw error;
    }
  }
}

/** @param name - The backend's, for errors. */
export function planSet(name: string, members: readonly Matcher[], tuning: Tuning): SetPlan {
  return new Planner(name, members, tuning);
}
