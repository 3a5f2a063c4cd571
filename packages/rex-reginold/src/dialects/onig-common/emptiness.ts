import { memoised } from "../../memoised.ts";
import { type Call, childrenOf, type Group, type Node, type Reference, type Repeat } from "./tree.ts";

/** Whether a node can match nothing, as Onigmo and Oniguruma see it. `decide` answers for the kinds whose answer is worth keeping or lies elsewhere. */
export function canBeEmpty(node: Node, decide: (node: Reference | Call | Group | Repeat) => boolean): boolean {
  switch (node.type) {
    case "literal":
      return node.codes.length === 0;
    case "set":
    case "line break":
    case "grapheme":
      return false;
    case "look":
    case "absence":
      return true;
    case "fragment":
      return node.mayBeEmpty;
    case "repeat":
      return node.min === 0 || decide(node);
    case "reference":
    case "call":
    case "group":
      return decide(node);
    case "alternation":
    case "conditional":
      return node.items.some((item) => canBeEmpty(item, decide));
    default:
      return childrenOf(node).every((child) => canBeEmpty(child, decide));
  }
}

function decideWhenLinked(node: Reference | Call | Group | Repeat): boolean {
  if (node.type === "repeat") return canPassBeEmpty(node);
  return node.type === "group" ? canMatchEmpty(node.body) : node.mayBeEmpty === true;
}

/** For a tree that has been linked, or that needs no linking. */
export const canMatchEmpty = (node: Node): boolean => canBeEmpty(node, decideWhenLinked);

const canCompoundBeEmpty = memoised(canMatchEmpty);

export const canPassBeEmpty = ({ body }: Repeat): boolean =>
  body.type === "literal" || body.type === "set" ? canMatchEmpty(body) : canCompoundBeEmpty(body);
