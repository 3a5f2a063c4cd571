// Case folding, indexed both ways. A small index answers for ASCII, and the whole one is built only if it is needed.
import { caseFoldings, foldingsToAscii } from "./case-folding.ts";
import { type CharSet, complement, fromCodes, has, intersection, membersOf, NOTHING, sizeOf } from "./char-set.ts";

/** Several characters that some single characters fold to, as "ss" is to "ß" and "ẞ". */
export interface LongFold {
  readonly folded: readonly number[];
  readonly sources: CharSet;
}

interface Index {
  readonly foldings: ReadonlyMap<number, readonly number[]>;
  /** The characters that have each folding, which is a code or, if it is long, its codes joined. */
  readonly sources: ReadonlyMap<number | string, readonly number[]>;
  /** What `peersOf` has answered. */
  readonly peers: Map<number, CharSet>;
  /** The shorter ones first. */
  readonly longFolds: readonly LongFold[];
  readonly longFoldsByHead: ReadonlyMap<number, readonly LongFold[]>;
}

/** A set this small is quicker to go through than to compare with all the characters that have case. */
const FEW_MEMBERS = 256;

let index: Index | undefined;
let asciiIndex: Index | undefined;
let casedCharacters: CharSet | undefined;

const keyOf = (folded: readonly number[]): number | string => (folded.length === 1 ? folded[0] : folded.join());

function buildIndex(foldings: ReadonlyMap<number, readonly number[]>): Index {
  const sources = new Map<number | string, number[]>();
  const long: (readonly number[])[] = [];
  foldings.forEach((folded, code) => {
    const key = keyOf(folded);
    const known = sources.get(key);
    if (known !== undefined) known.push(code);
    else if (typeof key === "number") sources.set(key, [key, code]);
    else {
      sources.set(key, [code]);
      long.push(folded);
    }
  });
  const longFolds = long
    .sort((a, b) => a.length - b.length)
    .map((folded) => ({ folded, sources: fromCodes(sources.get(keyOf(folded)) as number[]) }));
  const longFoldsByHead = new Map<number, LongFold[]>();
  for (const fold of longFolds)
    longFoldsByHead.set(fold.folded[0], [...(longFoldsByHead.get(fold.folded[0]) ?? []), fold]);
  return { foldings, sources, peers: new Map(), longFolds, longFoldsByHead };
}

function caseIndex(): Index {
  index ??= buildIndex(caseFoldings());
  return index;
}

/** An index that knows all that folds to `code`, or to a text of characters no higher. */
function indexFor(code: number): Index {
  if (code >= 0x80) return caseIndex();
  asciiIndex ??= buildIndex(foldingsToAscii());
  return asciiIndex;
}

/** The characters that fold as `code` does, or `undefined` if it has no case. */
export function peersOf(code: number): CharSet | undefined {
  const { foldings, sources, peers } = indexFor(code);
  let set = peers.get(code);
  if (set === undefined) {
    const folded = foldings.get(code);
    const codes = sources.get(folded === undefined ? code : keyOf(folded));
    if (codes === undefined) return undefined;
    set = fromCodes(codes);
    for (const peer of codes) peers.set(peer, set);
  }
  return set;
}

/** The folding of `code`, if it is several characters. */
export function longFoldingOf(code: number): readonly number[] | undefined {
  const folded = code < 0x80 ? undefined : caseFoldings().get(code);
  return folded !== undefined && folded.length > 1 ? folded : undefined;
}

/** The folding of `code` if it is one character, or else `code`. */
export function simpleFoldingOf(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  const folded = caseFoldings().get(code);
  return folded?.length === 1 ? folded[0] : code;
}

const NO_FOLDS: readonly LongFold[] = [];

/** The long folds that `folded` holds at `at`, the shorter first. */
export function longFoldsAt(folded: readonly number[], at: number): readonly LongFold[] {
  if (at + 1 >= folded.length) return NO_FOLDS;
  let found = NO_FOLDS;
  // No long fold starts with two ASCII characters and goes on with another kind.
  const folds = indexFor(folded[at] | folded[at + 1]).longFoldsByHead.get(folded[at]) ?? NO_FOLDS;
  for (let i = 0; i < folds.length; i++) {
    const fold = folds[i];
    const codes = fold.folded;
    if (codes[1] === folded[at + 1] && (codes.length === 2 || codes[2] === folded[at + 2])) found = [...found, fold];
  }
  return found;
}

/** The long folds of the members of `set`, the shorter first. No fold has more than two sources, so each is a bound. */
export function longFoldsOf(set: CharSet): readonly LongFold[] {
  if (set.length === 0 || set[set.length - 1] < 0x80) return NO_FOLDS;
  return caseIndex().longFolds.filter(({ sources }) => sources.some((code) => has(set, code)));
}

/** The characters that have another case, on whichever side of the border of `set` has fewer of them. */
function casedOnOneSide(set: CharSet): CharSet {
  if (sizeOf(set) <= FEW_MEMBERS) return set;
  casedCharacters ??= fromCodes([...caseIndex().sources.values()].flat());
  const inside = intersection(casedCharacters, set);
  return 2 * sizeOf(inside) <= sizeOf(casedCharacters) ? inside : intersection(casedCharacters, complement(inside));
}

/** The sets of peers that have members both inside and outside `set`. Some may come twice. */
export function peersCutBy(set: CharSet): CharSet[] {
  const cut: CharSet[] = [];
  for (const code of membersOf(casedOnOneSide(set))) {
    const peers = peersOf(code) ?? NOTHING;
    let inside = 0;
    for (let i = 0; i < peers.length; i += 2) {
      for (let peer = peers[i]; peer <= peers[i + 1]; peer++) if (has(set, peer)) inside++;
    }
    if (inside > 0 && inside < sizeOf(peers)) cut.push(peers);
  }
  return cut;
}
