import { type Call, childrenOf, type Group, type Node, type Reference, type Repeat } from "./tree.ts";

/** Whether a node can match nothing, as Onigmo sees it. `decide` answers for the kinds whose answer is worth keeping or lies elsewhere. */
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
