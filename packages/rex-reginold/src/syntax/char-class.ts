// Bracketed classes: ranges, nesting, `&&`, and what ignoring case adds to them.
import { casedMembersOf, longFoldsOf, peersOf } from "../unicode/case-classes.ts";
import {
  ASCII,
  type CharSet,
  complement,
  fromCodes,
  fromRanges,
  has,
  intersection,
  MAX_CODE_POINT,
  membersOf,
  NOTHING,
  union,
} from "../unicode/char-set.ts";
import { isAtByteEscape, readCharacterEscape, readEscapedBytes } from "./escapes.ts";
import {
  isAtPosixBracket,
  isAtProperty,
  isShorthand,
  type NamedSet,
  readPosixBracket,
  readProperty,
  shorthand,
} from "./named-sets.ts";
import type { Mode, Scanner } from "./scanner.ts";
import type { Node } from "./tree.ts";

const HYPHEN = 0x2d;

interface Members {
  readonly set: CharSet;
  /** The members that may fold far: across the border of ASCII, or to several characters. */
  readonly crossing: CharSet;
}

/** Its members are those before negation and case folding. */
export interface CharClass extends Members {
  readonly negated: boolean;
}

/** All but the characters that have a single peer across the border of ASCII: ASCII itself, "ſ" and the Kelvin sign. */
const WITHOUT_CROSSING_PEERS: CharSet = [0x80, 0x17e, 0x180, 0x2129, 0x212b, MAX_CODE_POINT];

/** What a class holds only by negating an ASCII class does not fold far, so that `[\W_]` takes neither "k" nor "ss". */
function negation(set: CharSet): Members {
  const members = complement(set);
  return { set: members, crossing: (set.at(-1) ?? 0) < 0x80 ? intersection(members, ASCII) : members };
}

/** Collects one operand of `&&`. */
class Operand {
  /**
   * `"held"`: a character waits to see whether a range starts at it. `"range"`: and a hyphen has come.
   * `"named"`: the last item was a named set, which cannot start a range. `"free"`: a hyphen is only a hyphen.
   */
  state: "free" | "held" | "range" | "named" = "free";
  #held = 0;
  readonly #scanner: Scanner;
  readonly #ranges: number[] = [];
  #set: CharSet = NOTHING;
  #crossing: CharSet = NOTHING;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  #flush(): void {
    if (this.state === "held") this.#ranges.push(this.#held, this.#held);
  }

  addCharacter(code: number, offset: number): void {
    if (this.state === "range") {
      if (this.#held > code) this.#scanner.fail("empty range in character class", offset);
      this.#ranges.push(this.#held, code);
      this.state = "free";
    } else {
      this.#flush();
      this.#held = code;
      this.state = "held";
    }
  }

  addNamed(named: NamedSet, offset: number): void {
    if (this.state === "range") this.#scanner.fail("a range cannot end at a set of characters", offset);
    this.#flush();
    this.state = "named";
    const { set, crossing } = named.negated ? negation(named.set) : { set: named.set, crossing: named.set };
    this.addMembers({
      set,
      crossing: named.foldsAcrossAscii ? crossing : intersection(crossing, WITHOUT_CROSSING_PEERS),
    });
  }

  /** A nested class comes straight here: as in Onigmo, it does not interrupt a range around it. */
  addMembers({ set, crossing }: Members): void {
    this.#scanner.spend((this.#set.length + set.length) >> 2);
    this.#set = union(this.#set, set);
    this.#crossing = union(this.#crossing, crossing);
  }

  finish(): Members {
    this.#flush();
    const listed = fromRanges(this.#ranges);
    return { set: union(this.#set, listed), crossing: union(this.#crossing, listed) };
  }
}

const isAtIntersection = (scanner: Scanner): boolean => scanner.peek() === "&" && scanner.peek(1) === "&";

function readEscapeItem(scanner: Scanner, mode: Mode, operand: Operand): void {
  const start = scanner.at;
  const letter = scanner.peek(1);
  if (isShorthand(letter)) {
    scanner.at += 2;
    operand.addNamed(shorthand(letter, mode), start);
  } else if (isAtProperty(scanner)) operand.addNamed(readProperty(scanner), start);
  else if (isAtByteEscape(scanner)) {
    operand.addCharacter(
      readEscapedBytes(scanner, () => isAtByteEscape(scanner)),
      start,
    );
  } else {
    const codes: number[] = [];
    readCharacterEscape(scanner, codes);
    for (const code of codes) operand.addCharacter(code, start);
  }
}

function readHyphen(scanner: Scanner, operand: Operand): void {
  const start = scanner.at++;
  const isLast = scanner.peek() === "]" || isAtIntersection(scanner);
  if (isLast || operand.state === "free" || operand.state === "range") operand.addCharacter(HYPHEN, start);
  else if (operand.state === "named") scanner.fail("a range cannot start at a set of characters", start);
  else operand.state = "range";
}

function readBracketItem(scanner: Scanner, mode: Mode, operand: Operand): void {
  const start = scanner.at;
  if (isAtPosixBracket(scanner)) {
    const named = readPosixBracket(scanner, mode);
    if (named) operand.addNamed(named, start);
    else operand.addCharacter(scanner.take(), start);
    return;
  }
  const nested = readClass(scanner, mode);
  operand.addMembers(nested.negated ? negation(nested.set) : nested);
}

/** Reads the class whose "[" is at the scanner. */
export function readClass(scanner: Scanner, mode: Mode): CharClass {
  const start = scanner.at++;
  scanner.enter();
  const negated = scanner.accept("^");
  let operand = new Operand(scanner);
  const earlier: Operand[] = [];
  if (scanner.peek() === "]") {
    if (!scanner.source.includes("]", scanner.at + 1)) scanner.fail("empty character class", start);
    operand.addCharacter(scanner.take(), start);
  }
  while (!scanner.accept("]")) {
    scanner.spend(4);
    const { at } = scanner;
    const char = scanner.peek();
    if (char === "") scanner.fail("the character class is not closed", start);
    else if (char === "\\") readEscapeItem(scanner, mode, operand);
    else if (char === "-") readHyphen(scanner, operand);
    else if (char === "[") readBracketItem(scanner, mode, operand);
    else if (isAtIntersection(scanner)) {
      scanner.at += 2;
      earlier.push(operand);
      operand = new Operand(scanner);
    } else operand.addCharacter(scanner.take(), at);
  }
  scanner.leave();
  let { set, crossing } = operand.finish();
  for (const other of earlier.map((each) => each.finish())) {
    set = intersection(set, other.set);
    crossing = intersection(crossing, other.crossing);
  }
  return { set, negated, crossing };
}

function withOtherCases({ set, crossing }: CharClass): CharSet {
  const added = new Set<number>();
  const pending = casedMembersOf(set);
  for (const from of pending) {
    for (const to of membersOf(peersOf(from) ?? NOTHING)) {
      if (has(set, to) || added.has(to) || (from < 0x80 !== to < 0x80 && !has(crossing, from))) continue;
      added.add(to);
      pending.push(to);
    }
  }
  return union(set, fromCodes([...added]));
}

/** Ignoring case, a class is folded and then negated; one that is not negated also takes its members' long folds. */
export function classNode(charClass: CharClass, ignoreCase: boolean): Node {
  const set = ignoreCase ? withOtherCases(charClass) : charClass.set;
  if (charClass.negated) return { type: "set", set: complement(set), form: "negated class" };
  const single: Node = { type: "set", set, form: "class" };
  if (!ignoreCase) return single;
  const long = longFoldsOf(set)
    .filter(({ sources }) => intersection(sources, charClass.crossing).length > 0)
    .map(({ folded }): Node => ({ type: "literal", codes: folded, case: "folded" }));
  return long.length === 0 ? single : { type: "alternation", items: [single, ...long] };
}
