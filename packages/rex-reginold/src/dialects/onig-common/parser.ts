// The syntax that Onigmo and Oniguruma share, by recursive descent. Each dialect's parser adds what is its own.
import {
  type AssertionKind,
  type Irregularity,
  LAST_LINE_END,
  SEARCH_START,
  TEXT_END,
  TEXT_START,
} from "../../terms/terms.ts";
import { ANYTHING, NOT_NEWLINE, NOTHING } from "../../unicode/char-set.ts";
import { END, type Scanner } from "../scanner.ts";
import { closerOf, type Groups } from "./groups.ts";
import { type Quantifier, readQuantifier } from "./quantifiers.ts";
import { alternationOf, type Literal, type Node, type Reference, type Syntax } from "./tree.ts";

/** The options that `(?imx-imx)` changes. */
export interface CommonMode {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  readonly extended: boolean;
}

export const anchor = (kind: AssertionKind): Node => ({ type: "assertion", kind, set: NOTHING });

/** The escapes that are one fixed node. */
export const FIXED_ESCAPES: Readonly<Record<string, Node>> = {
  A: anchor(TEXT_START),
  z: anchor(TEXT_END),
  Z: anchor(LAST_LINE_END),
  G: anchor(SEARCH_START),
  K: { type: "keep" },
  R: { type: "line break" },
  X: { type: "grapheme" },
};
export const DOT: Node = { type: "set", set: NOT_NEWLINE, form: "dot" };
export const DOT_ALL: Node = { type: "set", set: ANYTHING, form: "dot" };

const MAX_NUMBERED_BACKREFERENCE = 1000;
const NODE_WORDS = 24;
/** In place of the offset of a "(", for branches that no ")" of their own ends. */
const UNENCLOSED = -1;

/** For each ASCII character, whether it can end a run of literal characters: always, or in extended mode. */
const RUN_ENDS = new Uint8Array(0x80);
const ALWAYS = 2;
const IF_EXTENDED = 1;
for (const char of "|()[.^$*+?{\\") RUN_ENDS[char.charCodeAt(0)] = ALWAYS;
for (const char of "# \t\n\r\f") RUN_ENDS[char.charCodeAt(0)] = IF_EXTENDED;

function wordsOf(atom: Node): number {
  if (atom.type === "literal") return NODE_WORDS + 6 * atom.codes.length;
  if (atom.type === "set") return NODE_WORDS + atom.set.length;
  if (atom.type === "alternation") return atom.items.reduce((sum, item) => sum + wordsOf(item), NODE_WORDS);
  return atom.type === "grapheme" ? 20 * NODE_WORDS : NODE_WORDS;
}

export abstract class CommonParser<Mode extends CommonMode, OwnGroups extends Groups> {
  protected readonly scanner: Scanner;
  protected readonly groups: OwnGroups;
  protected mode: Mode;
  #irregularity: Irregularity | undefined = undefined;
  #absence: Irregularity | undefined = undefined;

  constructor(scanner: Scanner, groups: OwnGroups, mode: Mode) {
    this.scanner = scanner;
    this.groups = groups;
    this.mode = mode;
  }

  /** Whether a group without a name captures. */
  protected abstract readonly plainGroupsCapture: boolean;
  /** Whether `{1}` on a group leaves just its content, of which a further quantifier takes the last character. */
  protected abstract readonly onceDissolvesGroup: boolean;
  /** Whether `{2,1}` is a possessive `{1,2}`, and no error. */
  protected abstract readonly reversesCounts: boolean;

  protected abstract lineAnchor(char: "^" | "$"): Node;
  /** Reads the class whose "[" is at the scanner. */
  protected abstract bracketed(): Node;
  /** If the escape at the scanner belongs to a run of literal characters, takes it and appends them. */
  protected abstract extendRun(codes: number[]): boolean;
  /** Reads any other escape, but for a reference or call. */
  protected abstract escape(letter: string): Node;
  protected abstract literalCase(): Literal["case"];
  protected abstract sequence(items: Node[]): Node;
  protected abstract repeat(body: Node, quantifier: Quantifier): Node;
  /** Reads a conditional from after its `(?(`. */
  protected abstract conditional(offset: number): Node;
  /** The mode with the option whose letter is at the scanner, which is none of `imx`. */
  protected abstract withOption(mode: Mode, isOn: boolean): Mode;

  /** Throws a `PatternFault`, with the place, for a pattern that is not valid. */
  parse(): Syntax {
    const tree = alternationOf(this.branches(UNENCLOSED));
    if (!this.scanner.atEnd) this.scanner.fail("unmatched close parenthesis");
    const { groups } = this;
    const root = groups.finish(tree);
    return {
      root,
      groupCount: groups.count,
      groupNames: groups.names,
      irregularity: this.#irregularity,
      absence: this.#absence,
    };
  }

  /** Passes over comments, and in extended mode over white space. Gives the unit that comes next, as `peek` does. */
  protected skipIgnored(): string {
    const { scanner } = this;
    const { source } = scanner;
    while (scanner.at < source.length) {
      const char = source[scanner.at];
      if (char === "(" && source.startsWith("?#", scanner.at + 1)) this.#skipGroupComment();
      else if (!this.mode.extended) return char;
      else if (char === "#") scanner.at = source.indexOf("\n", scanner.at) + 1 || source.length;
      else if (char === " " || char === "\t" || char === "\n" || char === "\r" || char === "\f") scanner.at++;
      else return char;
    }
    return "";
  }

  #skipGroupComment(): void {
    const { scanner } = this;
    const start = scanner.at;
    while (!scanner.accept(")")) {
      scanner.accept("\\");
      if (scanner.take() === END) scanner.fail("the comment is not closed", start);
    }
  }

  /** Reads through the ")" of the group that opened at `offset`. */
  protected branches(offset: number): Node[] {
    const { scanner } = this;
    const branches: Node[] = [];
    for (let char = "|"; char === "|"; ) {
      const items: Node[] = [];
      for (char = this.skipIgnored(); char !== "" && char !== "|" && char !== ")"; ) {
        const isGroup = char === "(";
        let item = isGroup ? this.group() : this.#atom(char);
        scanner.spend(isGroup ? NODE_WORDS : wordsOf(item));
        char = this.skipIgnored();
        if (char === "*" || char === "+" || char === "?" || char === "{") {
          item = this.#quantified(item, isGroup);
          char = this.skipIgnored();
        }
        items.push(item);
      }
      scanner.spend(NODE_WORDS);
      branches.push(items.length === 1 ? items[0] : this.sequence(items));
      if (char === "|") scanner.at++;
    }
    if (offset !== UNENCLOSED && !scanner.accept(")")) scanner.fail("the parenthesis is not closed", offset);
    return branches;
  }

  #quantified(atom: Node, isGroup: boolean): Node {
    const { scanner } = this;
    let isWhole = isGroup;
    let head: Node | undefined;
    let node = atom;
    let levels = 0;
    for (; ; this.skipIgnored()) {
      const quantifier = readQuantifier(scanner, this.reversesCounts);
      if (quantifier === undefined) break;
      const isOnce = quantifier.min === 1 && quantifier.max === 1;
      if (!isOnce && !isWhole && node.type === "literal" && node.codes.length > 1) {
        head = { type: "literal", codes: node.codes.slice(0, -1), case: node.case };
        node = { type: "literal", codes: node.codes.slice(-1), case: node.case };
      }
      node = this.repeat(node, quantifier);
      if (this.onceDissolvesGroup) isWhole = false;
      if (isOnce) continue;
      scanner.spend(NODE_WORDS);
      scanner.enter();
      levels++;
    }
    scanner.leave(levels);
    return head === undefined ? node : { type: "sequence", items: [head, node] };
  }

  protected literal(codes: readonly number[]): Node {
    return { type: "literal", codes, case: this.literalCase() };
  }

  /** Goes on with a run of literal characters as far as it reaches. */
  protected run(codes: number[]): Node {
    const { scanner } = this;
    const { source } = scanner;
    const plain = this.mode.extended ? 0 : IF_EXTENDED;
    for (;;) {
      let { at } = scanner;
      for (; at < source.length; at++) {
        const code = source.charCodeAt(at);
        if (code >= 0x80 || RUN_ENDS[code] > plain) break;
        codes.push(code);
      }
      scanner.at = at;
      const char = this.skipIgnored();
      if (char === "\\" ? !this.extendRun(codes) : this.#endsRun(char)) return this.literal(codes);
      if (char !== "\\") codes.push(scanner.take());
    }
  }

  #endsRun(char: string): boolean {
    if (char === "{") return this.#isAtQuantifier();
    return char === "" || (char < "\x80" && RUN_ENDS[char.charCodeAt(0)] === ALWAYS);
  }

  #isAtQuantifier(): boolean {
    const start = this.scanner.at;
    const found = readQuantifier(this.scanner, this.reversesCounts) !== undefined;
    this.scanner.at = start;
    return found;
  }

  /** The number of the backreference at the scanner, or 0. Above 9, it is one only if that group has been opened. */
  protected backreferenceAhead(): number {
    const { scanner } = this;
    const digit = scanner.peek(1);
    if (digit < "1" || digit > "9") return 0;
    const start = scanner.at++;
    const number = scanner.number(10);
    scanner.at = start;
    return number <= Math.max(9, Math.min(this.groups.count, MAX_NUMBERED_BACKREFERENCE)) ? number : 0;
  }

  /** Whether `\k<`, `\g<` or either with a "'" is at the scanner, given the letter after its backslash. */
  protected isAtGroupName(letter: string): boolean {
    return (letter === "k" || letter === "g") && (this.scanner.peek(2) === "<" || this.scanner.peek(2) === "'");
  }

  #atom(char: string): Node {
    const { scanner } = this;
    switch (char) {
      case "\\": {
        const codes: number[] = [];
        return this.extendRun(codes) ? this.run(codes) : this.#escape();
      }
      case "[":
        return this.bracketed();
      case ".":
        scanner.at++;
        return this.mode.dotAll ? DOT_ALL : DOT;
      case "^":
      case "$":
        scanner.at++;
        return this.lineAnchor(char);
      case "*":
      case "+":
      case "?":
      case "{":
        return this.#isAtQuantifier() ? scanner.fail("there is nothing to repeat") : this.run([]);
      default:
        return this.run([]);
    }
  }

  #escape(): Node {
    const { scanner, groups } = this;
    const offset = scanner.at;
    const letter = scanner.peek(1);
    const number = this.backreferenceAhead();
    if (number > 0) {
      scanner.at += 1 + String(number).length;
      return this.#reference({ groups: [groups.referByNumber(number, offset)], level: undefined }, offset);
    }
    if (!this.isAtGroupName(letter)) return this.escape(letter);
    const close = closerOf(scanner.peek(2));
    scanner.at += 3;
    if (letter === "k") return this.#reference(groups.readBackreference(close, offset), offset);
    this.noteIrregular("a subexpression call", offset);
    return { type: "call", target: groups.readCall(close, offset), offset };
  }

  protected noteIrregular(feature: string, offset: number): void {
    this.#irregularity ??= { feature, offset };
  }

  #reference({ groups, level }: Pick<Reference, "groups" | "level">, offset: number): Node {
    this.noteIrregular("a backreference", offset);
    return { type: "reference", groups, level, ignoreCase: this.mode.ignoreCase, offset };
  }

  /** Called before each group, with the scanner after its "(". Gives the node of a group that only this dialect has. */
  protected ownGroup(_offset: number): Node | undefined {
    return undefined;
  }

  /** Reads the group whose "(" is at the scanner. */
  protected group(): Node {
    const { scanner, groups } = this;
    const offset = scanner.at++;
    const outer = this.mode;
    scanner.enter();
    let node = this.ownGroup(offset);
    if (node === undefined) {
      const kind = this.#groupKind(offset);
      if (kind === "(") node = this.conditional(offset);
      else {
        const index = kind === "<" || kind === "'" ? groups.openNamed(closerOf(kind)) : kind === "" ? groups.open() : 0;
        // A bare option has no ")" left: its scope is the rest of the group around it.
        const body = alternationOf(this.branches(kind === "bare option" ? UNENCLOSED : offset));
        node = index > 0 ? { type: "group", index, body } : wrapped(kind, body, offset);
      }
    }
    scanner.leave();
    this.mode = outer;
    return node;
  }

  /** Reads what follows a "(", up to a name, a condition or the body, and gives it without its "?". */
  #groupKind(offset: number): GroupKind {
    const { scanner } = this;
    if (!scanner.accept("?")) return this.plainGroupsCapture ? "" : ":";
    const char = scanner.peek();
    scanner.at++;
    switch (char) {
      case ":":
      case "=":
      case "!":
      case ">":
      case "'":
      case "(":
        return char;
      case "<":
        return scanner.accept("=") ? "<=" : scanner.accept("!") ? "<!" : char;
      case "~":
        this.#absence ??= { feature: "an absence operator", offset };
        return char;
      default:
        scanner.at--;
        return this.#switchOptions(offset) === ":" ? "option" : "bare option";
    }
  }

  /** Reads option letters into the mode, and returns the ":" or ")" that ends them. */
  #switchOptions(offset: number): string {
    const { scanner } = this;
    const first = scanner.at;
    let { mode } = this;
    for (let isOn = true; ; scanner.at++) {
      const char = scanner.peek();
      if (char === "") scanner.fail("the parenthesis is not closed", offset);
      else if (char === "-") isOn = false;
      else if (char === "i") mode = { ...mode, ignoreCase: isOn };
      else if (char === "m") mode = { ...mode, dotAll: isOn };
      else if (char === "x") mode = { ...mode, extended: isOn };
      else if (char === ":" || (char === ")" && scanner.at > first)) {
        scanner.at++;
        this.mode = mode;
        return char;
      } else mode = this.withOption(mode, isOn);
    }
  }
}

type GroupKind = "" | ":" | "=" | "!" | ">" | "'" | "(" | "<" | "<=" | "<!" | "~" | "option" | "bare option";

/** The node of a group that does not capture. */
function wrapped(kind: GroupKind, body: Node, offset: number): Node {
  switch (kind) {
    case ":":
      return body;
    case ">":
      return { type: "atomic", body };
    case "~":
      return { type: "absence", body, offset };
    case "option":
    case "bare option":
      return { type: "scope", body };
    default:
      return { type: "look", behind: kind.length === 2, negated: kind === "!" || kind === "<!", body, offset };
  }
}
