// What Oniguruma's optimiser takes a node to start with. A loop that cannot overlap what follows it is made possessive,
// which changes no match by itself, but does change how large the loop counts, and whether a lookbehind has one length.
import { isSet, type Term, UNBOUNDED } from "../../terms/terms.ts";
import { type CharSet, has, intersection, isSingle } from "../../unicode/char-set.ts";
import type { Literal, Node, OneOf, Repeat } from "../onig-common/tree.ts";
import { appendLiteral } from "./caseless.ts";
import { NEEDS_TREE } from "./fragments.ts";

/** `isMisread`: it is the "\r\n" of `\R` or the test of a conditional, with which a match need not start at all. */
type Head = (Literal | OneOf) & { readonly isMisread?: true };

const CR_LF: Head = { type: "literal", codes: [0x0d, 0x0a], case: "exact", isMisread: true };

export const isCaseless = (piece: Term): piece is CharSet => isSet(piece) && isSingle(piece);

/** A literal whose case is ignored is cut into classes and exact runs. */
function headOfLiteral(literal: Literal): Head | undefined {
  if (literal.codes.length === 0) return undefined;
  if (literal.case === "exact") return literal;
  const pieces = appendLiteral(literal, []);
  const cased = pieces.findIndex((piece) => !isCaseless(piece));
  if (cased !== 0) return { ...literal, codes: literal.codes.slice(0, cased < 0 ? undefined : cased), case: "exact" };
  return isSet(pieces[0]) ? { type: "set", set: pieces[0], form: "class" } : undefined;
}

export function headOf(node: Node): Head | undefined {
  switch (node.type) {
    case "literal":
      return headOfLiteral(node);
    case "set":
      return node.form === "dot" ? undefined : node;
    case "sequence":
      return headOf(node.items[0]);
    case "repeat":
      return node.min > 0 ? headOf(node.body) : undefined;
    case "group":
    case "scope":
    case "atomic":
      return headOf(node.body);
    case "look":
      return node.behind || node.negated ? undefined : headOf(node.body);
    case "fragment":
      throw NEEDS_TREE;
    case "line break":
      return CR_LF;
    case "conditional": {
      const head = node.test && headOf(node.test);
      return head && { ...head, isMisread: true };
    }
    default:
      return undefined;
  }
}

const isAsciiClass = ({ set, form }: OneOf): boolean => form === "class" && (set.at(-1) ?? 0) < 0x80;

/** Two sets are compared only if one is a class within ASCII, or if both are `\w` or `\W`. */
function areExclusive(left: Head, right: Head): boolean {
  if (left.type === "literal") {
    if (right.type === "set") return !has(right.set, left.codes[0]);
    return left.codes.some((code, at) => at < right.codes.length && code !== right.codes[at]);
  }
  if (right.type === "literal") return areExclusive(right, left);
  const isComparable = isAsciiClass(left) || isAsciiClass(right) || (left.form === "word" && right.form === "word");
  return isComparable && intersection(left.set, right.set).length === 0;
}

/** Whether it stays one run of characters, or one set. */
export function isOnePiece(node: Node): boolean {
  if (node.type === "repeat") return isJoined(node);
  if (node.type !== "literal" || node.case === "exact") return node.type === "literal" || node.type === "set";
  const pieces = appendLiteral(node, []);
  return pieces.every(isCaseless) || (pieces.length === 1 && isSet(pieces[0]));
}

const MAX_JOINED_BYTES = 100;

export const utf8Size = (code: number): number => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);

/** The characters of a node that ends up as one exact run: a short literal with a fixed count does. */
export function runOf(node: Node): readonly number[] | undefined {
  if (node.type === "literal")
    return node.case === "exact" || appendLiteral(node, []).every(isCaseless) ? node.codes : undefined;
  if (node.type !== "repeat" || node.min !== node.max || node.min < 2 || node.min > MAX_JOINED_BYTES) return undefined;
  const pass = runOf(node.body);
  if (pass === undefined || node.min * pass.reduce((sum, code) => sum + utf8Size(code), 0) > MAX_JOINED_BYTES)
    return undefined;
  return new Array<readonly number[]>(node.min).fill(pass).flat();
}

const isJoined = (repeat: Repeat): boolean => runOf(repeat) !== undefined;

export const isGreedyLoop = (node: Node): node is Repeat =>
  node.type === "repeat" && node.greedy && node.max === UNBOUNDED;

export const isSimpleLoop = (node: Node): node is Repeat =>
  isGreedyLoop(node) && node.min <= 1 && isOnePiece(node.body) && runOf(node.body)?.length !== 0;

/** What is inside any groups that capture. */
export function coreOf(node: Node): Node {
  if (node.type === "fragment") throw NEEDS_TREE;
  return node.type === "group" ? coreOf(node.body) : node;
}

export function isMadePossessive(node: Node, following: Node | undefined): boolean {
  if (following === undefined || !isSimpleLoop(node)) return false;
  const [own, next] = [headOf(node.body), headOf(following)];
  return own !== undefined && next !== undefined && areExclusive(own, next);
}
