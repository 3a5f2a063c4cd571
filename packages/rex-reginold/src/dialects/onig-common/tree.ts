// The tree of a pattern as it is written. It keeps the distinctions that the results depend on:
// where a run of literal characters ends, and where an option's scope stands between two nodes.

import type { Assertion, Irregularity, Sequence } from "../../terms/terms.ts";
import type { CharSet } from "../../unicode/char-set.ts";

/** A run of literal characters. */
export interface Literal {
  readonly type: "literal";
  readonly codes: readonly number[];
  /**
   * `"ignored"` is as parsed; `"folded"` codes are already folded, and match any text with that folding.
   * `"ignored singly"` is Oniguruma's way in a lookbehind, where one character never stands for several.
   */
  readonly case: "exact" | "ignored" | "ignored singly" | "folded";
}

export interface OneOf {
  readonly type: "set";
  readonly set: CharSet;
  /** How Onigmo and Oniguruma store it, which decides the size of their bytecode. */
  readonly form: "dot" | "word" | "class" | "negated class";
}

export interface Repeat {
  readonly type: "repeat";
  readonly min: number;
  /** A count, or `UNBOUNDED`. */
  readonly max: number;
  readonly greedy: boolean;
  readonly body: Node;
  readonly offset: number;
  /** This is what is left of a repeated literal after its first passes were joined into one run. */
  readonly isRemainder?: boolean;
}

export interface Look {
  readonly type: "look";
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: Node;
  readonly offset: number;
}

export interface Group {
  readonly type: "group";
  readonly index: number;
  readonly body: Node;
  /** Filled in by `link`. */
  isCalled?: boolean;
}

export interface Reference {
  readonly type: "reference";
  /** For a name, the groups that had it by then. */
  readonly groups: readonly number[];
  readonly level: number | undefined;
  readonly ignoreCase: boolean;
  readonly offset: number;
  /** Filled in by `link`. */
  mayBeEmpty?: boolean;
}

export interface Call {
  readonly type: "call";
  /** A number, or the name of just one group. */
  readonly target: number | string;
  readonly offset: number;
  /** Filled in by `link`, like the next two. */
  group?: Group;
  isRecursive?: boolean;
  mayBeEmpty?: boolean;
}

export interface Condition {
  readonly type: "conditional";
  readonly groups: readonly number[];
  /** What to match if one of the groups is set, and if none is. */
  readonly items: readonly Node[];
  /** In Oniguruma, a pattern that is asked about in place of groups. The first item then starts with it. */
  readonly test?: Node;
  readonly offset: number;
}

/** In Oniguruma, a group that has been lowered already. oniguruma/fragments.ts says why. */
export interface Fragment {
  readonly type: "fragment";
  readonly terms: Sequence;
  readonly groupsBefore: number;
  readonly groupCount: number;
  readonly mayBeEmpty: boolean;
  readonly isRepeatable: boolean;
  /** What lowering it added to the totals of the same names. */
  readonly nodes: number;
  readonly unrestoredGroups: number;
}

export type Node =
  | Literal
  | OneOf
  | Assertion
  | Repeat
  | Look
  | Group
  | Reference
  | Call
  | Condition
  | Fragment
  | { readonly type: "sequence" | "alternation"; readonly items: readonly Node[] }
  | { readonly type: "atomic" | "scope"; readonly body: Node }
  | { readonly type: "absence"; readonly body: Node; readonly offset: number }
  | { readonly type: "keep" | "line break" | "grapheme" | "grapheme edge" | "no grapheme edge" };

export const EMPTY: Literal = { type: "literal", codes: [], case: "exact" };

export function sequenceOf(items: readonly Node[]): Node {
  return items.length > 1 ? { type: "sequence", items } : (items[0] ?? EMPTY);
}

export function alternationOf(items: readonly Node[]): Node {
  return items.length > 1 ? { type: "alternation", items } : items[0];
}

const NO_NODES: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  const { items, body } = node as { readonly items?: readonly Node[]; readonly body?: Node };
  return items ?? (body === undefined ? NO_NODES : [body]);
}

/** A node and all that it holds. `count` is told how many they are. */
export function nodesIn(root: Node, count: (nodes: number) => void): Node[] {
  const nodes = [root];
  for (let i = 0; i < nodes.length; i++) for (const child of childrenOf(nodes[i])) nodes.push(child);
  count(nodes.length);
  return nodes;
}

export interface Syntax {
  readonly root: Node;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, readonly number[]> | undefined;
  /** The first reference, call or conditional. */
  readonly irregularity: Irregularity | undefined;
  /** The first absence operator. */
  readonly absence: Irregularity | undefined;
}
