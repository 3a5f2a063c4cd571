// Oniguruma's rules for lookbehind: what one may hold, and how it is reshaped. A body is tried from each start in turn,
// the nearest first. But if its branches after the first have one length each, every branch is a lookbehind of its own.
import { PatternFault } from "rex-core/backend";
import { isSet, LAST_LINE_END, TEXT_END, UNBOUNDED } from "../../terms/terms.ts";
import type { Linked } from "../onig-common/link.ts";
import {
  alternationOf,
  childrenOf,
  type Literal,
  type Look,
  type Node,
  nodesIn,
  type Repeat,
} from "../onig-common/tree.ts";
import { appendLiteral } from "./caseless.ts";
import { NEEDS_TREE } from "./fragments.ts";
import { isMadePossessive, isOnePiece, runOf } from "./heads.ts";
import { refuse } from "./refusal.ts";

export const MAX_LOOKBEHIND_LENGTH = 65_535;

/** In characters. */
interface Extent {
  readonly min: number;
  readonly max: number;
  /** Its shortest way has no anchor or group. */
  readonly isPlain: boolean;
}

/** One of the lookbehinds that a written one comes to, with its lengths. */
export interface Part {
  /** Without one it always matches, and captures nothing. */
  readonly body: Node | undefined;
  readonly min: number;
  readonly max: number;
}

const ONE: Extent = { min: 1, max: 1, isPlain: true };
const NONE: Extent = { min: 0, max: 0, isPlain: true };
const ANCHOR: Extent = { min: 0, max: 0, isPlain: false };

function either(left: Extent, right: Extent): Extent {
  const min = Math.min(left.min, right.min);
  const isPlain = (left.min === min && left.isPlain) || (right.min === min && right.isPlain);
  return { min, max: Math.max(left.max, right.max), isPlain };
}

function extentOfLiteral(literal: Literal): Extent {
  if (literal.case !== "ignored") return { min: literal.codes.length, max: literal.codes.length, isPlain: true };
  const pieces = appendLiteral(literal, []);
  const max = pieces.reduce(
    (sum, piece) => sum + (!isSet(piece) && piece.type === "lattice" ? piece.steps.length : 1),
    0,
  );
  return { min: pieces.length, max, isPlain: true };
}

function invalid(reason: string, { offset }: Look): never {
  throw new PatternFault(`invalid pattern in look-behind: ${reason}`, offset);
}

/** The lookbehinds of one pattern. */
export class Lookbehinds {
  readonly #linked: Linked | undefined;
  readonly #count: (nodes: number) => void;
  #parts: Map<Look, readonly Part[]> | undefined = undefined;
  #groupExtents: Map<number, Extent> | undefined = undefined;

  /** @param count - Is told of the nodes that are visited, since nested lookbehinds visit them again. */
  constructor(linked: Linked | undefined, count: (nodes: number) => void) {
    this.#count = count;
    this.#linked = linked;
  }

  /** Throws for a lookbehind that is not valid. */
  partsOf(look: Look): readonly Part[] {
    this.#parts ??= new Map();
    let parts = this.#parts.get(look);
    if (parts === undefined) {
      parts = this.#addParts(look.body, look, this.#check(look.body, look), []);
      this.#parts.set(look, parts);
    }
    return parts;
  }

  /** Throws if the node cannot stand in `look`. Says whether the rest of the pattern can tell that it was matched. */
  #check(node: Node, look: Look): boolean {
    this.#count(1);
    switch (node.type) {
      case "literal":
      case "set":
        return false;
      case "assertion":
        return (node.kind === TEXT_END || node.kind === LAST_LINE_END) && invalid("it cannot hold \\z or \\Z", look);
      case "keep":
        return true;
      case "look":
        if (!node.behind) invalid("it cannot hold a lookahead", look);
        if (node.negated && !look.negated) invalid("a positive one cannot hold a negative one", look);
        break;
      case "group":
        if (look.negated) invalid("a negative one cannot hold a capture group", look);
        break;
      case "call":
      case "conditional":
      case "absence":
      case "line break":
      case "grapheme":
        return refuse("a call, conditional, absence operator, \\R or \\X in a lookbehind", look.offset);
    }
    let isUsed = node.type === "group" && (node.isCalled === true || this.#linked?.readGroups.has(node.index) === true);
    for (const child of childrenOf(node)) if (this.#check(child, look)) isUsed = true;
    return isUsed;
  }

  #addParts(written: Node, look: Look, isUsed: boolean, parts: Part[]): Part[] {
    const branches = (written.type === "alternation" ? written.items : [written]).map((item) => trimmed(item, look));
    const extents = branches.map((branch) => this.#extentOf(branch, look));
    const { min, max, isPlain } = extents.reduce(either);
    if (min > MAX_LOOKBEHIND_LENGTH || (max > MAX_LOOKBEHIND_LENGTH && max !== Number.POSITIVE_INFINITY))
      invalid(`a bounded one cannot be over ${MAX_LOOKBEHIND_LENGTH} characters long`, look);
    const isDivided =
      min !== max && branches.length > 1 && extents.every((each, i) => i === 0 || each.min === each.max);
    if (min === 0 && isPlain && !isUsed) parts.push({ body: undefined, min, max: min });
    else if (isDivided)
      for (const branch of branches) this.#addParts(branch, look, isUsed && this.#check(branch, look), parts);
    else parts.push({ body: alternationOf(branches), min, max });
    return parts;
  }

  #extentOf(node: Node, look: Look): Extent {
    this.#count(1);
    switch (node.type) {
      case "literal":
        return extentOfLiteral(node);
      case "set":
        return ONE;
      case "keep":
        return NONE;
      case "sequence": {
        let [min, max, isPlain] = [0, 0, true];
        for (const item of node.items) {
          const extent = this.#extentOf(item, look);
          min += extent.min;
          max += extent.max;
          isPlain &&= extent.isPlain;
        }
        return { min, max, isPlain };
      }
      case "alternation":
        return node.items.map((item) => this.#extentOf(item, look)).reduce(either);
      case "repeat": {
        if (node.max === 0) return NONE;
        const { min, max, isPlain } = this.#extentOf(node.body, look);
        return {
          min: min * node.min,
          max: node.max === UNBOUNDED ? Number.POSITIVE_INFINITY : max * node.max,
          isPlain,
        };
      }
      case "group":
        return { ...this.#extentOf(node.body, look), isPlain: false };
      case "scope":
      case "atomic":
        return this.#extentOf(node.body, look);
      case "look":
        return node.behind && this.partsOf(node).every(({ body }) => body === undefined) ? NONE : ANCHOR;
      case "assertion":
      case "grapheme edge":
      case "no grapheme edge":
        return ANCHOR;
      case "fragment":
        throw NEEDS_TREE;
      case "reference": {
        const { groups, uses, cycles } = this.#linked as Linked;
        // Inside its own group, it finds the group unset.
        if (cycles.length === 0 && node.groups.every((index) => nodesIn(groups[index], this.#count).includes(node)))
          return ANCHOR;
        if (node.ignoreCase || node.level !== undefined || node.groups.some((index) => uses.readEarly.has(index)))
          break;
        return node.groups.map((index) => this.#extentOfGroup(index, look)).reduce(either);
      }
    }
    return refuse("a backreference in a lookbehind, whose length is not plain to see,", look.offset);
  }

  #extentOfGroup(index: number, look: Look): Extent {
    this.#groupExtents ??= new Map();
    const extent = this.#groupExtents.get(index) ?? this.#extentOf((this.#linked as Linked).groups[index], look);
    this.#groupExtents.set(index, extent);
    return extent;
  }
}

const isTrimmable = (node: Node): node is Repeat =>
  node.type === "repeat" && (isOnePiece(node.body) || node.body.type === "reference") && runOf(node) === undefined;

/** A simple loop at the start of a branch takes only its minimum. */
function trimmed(branch: Node, look: Look): Node {
  if (branch.type !== "sequence") return isTrimmable(branch) ? { ...branch, max: branch.min } : branch;
  let { items } = branch;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!isTrimmable(item) || isMadePossessive(item, items[i + 1]))
      return i === 0 ? branch : { type: "sequence", items };
    if (i === 0) items = [...items];
    (items as Node[])[i] = { ...item, max: item.min };
    if (item.min > 0) return { type: "sequence", items };
  }
  return invalid("a branch cannot be just several optional items", look);
}
