// Reads what stands in brackets.
import { PatternFault } from "rex-core";
import { readEscape } from "./escapes.ts";
import { type Atom, type Class, char, type Member, Reader, verbatim } from "./tokens.ts";

const NAMED_SET = /\[(?::\^?[a-z]+:|=[^\]]=|\.[^\]]\.)\]/y;
const HYPHEN = 0x2d;

/**
 * Whether a `[` inside a class opens another, as in Ruby. It stands for itself, as in JavaScript, if some class would
 * otherwise stay open, or if it is listed just before `]`, as in `[^[\]]`.
 */
export function classesNest(source: string): boolean {
  let depth = 0;
  for (const reader = new Reader(source); !reader.atEnd; ) {
    const [piece] = reader.take(/\\.|./sy) as RegExpExecArray;
    if (piece === "[" && depth > 0 && reader.take(/\\?\]/y)) return false;
    if (piece === "[") depth++;
    else if (piece === "]" && depth > 0) depth--;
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
    const kept = reader.take(NAMED_SET) ?? (mayIntersect ? reader.take(/&&/y) : null);
    const bracket = kept === null && mayNest ? reader.take(/\[\^?|\]/y) : null;
    if (bracket) depth += bracket[0] === "]" ? -1 : 1;
    const text = (kept ?? bracket)?.[0];
    members.push(...(text === undefined ? readMembers(reader, mayNest) : [verbatim(text)]));
  }
  return { type: "class", negated, members };
}
