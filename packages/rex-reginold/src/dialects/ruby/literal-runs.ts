// Where Onigmo cuts and joins runs of literal characters. When case is ignored this decides results, because
// one subject character that folds to several ("ß" to "ss") can match within a run but never across two.
import { memoised } from "../../memoised.ts";
import { UNBOUNDED } from "../../terms/terms.ts";
import { longFoldingOf, longFoldsAt, peersOf, simpleFoldingOf } from "../../unicode/case-classes.ts";
import { membersOf } from "../../unicode/char-set.ts";
import { type Literal, type Node, type Repeat, sequenceOf } from "../onig-common/tree.ts";

/** Onigmo spells out the variants of long folds until their product would pass this; the rest of the run stays whole. */
const MAX_VARIANTS = 8;
/** Onigmo joins the passes of a repeated literal up to this many bytes. */
const MAX_JOINED_BYTES = 100;

export const utf8Size = (code: number): number => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);

export const byteLength = ({ codes }: Literal): number => codes.reduce((sum, code) => sum + utf8Size(code), 0);

const exact = (codes: readonly number[]): Literal => ({ type: "literal", codes, case: "exact" });

export function foldedRun(codes: readonly number[], from = 0, to: number = codes.length): Literal {
  const folded: number[] = [];
  for (let at = from; at < to; at++) {
    const long = longFoldingOf(codes[at]);
    if (long) folded.push(...long);
    else folded.push(simpleFoldingOf(codes[at]));
  }
  return { type: "literal", codes: folded, case: "folded" };
}

const casesOf = (code: number): number[] => membersOf(peersOf(code) ?? [code, code]);

/** Every spelling of one character. */
function spellingsOf(code: number): number[][] {
  const singles = casesOf(code).map((each) => [each]);
  const long = longFoldingOf(code);
  if (long === undefined) return singles;
  const extend = (heads: number[][], next: number): number[][] => {
    return heads.flatMap((head) => casesOf(next).map((each) => [...head, each]));
  };
  return [...singles, ...long.reduce(extend, [[]])];
}

function cutRun(codes: readonly number[], simple: readonly number[], start: number, variantsBefore: number): Node[] {
  const nodes: Node[] = [];
  const run = (from: number, to: number = codes.length): Node[] => (from < to ? [foldedRun(codes, from, to)] : []);
  let variants = variantsBefore;
  let runStart = start;
  for (let at = start; at < codes.length; at++) {
    const spanning = longFoldsAt(simple, at);
    if (spanning.length === 0 && longFoldingOf(codes[at]) === undefined) continue;
    nodes.push(...run(runStart, at));
    runStart = at;
    const spellings = spellingsOf(codes[at]);
    const joined = spanning.flatMap(({ sources, folded }) => {
      return membersOf(sources).map((code) => sequenceOf([exact([code]), ...run(at + folded.length)]));
    });
    variants *= spellings.length + joined.length;
    if (variants > MAX_VARIANTS) break;
    const here: Node =
      spellings.length === 1 ? exact(spellings[0]) : { type: "alternation", items: spellings.map(exact) };
    if (joined.length > 0) {
      const apart = sequenceOf([here, ...cutRun(codes, simple, at + 1, variants)]);
      return [...nodes, { type: "alternation", items: [apart, ...joined] }];
    }
    nodes.push(here);
    runStart = at + 1;
  }
  return [...nodes, ...run(runStart)];
}

/** A literal whose case is ignored, as exact and folded runs. */
export function expandCase(literal: Literal): Node {
  return sequenceOf(cutRun(literal.codes, literal.codes.map(simpleFoldingOf), 0, 1));
}

/** A node as Onigmo has it by the time it looks at the loop around it. */
export function settled(node: Node): Node {
  if (node.type === "repeat") return joinPasses(node) ?? node;
  return node.type === "literal" && node.case === "ignored" ? expandCase(node) : node;
}

/** `s{2}` becomes the run `ss`. Gives `undefined` for any other kind of repeat. */
export function joinPasses(repeat: Repeat): Node | undefined {
  return repeat.min < 2 || repeat.isRemainder ? undefined : joinedPasses(repeat);
}

const joinedPasses = memoised((repeat: Repeat): Node | undefined => {
  const body = settled(repeat.body);
  if (body.type !== "literal") return undefined;
  const passes = Math.max(1, Math.min(repeat.min, Math.floor(MAX_JOINED_BYTES / byteLength(body))));
  const run: Literal = { ...body, codes: Array.from({ length: passes }, () => body.codes).flat() };
  if (passes === repeat.max) return run;
  const max = repeat.max === UNBOUNDED ? UNBOUNDED : repeat.max - passes;
  return sequenceOf([run, { ...repeat, body, min: repeat.min - passes, max, isRemainder: true }]);
});
