// Which passes of a loop Onigmo checks for having matched nothing. It unrolls a loop, with no check, while the
// bytecode stays small, so `(?:^|a){2}b` matches "ab" and `(?:^|a){5}b` does not. To agree with it, we weigh that bytecode.
import { memoised } from "../../memoised.ts";
import type { EmptyPass } from "../../terms/terms.ts";
import { UNBOUNDED } from "../../terms/terms.ts";
import { ASCII, type CharSet, complement, intersection } from "../../unicode/char-set.ts";
import { canPassBeEmpty } from "../onig-common/emptiness.ts";
import {
  childrenOf,
  type Literal,
  type Look,
  type Node,
  type OneOf,
  type Reference,
  type Repeat,
} from "../onig-common/tree.ts";
import { byteLength, expandCase, joinPasses, settled, utf8Size } from "./literal-runs.ts";
import { splitByLength } from "./lookbehind.ts";

/** Onigmo's sizes, in bytes. */
const UNROLL_LIMIT = 50;
const OPCODE = 1;
const LENGTH = 4;
const BRANCH = 5;
const GROUP_NUMBER = 2;
const GROUP_MARKS = 6;
const EMPTY_CHECK = 6;
const COUNTER = 10;
const BITMAP = 32;
const RANGE_LIST = 8;
const RANGE = 8;
const LARGE = 1000;

const sizeOfPass = memoised((repeat: Repeat): number => sizeOf(repeat.body));

function literalSize(literal: Literal): number {
  const { codes } = literal;
  if (codes.length === 0) return 0;
  if (literal.case === "ignored") return sizeOf(expandCase(literal));
  if (literal.case === "folded") return OPCODE + byteLength(literal) + (byteLength(literal) > 1 ? LENGTH : 0);
  // Each stretch of characters of one width is one instruction; the short, narrow ones need no length.
  let size = byteLength(literal);
  for (let start = 0, end = 1; start < codes.length; start = end++) {
    const width = utf8Size(codes[start]);
    while (end < codes.length && utf8Size(codes[end]) === width) end++;
    const isShort = end - start <= [5, 3, 0, 0][width - 1];
    size += OPCODE + (isShort ? 0 : LENGTH) + (width === 4 ? LENGTH : 0);
  }
  return size;
}

function setSize({ set, form }: OneOf): number {
  if (form === "dot" || form === "word") return OPCODE;
  const stored = form === "class" ? set : complement(set);
  const wideRanges = intersection(stored, complement(ASCII)).length / 2;
  if (wideRanges === 0) return OPCODE + BITMAP;
  return OPCODE + (stored[0] < 0x80 ? BITMAP : 0) + RANGE_LIST + RANGE * wideRanges;
}

/** The literal or set that a node must start with, as far as Onigmo looks for one. */
function headOf(node: Node): Literal | OneOf | undefined {
  switch (node.type) {
    case "literal":
      if (node.case === "ignored") return headOf(expandCase(node));
      return node.codes.length > 0 ? node : undefined;
    case "set":
      return node.form === "dot" ? undefined : node;
    case "repeat":
      return node.min > 0 ? headOf(node.body) : undefined;
    case "look":
      return node.behind || node.negated ? undefined : headOf(node.body);
    case "alternation":
    case "conditional":
      return undefined;
    default:
      return childrenOf(node).length > 0 ? headOf(childrenOf(node)[0]) : undefined;
  }
}

const firstOf = (head: Literal | OneOf): CharSet => (head.type === "set" ? head.set : [head.codes[0], head.codes[0]]);

function isSimpleLoop(node: Node): node is Repeat {
  if (node.type !== "repeat" || !node.greedy || node.max !== UNBOUNDED || node.min > 1) return false;
  const body = settled(node.body);
  return body.type === "literal" || body.type === "set";
}

/** Onigmo spends a byte on a greedy loop if it can peek at what follows, or make the loop possessive. */
function lookaheadSize(node: Node, following: Node): number {
  if (node.type === "group") return node.isCalled ? 0 : lookaheadSize(node.body, following);
  if (node.type !== "repeat" || !node.greedy || node.max !== UNBOUNDED) return 0;
  const next = headOf(following);
  if (next === undefined) return 0;
  if (next.type === "literal" && next.case === "exact" && next.codes[0] !== 0) return 1;
  const own = isSimpleLoop(node) ? headOf(node.body) : undefined;
  if (own === undefined || [own, next].every((head) => head.type === "literal")) return 0;
  return intersection(firstOf(own), firstOf(next)).length === 0 ? 1 : 0;
}

function isUnrolled({ min, max, greedy }: Repeat, bodySize: number): boolean {
  if (max === UNBOUNDED) return min <= 1 || bodySize * min <= UNROLL_LIMIT;
  return greedy ? max === 1 || (bodySize + BRANCH) * max <= UNROLL_LIMIT : max === 1 && min === 0;
}

function repeatSize(repeat: Repeat): number {
  const joined = joinPasses(repeat);
  if (joined) return sizeOf(joined);
  const { min, max, greedy, body } = repeat;
  if (body.type === "set" && body.form === "dot" && greedy && max === UNBOUNDED) return OPCODE + min;
  const size = sizeOfPass(repeat);
  const checked = size + (canPassBeEmpty(repeat) ? EMPTY_CHECK : 0);
  if (!isUnrolled(repeat, size)) return COUNTER + checked;
  if (max === UNBOUNDED) return size * min + 2 * BRANCH + checked;
  return size * max + (greedy ? BRANCH * (max - min) : 2 * BRANCH);
}

function lookSize(look: Look): number {
  if (!look.behind) return (look.negated ? BRANCH : OPCODE) + OPCODE + sizeOf(look.body);
  const bodies = splitByLength(look);
  const each = (look.negated ? BRANCH : 0) + OPCODE + LENGTH;
  const between = look.negated ? 0 : 2 * BRANCH * (bodies.length - 1);
  return bodies.reduce((size, body) => size + each + sizeOf(body), between);
}

function referenceSize({ groups, level, ignoreCase }: Reference): number {
  const numbers = GROUP_NUMBER * groups.length;
  if (level !== undefined) return OPCODE + 3 * LENGTH + numbers;
  if (groups.length > 1) return OPCODE + LENGTH + numbers;
  return OPCODE + (ignoreCase || groups[0] > 2 ? numbers : 0);
}

const flatten = (node: Node): readonly Node[] => (node.type === "sequence" ? node.items.flatMap(flatten) : [node]);

/** Exact up to `UNROLL_LIMIT`, and only "larger" beyond it. */
function sizeOf(node: Node): number {
  switch (node.type) {
    case "literal":
      return literalSize(node);
    case "set":
      return setSize(node);
    case "assertion":
    case "keep":
      return OPCODE;
    case "repeat":
      return Math.min(repeatSize(node), LARGE);
    case "sequence":
    case "alternation": {
      const items = node.type === "sequence" ? flatten(node) : node.items;
      let size = 0;
      for (let i = 0; i < items.length && size <= UNROLL_LIMIT; i++) {
        if (i > 0) size += node.type === "sequence" ? lookaheadSize(items[i - 1], items[i]) : 2 * BRANCH;
        size += sizeOf(items[i]);
      }
      return size;
    }
    case "group":
      return GROUP_MARKS + (node.isCalled ? 2 * BRANCH + OPCODE : 0) + sizeOf(node.body);
    case "call":
      return BRANCH;
    case "reference":
      return referenceSize(node);
    case "conditional":
      return node.items.reduce((size, item) => size + sizeOf(item), node.groups.length * (GROUP_NUMBER + 2 * BRANCH));
    case "scope":
      return sizeOf(node.body);
    case "atomic":
      if (!isSimpleLoop(node.body)) return 2 * OPCODE + sizeOf(node.body);
      return sizeOf(node.body.body) * (node.body.min + 1) + 2 * BRANCH + OPCODE;
    case "look":
      return lookSize(node);
    default:
      return LARGE;
  }
}

export function emptyPassOf(repeat: Repeat): EmptyPass {
  const { min, max } = repeat;
  if (max === 1 || !canPassBeEmpty(repeat)) return "goes on";
  if (max === UNBOUNDED && min === 0) return "ends";
  const size = sizeOfPass(repeat);
  if (max === UNBOUNDED) return size * min <= UNROLL_LIMIT ? "ends past the minimum" : "ends";
  return isUnrolled(repeat, size) ? "goes on" : "ends";
}
