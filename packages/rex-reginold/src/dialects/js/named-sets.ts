// The escapes that stand for sets: `\d`, `\W`, `\p{Letter}`. Each set that is given already allows for case.
import { memoised } from "../../memoised.ts";
import { type CharSet, complement } from "../../unicode/char-set.ts";
import { KELVIN, LONG_S, SIMPLE_FOLDING } from "./case-rules.ts";
import { isPropertyOfStrings } from "./emoji.ts";
import type { JsScanner } from "./js-scanner.ts";
import { propertySet } from "./properties.ts";

const DIGITS: CharSet = [0x30, 0x39];
const WORD: CharSet = [0x30, 0x39, 0x41, 0x5a, 0x5f, 0x5f, 0x61, 0x7a];
const FOLDED_WORD: CharSet = [...WORD, LONG_S, LONG_S, KELVIN, KELVIN];
/** The standard's WhiteSpace and LineTerminator. */
const SPACES: CharSet = [
  0x09, 0x0d, 0x20, 0x20, 0xa0, 0xa0, 0x1680, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x202f, 0x205f, 0x205f,
  0x3000, 0x3000, 0xfeff, 0xfeff,
];
/** All but the line terminators: LF, CR, U+2028 and U+2029. */
export const WITHIN_LINE: CharSet = [0, 0x09, 0x0b, 0x0c, 0x0e, 0x2027, 0x202a, 0x10ffff];

const LONGEST_QUOTED_NAME = 60;

const complementOf = memoised(complement);
const foldedOf = memoised(SIMPLE_FOLDING.widen);

/** The characters of `\w`, and the word characters of `\b`. */
export const wordSet = ({ caseRule }: JsScanner): CharSet => (caseRule === SIMPLE_FOLDING ? FOLDED_WORD : WORD);

/** Takes `\p{name}` or `\P{name}`, and gives the name. */
function readPropertyName(scanner: JsScanner): string {
  const { source, at } = scanner;
  const close = scanner.peek(2) === "{" ? source.indexOf("}", at) : -1;
  if (close < 0) scanner.fail(`\\${scanner.peek(1)} needs the name of a property in braces`);
  scanner.at = close + 1;
  return source.slice(at + 3, close);
}

/** Takes a `\p{}` that names a property of strings, if one comes next, and gives the name. */
export function readPropertyOfStrings(scanner: JsScanner): string | undefined {
  const start = scanner.at;
  if (!scanner.hasSetNotation || scanner.peek() !== "\\" || scanner.peek(1) !== "p") return undefined;
  const name = readPropertyName(scanner);
  if (isPropertyOfStrings(name)) return name;
  scanner.at = start;
  return undefined;
}

function readProperty(scanner: JsScanner, negated: boolean): CharSet {
  const start = scanner.at;
  const name = readPropertyName(scanner);
  if (isPropertyOfStrings(name)) {
    scanner.fail(
      `${name} is a property of strings, which ${negated ? "cannot be negated" : "needs the flag v"}`,
      start,
    );
  }
  const set =
    propertySet(name) ?? scanner.fail(`unknown Unicode property {${name.slice(0, LONGEST_QUOTED_NAME)}}`, start);
  if (scanner.caseRule === undefined) return negated ? complementOf(set) : set;
  if (!negated) return foldedOf(set);
  // So `\P{Ll}` takes "a" under `iu`, since it holds "A", but not under `iv`.
  return scanner.hasSetNotation ? complementOf(foldedOf(set)) : foldedOf(complementOf(set));
}

/** At a backslash: takes an escape that stands for a set of characters, if it is one. */
export function readNamedSet(scanner: JsScanner): CharSet | undefined {
  const letter = scanner.peek(1);
  let set: CharSet;
  if (letter === "d" || letter === "D") set = DIGITS;
  else if (letter === "w" || letter === "W") set = wordSet(scanner);
  else if (letter === "s" || letter === "S") set = SPACES;
  else
    return scanner.isUnicode && (letter === "p" || letter === "P") ? readProperty(scanner, letter === "P") : undefined;
  scanner.at += 2;
  return letter < "a" ? complementOf(set) : set;
}
