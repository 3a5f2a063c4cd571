// Reads what stands in brackets.
import { PatternFault } from "rex-core/backend";
import { readEscape } from "./escapes.ts";
import { type Atom, type Class, char, type Member, type Reader, verbatim } from "./tokens.ts";

const NAMED_SET = /\[(?::\^?[a-z]+:|=[^\]]=|\.[^\]]\.)\]/y;
const HYPHEN = 0x2d;
/** A shorthand in a class may be spelt out as this many ranges. */
const RANGES_PER_SHORTHAND = 10;

/**
 * Whether a `[` inside a class opens another, as in Ruby. It stands for itself, as in JavaScript, if some class would
 * otherwise stay open, or if it is listed just before `]`, as in `[^[\]]`.
 */
export function classesNest(source: string): boolean {
  let depth = 0;
  for (let at = 0; at < source.length; at++) {
    const unit = source[at];
    if (unit === "\\") at++;
    else if (unit === "]" && depth > 0) depth--;
    else if (unit === "[" && depth++ > 0 && source[source[at + 1] === "\\" ? at + 2 : at + 1] === "]") return false;
  }
  return depth === 0;
}

function readCharacter(reader: Reader): Atom {
  return reader.source[reader.at] === "\\" ? readEscape(reader) : char(reader.takeCharacter().codePointAt(0) as number);
}

/** A member, or a range of two. A hyphen beside a set stands for itself. */
function readMembers(reader: Reader, mayNest: boolean): Member[] {
  const start = reader.at;
  const first = readCharacter(reader);
  if (!reader.take(mayNest ? /-(?=[^[\]])/y : /-(?=[^\]])(?!\[:)/y)) return [first];
  const last = readCharacter(reader);
  if (first.type !== "char" || last.type !== "char") return [first, char(HYPHEN), last];
  if (first.code > last.code) throw new PatternFault("the range is out of order", start);
  return [{ type: "range", first: first.code, last: last.code }];
}

/** Reads the class at the reader. The brackets of an inner class, and `&&`, are kept as they are. */
export function readClass(reader: Reader, mayNest: boolean, mayIntersect: boolean): Class {
  const start = reader.at++;
  const negated = reader.accept("^");
  const members: Member[] = [];
  for (let depth = 0; depth > 0 || !reader.accept("]"); ) {
    if (reader.atEnd) throw new PatternFault("the character class is not closed", start);
    reader.countParts(1);
    const kept = reader.take(NAMED_SET) ?? (mayIntersect ? reader.take(/&&/y) : null);
    const bracket = kept === null && mayNest ? reader.take(/\[\^?|\]/y) : null;
    if (bracket) depth += bracket[0] === "]" ? -1 : 1;
    const text = (kept ?? bracket)?.[0];
    const read = text === undefined ? readMembers(reader, mayNest) : [verbatim(text)];
    for (const member of read) if (member.type === "shorthand") reader.countParts(RANGES_PER_SHORTHAND);
    members.push(...read);
  }
  return { type: "class", negated, members };
}
