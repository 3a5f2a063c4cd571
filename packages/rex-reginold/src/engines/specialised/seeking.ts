// Generated code that looks ahead for where a part of the pattern can start. A loop over `charCodeAt`
// takes a nanosecond for each unit, and `indexOf` about ten for any short distance.

import { rarestOf, stopsOf } from "../../prefilter/frequencies.ts";
import { isSet, LINE_START, type Sequence } from "../../terms/terms.ts";
import { type CharSet, complement, NEWLINE } from "../../unicode/char-set.ts";
import type { Reading } from "./reading.ts";

const LONGEST_HEAD = 16;
/** How many units a test in line looks at. */
const PEEKED_UNITS = 3;
/** `indexOf` does not pay for a unit that is commoner than this. */
const MAX_STOPS = 0.035;
/** A search that fuel does not pay for may be made only this near the end of the text. */
const SHORT_REST = 512;

/** The sets, of one unit each, that `terms` must start with. */
export function headOf(terms: Sequence, reading: Reading): CharSet[] {
  const head: CharSet[] = [];
  for (const term of terms) {
    if (!isSet(term) && (term.type === "save" || term.type === "assertion")) continue;
    const [set, count, isWhole] =
      !isSet(term) && term.type === "loop" && term.body.length === 1
        ? [term.body[0], term.min, term.min === term.max]
        : [term, 1, true];
    if (!isSet(set) || !reading.isNarrow(set)) break;
    for (let left = count; left > 0 && head.length < LONGEST_HEAD; left--) head.push(set);
    if (!isWhole || head.length === LONGEST_HEAD) break;
  }
  return head;
}

/** An expression that is true wherever `head`, or if that is empty a character of `first`, can start at `at`. */
export function peekAt(head: readonly CharSet[], first: CharSet, reading: Reading): string {
  const sets = head.length > 1 ? head.slice(0, PEEKED_UNITS) : [first];
  return `(${sets.map((set, i) => reading.peek(set, i === 0 ? "at" : `at + ${i}`)).join(" && ")})`;
}

/** An expression that is true wherever the pattern can start at `start`. It may change `at`. */
export function startTest(terms: Sequence, first: CharSet, reading: Reading): string {
  const tests = [reading.peek(first, "start")];
  // Only one unit is passed over when this fails, so the assertions join in only where that is a whole character.
  for (const term of reading.isNarrow(first) ? terms : []) {
    if (isSet(term) || (term.type !== "assertion" && term.type !== "save")) break;
    if (term.type === "assertion") tests.push(`(at = start, ${reading.holds(term)})`);
  }
  return `(${tests.join(" && ")})`;
}

/** The literal that starts at the rarest single unit of `head`, if that is rare enough. */
function rareLiteral(head: readonly CharSet[], reading: Reading): { units: number[]; offset: number } | undefined {
  const units = head.map((set) => reading.findableUnit(set));
  const findable = units.filter((unit) => unit >= 0);
  const rarest = findable[rarestOf(findable)];
  if (rarest === undefined || stopsOf(rarest) > MAX_STOPS) return undefined;
  const offset = units.indexOf(rarest);
  const end = units.indexOf(-1, offset);
  return { units: units.slice(offset, end < 0 ? undefined : end), offset };
}

/** Statements that move `start` on to where the pattern may start, or run `otherwise`; none if there is no quick way. */
export function seekStart(terms: Sequence, reading: Reading, otherwise: string): string {
  const first = terms.find((term) => isSet(term) || term.type !== "save");
  const startsLines = first !== undefined && !isSet(first) && first.type === "assertion" && first.kind === LINE_START;
  if (startsLines && reading.findableUnit([NEWLINE, NEWLINE]) >= 0) {
    return `if (start > 0 && (start = ${reading.find([NEWLINE], "start - 1")} + 1) === 0) ${otherwise};`;
  }
  const literal = rareLiteral(headOf(terms, reading), reading);
  if (literal === undefined) return "";
  return `if ((start = ${reading.find(literal.units, `start + ${literal.offset}`)} - ${literal.offset}) < 0) ${otherwise};`;
}

/** Statements that move `at` over characters of `set`, as a lazy loop would, to no further than where `head` first starts. */
export function seekLazily(set: CharSet, head: readonly CharSet[], reading: Reading): string {
  const stops = complement(set);
  const literal = rareLiteral(head, reading);
  if (literal === undefined || (stops.length > 0 && reading.findableUnit(stops) < 0)) return "";
  const hit = `const hit = ${reading.find(literal.units, `at + ${literal.offset}`)} - ${literal.offset};`;
  const stop = `const stop = ${stops.length === 0 ? -1 : reading.find([stops[0]], "at")};`;
  // The head is all narrow, so if the move splits a pair the loop goes on from there, over the other half.
  return `if (length - at < ${SHORT_REST}) { ${hit} ${stop} if (hit > at) at = stop >= 0 && stop < hit ? stop : hit; }`;
}
