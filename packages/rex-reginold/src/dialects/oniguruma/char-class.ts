// What the items of a class mean in Oniguruma, and what ignoring case adds to them.
import { memoised } from "../../memoised.ts";
import { only } from "../../terms/build.ts";
import { type LongFold, longFoldsOf } from "../../unicode/case-classes.ts";
import {
  ASCII,
  type CharSet,
  complement,
  has,
  intersection,
  isSingle,
  MAX_CODE_POINT,
  membersOf,
} from "../../unicode/char-set.ts";
import type { SetUnion } from "../../unicode/set-union.ts";
import { type CharClass, type ClassRules, type Members, type Operand, readClass } from "../onig-common/char-class.ts";
import { isAtByteEscape, readByte } from "../onig-common/escapes.ts";
import type { SetName } from "../onig-common/set-names.ts";
import { childrenOf, type Node } from "../onig-common/tree.ts";
import type { Scanner } from "../scanner.ts";
import { decodeBytes, RANGE_MARK, readCharacterEscape } from "./escapes.ts";
import { likelyEndOfClass } from "./likely-ends.ts";
import type { Mode } from "./mode.ts";
import { namedSet, sharedComplement, shorthandSet } from "./named-sets.ts";
import { refuse } from "./refusal.ts";
import { TextCache } from "./text-cache.ts";
import { casesOf, withOtherCases } from "./unicode.ts";

/** Added to an escaped byte that is neither ASCII nor the start of a character, to tell it from a code point. */
const LONE_BYTE = 2 ** 32;
const FIRST_LEAD_BYTE = 0xc0;
const LAST_LEAD_BYTE = 0xf4;
/** Only the end of a range may be higher. */
const LARGEST_CODE = 0x1fffff;
/** What folding a class costs at worst, in the words of `Scanner.spend`, if it reaches beyond ASCII. */
const FOLDING_WORDS = 12_000;

const isWithinAscii = (set: CharSet): boolean => set.length === 0 || set[set.length - 1] < 0x80;

function membersOfNamed(named: CharSet, negated: boolean): Members {
  const set = negated ? sharedComplement(named) : named;
  return { set, crossing: set };
}

class OnigurumaClassRules implements ClassRules {
  readonly nestingEndsRange = true;
  /** A range such as `\x00-\xff` has the first bytes of all characters beyond ASCII, though not the characters. */
  hasLeadBytes = false;
  goesBeyondUnicode = false;
  #endOfBytes = -1;
  /** The places after the latest range from 0 to beyond ASCII, and after the latest nested class or operand. */
  #endOfWideRange = -1;
  #endOfNested = -1;
  readonly #scanner: Scanner;
  readonly #mode: Mode;

  constructor(scanner: Scanner, mode: Mode) {
    this.#scanner = scanner;
    this.#mode = mode;
  }

  shorthand(letter: string): Members {
    const lowerCase = letter.toLowerCase();
    return membersOfNamed(shorthandSet(lowerCase, this.#mode), letter !== lowerCase);
  }

  property(name: SetName): Members {
    return membersOfNamed(namedSet(this.#scanner, name, this.#mode), name.negated);
  }

  posixBracket(name: SetName): Members {
    return this.property(name);
  }

  nested({ set, negated }: CharClass, start: number): Members {
    const holdsNested = this.#endOfNested > start;
    this.#endOfNested = this.#scanner.at;
    if (!negated || this.#endOfWideRange < start) return membersOfNamed(set, negated);
    // Here Oniguruma's negation goes wrong, and keeps all that is not ASCII. Grammars do write `[a[^\x00-\x{9F}]]`.
    if (holdsNested) refuse("a range from 0 to beyond ASCII in a negated class that is nested and has parts", start);
    return membersOfNamed(intersection(set, ASCII), true);
  }

  get isCompound(): boolean {
    return this.#endOfNested >= 0;
  }

  readCharacters(operand: Operand): void {
    const scanner = this.#scanner;
    const start = scanner.at;
    if (isAtByteEscape(scanner)) {
      operand.addCharacter(this.#readBytes(), start);
      this.#endOfBytes = scanner.at;
      return;
    }
    const codes = readCharacterEscape(scanner, true);
    // Oniguruma reads ahead after a byte, and loses its place in the list.
    if (codes.length > 1 && start === this.#endOfBytes)
      refuse("a list of code points just after an escaped byte", start);
    for (const code of codes) {
      const isValid =
        code === RANGE_MARK ? operand.state === "held" : code <= LARGEST_CODE || operand.state === "range";
      if (!isValid) scanner.fail("invalid code point value", start);
      if (code === RANGE_MARK) operand.state = "range";
      else operand.addCharacter(code, start);
    }
  }

  #readBytes(): number {
    const scanner = this.#scanner;
    const start = scanner.at;
    const isHex = scanner.peek(1) === "x";
    const lead = readByte(scanner);
    if (lead >= 0x80 && (lead < FIRST_LEAD_BYTE || lead > LAST_LEAD_BYTE)) return LONE_BYTE + lead;
    const continues = (): boolean => isAtByteEscape(scanner) && (scanner.peek(1) === "x") === isHex;
    return decodeBytes(lead, () => (continues() ? readByte(scanner) : undefined), start);
  }

  addRange(sum: SetUnion, first: number, last: number): boolean {
    if (first === 0 && last >= 0x80 && last < LONE_BYTE) this.#endOfWideRange = this.#scanner.at;
    if (first <= last && last <= MAX_CODE_POINT) {
      sum.addRange(first, last);
      return true;
    }
    const [low, high] = [first, last].map((value) => (value >= LONE_BYTE ? value - LONE_BYTE : value));
    // Beside a character beyond ASCII, a byte counts as the code point of its value.
    const isOfBytes = [first, last].every((value) => value < 0x80 || value >= LONE_BYTE);
    const end = Math.min(high, isOfBytes ? 0x7f : MAX_CODE_POINT);
    if (low <= end) sum.addRange(low, end);
    this.hasLeadBytes ||= isOfBytes && low < FIRST_LEAD_BYTE && high > LAST_LEAD_BYTE;
    this.goesBeyondUnicode ||= high > MAX_CODE_POINT;
    return low <= high;
  }
}

const nodeOfFold = memoised(
  ({ folded }: LongFold): Node => ({
    type: "sequence",
    items: folded.map((code) => ({ type: "set", set: casesOf(code) ?? only(code), form: "class" })),
  }),
);

/** The alternations that stand for a class whose case is ignored: its set, and then its members' long folds. */
export const foldedClasses = new WeakSet<Node>();

/** Ignoring case, a class is folded and then negated. */
function readUnknownClass(scanner: Scanner, mode: Mode): Node {
  const offset = scanner.at;
  const rules = new OnigurumaClassRules(scanner, mode);
  const { set: written, negated } = readClass(scanner, rules);
  if (rules.hasLeadBytes && rules.isCompound) refuse("a range of bytes beside a nested class or &&", offset);
  if (mode.ignoreCase && !isWithinAscii(written)) scanner.spend(FOLDING_WORDS);
  const set = mode.ignoreCase ? withOtherCases(written) : written;
  if (negated) {
    // Oniguruma tests only a character's first byte against a class that has nothing but bytes.
    const testsLeadBytes = rules.hasLeadBytes && isWithinAscii(set) && !rules.goesBeyondUnicode;
    const rest = complement(set);
    return { type: "set", set: testsLeadBytes ? intersection(rest, ASCII) : rest, form: "negated class" };
  }
  const single: Node = { type: "set", set: isSingle(set) ? only(set[0]) : set, form: "class" };
  const long = mode.ignoreCase ? longFoldsOf(written) : [];
  if (long.length === 0) return single;
  // A fold comes once for each character that has it, which tells in the size of a loop.
  const items = long.flatMap((fold) =>
    membersOf(fold.sources)
      .filter((code) => has(written, code) || code > fold.sources[0])
      .map(() => nodeOfFold(fold)),
  );
  const node: Node = { type: "alternation", items: [single, ...items] };
  foldedClasses.add(node);
  return node;
}

/** Grammars write the same few classes in hundreds of patterns. Each is read once, and its set is then one object. */
const cache = new TextCache<Node>();

const wordsOf = (node: Node): number =>
  node.type === "set" ? node.set.length : childrenOf(node).reduce((sum, item) => sum + 4 + wordsOf(item), 0);

/** Reads the class whose "[" is at the scanner. */
export function readClassNode(scanner: Scanner, mode: Mode): Node {
  const { source, at: start } = scanner;
  const end = likelyEndOfClass(source, start);
  const text = source.slice(start, end);
  const options = 2 * mode.ascii + (mode.ignoreCase ? 1 : 0);
  const known = cache.get(options, text);
  if (known !== undefined) {
    scanner.at = end;
    return known;
  }
  const node = readUnknownClass(scanner, mode);
  if (scanner.at === end) cache.set(options, text, source, node, wordsOf(node));
  return node;
}
