// The terms of `\R`, `\y`, `\Y` and `\X`.
import { lookaround, only } from "../../terms/build.ts";
import {
  AFTER,
  type Assertion,
  BEFORE,
  NOT_AFTER,
  NOT_BEFORE,
  type Sequence,
  type Term,
  UNBOUNDED,
} from "../../terms/terms.ts";
import { ANYTHING, type CharSet, complement, NOTHING } from "../../unicode/char-set.ts";
import { unionOf } from "../../unicode/set-union.ts";
import { knownSet } from "./unicode.ts";

const CR = only(0x0d);
const LF = only(0x0a);
const OTHER_LINE_ENDS: CharSet = [0x0a, 0x0c, 0x85, 0x85, 0x2028, 0x2029];

const beside = (kind: number, set: CharSet): Assertion => ({ type: "assertion", kind, set });
const choice = (...branches: Sequence[]): Term => ({ type: "choice", branches });

/** Any number of passes, each of which consumes. */
export function anyNumberOf(body: Sequence, offset = 0): Term {
  return { type: "loop", min: 0, max: UNBOUNDED, greedy: true, emptyPass: "goes on", clears: undefined, body, offset };
}

/** `(*FAIL)`, and what `(?(1))` does when its group is unset. */
export const FAILURE: Assertion = beside(BEFORE, NOTHING);

/** CR LF is never split. */
export const LINE_BREAK: Term = choice([CR, choice([LF], [beside(NOT_BEFORE, LF)])], [OTHER_LINE_ENDS]);

/** The places inside an extended grapheme cluster, by the rules of Unicode's UAX #29. */
function insideGrapheme(): Sequence {
  const kinds = (...names: string[]): CharSet =>
    unionOf(names.map((name) => knownSet(`Grapheme_Cluster_Break=${name}`)));
  const between = (before: CharSet, after: CharSet): Sequence => [beside(AFTER, before), beside(BEFORE, after)];
  const ordinary = complement(kinds("Control", "CR", "LF"));
  const pictograph = knownSet("Extended_Pictographic");
  const indicator = kinds("Regional_Indicator");
  const joinedPictograph = [pictograph, anyNumberOf([kinds("Extend")]), kinds("ZWJ")];
  const oddIndicators = [beside(NOT_AFTER, indicator), anyNumberOf([indicator, indicator]), indicator];
  return [
    choice(
      between(CR, LF),
      between(kinds("L"), kinds("L", "V", "LV", "LVT")),
      between(kinds("LV", "V"), kinds("V", "T")),
      between(kinds("LVT", "T"), kinds("T")),
      between(ordinary, kinds("Extend", "ZWJ", "SpacingMark")),
      between(kinds("Prepend"), ordinary),
      [beside(BEFORE, pictograph), lookaround("backward", false, joinedPictograph)],
      [beside(BEFORE, indicator), lookaround("backward", false, oddIndicators)],
    ),
  ];
}

let inside: Sequence | undefined;

export function graphemeTerm(name: "grapheme" | "grapheme edge" | "no grapheme edge"): Term {
  inside ??= insideGrapheme();
  const test = lookaround("ahead", name === "grapheme edge", inside);
  return name === "grapheme" ? { type: "atomic", body: [ANYTHING, anyNumberOf([test, ANYTHING])] } : test;
}
