import type { AST } from "@eslint-community/regexpp";
import type { Random } from "../../random.ts";

const COMMON = Array.from("aZ09 _-./:\"'<>(){}*#\\\t\né中😀");
const MOST_PASSES = 40;

/** A text that the pattern is likely to match. It pays no heed to assertions. */
export function likelyMatch(node: AST.Node, flags: string, random: Random): string {
  const inner = (child: AST.Node): string => likelyMatch(child, flags, random);
  switch (node.type) {
    case "Pattern":
    case "Group":
    case "CapturingGroup":
      return inner(random.pick(node.alternatives));
    case "Alternative":
      return node.elements.map(inner).join("");
    case "Quantifier":
      return random
        .times(Math.min(node.min + random.below(3), node.max, MOST_PASSES), () => inner(node.element))
        .join("");
    case "Character":
      return String.fromCodePoint(node.value);
    case "CharacterClassRange":
      return String.fromCodePoint(node.min.value + random.below(node.max.value - node.min.value + 1));
    case "Assertion":
    case "Backreference":
      return "";
    default: {
      if (node.type === "CharacterClass" && !node.negate && node.elements.length > 0)
        return inner(random.pick<AST.Node>(node.elements));
      const set = new RegExp(node.raw, flags);
      return random.pick(COMMON.filter((char) => char.search(set) === 0)) ?? "";
    }
  }
}
