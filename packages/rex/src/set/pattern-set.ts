// `rex.set`: checks the arguments, and turns what a `SetMatcher` finds into results.
import { Cursor, STEP_LIKE_LREXLIB } from "../cursor.ts";
import { RexError, wrongType } from "../errors.ts";
import type { Setting } from "../gsub/template.ts";
import { matchOf, Scan } from "../match.ts";
import { ReplacementChecker, Rewriting } from "../match-replacement.ts";
import { patternOptions, timeoutOf } from "../options.ts";
import { MAX_PATTERN_LENGTH, Pattern } from "../pattern.ts";
import { toSubject } from "../prepared.ts";
import { Regex } from "../regex.ts";
import { type Backend, type Matcher, NEED_CAPTURES, NEED_EXISTENCE, type Need } from "../seam.ts";
import type { Text } from "../text.ts";
import { blamed } from "./blame.ts";
import { SetMatcher } from "./set-matcher.ts";
import type { PatternSet, SetMatch } from "./types.ts";

/** Even a small pattern takes a kilobyte or two. */
const MAX_PATTERNS = 250_000;

type Found = SetMatch<Text, number>;

function currentMatch({ subject, matcher }: Cursor<SetMatcher>): Found {
  const patternIndex = matcher.winner;
  const { match, start, end, captures, groups } = matchOf(subject.text, matcher.members[patternIndex]);
  return { match, start, end, captures, groups, patternIndex };
}

class CompiledSet {
  readonly #members: readonly Pattern[];
  readonly #whole: Pattern<SetMatcher>;
  readonly #timeout: number;
  /** One for each member, for strings and for bytes. */
  readonly #checkers: (ReplacementChecker[] | undefined)[] = [undefined, undefined];

  constructor(members: readonly Pattern[], whole: Pattern<SetMatcher>, timeout: number) {
    this.#members = members;
    this.#whole = whole;
    this.#timeout = timeout;
  }

  matches(subj: unknown): number[] {
    const cursor = this.#open(subj, NEED_EXISTENCE);
    return cursor.matcher.matching(cursor, this.#members.length);
  }

  first(subj: unknown): Found | null {
    const cursor = this.#open(subj, NEED_CAPTURES);
    return cursor.matcher.matching(cursor, 1).length === 0 ? null : currentMatch(cursor);
  }

  scan(subj: unknown): Scan<Found> {
    const cursor = this.#open(subj, NEED_CAPTURES);
    return new Scan(cursor, () => currentMatch(cursor));
  }

  replace(subj: unknown, repls: unknown): Text {
    const cursor = this.#open(subj, NEED_CAPTURES);
    if (!Array.isArray(repls)) throw wrongType("repls", "an array", repls);
    const checkers = this.#check(repls, cursor);
    const rewriting = new Rewriting(cursor, () => currentMatch(cursor));
    while (cursor.next(STEP_LIKE_LREXLIB)) {
      const { winner } = cursor.matcher;
      const setting = this.#settingOf(winner, cursor);
      rewriting.replace(checkers[winner].check(repls[winner], setting), setting);
    }
    return rewriting.finish();
  }

  #open(subj: unknown, need: Need): Cursor<SetMatcher> {
    return new Cursor(this.#whole, toSubject(subj), undefined, need, this.#timeout);
  }

  #settingOf(index: number, { subject, matcher }: Cursor<SetMatcher>): Setting {
    return { subject, pattern: this.#members[index], matcher: matcher.members[index] };
  }

  /** A bad replacement is an error whether or not its pattern matches. */
  #check(repls: readonly unknown[], cursor: Cursor<SetMatcher>): ReplacementChecker[] {
    const count = this.#members.length;
    if (repls.length !== count) {
      const problem = `repls must have one replacement for each pattern: the set has ${count}, and repls ${repls.length}`;
      throw new RexError("argument", this.#whole.backend.name, problem);
    }
    const type = typeof cursor.subject.text === "string" ? 0 : 1;
    this.#checkers[type] ??= this.#members.map(() => new ReplacementChecker());
    const checkers = this.#checkers[type];
    for (let index = 0; index < count; index++) {
      if (checkers[index].recall(repls[index]) !== undefined) continue;
      try {
        checkers[index].check(repls[index], this.#settingOf(index, cursor));
      } catch (error) {
        throw blamed(error, index);
      }
    }
    return checkers;
  }
}

/** The set as one pattern, so that a cursor can run it. It compiles its members for each type of subject that comes. */
function wholeOf<M extends Matcher>(members: readonly Pattern<M>[], blank: Pattern<M>): Pattern<SetMatcher> {
  const { backend } = blank;
  const { encoding } = members[0] ?? blank;
  const compileMember = (member: Pattern<M>, index: number, sample: Text): M => {
    try {
      if (typeof sample === "string" || member.encoding.name === encoding.name) return member.matcherFor(sample);
      const problem = `it reads bytes as ${member.encoding.name}, and pattern 0 as ${encoding.name}`;
      throw new RexError("argument", backend.name, problem);
    } catch (error) {
      throw blamed(error, index);
    }
  };
  const compile = (sample: Text): SetMatcher => {
    const matchers = members.map((member, index) => compileMember(member, index, sample));
    return new SetMatcher(backend, encoding, matchers, backend.planSet?.(matchers));
  };
  const joined = { ...backend, planSet: undefined, dialect: () => ({ encoding, compile }) };
  return new Pattern<SetMatcher>(joined, "", { ...blank.options, linear: false });
}

/** @param memberOf - Checks one of `patterns`, and compiles nothing. */
export function createSet<M extends Matcher>(
  backend: Backend<M>,
  patterns: unknown,
  cf: unknown,
  memberOf: (patt: unknown) => Pattern<M>,
): Record<keyof PatternSet, unknown> {
  if (!Array.isArray(patterns)) throw wrongType("the patterns", "an array", patterns);
  const tooLarge = (problem: string): RexError => new RexError("limit", backend.name, problem);
  if (patterns.length > MAX_PATTERNS) {
    throw tooLarge(`a set has at most ${MAX_PATTERNS} patterns, and this one has ${patterns.length}`);
  }
  // Making it reports a bad `cf` as no pattern's fault.
  const blank = new Pattern(backend, "", patternOptions(backend, cf, []));
  const timeout = timeoutOf(backend, cf) || leastTimeoutOf(patterns);
  const members: Pattern<M>[] = [];
  for (let units = 0; members.length < patterns.length; ) {
    try {
      members.push(memberOf(patterns[members.length]));
    } catch (error) {
      throw blamed(error, members.length);
    }
    units += members[members.length - 1].source.length;
    if (units > MAX_PATTERN_LENGTH)
      throw tooLarge(`the patterns of a set have over ${MAX_PATTERN_LENGTH} units together`);
  }
  members.forEach((member, index) => {
    try {
      // Opening a cursor reports now, and not at the first search, a timeout that the engine cannot honour.
      if (!member.anyMatcher().interruptible && timeout !== 0)
        new Cursor(member, toSubject(member.source), undefined, NEED_EXISTENCE, timeout);
    } catch (error) {
      throw blamed(error, index);
    }
  });
  return new CompiledSet(members, wholeOf(members, blank), timeout);
}

/** The least timeout of the compiled regexes among `patterns`, or 0 if none has one. */
function leastTimeoutOf(patterns: readonly unknown[]): number {
  let least = 0;
  for (const patt of patterns) {
    const timeout = patt instanceof Regex ? Regex.timeout(patt) : 0;
    if (timeout !== 0 && (least === 0 || timeout < least)) least = timeout;
  }
  return least;
}
