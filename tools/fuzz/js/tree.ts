// Patterns as regexpp parses them. It is the oracle for what ECMAScript 2025 accepts.
import { type AST, RegExpParser } from "@eslint-community/regexpp";

function childrenOf(node: AST.Node): readonly AST.Node[] {
  if ("alternatives" in node) return node.alternatives;
  if ("elements" in node) return node.elements;
  if ("left" in node) return [node.left, node.right];
  return "element" in node ? [node.element] : "expression" in node ? [node.expression] : [];
}

/** A node and all that it holds, in the order of the text. */
export const nodesIn = (node: AST.Node): AST.Node[] => [node, ...childrenOf(node).flatMap(nodesIn)];

export const groupsIn = (node: AST.Node): AST.CapturingGroup[] =>
  nodesIn(node).filter((each) => each.type === "CapturingGroup");

function mayContainStrings(node: AST.Node): boolean {
  if (node.type === "StringAlternative") return node.elements.length !== 1;
  if (node.type === "CharacterSet") return node.kind === "property" && node.strings;
  if (node.type === "ClassSubtraction") return mayContainStrings(node.left);
  return childrenOf(node)[node.type === "ClassIntersection" ? "every" : "some"](mayContainStrings);
}

/** The tree of a pattern, or `undefined` if the standard refuses it. */
export function treeOf(source: string, flags: string): AST.Pattern | undefined {
  const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
  try {
    const tree = new RegExpParser({ ecmaVersion: 2025 }).parsePattern(source, 0, source.length, mode);
    // regexpp misses the strings of a negated class that begins with a range.
    return nodesIn(tree).some(
      (node) => node.type.endsWith("CharacterClass") && node.raw.startsWith("[^") && mayContainStrings(node),
    )
      ? undefined
      : tree;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Each name, with the numbers of its groups. */
export function namesIn(tree: AST.Pattern): [string, number[]][] {
  const groups = groupsIn(tree);
  const numbersOf = (wanted: string): number[] => groups.flatMap(({ name }, i) => (name === wanted ? [i + 1] : []));
  return Array.from(new Set(groups.flatMap(({ name }) => name ?? [])), (name) => [name, numbersOf(name)]);
}

/** Modifiers and repeated names, which came after Node 20. */
export function hasNewSyntax(tree: AST.Pattern): boolean {
  const hasModifiers = nodesIn(tree).some((node) => node.type === "Group" && node.modifiers !== null);
  return hasModifiers || namesIn(tree).some(([, groups]) => groups.length > 1);
}
