// A class in brackets under the flag `v`: nested classes, `&&`, `--` and `\q{}`.
import { complement, fromRanges } from "../../unicode/char-set.ts";
import { MEMBER_WORDS, WORDS_PER_BOUND } from "./char-class.ts";
import { type ClassSet, intersect, ofCharacters, ofStrings, subtract, unite } from "./class-set.ts";
import { stringsOf } from "./emoji.ts";
import { readCharacterEscape } from "./escapes.ts";
import { type JsScanner, TERM_WORDS } from "./js-scanner.ts";
import { readNamedSet, readPropertyOfStrings } from "./named-sets.ts";

const MUST_BE_ESCAPED = "()[]{}/-|";
const MAY_BE_ESCAPED = "&-!#%,:;<=>@`~";
const RESERVED_WHEN_DOUBLED = "&!#$%*+,.:;<=>?@^`~";
const MIXED_OPERATIONS = "a class cannot mix &&, -- and a list of members; put one in brackets of its own";

/** A single character is kept as its code, since it may turn out to begin a range. */
type Operand = ClassSet | number;

function readCharacter(scanner: JsScanner): number {
  const char = scanner.peek();
  const next = scanner.peek(1);
  scanner.spend(MEMBER_WORDS);
  if (char === "") scanner.fail("the class is not closed");
  if (char === "\\") {
    if (next === "" || !MAY_BE_ESCAPED.includes(next)) return readCharacterEscape(scanner, true);
    scanner.at++;
  } else if (MUST_BE_ESCAPED.includes(char)) {
    scanner.fail(`a character is needed here, and with the flag v ${char} must be escaped to be one`);
  } else if (char === next && RESERVED_WHEN_DOUBLED.includes(char)) {
    scanner.fail(`a character is needed here, and with the flag v ${char}${char} is reserved`);
  }
  return scanner.take();
}

/** What follows `\q{`. */
function readStrings(scanner: JsScanner): ClassSet {
  const strings: number[][] = [[]];
  while (!scanner.accept("}")) {
    scanner.spend(MEMBER_WORDS);
    if (scanner.accept("|")) strings.push([]);
    else strings[strings.length - 1].push(readCharacter(scanner));
  }
  return ofStrings(scanner, strings);
}

function readSet(scanner: JsScanner): ClassSet | undefined {
  if (scanner.peek() === "[") return readClassSet(scanner);
  if (scanner.peek() !== "\\") return undefined;
  if (scanner.acceptText("\\q{")) return readStrings(scanner);
  const name = readPropertyOfStrings(scanner);
  if (name !== undefined) return ofStrings(scanner, stringsOf(name));
  const named = readNamedSet(scanner);
  return named && ofCharacters(named);
}

function readOperand(scanner: JsScanner): Operand {
  const set = readSet(scanner);
  if (set === undefined) return readCharacter(scanner);
  // Each level of nesting goes through its operands again.
  scanner.spend(TERM_WORDS * (2 + set.strings.size) + WORDS_PER_BOUND * set.characters.length);
  return set;
}

const isAtOperator = ({ source, at }: JsScanner): boolean => source.startsWith("&&", at) || source.startsWith("--", at);

/** The operands of one operator, up to the closing bracket. */
function readChain(scanner: JsScanner, first: Operand, operator: string): ClassSet[] {
  const operands = [first];
  while (scanner.acceptText(operator)) {
    if (operator === "&&" && scanner.peek() === "&") scanner.fail("&&& is reserved");
    scanner.spend(2 * TERM_WORDS);
    operands.push(readOperand(scanner));
  }
  if (!scanner.atEnd && scanner.peek() !== "]") scanner.fail(MIXED_OPERATIONS);
  return operands.map((operand) => (typeof operand === "number" ? ofCharacters(scanner.setOf(operand)) : operand));
}

function readList(scanner: JsScanner, first: Operand, firstAt: number): ClassSet {
  const sets: ClassSet[] = [];
  const ranges: number[] = [];
  for (let operand = first, operandAt = firstAt; ; operandAt = scanner.at, operand = readOperand(scanner)) {
    if (typeof operand !== "number") sets.push(operand);
    else if (isAtOperator(scanner) || !scanner.accept("-")) ranges.push(operand, operand);
    else {
      const last = readOperand(scanner);
      if (typeof last !== "number") return scanner.fail("a set cannot be an end of a range", operandAt);
      if (operand > last) scanner.fail("the range is out of order", operandAt);
      ranges.push(operand, last);
    }
    if (isAtOperator(scanner)) scanner.fail(MIXED_OPERATIONS);
    if (scanner.atEnd || scanner.peek() === "]") break;
  }
  const written = ofCharacters(scanner.widen(fromRanges(ranges)));
  return sets.length === 0 ? written : unite([written, ...sets]);
}

function readContents(scanner: JsScanner): ClassSet {
  if (scanner.atEnd || scanner.peek() === "]") return ofCharacters([]);
  const firstAt = scanner.at;
  const first = readOperand(scanner);
  if (!isAtOperator(scanner)) return readList(scanner, first, firstAt);
  return scanner.peek() === "&"
    ? intersect(readChain(scanner, first, "&&"))
    : subtract(readChain(scanner, first, "--"));
}

export function readClassSet(scanner: JsScanner): ClassSet {
  const start = scanner.at;
  scanner.enter();
  scanner.at++;
  const negated = scanner.accept("^");
  const set = readContents(scanner);
  if (!scanner.accept("]")) scanner.fail("the class is not closed", start);
  scanner.leave();
  if (negated && set.mayHoldStrings) scanner.fail("a class that may hold strings cannot be negated", start);
  return negated ? ofCharacters(complement(set.characters)) : set;
}
