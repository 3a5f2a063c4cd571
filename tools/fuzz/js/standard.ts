// The standard's own matcher (ECMA-262, "Pattern Semantics"), with continuations, over the tree that regexpp parses.
// It is slow and shares no code with our engines. It settles a difference from the host, and stands in for a host that
// lacks a piece of syntax. It asks the host only whether one character is in one plain set, or equals another.
import type { AST } from "@eslint-community/regexpp";
import type { Oracle } from "./answers.ts";
import { groupsIn } from "./tree.ts";

interface Mode {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly direction: 1 | -1;
}

/** Start and end of each group, from group 1 at index 2, in characters. */
type Captures = readonly number[];
type State = readonly [at: number, captures: Captures];
type Continuation = (at: number, captures: Captures) => State | undefined;
type ClassNode = AST.CharacterClassElement | AST.CharacterClass | AST.ExpressionCharacterClass["expression"];

const TERMINATORS = ["\n", "\r", "\u2028", "\u2029"];
const LONGEST_EMOJI = 10;

class Standard {
  readonly #tree: AST.Pattern;
  readonly #groups: readonly AST.CapturingGroup[];
  readonly #flags: string;
  readonly #isUnicode: boolean;
  readonly #plainSets = new Map<string, RegExp>();
  /** The groups inside each loop. */
  readonly #inner = new Map<AST.Node, AST.CapturingGroup[]>();
  #subject = "";
  #input: readonly string[] = [];
  /** The offset in units of each character, and of the end. */
  #offsets = [0];

  constructor(tree: AST.Pattern, flags: string) {
    this.#tree = tree;
    this.#groups = groupsIn(tree);
    this.#flags = flags;
    this.#isUnicode = /[uv]/.test(flags);
  }

  readonly search: Oracle = (subject, from, isSticky) => {
    if (subject !== this.#subject) {
      const input = this.#isUnicode ? [...subject] : subject.split("");
      const offsets = [0];
      for (const char of input) offsets.push(offsets[offsets.length - 1] + char.length);
      [this.#subject, this.#input, this.#offsets] = [subject, input, offsets];
    }
    const [ignoreCase, multiline, dotAll] = Array.from("ims", (flag) => this.#flags.includes(flag));
    const mode: Mode = { ignoreCase, multiline, dotAll, direction: 1 };
    const unset = new Array(2 * this.#groups.length + 2).fill(-1);
    for (let start = this.#offsets.indexOf(from); start <= this.#input.length; start++) {
      const state = this.#disjunction(this.#tree, mode, start, unset, (...end) => end);
      if (state) return [start, state[0], ...state[1].slice(2)].map((at) => this.#offsets[at] ?? -1);
      if (isSticky) break;
    }
    return null;
  };

  #disjunction(
    { alternatives }: { alternatives: AST.Alternative[] },
    mode: Mode,
    at: number,
    captures: Captures,
    next: Continuation,
  ): State | undefined {
    for (const { elements } of alternatives) {
      const ordered = mode.direction === 1 ? elements : elements.toReversed();
      const from = (i: number): Continuation =>
        i === ordered.length ? next : (x, c) => this.#match(ordered[i], mode, x, c, from(i + 1));
      const state = from(0)(at, captures);
      if (state) return state;
    }
    return undefined;
  }

  #match(node: AST.Element, mode: Mode, at: number, captures: Captures, next: Continuation): State | undefined {
    switch (node.type) {
      case "Group":
        return this.#disjunction(node, modified(mode, node.modifiers), at, captures, next);
      case "CapturingGroup": {
        const slot = this.#slotOf(node);
        return this.#disjunction(node, mode, at, captures, (end, inner) =>
          next(end, inner.toSpliced(slot, 2, Math.min(at, end), Math.max(at, end))),
        );
      }
      case "Quantifier":
        return this.#repeat(node, node.min, node.max, mode, at, captures, next);
      case "Assertion": {
        if (node.kind !== "lookahead" && node.kind !== "lookbehind") {
          return this.#holds(node, mode, at) ? next(at, captures) : undefined;
        }
        const direction = node.kind === "lookahead" ? 1 : -1;
        const state = this.#disjunction(node, { ...mode, direction }, at, captures, (...end) => end);
        return node.negate === (state === undefined) ? next(at, state?.[1] ?? captures) : undefined;
      }
      case "Backreference": {
        const slots = [node.resolved].flat().map((group) => this.#slotOf(group));
        const slot = slots.find((each) => captures[each] >= 0);
        const text = slot === undefined ? [] : this.#input.slice(captures[slot], captures[slot + 1]);
        const found = this.#read(text.length, mode, at);
        return found && this.#areEqual(text, found, mode)
          ? next(at + mode.direction * text.length, captures)
          : undefined;
      }
      default:
        for (let length = this.#flags.includes("v") ? longestIn(node) : 1; length >= 0; length--) {
          const found = this.#read(length, mode, at);
          const state = found && this.#has(node, found, mode) && next(at + mode.direction * length, captures);
          if (state) return state;
        }
        return undefined;
    }
  }

  #repeat(
    node: AST.Quantifier,
    min: number,
    max: number,
    mode: Mode,
    at: number,
    captures: Captures,
    next: Continuation,
  ): State | undefined {
    if (max === 0) return next(at, captures);
    const cleared = [...captures];
    if (!this.#inner.has(node)) this.#inner.set(node, groupsIn(node));
    for (const group of this.#inner.get(node) ?? []) cleared.fill(-1, this.#slotOf(group), this.#slotOf(group) + 2);
    const pass = (): State | undefined =>
      this.#match(node.element, mode, at, cleared, (end, inner) =>
        min === 0 && end === at ? undefined : this.#repeat(node, Math.max(0, min - 1), max - 1, mode, end, inner, next),
      );
    if (min > 0) return pass();
    return node.greedy ? (pass() ?? next(at, captures)) : (next(at, captures) ?? pass());
  }

  #holds(node: AST.BoundaryAssertion, mode: Mode, at: number): boolean {
    const [before, after] = [this.#input[at - 1], this.#input[at]];
    if (node.kind === "word") {
      const isWord = (char?: string): boolean => char !== undefined && this.#isIn("\\w", char, mode.ignoreCase);
      return (isWord(before) !== isWord(after)) !== node.negate;
    }
    const beyond = node.kind === "start" ? before : after;
    return beyond === undefined || (mode.multiline && TERMINATORS.includes(beyond));
  }

  #slotOf(group: AST.CapturingGroup): number {
    return 2 * this.#groups.indexOf(group) + 2;
  }

  /** The next `length` characters in the direction of reading, in the order of the text. */
  #read(length: number, { direction }: Mode, at: number): string[] | undefined {
    const start = direction === 1 ? at : at - length;
    return start >= 0 && start + length <= this.#input.length ? this.#input.slice(start, start + length) : undefined;
  }

  #isIn(set: string, char: string, ignoreCase: boolean): boolean {
    const flags = (ignoreCase ? "i" : "") + (this.#isUnicode ? "u" : "");
    const regExp = this.#plainSets.get(`${flags}/${set}`) ?? new RegExp(`^[${set}]$`, flags);
    this.#plainSets.set(`${flags}/${set}`, regExp);
    return regExp.test(char);
  }

  #escaped(code: number): string {
    return this.#isUnicode ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, "0")}`;
  }

  #areEqual(left: readonly string[], right: readonly string[], { ignoreCase }: Mode): boolean {
    const equals = (char: string, i: number): boolean =>
      char === right[i] || (ignoreCase && this.#isIn(this.#escaped(char.codePointAt(0) as number), right[i], true));
    return left.length === right.length && left.every(equals);
  }

  /** Whether a set holds the string `text`. */
  #has(node: ClassNode | AST.CharacterSet, text: readonly string[], mode: Mode): boolean {
    const unless = (negate: boolean, isIn: boolean): boolean => (negate ? text.length === 1 && !isIn : isIn);
    const isIn = (set: string): boolean => text.length === 1 && this.#isIn(set, text[0], mode.ignoreCase);
    const spelled = ({ value }: AST.Character): string => String.fromCodePoint(value);
    switch (node.type) {
      case "Character":
        return this.#areEqual([spelled(node)], text, mode);
      case "CharacterClassRange":
        return isIn(`${this.#escaped(node.min.value)}-${this.#escaped(node.max.value)}`);
      case "CharacterClass":
        return unless(
          node.negate,
          node.elements.some((element) => this.#has(element, text, mode)),
        );
      case "ExpressionCharacterClass":
        return unless(node.negate, this.#has(node.expression, text, mode));
      case "ClassIntersection":
      case "ClassSubtraction":
        return (
          this.#has(node.left, text, mode) && this.#has(node.right, text, mode) === (node.type === "ClassIntersection")
        );
      case "ClassStringDisjunction":
        return node.alternatives.some(({ elements }) => this.#areEqual(elements.map(spelled), text, mode));
      default:
        if (node.kind === "any") return text.length === 1 && (mode.dotAll || !TERMINATORS.includes(text[0]));
        if (node.kind !== "property" || !this.#flags.includes("v")) return isIn(node.raw);
        if (node.strings) return new RegExp(`^${node.raw}$`, "v").test(text.join(""));
        // Under `v` a property is folded before it is negated.
        return unless(node.negate, isIn(`\\p${node.raw.slice(2)}`));
    }
  }
}

function modified(mode: Mode, modifiers: AST.Modifiers | null): Mode {
  const flag = (name: "ignoreCase" | "multiline" | "dotAll"): boolean =>
    (mode[name] || modifiers?.add[name] === true) && modifiers?.remove?.[name] !== true;
  return { ...mode, ignoreCase: flag("ignoreCase"), multiline: flag("multiline"), dotAll: flag("dotAll") };
}

/** No string in a class is longer than its spelling, except those of a property. */
const longestIn = ({ type, raw }: AST.Node): number => (type === "Character" ? 1 : Math.max(raw.length, LONGEST_EMOJI));

/** It overflows the stack on a long match. */
export const standardOracle = (tree: AST.Pattern, flags: string): Oracle => new Standard(tree, flags).search;
