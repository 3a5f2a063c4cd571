// Ruby's rule for lookbehind: as written, each top-level branch has one length in characters.
import { PatternFault } from "rex-core/backend";
import { memoised } from "../../memoised.ts";
import { LAST_LINE_END, TEXT_END } from "../../terms/terms.ts";
import { childrenOf, type Group, type Look, type Node } from "../onig-common/tree.ts";

const VARIES = -1;

/** A class with the long folds of its members counts as the one character that was written. */
export function isFoldedClass(node: Node): boolean {
  return node.type === "alternation" && node.items[1].type === "literal" && node.items[1].case === "folded";
}

function forbiddenPart(node: Node, negated: boolean): string | undefined {
  switch (node.type) {
    case "atomic":
    case "line break":
    case "grapheme":
      return "an atomic group, a possessive quantifier, \\R or \\X";
    case "reference":
      return "a backreference";
    case "conditional":
      return "a conditional";
    case "absence":
      return "an absence operator";
    case "assertion":
      return node.kind === TEXT_END || node.kind === LAST_LINE_END ? "\\z or \\Z" : undefined;
    default:
      if (node.type === "look") return node.behind ? forbiddenIn[negated ? 1 : 0](node.body) : "a lookahead";
      if (node.type === "group" && negated) return "a capture group, when it is negative";
      for (const child of childrenOf(node)) {
        const part = forbiddenPart(child, negated);
        if (part) return part;
      }
      return undefined;
  }
}

/** In the body of a positive lookbehind, and of a negative one. */
const forbiddenIn = [false, true].map((negated) => memoised((body: Node) => forbiddenPart(body, negated)));

function lengthOf(node: Node): number {
  switch (node.type) {
    case "literal":
      return node.codes.length;
    case "set":
      return 1;
    case "look":
      return 0;
    case "call":
      return node.isRecursive ? VARIES : lengthOfGroup(node.group as Group);
    case "reference":
    case "absence":
    case "line break":
    case "grapheme":
      return VARIES;
    case "repeat": {
      const length = lengthOf(node.body);
      return node.min !== node.max || length === VARIES ? VARIES : length * node.min;
    }
    default: {
      if (isFoldedClass(node)) return 1;
      const lengths = childrenOf(node).map(lengthOf);
      if (lengths.includes(VARIES)) return VARIES;
      if (node.type !== "alternation" && node.type !== "conditional")
        return lengths.reduce((sum, length) => sum + length, 0);
      return lengths.every((length) => length === lengths[0]) ? lengths[0] : VARIES;
    }
  }
}

const lengthOfGroup = memoised(({ body }: Group): number => lengthOf(body));

/** The bodies of one or more lookbehinds, of a fixed length each, that stand for this one. Throws if Ruby's syntax does not allow it. */
export function splitByLength({ body, negated, offset }: Look): readonly Node[] {
  const part = forbiddenIn[negated ? 1 : 0](body);
  if (part) throw new PatternFault(`invalid pattern in look-behind: it cannot hold ${part}`, offset);
  const bodies = body.type === "alternation" && lengthOf(body) === VARIES ? body.items : [body];
  if (bodies.every((each) => lengthOf(each) !== VARIES)) return bodies;
  throw new PatternFault("invalid pattern in look-behind: each branch must have one fixed length", offset);
}

/** Checks every lookbehind of a tree that will not be lowered. */
export function checkLookbehinds(node: Node): void {
  if (node.type === "look" && node.behind) splitByLength(node);
  for (const child of childrenOf(node)) checkLookbehinds(child);
}
