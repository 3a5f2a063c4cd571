// Ruby's regex syntax: what it adds to the common one. It accepts and refuses what Onigmo does.
import { BOUNDARY, LAST_LINE_END, LINE_END, LINE_START, NO_BOUNDARY, TEXT_END, TEXT_START } from "../../terms/terms.ts";
import { complement, isSingle, NOTHING, sizeOf } from "../../unicode/char-set.ts";
import { type CharClass, readClass } from "../onig-common/char-class.ts";
import { isAtByteEscape } from "../onig-common/escapes.ts";
import { closerOf } from "../onig-common/groups.ts";
import { anchor, CommonParser, FIXED_ESCAPES } from "../onig-common/parser.ts";
import { mergeNested, type Quantifier, usefulMaximum } from "../onig-common/quantifiers.ts";
import { isAtProperty, isShorthand, readPropertyName } from "../onig-common/set-names.ts";
import { EMPTY, type Literal, type Node, type Syntax, sequenceOf } from "../onig-common/tree.ts";
import { Scanner } from "../scanner.ts";
import { classNode, RubyClassRules } from "./char-class.ts";
import { readCharacterEscape, readEscapedBytes } from "./escapes.ts";
import { RubyGroups } from "./groups.ts";
import type { Mode } from "./mode.ts";
import { property, shorthand, wordSet } from "./named-sets.ts";

export interface ParseOptions {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  readonly extended: boolean;
  /** What `^` and `$` mean: lines; `\A` and `\Z` (Onigmo's SINGLELINE); or `\A` and `\z` (a JS `RegExp` without `m`). */
  readonly anchors: "lines" | "last line" | "text";
  /** Whether a group without a name captures. By default it does unless some group has a name. */
  readonly plainGroups: "default" | "capture" | "ignore";
}

const DOLLAR = { lines: LINE_END, "last line": LAST_LINE_END, text: TEXT_END };

/** What folding a class costs. It looks at no more than half of the characters that have case. */
const FOLDING_WORDS = 100;
const WORDS_PER_FOLDED_MEMBER = 8;
const MOST_FOLDED_MEMBERS = 1500;

class RubyParser extends CommonParser<Mode, RubyGroups> {
  protected readonly plainGroupsCapture: boolean;
  protected readonly onceDissolvesGroup = false;
  protected readonly reversesCounts = false;
  readonly #anchors: ParseOptions["anchors"];
  #foldedClasses: Map<string, Node> | undefined = undefined;

  constructor(scanner: Scanner, { ignoreCase, dotAll, extended, anchors, plainGroups }: ParseOptions) {
    super(scanner, new RubyGroups(scanner, plainGroups === "capture"), { ignoreCase, dotAll, extended, range: "d" });
    this.plainGroupsCapture = plainGroups !== "ignore";
    this.#anchors = anchors;
  }

  protected lineAnchor(char: "^" | "$"): Node {
    return anchor(char === "$" ? DOLLAR[this.#anchors] : this.#anchors === "lines" ? LINE_START : TEXT_START);
  }

  protected literalCase(): Literal["case"] {
    return this.mode.ignoreCase ? "ignored" : "exact";
  }

  protected sequence(items: Node[]): Node {
    return sequenceOf(items);
  }

  protected repeat(body: Node, quantifier: Quantifier): Node {
    const { min, max, greedy, possessive, offset } = quantifier;
    if (min === 1 && max === 1) return body;
    const repeat = mergeNested({ type: "repeat", min, max: usefulMaximum(body, quantifier), greedy, body, offset });
    return possessive ? { type: "atomic", body: repeat } : repeat;
  }

  protected bracketed(): Node {
    const { scanner, mode } = this;
    const offset = scanner.at;
    const charClass = readClass(scanner, new RubyClassRules(scanner, mode));
    if (!charClass.negated && isSingle(charClass.set)) return this.run([charClass.set[0]]);
    return mode.ignoreCase ? this.#foldedClass(charClass, offset) : classNode(charClass, false);
  }

  /** Folding a class is slow, so one that is written again gets the same node. It has just been read from `offset`. */
  #foldedClass(charClass: CharClass, offset: number): Node {
    const { scanner } = this;
    const key = this.mode.range + scanner.source.slice(offset, scanner.at);
    this.#foldedClasses ??= new Map();
    let node = this.#foldedClasses.get(key);
    if (node === undefined) {
      scanner.spend(FOLDING_WORDS + WORDS_PER_FOLDED_MEMBER * Math.min(sizeOf(charClass.set), MOST_FOLDED_MEMBERS));
      node = classNode(charClass, true);
      this.#foldedClasses.set(key, node);
    }
    return node;
  }

  protected extendRun(codes: number[]): boolean {
    const { scanner } = this;
    const letter = scanner.peek(1);
    if (letter === "b" || letter === "B" || isShorthand(letter) || FIXED_ESCAPES[letter] !== undefined) return false;
    if (this.isAtGroupName(letter) || isAtProperty(scanner) || isAtByteEscape(scanner)) return false;
    if (this.backreferenceAhead() > 0) return false;
    readCharacterEscape(scanner, codes);
    return true;
  }

  protected escape(letter: string): Node {
    const { scanner, mode } = this;
    const offset = scanner.at;
    if (isAtByteEscape(scanner)) return this.literal([readEscapedBytes(scanner, () => this.#findsByteEscape())]);
    if (isAtProperty(scanner)) {
      const { set, negated, foldsAcrossAscii } = property(scanner, readPropertyName(scanner));
      const charClass = { set, negated, crossing: set };
      return mode.ignoreCase && foldsAcrossAscii ? this.#foldedClass(charClass, offset) : classNode(charClass, false);
    }
    scanner.at += 2;
    switch (letter) {
      case "b":
      case "B":
        return { type: "assertion", kind: letter === "b" ? BOUNDARY : NO_BOUNDARY, set: wordSet(mode.range === "a") };
      case "w":
      case "W": {
        const word = wordSet(mode.range !== "u");
        return { type: "set", set: letter === "w" ? word : complement(word), form: "word" };
      }
      default: {
        if (!isShorthand(letter)) return FIXED_ESCAPES[letter];
        const { set, negated } = shorthand(letter, mode);
        return classNode({ set, negated, crossing: NOTHING }, false);
      }
    }
  }

  #findsByteEscape(): boolean {
    this.skipIgnored();
    return isAtByteEscape(this.scanner) && this.backreferenceAhead() === 0;
  }

  protected conditional(offset: number): Node {
    const groups = this.#condition(offset);
    this.noteIrregular("a conditional", offset);
    const [ifSet, ifUnset = EMPTY, ...more] = this.branches(offset);
    if (more.length > 0) this.scanner.fail("a conditional has at most two branches", offset);
    return { type: "conditional", groups, items: [ifSet, ifUnset], offset };
  }

  /** Reads a conditional's test, and returns the groups that it asks about. */
  #condition(offset: number): readonly number[] {
    const { scanner } = this;
    const char = scanner.peek();
    if (char >= "0" && char <= "9") return [this.groups.readCall(")", offset) as number];
    if (!scanner.accept("<") && !scanner.accept("'"))
      scanner.fail("a condition must be a group's number or name", offset);
    const { groups } = this.groups.readBackreference(closerOf(char), offset);
    return scanner.accept(")") ? groups : scanner.fail("the condition is not closed", offset);
  }

  protected withOption(mode: Mode, isOn: boolean): Mode {
    const char = this.scanner.peek();
    if (isOn && (char === "a" || char === "d" || char === "u")) return { ...mode, range: char };
    return this.scanner.fail(
      char === "s" ? "undefined group option (in Ruby, m makes dot match newline)" : "undefined group option",
    );
  }
}

/** Throws a `PatternFault`, with the place, for a pattern that is not valid. */
export function parse(source: string, options: ParseOptions): Syntax {
  return new RubyParser(new Scanner(source), options).parse();
}
