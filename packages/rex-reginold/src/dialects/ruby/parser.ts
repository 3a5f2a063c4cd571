// Ruby's regex syntax, all of it, by recursive descent. It accepts and refuses what Onigmo does.

import {
  type AssertionKind,
  BOUNDARY,
  type Irregularity,
  LAST_LINE_END,
  LINE_END,
  LINE_START,
  NO_BOUNDARY,
  SEARCH_START,
  TEXT_END,
  TEXT_START,
} from "../../terms/terms.ts";
import { ANYTHING, complement, isSingle, NOT_NEWLINE, NOTHING, sizeOf } from "../../unicode/char-set.ts";
import { END, Scanner } from "../scanner.ts";
import { type CharClass, classNode, readClass } from "./char-class.ts";
import { isAtByteEscape, readCharacterEscape, readEscapedBytes } from "./escapes.ts";
import { closerOf, Groups } from "./groups.ts";
import type { Mode } from "./mode.ts";
import { isAtProperty, isShorthand, readProperty, shorthand, wordSet } from "./named-sets.ts";
import { quantify, readQuantifier } from "./quantifiers.ts";
import { alternationOf, EMPTY, type Node, type Reference, type Syntax, sequenceOf } from "./tree.ts";

export interface ParseOptions {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  readonly extended: boolean;
  /** What `^` and `$` mean: lines; `\A` and `\Z` (Onigmo's SINGLELINE); or `\A` and `\z` (a JS `RegExp` without `m`). */
  readonly anchors: "lines" | "last line" | "text";
  /** Whether a group without a name captures. By default it does unless some group has a name. */
  readonly plainGroups: "default" | "capture" | "ignore";
}

const MAX_NUMBERED_BACKREFERENCE = 1000;
const DOLLAR: Record<ParseOptions["anchors"], AssertionKind> = {
  lines: LINE_END,
  "last line": LAST_LINE_END,
  text: TEXT_END,
};

const anchor = (kind: AssertionKind): Node => ({ type: "assertion", kind, set: NOTHING });

/** The escapes that are one fixed node. */
const FIXED_ESCAPES: Record<string, Node> = {
  A: anchor(TEXT_START),
  z: anchor(TEXT_END),
  Z: anchor(LAST_LINE_END),
  G: anchor(SEARCH_START),
  K: { type: "keep" },
  R: { type: "line break" },
  X: { type: "grapheme" },
};
const DOT: Node = { type: "set", set: NOT_NEWLINE, form: "dot" };
const DOT_ALL: Node = { type: "set", set: ANYTHING, form: "dot" };

const NODE_WORDS = 24;
/** What folding a class costs. It looks at no more than half of the characters that have case. */
const FOLDING_WORDS = 100;
const WORDS_PER_FOLDED_MEMBER = 8;
const MOST_FOLDED_MEMBERS = 1500;

function wordsOf(atom: Node): number {
  if (atom.type === "alternation") return atom.items.reduce((sum, item) => sum + wordsOf(item), NODE_WORDS);
  if (atom.type === "set") return NODE_WORDS + atom.set.length;
  return atom.type === "literal"
    ? NODE_WORDS + 6 * atom.codes.length
    : atom.type === "grapheme"
      ? 20 * NODE_WORDS
      : NODE_WORDS;
}

class Parser {
  readonly #scanner: Scanner;
  readonly #groups: Groups;
  readonly #options: ParseOptions;
  #mode: Mode;
  #irregularity: Irregularity | undefined = undefined;
  #absence: Irregularity | undefined = undefined;
  #foldedClasses: Map<string, Node> | undefined = undefined;

  constructor(source: string, options: ParseOptions) {
    this.#scanner = new Scanner(source);
    this.#groups = new Groups(this.#scanner);
    this.#options = options;
    this.#mode = { ignoreCase: options.ignoreCase, dotAll: options.dotAll, extended: options.extended, range: "d" };
  }

  parse(): Syntax {
    const tree = alternationOf(this.#branches());
    if (!this.#scanner.atEnd) this.#scanner.fail("unmatched close parenthesis");
    const groups = this.#groups;
    const root = groups.finish(tree, this.#options.plainGroups === "capture");
    return {
      root,
      groupCount: groups.count,
      groupNames: groups.names,
      irregularity: this.#irregularity,
      absence: this.#absence,
    };
  }

  /** Passes over comments, and in extended mode over white space. */
  #skipIgnored(): void {
    const scanner = this.#scanner;
    for (;;) {
      const char = scanner.peek();
      if (char === "(" && scanner.peek(1) === "?" && scanner.peek(2) === "#") this.#skipGroupComment();
      else if (!this.#mode.extended) return;
      else if (char === "#") scanner.at = scanner.source.indexOf("\n", scanner.at) + 1 || scanner.source.length;
      else if (char === " " || char === "\t" || char === "\n" || char === "\r" || char === "\f") scanner.at++;
      else return;
    }
  }

  #skipGroupComment(): void {
    const scanner = this.#scanner;
    const start = scanner.at;
    while (!scanner.accept(")")) {
      scanner.accept("\\");
      if (scanner.take() === END) scanner.fail("the comment is not closed", start);
    }
  }

  /** Reads up to a ")" or the end. */
  #branches(): Node[] {
    const scanner = this.#scanner;
    const branches: Node[] = [];
    do {
      const items: Node[] = [];
      for (this.#skipIgnored(); !scanner.atEnd && scanner.peek() !== "|" && scanner.peek() !== ")"; ) {
        const isGroup = scanner.peek() === "(";
        this.#addQuantified(isGroup ? this.#group() : this.#atom(), isGroup, items);
      }
      scanner.spend(NODE_WORDS);
      branches.push(sequenceOf(items));
    } while (scanner.accept("|"));
    return branches;
  }

  #addQuantified(atom: Node, isGroup: boolean, items: Node[]): void {
    const scanner = this.#scanner;
    scanner.spend(isGroup ? NODE_WORDS : wordsOf(atom));
    let node = atom;
    let levels = 0;
    for (;;) {
      this.#skipIgnored();
      const quantifier = readQuantifier(scanner);
      if (quantifier === undefined) break;
      if (quantifier.min === 1 && quantifier.max === 1) continue;
      if (!isGroup && node.type === "literal" && node.codes.length > 1) {
        items.push(this.#literal(node.codes.slice(0, -1)));
        node = this.#literal(node.codes.slice(-1));
      }
      scanner.spend(NODE_WORDS);
      node = quantify(node, quantifier);
      scanner.enter();
      levels++;
    }
    scanner.leave(levels);
    items.push(node);
  }

  #literal(codes: readonly number[]): Node {
    return { type: "literal", codes, case: this.#mode.ignoreCase ? "ignored" : "exact" };
  }

  /** Goes on with a run of literal characters as far as it reaches. */
  #run(codes: number[]): Node {
    const scanner = this.#scanner;
    for (;;) {
      this.#skipIgnored();
      switch (scanner.peek()) {
        case "":
        case "|":
        case "(":
        case ")":
        case "[":
        case ".":
        case "^":
        case "$":
        case "*":
        case "+":
        case "?":
          return this.#literal(codes);
        case "{":
          if (this.#isAtQuantifier()) return this.#literal(codes);
          codes.push(scanner.take());
          break;
        case "\\":
          if (!this.#isAtCharacterEscape()) return this.#literal(codes);
          readCharacterEscape(scanner, codes);
          break;
        default:
          codes.push(scanner.take());
      }
    }
  }

  #isAtQuantifier(): boolean {
    const start = this.#scanner.at;
    const found = readQuantifier(this.#scanner) !== undefined;
    this.#scanner.at = start;
    return found;
  }

  #isAtCharacterEscape(): boolean {
    const scanner = this.#scanner;
    const letter = scanner.peek(1);
    if (letter === "k" || letter === "g") return scanner.peek(2) !== "<" && scanner.peek(2) !== "'";
    if (letter === "b" || letter === "B" || isShorthand(letter) || FIXED_ESCAPES[letter] !== undefined) return false;
    return !isAtProperty(scanner) && !isAtByteEscape(scanner) && this.#backreferenceAhead() === 0;
  }

  /** The number of the backreference at the scanner, or 0. Above 9, it is one only if that group has been opened. */
  #backreferenceAhead(): number {
    const scanner = this.#scanner;
    if (scanner.peek(1) === "0") return 0;
    const start = scanner.at++;
    const number = scanner.number(10);
    scanner.at = start;
    return number > 0 && number <= Math.max(9, Math.min(this.#groups.count, MAX_NUMBERED_BACKREFERENCE)) ? number : 0;
  }

  #atom(): Node {
    const scanner = this.#scanner;
    switch (scanner.peek()) {
      case "[": {
        const offset = scanner.at;
        const charClass = readClass(scanner, this.#mode);
        if (!charClass.negated && isSingle(charClass.set)) return this.#run([charClass.set[0]]);
        return this.#mode.ignoreCase ? this.#foldedClass(charClass, offset) : classNode(charClass, false);
      }
      case ".":
        scanner.at++;
        return this.#mode.dotAll ? DOT_ALL : DOT;
      case "^":
        scanner.at++;
        return anchor(this.#options.anchors === "lines" ? LINE_START : TEXT_START);
      case "$":
        scanner.at++;
        return anchor(DOLLAR[this.#options.anchors]);
      case "\\":
        return this.#isAtCharacterEscape() ? this.#run([]) : this.#escape();
      default:
        return this.#isAtQuantifier() ? scanner.fail("there is nothing to repeat") : this.#run([]);
    }
  }

  /** Folding a class is slow, so one that is written again gets the same node. It has just been read from `offset`. */
  #foldedClass(charClass: CharClass, offset: number): Node {
    const scanner = this.#scanner;
    const key = this.#mode.range + scanner.source.slice(offset, scanner.at);
    this.#foldedClasses ??= new Map();
    let node = this.#foldedClasses.get(key);
    if (node === undefined) {
      scanner.spend(FOLDING_WORDS + WORDS_PER_FOLDED_MEMBER * Math.min(sizeOf(charClass.set), MOST_FOLDED_MEMBERS));
      node = classNode(charClass, true);
      this.#foldedClasses.set(key, node);
    }
    return node;
  }

  #escape(): Node {
    const scanner = this.#scanner;
    const mode = this.#mode;
    const offset = scanner.at;
    const letter = scanner.peek(1);
    const number = this.#backreferenceAhead();
    if (number > 0) {
      scanner.at += 1 + String(number).length;
      return this.#reference({ groups: [this.#groups.referByNumber(number, offset)], level: undefined }, offset);
    }
    if (isAtByteEscape(scanner)) return this.#literal([readEscapedBytes(scanner, () => this.#findsByteEscape())]);
    if (isAtProperty(scanner)) {
      const { set, negated, foldsAcrossAscii } = readProperty(scanner);
      const charClass = { set, negated, crossing: set };
      return mode.ignoreCase && foldsAcrossAscii ? this.#foldedClass(charClass, offset) : classNode(charClass, false);
    }
    scanner.at += 2;
    switch (letter) {
      case "k":
        return this.#reference(this.#groups.readBackreference(closerOf(scanner.source[scanner.at++]), offset), offset);
      case "g":
        this.#noteIrregular("a subexpression call", offset);
        return { type: "call", target: this.#groups.readCall(closerOf(scanner.source[scanner.at++]), offset), offset };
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
    this.#skipIgnored();
    return isAtByteEscape(this.#scanner) && this.#backreferenceAhead() === 0;
  }

  #noteIrregular(feature: string, offset: number): void {
    this.#irregularity ??= { feature, offset };
  }

  #reference({ groups, level }: Pick<Reference, "groups" | "level">, offset: number): Node {
    this.#noteIrregular("a backreference", offset);
    return { type: "reference", groups, level, ignoreCase: this.#mode.ignoreCase };
  }

  /** Reads the group whose "(" is at the scanner. */
  #group(): Node {
    const scanner = this.#scanner;
    const offset = scanner.at++;
    const outer = this.#mode;
    scanner.enter();
    const wrap = this.#groupHead(offset);
    const branches = this.#branches();
    const body = alternationOf(branches);
    // A bare option has no ")" left: its scope is the rest of the group around it.
    if (wrap !== undefined && !scanner.accept(")")) scanner.fail("the parenthesis is not closed", offset);
    scanner.leave();
    this.#mode = outer;
    return wrap === undefined ? { type: "scope", body } : wrap(body, branches);
  }

  /** Reads what follows a "(", and returns how to make the group's node from its body; nothing for a bare option. */
  #groupHead(offset: number): ((body: Node, branches: readonly Node[]) => Node) | undefined {
    const scanner = this.#scanner;
    const capture =
      (index: number) =>
      (body: Node): Node => ({ type: "group", index, body });
    const look =
      (behind: boolean, negated: boolean) =>
      (body: Node): Node => ({ type: "look", behind, negated, body, offset });
    if (!scanner.accept("?")) {
      return this.#options.plainGroups === "ignore" ? (body) => body : capture(this.#groups.open());
    }
    const char = scanner.peek();
    scanner.at++;
    switch (char) {
      case ":":
        return (body) => body;
      case "=":
      case "!":
        return look(false, char === "!");
      case ">":
        return (body) => ({ type: "atomic", body });
      case "~":
        this.#absence ??= { feature: "an absence operator", offset };
        return (body) => ({ type: "absence", body });
      case "<":
        if (scanner.accept("=")) return look(true, false);
        return scanner.accept("!") ? look(true, true) : capture(this.#groups.openNamed(">"));
      case "'":
        return capture(this.#groups.openNamed("'"));
      case "(": {
        const groups = this.#condition(offset);
        this.#noteIrregular("a conditional", offset);
        return (_, [ifSet, ifUnset = EMPTY, ...more]) => {
          if (more.length > 0) scanner.fail("a conditional has at most two branches", offset);
          return { type: "conditional", groups, items: [ifSet, ifUnset] };
        };
      }
      default:
        scanner.at--;
        return this.#switchOptions(offset) === ":" ? (body) => ({ type: "scope", body }) : undefined;
    }
  }

  /** Reads a conditional's test, and returns the groups that it asks about. */
  #condition(offset: number): readonly number[] {
    const scanner = this.#scanner;
    const char = scanner.peek();
    if (char >= "0" && char <= "9") return [this.#groups.readCall(")", offset) as number];
    if (!scanner.accept("<") && !scanner.accept("'"))
      scanner.fail("a condition must be a group's number or name", offset);
    const { groups } = this.#groups.readBackreference(closerOf(char), offset);
    return scanner.accept(")") ? groups : scanner.fail("the condition is not closed", offset);
  }

  /** Reads option letters into the mode, and returns the ":" or ")" that ends them. */
  #switchOptions(offset: number): string {
    const scanner = this.#scanner;
    const first = scanner.at;
    let { ignoreCase, dotAll, extended, range } = this.#mode;
    for (let on = true; ; scanner.at++) {
      const char = scanner.peek();
      if (char === "") scanner.fail("the parenthesis is not closed", offset);
      else if (char === "-") on = false;
      else if (char === "i") ignoreCase = on;
      else if (char === "m") dotAll = on;
      else if (char === "x") extended = on;
      else if (on && (char === "a" || char === "d" || char === "u")) range = char;
      else if (char === ":" || (char === ")" && scanner.at > first)) {
        scanner.at++;
        this.#mode = { ignoreCase, dotAll, extended, range };
        return char;
      } else
        scanner.fail(
          char === "s" ? "undefined group option (in Ruby, m makes dot match newline)" : "undefined group option",
        );
    }
  }
}

/** Throws a `PatternFault`, with the place, for a pattern that is not valid. */
export function parse(source: string, options: ParseOptions): Syntax {
  return new Parser(source, options).parse();
}
