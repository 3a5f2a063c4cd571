// Case folding, indexed both ways. A small index answers for ASCII, and the whole one is built only if it is needed.
import { caseFoldings, foldingsToAscii } from "./case-folding.ts";
import { type CharSet, complement, fromCodes, has, intersection, membersOf, NOTHING, sizeOf } from "./char-set.ts";

/** Several characters that some single characters fold to, as "ss" is to "ß" and "ẞ". */
export interface LongFold {
  readonly folded: readonly number[];
  readonly sources: CharSet;
}

interface Index {
  /** For each character that has another case, all the characters with the same folding, itself included. */
  readonly peers: ReadonlyMap<number, CharSet>;
  /** The shorter ones first. */
  readonly longFolds: readonly LongFold[];
  readonly longFoldsByHead: ReadonlyMap<number, readonly LongFold[]>;
}

/** A set this small is quicker to go through than to compare with all the characters that have case. */
const FEW_MEMBERS = 256;

let index: Index | undefined;
let asciiIndex: Index | undefined;
let casedCharacters: CharSet | undefined;

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function buildIndex(foldings: ReadonlyMap<number, readonly number[]>): Index {
  const sources = new Map<number | string, number[]>();
  for (const [code, folded] of foldings) addTo(sources, folded.length === 1 ? folded[0] : folded.join(), code);
  const peers = new Map<number, CharSet>();
  const longFolds: LongFold[] = [];
  for (const [key, codes] of sources) {
    if (typeof key === "number") codes.push(key);
    const set = fromCodes(codes);
    for (const code of codes) peers.set(code, set);
    if (typeof key === "string") longFolds.push({ folded: foldings.get(codes[0]) ?? [], sources: set });
  }
  longFolds.sort((a, b) => a.folded.length - b.folded.length);
  const longFoldsByHead = new Map<number, LongFold[]>();
  for (const fold of longFolds) addTo(longFoldsByHead, fold.folded[0], fold);
  return { peers, longFolds, longFoldsByHead };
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
  return indexFor(code).peers.get(code);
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
  for (const fold of indexFor(folded[at] | folded[at + 1]).longFoldsByHead.get(folded[at]) ?? NO_FOLDS) {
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
  casedCharacters ??= fromCodes([...caseIndex().peers.keys()]);
  const inside = intersection(casedCharacters, set);
  return 2 * sizeOf(inside) <= caseIndex().peers.size ? inside : intersection(casedCharacters, complement(inside));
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
