// Oniguruma's syntax: what it adds to the common one, and the shape that it gives to its tree.
import { memoised } from "../../memoised.ts";
import { BOUNDARY, LARGEST_COUNT, LINE_END, LINE_START, NO_BOUNDARY, UNBOUNDED } from "../../terms/terms.ts";
import { type CharSet, MAX_CODE_POINT, NOTHING } from "../../unicode/char-set.ts";
import { canMatchEmpty } from "../onig-common/emptiness.ts";
import { isAtByteEscape, readByteValue } from "../onig-common/escapes.ts";
import { closerOf, MAX_NUMBER } from "../onig-common/groups.ts";
import { anchor, CommonParser, DOT, DOT_ALL, FIXED_ESCAPES } from "../onig-common/parser.ts";
import { mergeNested, type Quantifier, symbolOf, usefulMaximum } from "../onig-common/quantifiers.ts";
import { isAtProperty, readPropertyName } from "../onig-common/set-names.ts";
import {
  alternationOf,
  childrenOf,
  EMPTY,
  type Literal,
  type Node,
  type Repeat,
  type Syntax,
} from "../onig-common/tree.ts";
import { Scanner } from "../scanner.ts";
import { FAILURE } from "./built-ins.ts";
import { foldedClasses, readClassNode } from "./char-class.ts";
import { decodeBytes, readCharacterEscape } from "./escapes.ts";
import { type Fragments, NEEDS_TREE } from "./fragments.ts";
import { isNumeral, OnigurumaGroups } from "./groups.ts";
import { lowerAlone } from "./lower.ts";
import { ASCII_OPTIONS, type Mode } from "./mode.ts";
import { namedSet, sharedComplement, shorthandSet, wordSet } from "./named-sets.ts";
import { refuse } from "./refusal.ts";

const DEFAULT_MODE: Mode = { ignoreCase: false, dotAll: false, extended: false, ascii: 0, isInLookbehind: false };
const CARET = anchor(LINE_START);
const DOLLAR = anchor(LINE_END);
const OWN_ESCAPES: Readonly<Record<string, Node>> = {
  N: DOT,
  O: DOT_ALL,
  y: { type: "grapheme edge" },
  Y: { type: "no grapheme edge" },
};
/** Oniguruma takes a code up to this one for a character, though none beyond Unicode can match. */
const LARGEST_LITERAL = 0x13ffff;

const classOf = (set: CharSet, negated: boolean): Node =>
  negated ? { type: "set", set: sharedComplement(set), form: "negated class" } : { type: "set", set, form: "class" };

/** `\b`, `\B`, `\d` and their kin. */
function shorthandNode(letter: string, mode: Mode): Node {
  if (letter === "b" || letter === "B")
    return { type: "assertion", kind: letter === "b" ? BOUNDARY : NO_BOUNDARY, set: wordSet(mode) };
  if (letter === "w") return { type: "set", set: wordSet(mode), form: "word" };
  if (letter === "W") return { type: "set", set: sharedComplement(wordSet(mode)), form: "word" };
  const lowerCase = letter.toLowerCase();
  return classOf(shorthandSet(lowerCase, mode), letter !== lowerCase);
}

/** By `Mode.ascii`, and then by letter. */
const shorthandNodes: Record<string, Node>[] = [];

const areBranchesRepeatable = memoised((alternation: Node): boolean => childrenOf(alternation).every(isRepeatable));

function isRepeatable(node: Node): boolean {
  switch (node.type) {
    case "assertion":
    case "look":
    case "keep":
    case "grapheme edge":
    case "no grapheme edge":
      return false;
    case "fragment":
      return node.isRepeatable;
    default:
      return node.type !== "alternation" || areBranchesRepeatable(node);
  }
}

/** The other kinds of node can still be merged with what is around them, and a bare option takes in what follows it. */
function staysWhole(node: Node): boolean {
  if (node.type === "scope") return node.body !== EMPTY;
  if (node.type === "alternation") return !foldedClasses.has(node);
  return node.type === "group" || node.type === "look" || node.type === "atomic";
}

class OnigurumaParser extends CommonParser<Mode, OnigurumaGroups> {
  protected readonly plainGroupsCapture = true;
  protected readonly onceDissolvesGroup = true;
  protected readonly reversesCounts = true;
  /** Where the branches of the latest conditional or absence operator start, and the plain group that stood there. */
  #branchesAt = -1;
  #leadingGroup: Node | undefined = undefined;
  /** Counts the things whose meaning depends on the rest of the pattern, or that it depends on. No fragment holds one. */
  #ties = 0;
  readonly #fragments: Fragments | undefined;

  constructor(scanner: Scanner, fragments: Fragments | undefined) {
    super(scanner, new OnigurumaGroups(scanner), DEFAULT_MODE);
    this.#fragments = fragments;
  }

  override parse(): Syntax {
    const syntax = super.parse();
    if (this.groups.numbered.some((group) => this.#fragments?.hides(group))) throw NEEDS_TREE;
    return syntax;
  }

  protected lineAnchor(char: "^" | "$"): Node {
    return char === "^" ? CARET : DOLLAR;
  }

  protected literalCase(): Literal["case"] {
    return !this.mode.ignoreCase ? "exact" : this.mode.isInLookbehind ? "ignored singly" : "ignored";
  }

  /** A sequence inside another is dissolved, unless it is the first item. Neighbouring literals then become one run. */
  protected sequence(given: Node[]): Node {
    if (given.length === 0) return EMPTY;
    const items = [given[0]];
    /** The codes of the last item, if they were joined here and so may grow. */
    let joined: number[] | undefined;
    const add = (item: Node): void => {
      const last = items[items.length - 1];
      if (item.type !== "literal" || last.type !== "literal" || item.case !== last.case) {
        items.push(item);
        return;
      }
      if (last.codes !== joined) {
        joined = [...last.codes];
        items[items.length - 1] = { type: "literal", codes: joined, case: last.case };
      }
      for (const code of item.codes) joined.push(code);
    };
    for (let i = 1; i < given.length; i++) {
      const item = given[i];
      if (item.type !== "sequence") add(item);
      else {
        this.scanner.spend(item.items.length);
        for (const inner of item.items) add(inner);
      }
    }
    return { type: "sequence", items };
  }

  protected repeat(target: Node, quantifier: Quantifier): Node {
    const { min, max, greedy, possessive, offset } = quantifier;
    if (!isRepeatable(target)) this.scanner.fail("an anchor or a lookaround cannot be repeated", offset);
    const body = target === this.#leadingGroup ? childrenOf(target)[0] : target;
    if (min === 1 && max === 1) return body;
    const plain: Repeat = { type: "repeat", min, max, greedy, body, offset };
    const repeat = body.type === "repeat" ? this.#merged(plain, body, quantifier) : plain;
    return possessive ? { type: "atomic", body: repeat } : repeat;
  }

  /** Beyond the common rules, fixed counts multiply, and `*` or `+` on `+?` makes it greedy. */
  #merged(outer: Repeat, inner: Repeat, quantifier: Quantifier): Node {
    const [outerSymbol, innerSymbol] = [symbolOf(outer), symbolOf(inner)];
    if (innerSymbol === "+?" && outer.greedy && outer.max === UNBOUNDED && outerSymbol !== "")
      return { ...outer, body: inner.body };
    if (outerSymbol !== "" && innerSymbol !== "") return mergeNested(outer);
    if (outer.min !== outer.max || inner.min !== inner.max) return { ...outer, max: usefulMaximum(inner, quantifier) };
    const count = outer.min * inner.min;
    if (count > MAX_NUMBER) this.scanner.fail("the repeat counts multiply to too large a number", outer.offset);
    return { ...outer, min: Math.min(count, LARGEST_COUNT), max: Math.min(count, LARGEST_COUNT), body: inner.body };
  }

  protected bracketed(): Node {
    return readClassNode(this.scanner, this.mode);
  }

  /** Only a character that stands for itself goes on with a run. `sequence` joins the others to it. */
  protected extendRun(codes: number[]): boolean {
    const { scanner } = this;
    const char = scanner.peek(1);
    if ((char >= "1" && char <= "9") || char === "k" || char === "g") this.#ties++;
    if (char === "" || (char >= "a" && char <= "z") || (char >= "A" && char <= "Z") || (char >= "0" && char <= "9"))
      return false;
    scanner.at++;
    codes.push(scanner.take());
    return true;
  }

  protected escape(letter: string): Node {
    const { scanner, mode } = this;
    const offset = scanner.at;
    if (letter !== "" && "sSwWbBdDhH".includes(letter)) {
      scanner.at += 2;
      shorthandNodes[mode.ascii] ??= {};
      shorthandNodes[mode.ascii][letter] ??= shorthandNode(letter, mode);
      return shorthandNodes[mode.ascii][letter];
    }
    const fixed = FIXED_ESCAPES[letter] ?? OWN_ESCAPES[letter];
    if (fixed !== undefined) {
      scanner.at += 2;
      return fixed;
    }
    if (isAtProperty(scanner)) {
      const name = readPropertyName(scanner);
      return classOf(namedSet(scanner, name, mode), name.negated);
    }
    if (isAtByteEscape(scanner))
      return this.literal([decodeBytes(readByteValue(scanner) & 0xff, () => this.#nextByte(), offset)]);
    const codes = readCharacterEscape(scanner, false);
    if (codes.every((code) => code <= MAX_CODE_POINT)) return this.literal(codes);
    if (codes.some((code) => code > LARGEST_LITERAL)) scanner.fail("invalid code point value", offset);
    return codes.length === 1 ? classOf(NOTHING, false) : refuse("a list of code points beyond Unicode", offset);
  }

  #nextByte(): number | undefined {
    this.skipIgnored();
    return isAtByteEscape(this.scanner) && this.backreferenceAhead() === 0
      ? readByteValue(this.scanner) & 0xff
      : undefined;
  }

  protected override group(): Node {
    const { scanner, groups, mode } = this;
    const fragments = this.#fragments;
    const start = scanner.at;
    const text = mode.isInLookbehind || start === this.#branchesAt ? undefined : fragments?.textAt(start);
    if (fragments === undefined || text === undefined) return super.group();
    const groupsBefore = groups.count;
    const known = fragments.find(text, mode, groupsBefore);
    if (known !== undefined) {
      scanner.at += text.length;
      groups.count += known.groupCount;
      return known;
    }
    const ties = this.#ties;
    const node = super.group();
    if (this.#ties > ties || scanner.at !== start + text.length || !staysWhole(node)) return node;
    const lowered = lowerAlone(node);
    if (lowered === undefined) {
      this.#ties++;
      return node;
    }
    return fragments.add(text, mode, {
      type: "fragment",
      terms: lowered.terms,
      groupsBefore,
      groupCount: groups.count - groupsBefore,
      mayBeEmpty: canMatchEmpty(node),
      isRepeatable: isRepeatable(node),
      nodes: lowered.nodes,
      unrestoredGroups: lowered.unrestoredGroups,
    });
  }

  protected override ownGroup(offset: number): Node | undefined {
    const { scanner } = this;
    const first = scanner.peek();
    if (first === "*") return this.#callout(offset);
    if (first !== "?") return undefined;
    switch (scanner.peek(1)) {
      case "{":
        return this.#callout(offset);
      case "~":
        if (scanner.peek(2) === "|") refuse("an absence operator that starts with (?~|", offset);
        this.#ties++;
        this.#noteBranchesFrom(scanner.at + 2);
        return undefined;
      case "<":
      case "'":
        if (!scanner.source.startsWith("?<=", scanner.at) && !scanner.source.startsWith("?<!", scanner.at))
          this.#ties++;
        else this.mode = { ...this.mode, isInLookbehind: true };
        return undefined;
      case ":":
        return offset === this.#branchesAt ? this.#readLeadingGroup(offset) : undefined;
      default:
        return undefined;
    }
  }

  #noteBranchesFrom(start: number): void {
    const { scanner } = this;
    const { at } = scanner;
    scanner.at = start;
    this.skipIgnored();
    this.#branchesAt = scanner.at;
    scanner.at = at;
  }

  #callout(offset: number): Node {
    const { scanner } = this;
    if (!scanner.source.startsWith("(*FAIL)", offset)) refuse("a callout other than (*FAIL)", offset);
    if (this.mode.isInLookbehind) refuse("(*FAIL) in a lookbehind", offset);
    scanner.at = offset + "(*FAIL)".length;
    return FAILURE;
  }

  /** It is kept whole, so a "|" in it does not part a conditional's branches, and it can be repeated whatever it holds. */
  #readLeadingGroup(offset: number): Node {
    this.scanner.at += 2;
    const items = [alternationOf(this.branches(offset))];
    this.#leadingGroup = { type: "sequence", items };
    return this.#leadingGroup;
  }

  protected conditional(offset: number): Node {
    const { scanner } = this;
    this.#ties++;
    this.noteIrregular("a conditional", offset);
    const groups = this.#groupsAskedAbout(offset);
    if (groups === undefined && (scanner.peek() === "*" || scanner.source.startsWith("?{", scanner.at)))
      refuse("a callout as a condition", offset);
    const test = groups === undefined ? alternationOf(this.branches(offset)) : undefined;
    if (scanner.accept(")")) {
      if (groups === undefined) return scanner.fail("the conditional has no branch", offset);
      return { type: "conditional", groups, items: [EMPTY, FAILURE], offset };
    }
    const lacksFirst = scanner.accept("|");
    this.#noteBranchesFrom(scanner.at);
    const body = alternationOf(this.branches(offset));
    const [ifSet, ...rest] = lacksFirst ? [EMPTY, body] : body.type === "alternation" ? body.items : [body, EMPTY];
    const ifUnset = alternationOf(rest);
    if (test === undefined) return { type: "conditional", groups: groups ?? [], items: [ifSet, ifUnset], offset };
    const tested: Node = { type: "sequence", items: [{ type: "atomic", body: test }, ifSet] };
    return { type: "conditional", groups: [], items: [tested, ifUnset], test, offset };
  }

  /** Reads a condition such as `1)` or `<name>)`. Any other is a pattern, of which nothing is taken. */
  #groupsAskedAbout(offset: number): readonly number[] | undefined {
    const { scanner } = this;
    const char = scanner.peek();
    const isEnclosed = scanner.accept("<") || scanner.accept("'");
    if (!isEnclosed) {
      const text = scanner.source.slice(scanner.at, Math.max(scanner.at, scanner.source.indexOf(")", scanner.at)));
      scanner.spend(text.length >> 3);
      const levelAt = Math.max(text.lastIndexOf("+"), text.lastIndexOf("-"));
      const parts = levelAt > 0 ? [text.slice(0, levelAt), text.slice(levelAt)] : [text];
      if (!parts.every(isNumeral) || ((char === "+" || char === "-") && Number(parts[0]) === 0)) return undefined;
    }
    const { groups, level } = this.groups.readBackreference(isEnclosed ? closerOf(char) : ")", offset);
    if (level !== undefined) refuse("a condition with a level", offset);
    return !isEnclosed || scanner.accept(")") ? groups : scanner.fail("the condition is not closed", offset);
  }

  protected withOption(mode: Mode, isOn: boolean): Mode {
    const { scanner } = this;
    const char = scanner.peek();
    const bit = ASCII_OPTIONS[char];
    if (bit !== undefined) return { ...mode, ascii: isOn ? mode.ascii | bit : mode.ascii & ~bit };
    const option = char === "y" ? scanner.source.slice(scanner.at, scanner.at + "y{g}".length) : char;
    if (isOn && (option === "I" || option === "L" || option === "y{w}")) refuse(`the option (?${option})`, scanner.at);
    if (!isOn || option !== "y{g}")
      scanner.fail(`undefined group option${char === "s" ? " (in Oniguruma, m makes dot match newline)" : ""}`);
    scanner.at += option.length - 1;
    return mode;
  }
}

export function parse(source: string, fragments: Fragments | undefined): Syntax {
  return new OnigurumaParser(new Scanner(source), fragments).parse();
}
