// Patterns for which Oniguruma's answers follow from the inside of its matcher, and not from any rule. We refuse them.
import { UNBOUNDED } from "../../terms/terms.ts";
import { canMatchEmpty, canPassBeEmpty } from "../onig-common/emptiness.ts";
import type { Linked } from "../onig-common/link.ts";
import { childrenOf, type Node, nodesIn, type Repeat } from "../onig-common/tree.ts";
import { NEEDS_TREE } from "./fragments.ts";
import { coreOf, headOf, isGreedyLoop, isMadePossessive } from "./heads.ts";
import { refuse } from "./refusal.ts";

/**
 * Oniguruma takes `\R` to start with CR, and a conditional with its test. A greedy loop peeks at that character to decide
 * whether to go on or to stop, so `\R+` matches one LF of two, and `.*\R` does not match "a\n".
 */
export function refuseMisreadHeads(node: Node): void {
  const children = childrenOf(node);
  const misleads = (next: Node | undefined): boolean => next !== undefined && headOf(next)?.isMisread === true;
  const steers = (loop: Repeat, next: Node): boolean =>
    headOf(next)?.type === "literal" || isMadePossessive(loop, next);
  for (let i = 0; i < children.length; i++) {
    const loop = node.type === "sequence" ? coreOf(children[i]) : node;
    const next = node.type === "sequence" ? children[i + 1] : children[i];
    if (isGreedyLoop(loop) && misleads(next) && steers(loop, next))
      refuse(
        "\\R, or a conditional that tests a pattern, at the start or just after the end of a greedy loop",
        loop.offset,
      );
    refuseMisreadHeads(children[i]);
  }
}

/** An absence operator moves the end of the text, and one inside it moves that end back. */
export function refuseNestedAbsence(node: Node, isInside = false): void {
  if (isInside && (node.type === "absence" || node.type === "call"))
    refuse("a call or an absence operator inside an absence operator", node.offset);
  for (const child of childrenOf(node)) refuseNestedAbsence(child, isInside || node.type === "absence");
}

/** Whether a node reads a group, or can be passed without entering one of its own. */
function dependsOnEarlierPasses(node: Node, isOptional: boolean): boolean {
  if (node.type === "call" || "groups" in node || (node.type === "group" && isOptional)) return true;
  const canSkip = isOptional || node.type === "alternation" || (node.type === "repeat" && node.min === 0);
  return childrenOf(node).some((child) => dependsOnEarlierPasses(child, canSkip));
}

/**
 * After an empty pass, Oniguruma goes round again if the pass changed a group that something outside the loop reads.
 * That makes no difference if each pass sets all the loop's groups afresh, and there is no count to use up.
 */
export function refuseWatchedGroups(repeat: Repeat, { readGroups }: Linked, count: (nodes: number) => void): void {
  const inside = nodesIn(repeat.body, count);
  const reads = new Map<number, number>();
  for (const index of inside.flatMap((node) => ("groups" in node ? node.groups : [])))
    reads.set(index, (reads.get(index) ?? 0) + 1);
  const isReadOutside = (node: Node): boolean =>
    node.type === "group" && (readGroups.get(node.index) ?? 0) > (reads.get(node.index) ?? 0);
  if (!inside.some(isReadOutside)) return;
  if (inside.some(({ type }) => type === "fragment")) throw NEEDS_TREE;
  if (repeat.max === UNBOUNDED && repeat.min <= 1 && !dependsOnEarlierPasses(repeat.body, false)) return;
  refuse("a backreference into a loop that can match empty, and can skip a group or has a count,", repeat.offset);
}

/**
 * For the body of a recursive group. If the group can end with an empty pass of a loop, Oniguruma takes the start of that
 * pass for the start of the caller's, which then seems empty too.
 */
export function refuseLoopAtReturn(node: Node, count: (nodes: number) => void): void {
  count(1);
  if (node.type === "look") return;
  const isChecked = node.type === "repeat" && node.max !== 0 && node.max !== 1 && canPassBeEmpty(node);
  if (isChecked && nodesIn(node, count).some((inner) => inner.type === "call" && inner.isRecursive))
    refuse("a recursive call in a loop that can match empty and can end its group", node.offset);
  for (const child of [...childrenOf(node)].reverse()) {
    refuseLoopAtReturn(child, count);
    if (node.type === "sequence" && !canMatchEmpty(child)) return;
  }
}
