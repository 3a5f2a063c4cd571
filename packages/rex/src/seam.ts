// The seam: all that a backend does for the core. It compiles, and it searches from an offset.
import type { Encoding } from "./encoding.ts";
import type { Text } from "./text.ts";

/** The caller wants only yes or no: `spans` need not be written. */
export const NEED_EXISTENCE = 0;
/** The caller wants only the span of the whole match. */
export const NEED_SPAN = 1;
/** The caller wants the span of every group. */
export const NEED_CAPTURES = 2;
/** How much of a match the caller will read. */
export type Need = typeof NEED_EXISTENCE | typeof NEED_SPAN | typeof NEED_CAPTURES;

/** A text that does not change while this object is in use: for one call, or for as long as `prepare`'s result is kept. */
export interface Subject {
  /** The whole subject. */
  readonly text: Text;
  /** Where a backend keeps its converted forms of `text`, each under a key of its own. */
  conversions: Map<object, unknown> | undefined;
  /** A number by which reginold knows it again without keeping it alive. It starts as 0, or absent. */
  mark?: number;
}

/** What the searches of one call have in common. */
export interface Search {
  /** What is searched. */
  readonly subject: Subject;
  /** The caller's `ef`, or 0. It has no bit outside the backend's `execFlags`. */
  readonly flags: number;
  /** How much of each match will be read. */
  readonly need: Need;
  /** The `performance.now()` past which a search must throw `timedOut`, or 0 for none. */
  deadline: number;
  /** True if a match will most likely be followed by a search from its end, so that a matcher may look ahead. */
  readonly isIterating?: boolean;
  /** True if the caller has tried the matcher's short road in this call, and it gave up. */
  readonly isRetry?: boolean;
  /** The matcher's own state for this call, such as a budget. It starts as `undefined`. */
  scratch: unknown;
}

/** A pattern compiled for one type of subject. */
export interface Matcher {
  /** The number of capture groups, the whole match not included. */
  readonly groupCount: number;
  /** The numbers of the groups that bear each name, rising, or `undefined` if no group has a name. */
  readonly groupNames: ReadonlyMap<string, readonly number[]> | undefined;
  /**
   * Begin and end of the match, then of each group: from 0, end excluded, in the subject's own units.
   * An unused group has -1, -1; a group that captures a position (Lua's `()`) has the position, then
   * `POSITION_CAPTURE`. The next search overwrites them, and it may come from a callback.
   */
  readonly spans: Int32Array;
  /** True if a search takes time linear in the subject. */
  readonly linear: boolean;
  /** True if a search honours `deadline`. If not, a `timeout` is "unsupported". */
  readonly interruptible: boolean;
  /** Roughly what it holds on the JavaScript heap, if that can far exceed its source. The pattern cache goes by it. */
  readonly heapBytes?: number;
  /** True if this matcher takes strings and bytes alike, so that the pattern need not be compiled again. */
  readonly takesBothTypes?: boolean;
  /** True if a character of a string is a UTF-16 unit, so that a search may start between the halves of a pair. */
  readonly readsUnits?: boolean;
  /**
   * True if a search from a later place finds the same match, unless that place is past the match's start, and finds
   * none if there was none. `\G`, `\K` and anchoring flags break that. Without it, a set searches again at each step.
   */
  readonly ignoresSearchStart?: boolean;
  /**
   * Looks for the first match at or after `from`, a character boundary no later than the subject's end.
   * Giving up is a thrown "limit" error, never `false`.
   */
  search(search: Search, from: number): boolean;
  /** Like `search`, for a match that starts at `at`. Without it, a caller must search on and compare the start. */
  matchAt?(search: Search, at: number): boolean;
  /**
   * A short road for the plainest call: from the start, with no flags, writing every span. It has no deadline, so on a
   * text of up to `AT_ONCE_UNITS` it must end within a few milliseconds.
   * It may give `undefined` for any text, and the caller then uses `search`.
   */
  searchAtOnce?(text: Text): boolean | undefined;
  /** The same from anywhere, and with `isSticky` for a match that starts just there. It ends as soon on any text. */
  searchAtOnceFrom?(text: Text, from: number, isSticky: boolean): boolean | undefined;
}

/** A text this short is given to `searchAtOnce` even under a timeout. */
export const AT_ONCE_UNITS = 256;

/** The end of a span whose group captured a position and no text. */
export const POSITION_CAPTURE = -2;

/** The options of one pattern, already checked against the backend's `letters` and `compileFlags`. */
export interface PatternOptions {
  /** The numeric `cf`, if one was given. */
  readonly flags: number | undefined;
  /** The flag letters that were given. */
  readonly letters: string;
  /** The pattern is a JS `RegExp`: without `m`, `^` and `$` must anchor the very ends; without `s`, dot must refuse newline. */
  readonly fromRegExp: boolean;
  /** That `RegExp` has the flag `v`, which the backend lacks. The core refuses the syntax that it would misread. */
  readonly fromUnicodeSets?: boolean;
  /** The caller will refuse a matcher that is not `linear`. A backend that can say why should throw "unsupported" itself. */
  readonly linear: boolean;
  /** The backend's own arguments, unchecked, in the order of `argumentNames`. */
  readonly args: readonly unknown[];
}

/** A backend with the options of one pattern settled. */
export interface Dialect<M extends Matcher = Matcher> {
  /** How byte subjects are read. String subjects are always Unicode text. */
  readonly encoding: Encoding;
  /** True if an ASCII pattern that is bad for one type of subject is bad for the other too, so that none is tried twice. */
  readonly refusesBothTypes?: boolean;
  /** True if a pattern is read differently for each type of subject, so that no matcher may serve both. */
  readonly compilesEachType?: boolean;
  /**
   * Compiles `source` for subjects of its own type: a string for strings, bytes (in `encoding`) for bytes.
   * A bad pattern is a thrown `PatternFault`, with its offset in the units of `source`.
   */
  compile(source: Text): M;
}

/** Where in one subject the matches of a member of a set can start. The member has `matchAt` and `ignoresSearchStart`. */
export interface Starts {
  /** The only such places, rising. */
  readonly places: readonly number[];
  /** The most units that an attempt at one of them reads. */
  readonly reach: number;
}

/** The members of a set that may match one subject. */
export interface Candidates {
  /** Their indices, rising. */
  readonly indices: readonly number[];
  /** The starts of some of them, by index. */
  readonly starts?: ReadonlyMap<number, Starts> | undefined;
}

/** Some members of a set, which one search looks for together. */
export interface Team extends Pick<Matcher, "readsUnits" | "ignoresSearchStart"> {
  /** The last search would have had the same result from any later place up to this one. */
  readonly holdsUntil: number;
  /**
   * Gives the index of the member whose match starts first, and of those the lowest, or -1 if none matches. The match
   * is left in that member's own `spans`.
   */
  search(search: Search, from: number): number;
}

/** What takes part in the scan of a set: a member by its index, or a team. */
export type Entrant = number | Team;

/** How a backend saves a set from searching with each member in turn. Nothing in it changes a result. */
export interface SetPlan {
  /** `undefined` stands for all members. */
  candidates(search: Search): Candidates | undefined;
  /** How a member takes part in a scan by itself: as its index, or as a team of one. */
  alone(index: number): Entrant;
  /** All members in as few entrants as can be, or `undefined` if one may go on after reading `waste` units again. */
  joined(waste: number, length: number): readonly Entrant[] | undefined;
}

/** A regex engine, as the core sees it. */
export interface Backend<M extends Matcher = Matcher> {
  /** The name in errors, as in `rex-hub/NAME`. */
  readonly name: string;
  /** What `rex.flags()` returns. */
  readonly flags: Readonly<Record<string, number>>;
  /** The flag letters that it can honour. */
  readonly letters: string;
  /** True if its syntax is JavaScript's. It then gets a `RegExp`'s source as it is, and `u`, `v` and `y` among the letters. */
  readonly speaksJavaScript?: boolean;
  /** The bits of a numeric `cf` that it can honour. */
  readonly compileFlags: number;
  /** The bits of `ef` that it can honour. */
  readonly execFlags: number;
  /** The bit of `ef` with which a match must start where the search does, for matchers that lack `matchAt`. */
  readonly anchorFlag?: number;
  /** The names of its own trailing arguments. They are also the keys that an options object may have for them. */
  readonly argumentNames: readonly string[];
  /** How many of those may be given by position; the rest are only keys of an options object. The default is all. */
  readonly positionalArguments?: number;
  /** Defaults for those arguments, if they can change (`setdefaultsyntax`). A new array marks a change. */
  readonly defaultArguments?: readonly unknown[];
  /** What `rex.version()` returns. */
  version(): string;
  /** Checks the backend's own arguments and settles the options. */
  dialect(options: PatternOptions): Dialect<M>;
  /** Plans the searches of a set, whose members are compiled for one type of subject. */
  planSet?(members: readonly M[]): SetPlan;
}
