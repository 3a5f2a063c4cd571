// Decides how the patterns of a set are searched for. Everything is built once doing without it has cost enough.
//
//   an index of literals   passes over the patterns that cannot match
//   a team                 stands for many candidates that start alike, as the words of a list do
//   all joined into one    keeps a scan linear when long matches keep losing
import type { Candidates, Entrant, Matcher, Search, SetPlan } from "rex-core/backend";
import { lengthOf } from "rex-core/internal";
import { SearchFault } from "../engines/outcome.ts";
import { MAX_STATES } from "../limits.ts";
import { startFrom } from "../plan/call-state.ts";
import { PlannedMatcher } from "../plan/matcher.ts";
import type { Programs } from "../plan/programs.ts";
import type { Tuning } from "../plan/tuning.ts";
import { measurer } from "../terms/lengths.ts";
import { isSet } from "../terms/terms.ts";
import { sizeOf } from "../unicode/char-set.ts";
import { Joint, statesToJoin } from "./joint.ts";
import { LiteralIndex } from "./literal-index.ts";
import { openingOf } from "./opening.ts";

/** Starting a search takes as long as searching this many units. */
const UNITS_PER_SEARCH = 200;
const MAX_UNITS_PER_CHARACTER = 4;
/** Enough for a letter in all its cases. */
const MAX_HEAD_SIZE = 4;

/** Members that can be joined. */
interface Guild {
  readonly indices: number[];
  /** About how many states they have together. */
  size: number;
  /** How many units they have searched one by one. */
  stake: number;
  entrants: readonly Entrant[] | undefined;
}

/** Equal for members that can be joined at all. */
function kindOf({ plan, facts, readsUnits }: Programs): string | undefined {
  return plan.tier === 3 || facts.movesStart ? undefined : String(readsUnits);
}

/** Equal for members whose choice is a good trie, and needs no slower engine than each does alone. */
function trieOf(programs: Programs): string | undefined {
  const kind = kindOf(programs);
  const { terms } = programs.expression;
  const { key, length } = openingOf(terms);
  const head = terms.at(length);
  if (kind === undefined || head === undefined) return undefined;
  if (isSet(head) ? sizeOf(head) > MAX_HEAD_SIZE : head.type !== "choice") return undefined;
  return `${kind} ${programs.plan.obstacle} ${isSet(head) ? sizeOf(head) > 1 : "choice"} ${key}`;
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
  #tries: (Guild | undefined)[] | undefined = undefined;
  #joined: readonly Entrant[] | undefined = undefined;

  constructor(name: string, members: readonly Matcher[], tuning: Tuning) {
    this.#name = name;
    this.#members = members;
    this.#programs = members.map((member) => (member instanceof PlannedMatcher ? member.programs : undefined));
    this.#tuning = tuning;
    this.#index = this.#indexPays(UNITS_PER_SEARCH / 4) ? new LiteralIndex(this.#programs) : undefined;
  }

  #indexPays(length: number): boolean {
    return this.#members.length * (UNITS_PER_SEARCH + length) > this.#tuning.indexPrice * length;
  }

  candidates(search: Search): Candidates | undefined {
    const index = this.#index;
    const { text } = search.subject;
    const length = lengthOf(text);
    if (index === undefined || !this.#indexPays(length)) return undefined;
    let indices: readonly number[];
    try {
      indices = index.candidates(search);
    } catch (error) {
      throw error instanceof SearchFault ? error.on(this.#name) : error;
    }
    if (length < this.#tuning.longSubject) return { indices, earliest: undefined };
    const earliest = indices.map((member) => {
      const programs = this.#programs[member];
      const end = index.leastEnd(member);
      if (programs === undefined || end === 0 || programs.facts.seesSearchStart) return 0;
      const { terms, routines } = programs.expression;
      const start = end - MAX_UNITS_PER_CHARACTER * programs.derive(() => measurer(routines)(terms)[1]);
      return start <= 0 || programs.plan.isAnchored ? 0 : Math.min(startFrom(text, length, start), length);
    });
    return { indices, earliest };
  }

  entrants(candidates: readonly number[], length: number): readonly Entrant[] {
    const { smallestTeam, teamPrice, longSubject } = this.#tuning;
    if (candidates.length < smallestTeam || length < longSubject) return candidates.map((index) => this.#alone(index));
    this.#tries ??= this.#guildsBy(trieOf);
    const tries = this.#tries;
    const counts = new Map<Guild | undefined, number>();
    for (const index of candidates) counts.set(tries[index], (counts.get(tries[index]) ?? 0) + 1);
    const chosen = new Set<Guild | undefined>();
    for (const [guild, count] of counts) {
      if (guild === undefined || count < smallestTeam) continue;
      guild.stake += count * (UNITS_PER_SEARCH + length);
      if (guild.stake >= teamPrice * guild.size) chosen.add(guild);
    }
    return this.#lineUp(candidates, (index) => (chosen.has(tries[index]) ? tries[index] : undefined));
  }

  joined(waste: number, length: number): readonly Entrant[] | undefined {
    const { rereadings, longSubject } = this.#tuning;
    // However a short subject is read again, that costs little.
    if (waste <= rereadings * length + longSubject * longSubject) return undefined;
    if (this.#joined === undefined) {
      const guilds = this.#guildsBy(kindOf);
      this.#joined = this.#lineUp([...guilds.keys()], (index) => guilds[index]);
    }
    return this.#joined;
  }

  /** Each member's guild, if `keyOf` gives it one. A guild that would be too large for one pattern is several. */
  #guildsBy(keyOf: (programs: Programs) => string | undefined): (Guild | undefined)[] {
    const open = new Map<string, Guild>();
    return this.#programs.map((programs, index) => {
      const key = programs && keyOf(programs);
      if (programs === undefined || key === undefined) return undefined;
      const size = programs.facts.countedSize + statesToJoin(this.#members.length);
      let guild = open.get(key);
      if (guild === undefined || guild.size + size > MAX_STATES) {
        guild = { indices: [], size: 0, stake: 0, entrants: undefined };
        open.set(key, guild);
      }
      guild.indices.push(index);
      guild.size += size;
      return guild;
    });
  }

  #lineUp(indices: readonly number[], guildOf: (index: number) => Guild | undefined): Entrant[] {
    const entrants: Entrant[] = [];
    const entered = new Set<Guild>();
    for (const index of indices) {
      const guild = guildOf(index);
      if (guild === undefined) entrants.push(this.#alone(index));
      else if (!entered.has(guild)) {
        entered.add(guild);
        guild.entrants ??= this.#join(guild.indices);
        for (const entrant of guild.entrants) entrants.push(entrant);
      }
    }
    return entrants;
  }

  /** Groups in loops that can match empty may be too many together, though not in any one member. */
  #join(indices: readonly number[]): readonly Entrant[] {
    if (indices.length === 1) return indices;
    const joint = new Joint(this.#name, this.#members, indices, this.#tuning);
    return joint.matcher.linear ? [joint] : indices;
  }

  #alone(index: number): Entrant {
    const programs = this.#programs[index];
    if (programs === undefined || !programs.facts.movesStart || programs.plan.tier === 3) return index;
    if (!this.#soloists.has(index))
      this.#soloists.set(index, new Joint(this.#name, this.#members, [index], this.#tuning));
    return this.#soloists.get(index) as Entrant;
  }
}

/** @param name - The backend's, for errors. */
export function planSet(name: string, members: readonly Matcher[], tuning: Tuning): SetPlan {
  return new Planner(name, members, tuning);
}
