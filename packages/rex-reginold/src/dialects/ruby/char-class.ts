// Bracketed classes: ranges, nesting, `&&`, and what ignoring case adds to them.
import { memoised } from "../../memoised.ts";
import { type LongFold, longFoldsOf, peersCutBy } from "../../unicode/case-classes.ts";
import {
  ASCII,
  type CharSet,
  complement,
  has,
  intersection,
  MAX_CODE_POINT,
  membersOf,
  NOTHING,
  union,
} from "../../unicode/char-set.ts";
import { SetUnion, unionOf } from "../../unicode/set-union.ts";
import type { Scanner } from "../scanner.ts";
import { isAtByteEscape, readCharacterEscape, readEscapedBytes } from "./escapes.ts";
import type { Mode } from "./mode.ts";
import {
  isAtPosixBracket,
  isAtProperty,
  isShorthand,
  type NamedSet,
  readPosixBracket,
  readProperty,
  shorthand,
} from "./named-sets.ts";
import type { Node } from "./tree.ts";

const HYPHEN = 0x2d;
/** What an operand costs, however few its members, in the words of `Scanner.spend`. */
const OPERAND_WORDS = 32;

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

/** For the named sets, which are the same objects each time. */
const sharedNegation = memoised(negation);
const withoutCrossingPeers = memoised((set: CharSet) => intersection(set, WITHOUT_CROSSING_PEERS));

/** Collects one operand of `&&`. */
class Operand {
  /**
   * `"held"`: a character waits to see whether a range starts at it. `"range"`: and a hyphen has come.
   * `"named"`: the last item was a named set, which cannot start a range. `"free"`: a hyphen is only a hyphen.
   */
  state: "free" | "held" | "range" | "named" = "free";
  #held = 0;
  readonly #scanner: Scanner;
  /** The members that fold far. */
  readonly #crossing = new SetUnion();
  /** The other members, and perhaps some of those. */
  #rest: SetUnion | undefined = undefined;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  #flush(): void {
    if (this.state === "held") this.#crossing.addRange(this.#held, this.#held);
  }

  addCharacter(code: number, offset: number): void {
    if (this.state === "range") {
      if (this.#held > code) this.#scanner.fail("empty range in character class", offset);
      this.#crossing.addRange(this.#held, code);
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
    const members = named.negated ? sharedNegation(named.set) : { set: named.set, crossing: named.set };
    this.addMembers(
      named.foldsAcrossAscii ? members : { ...members, crossing: withoutCrossingPeers(members.crossing) },
    );
  }

  /** A nested class comes straight here: as in Onigmo, it does not interrupt a range around it. */
  addMembers({ set, crossing }: Members): void {
    this.#scanner.spend(set.length >> 1);
    this.#crossing.add(crossing);
    if (set === crossing) return;
    this.#rest ??= new SetUnion();
    this.#rest.add(set);
  }

  finish(): Members {
    this.#flush();
    const crossing = this.#crossing.result();
    return { set: union(crossing, this.#rest?.result() ?? NOTHING), crossing };
  }
}

const common = (sets: readonly CharSet[]): CharSet => complement(unionOf(sets.map(complement)));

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
  scanner.spend(OPERAND_WORDS);
  const negated = scanner.accept("^");
  let operand = new Operand(scanner);
  const operands: Members[] = [];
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
      scanner.spend(OPERAND_WORDS);
      operands.push(operand.finish());
      operand = new Operand(scanner);
    } else operand.addCharacter(scanner.take(), at);
  }
  scanner.leave();
  const last = operand.finish();
  if (operands.length === 0) return { set: last.set, negated, crossing: last.crossing };
  operands.push(last);
  return {
    set: common(operands.map(({ set }) => set)),
    negated,
    crossing: common(operands.map(({ crossing }) => crossing)),
  };
}

function withOtherCases({ set, crossing }: Members): CharSet {
  const sum = new SetUnion();
  sum.add(set);
  for (const peers of peersCutBy(set)) {
    const isOnBothSides = peers[0] < 0x80 && peers[peers.length - 1] >= 0x80;
    if (!isOnBothSides || membersOf(peers).some((code) => has(crossing, code))) sum.add(peers);
    else if (has(set, peers[0]) || has(set, peers[2])) sum.add(intersection(peers, ASCII));
  }
  return sum.result();
}

const literalOf = memoised(({ folded }: LongFold): Node => ({ type: "literal", codes: folded, case: "folded" }));

/** Ignoring case, a class is folded and then negated; one that is not negated also takes its members' long folds. */
export function classNode(charClass: CharClass, ignoreCase: boolean): Node {
  const set = ignoreCase ? withOtherCases(charClass) : charClass.set;
  if (charClass.negated) return { type: "set", set: complement(set), form: "negated class" };
  const single: Node = { type: "set", set, form: "class" };
  const long = ignoreCase ? longFoldsOf(charClass.crossing) : [];
  return long.length === 0 ? single : { type: "alternation", items: [single, ...long.map(literalOf)] };
}
