// A set as a matcher, whose match is the one that starts first among its members', and of those the lowest-numbered.
import type { Cursor } from "../cursor.ts";
import type { Encoding } from "../encoding.ts";
import { timedOut } from "../errors.ts";
import type { Backend, Candidates, Matcher, Search, SetPlan, Starts } from "../seam.ts";
import { FINISHED, Lane } from "./lane.ts";
import { Race } from "./race.ts";

export class SetMatcher implements Matcher {
  readonly groupCount = 0;
  readonly groupNames = undefined;
  readonly spans: Int32Array = new Int32Array(2);
  readonly linear: boolean;
  readonly interruptible: boolean;
  readonly readsUnits: boolean;
  readonly backend: Pick<Backend, "name" | "anchorFlag">;
  readonly encoding: Encoding;
  readonly members: readonly Matcher[];
  readonly plan: SetPlan | undefined;
  /** The index of the member that matched last. Its own spans hold that match, until the next search. */
  winner = -1;
  readonly #everyone: Candidates;

  constructor(backend: SetMatcher["backend"], encoding: Encoding, members: readonly Matcher[], plan?: SetPlan) {
    this.linear = members.every((member) => member.linear);
    this.interruptible = members.every((member) => member.interruptible);
    this.readsUnits = members.some((member) => member.readsUnits);
    this.backend = backend;
    this.encoding = encoding;
    this.members = members;
    this.plan = plan;
    this.#everyone = { indices: members.map((_, index) => index) };
  }

  candidates(search: Search): Candidates {
    return this.plan?.candidates(search) ?? this.#everyone;
  }

  /** The first `most` members that match somewhere. The last of them is the winner. */
  matching(cursor: Cursor<SetMatcher>, most: number): number[] {
    const { indices, starts } = this.candidates(cursor);
    const matching: number[] = [];
    for (let i = 0; i < indices.length && matching.length < most; i++) {
      if (!this.#matches(cursor, indices[i], starts?.get(indices[i]))) continue;
      this.winner = indices[i];
      matching.push(this.winner);
    }
    return matching;
  }

  #matches(cursor: Cursor<SetMatcher>, index: number, starts: Starts | undefined): boolean {
    if (starts === undefined) {
      if (cursor.clock?.isUpAfterStep()) throw timedOut(this.backend.name);
      cursor.scratch = undefined;
      return this.members[index].search(cursor, 0);
    }
    const lane = new Lane(cursor, index, 0, starts);
    while (!lane.hasMatch && lane.start !== FINISHED) lane.advance();
    return lane.hasMatch;
  }

  /** Only a cursor calls it, each time from a later place. */
  search(search: Search, from: number): boolean {
    search.scratch ??= new Race(search as Cursor<SetMatcher>);
    this.winner = (search.scratch as Race).winnerFrom(from);
    if (this.winner < 0) return false;
    const { spans } = this.members[this.winner];
    this.spans[0] = spans[0];
    this.spans[1] = spans[1];
    return true;
  }
}
