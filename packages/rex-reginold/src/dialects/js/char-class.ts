// A class in brackets, without the flag `v`.
import { type CharSet, complement, fromRanges } from "../../unicode/char-set.ts";
import { unionOf } from "../../unicode/set-union.ts";
import { isLead, isTrail, joinPair, readCharacterEscape } from "./escapes.ts";
import type { JsScanner } from "./js-scanner.ts";
import { readNamedSet } from "./named-sets.ts";

const HYPHEN = 0x2d;
/** What a member costs against the limit on a pattern's size. A set is copied as it is merged, and again if it is negated. */
export const MEMBER_WORDS = 8;
export const WORDS_PER_BOUND = 2;

function readMember(scanner: JsScanner): number | CharSet {
  scanner.spend(MEMBER_WORDS);
  if (scanner.peek() !== "\\") return scanner.character();
  return readNamedSet(scanner) ?? readCharacterEscape(scanner, true);
}

/** What is written between the brackets. Named sets are kept apart because they already allow for case. */
class Members {
  readonly ranges: number[] = [];
  named: Set<CharSet> | undefined = undefined;

  add(member: number | CharSet): void {
    if (typeof member === "number") this.ranges.push(member, member);
    else this.named = (this.named ?? new Set()).add(member);
  }
}

export function readClass(scanner: JsScanner): CharSet {
  const start = scanner.at++;
  const negated = scanner.accept("^");
  const members = new Members();
  const { ranges } = members;
  /** Where the last member ends, if it is a lead surrogate or a range that ends at one. */
  let afterLead = -1;
  while (!scanner.accept("]")) {
    if (scanner.atEnd) scanner.fail("the class is not closed", start);
    const memberAt = scanner.at;
    const first = readMember(scanner);
    if (scanner.peek() === "-" && scanner.peek(1) !== "]" && scanner.peek(1) !== "") {
      scanner.at++;
      const last = readMember(scanner);
      if (typeof first === "number" && typeof last === "number") {
        if (first > last) scanner.fail("the range is out of order", memberAt);
        ranges.push(first, last);
        if (scanner.joinsPairs && isLead(last)) afterLead = scanner.at;
      } else {
        if (scanner.isUnicode) scanner.fail("a set cannot be an end of a range", memberAt);
        for (const member of [first, HYPHEN, last]) members.add(member);
      }
    } else if (memberAt === afterLead && typeof first === "number" && isTrail(first)) {
      const lead = ranges[ranges.length - 1];
      ranges.fill(joinPair(lead, first), ranges[ranges.length - 2] === lead ? -2 : -1);
    } else {
      members.add(first);
      if (scanner.joinsPairs && typeof first === "number" && isLead(first)) afterLead = scanner.at;
    }
  }
  let set = scanner.widen(fromRanges(ranges));
  if (members.named !== undefined) {
    for (const named of members.named) scanner.spend(WORDS_PER_BOUND * named.length);
    set = unionOf([set, ...members.named]);
  }
  return negated ? complement(set) : set;
}
