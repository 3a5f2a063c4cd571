// The syntax of bracketed classes: ranges, nesting and `&&`.
import { type CharSet, complement, NOTHING, union } from "../../unicode/char-set.ts";
import { SetUnion, unionOf } from "../../unicode/set-union.ts";
import type { Scanner } from "../scanner.ts";
import {
  isAtPosixBracket,
  isAtProperty,
  isShorthand,
  readPosixName,
  readPropertyName,
  type SetName,
} from "./set-names.ts";

const HYPHEN = 0x2d;
/** What an operand costs, however few its members, in the words of `Scanner.spend`. */
const OPERAND_WORDS = 32;

export interface Members {
  readonly set: CharSet;
  /** The members that may fold far: across the border of ASCII, or to several characters. */
  readonly crossing: CharSet;
}

/** Its members are those before negation and case folding. */
export interface CharClass extends Members {
  readonly negated: boolean;
}

/** What a dialect makes of the items of a class. */
export interface ClassRules {
  /** Whether a range that has begun is lost at a nested class. If not, it goes on after it. */
  readonly nestingEndsRange: boolean;
  shorthand(letter: string): Members;
  property(name: SetName): Members;
  posixBracket(name: SetName): Members;
  /** What the class that began at `start` brings to the one around it, or to an intersection. */
  nested(charClass: CharClass, start: number): Members;
  /** Reads an escape that stands for characters. */
  readCharacters(operand: Operand): void;
  /** Adds the range between two values that `Operand.addCharacter` was given. False if it is empty. */
  addRange(sum: SetUnion, first: number, last: number): boolean;
}

/** Collects one operand of `&&`. */
export class Operand {
  /**
   * `"held"`: a character waits to see whether a range starts at it. `"range"`: and a hyphen has come.
   * `"named"`: the last item was a named set, which cannot start a range. `"free"`: a hyphen is only a hyphen.
   */
  state: "free" | "held" | "range" | "named" = "free";
  #held = 0;
  readonly #scanner: Scanner;
  readonly #rules: ClassRules;
  /** The members that fold far. */
  readonly #crossing = new SetUnion();
  /** The other members, and perhaps some of those. */
  #rest: SetUnion | undefined = undefined;

  constructor(scanner: Scanner, rules: ClassRules) {
    this.#scanner = scanner;
    this.#rules = rules;
  }

  #flush(): void {
    if (this.state === "held") this.#rules.addRange(this.#crossing, this.#held, this.#held);
  }

  addCharacter(code: number, offset: number): void {
    if (this.state === "range") {
      if (!this.#rules.addRange(this.#crossing, this.#held, code))
        this.#scanner.fail("empty range in character class", offset);
      this.state = "free";
    } else {
      this.#flush();
      this.#held = code;
      this.state = "held";
    }
  }

  addNamed(members: Members, offset: number): void {
    if (this.state === "range") this.#scanner.fail("a range cannot end at a set of characters", offset);
    this.#flush();
    this.state = "named";
    this.#addMembers(members);
  }

  addNested(nested: CharClass, start: number): void {
    if (this.#rules.nestingEndsRange) {
      this.#flush();
      this.state = "free";
    }
    this.#addMembers(this.#rules.nested(nested, start));
  }

  #addMembers({ set, crossing }: Members): void {
    this.#scanner.spend(set.length >> 1);
    this.#crossing.add(crossing);
    if (set === crossing) return;
    this.#rest ??= new SetUnion();
    this.#rest.add(set);
  }

  finish(): CharClass {
    this.#flush();
    const crossing = this.#crossing.result();
    return { set: union(crossing, this.#rest?.result() ?? NOTHING), negated: false, crossing };
  }
}

const common = (sets: readonly CharSet[]): CharSet => complement(unionOf(sets.map(complement)));

const isAtIntersection = (scanner: Scanner): boolean => scanner.peek() === "&" && scanner.peek(1) === "&";

function readEscapeItem(scanner: Scanner, rules: ClassRules, operand: Operand): void {
  const start = scanner.at;
  const letter = scanner.peek(1);
  if (isShorthand(letter)) {
    scanner.at += 2;
    operand.addNamed(rules.shorthand(letter), start);
  } else if (isAtProperty(scanner)) operand.addNamed(rules.property(readPropertyName(scanner)), start);
  else rules.readCharacters(operand);
}

function readHyphen(scanner: Scanner, operand: Operand): void {
  const start = scanner.at++;
  const isLast = scanner.peek() === "]" || isAtIntersection(scanner);
  if (isLast || operand.state === "free" || operand.state === "range") operand.addCharacter(HYPHEN, start);
  else if (operand.state === "named") scanner.fail("a range cannot start at a set of characters", start);
  else operand.state = "range";
}

function readBracketItem(scanner: Scanner, rules: ClassRules, operand: Operand): void {
  const start = scanner.at;
  if (isAtPosixBracket(scanner)) {
    const name = readPosixName(scanner);
    if (name) operand.addNamed(rules.posixBracket(name), start);
    else operand.addCharacter(scanner.take(), start);
  } else operand.addNested(readClass(scanner, rules), start);
}

/** Reads the class whose "[" is at the scanner. */
export function readClass(scanner: Scanner, rules: ClassRules): CharClass {
  const start = scanner.at++;
  scanner.enter();
  scanner.spend(OPERAND_WORDS);
  const negated = scanner.accept("^");
  let operand = new Operand(scanner, rules);
  const operands: Members[] = [];
  if (scanner.peek() === "]") {
    if (!scanner.source.includes("]", scanner.at + 1)) scanner.fail("empty character class", start);
    operand.addCharacter(scanner.take(), start);
  }
  for (let char = scanner.peek(); char !== "]"; char = scanner.peek()) {
    scanner.spend(4);
    const { at } = scanner;
    if (char === "") scanner.fail("the character class is not closed", start);
    else if (char === "\\") readEscapeItem(scanner, rules, operand);
    else if (char === "-") readHyphen(scanner, operand);
    else if (char === "[") readBracketItem(scanner, rules, operand);
    else if (char === "&" && isAtIntersection(scanner)) {
      scanner.at += 2;
      scanner.spend(OPERAND_WORDS);
      operands.push(rules.nested(operand.finish(), start));
      operand = new Operand(scanner, rules);
    } else operand.addCharacter(scanner.take(), at);
  }
  scanner.at++;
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
