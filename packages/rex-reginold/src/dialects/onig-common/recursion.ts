// Which calls are recursive, and the rule that recursion must be able to end.
import { PatternFault } from "rex-core/backend";
import { MAX_RECURSION_CHECKS } from "../../limits.ts";
import { type Call, childrenOf, type Group, type Node } from "./tree.ts";

/** Called groups that can each lead to the others and to itself, and one of the calls between them. */
export interface Cycle {
  readonly groups: ReadonlySet<Group>;
  readonly call: Call;
}

/** The calls and called groups in `node` that no other called group holds. */
function exitsOf(node: Node, exits: (Call | Group)[]): (Call | Group)[] {
  if (node.type === "call" || (node.type === "group" && node.isCalled)) exits.push(node);
  else for (const child of childrenOf(node)) exitsOf(child, exits);
  return exits;
}

const targetOf = (exit: Call | Group): Group => (exit.type === "call" ? (exit.group as Group) : exit);

/** Finds the cycles as Tarjan's strongly connected components. */
export function markRecursiveCalls(called: readonly Group[]): Cycle[] {
  const exits = new Map(called.map((group) => [group, exitsOf(group.body, [])]));
  const order = new Map<Group, number>();
  const open: Group[] = [];
  const cycles: Cycle[] = [];

  function visit(group: Group): number {
    const own = open.push(group) - 1;
    order.set(group, own);
    let lowest = own;
    for (const target of exits.get(group)?.map(targetOf) ?? [])
      lowest = Math.min(lowest, order.get(target) ?? visit(target));
    if (lowest < own) return lowest;
    const groups = new Set(open.splice(own));
    let call: Call | undefined;
    for (const member of groups) {
      order.set(member, Number.POSITIVE_INFINITY);
      for (const exit of exits.get(member) ?? []) {
        if (exit.type !== "call" || !groups.has(targetOf(exit))) continue;
        exit.isRecursive = true;
        call ??= exit;
      }
    }
    if (call !== undefined) cycles.push({ groups, call });
    return Number.POSITIVE_INFINITY;
  }

  for (const group of called) if (!order.has(group)) visit(group);
  return cycles;
}

// How a part of a group leads back to that group.
const AVOIDABLY = 0;
const ALWAYS = 1;
const WITHOUT_CONSUMING = 2;

/** Throws if a group can come back to itself without consuming, or cannot match without coming back. */
export function checkRecursion(
  cycles: readonly Cycle[],
  mayBeEmpty: (node: Node) => boolean,
  skipsUnused: boolean,
): void {
  let checks = 0;
  for (const { groups, call } of cycles) {
    for (const origin of groups) {
      /** For the other groups of the cycle: when something has been consumed, and when nothing has. */
      const known = [new Map<Group, number>(), new Map<Group, number>()];
      const returnOf = (node: Node, isFirst: boolean): number => {
        if (++checks > MAX_RECURSION_CHECKS) {
          throw new PatternFault("the pattern is too large: too many groups call each other", call.offset, "limit");
        }
        if (node.type === "call" || (node.type === "group" && node.isCalled)) {
          const group = targetOf(node);
          if (group === origin) return isFirst ? WITHOUT_CONSUMING : ALWAYS;
          const results = known[isFirst ? 1 : 0];
          if (groups.has(group) && !results.has(group))
            results.set(group, AVOIDABLY).set(group, returnOf(group.body, isFirst));
          return results.get(group) ?? AVOIDABLY;
        }
        if (skipsUnused && node.type === "repeat" && node.max === 0) return AVOIDABLY;
        const isChoice = node.type === "alternation" || node.type === "conditional";
        let result = isChoice ? ALWAYS : AVOIDABLY;
        let isStillFirst = isFirst;
        for (const child of childrenOf(node)) {
          const own = returnOf(child, isStillFirst);
          if (own === WITHOUT_CONSUMING) return own;
          result = isChoice ? Math.min(result, own) : Math.max(result, own);
          if (node.type === "sequence") isStillFirst &&= mayBeEmpty(child);
        }
        return node.type === "repeat" && node.min === 0 ? AVOIDABLY : result;
      };
      if (returnOf(origin.body, true) !== AVOIDABLY) throw new PatternFault("never ending recursion", call.offset);
    }
  }
}
