// Ties each reference and call to its group, and notes how each group is used.
import { canBeEmpty } from "./emptiness.ts";
import { checkRecursion, markRecursiveCalls } from "./recursion.ts";
import { type Call, childrenOf, type Group, type Node, type Reference, type Repeat, type Syntax } from "./tree.ts";

export interface GroupUses {
  /** The groups that a backreference names, and those that one with a level does. */
  readonly referenced: ReadonlySet<number>;
  readonly levelled: ReadonlySet<number>;
  /** The groups whose value can matter before they end: to something inside or before them, or during a call. */
  readonly readEarly: ReadonlySet<number>;
}

/** Onigmo's test, which is safe: where groups depend on each other, it says yes. */
function emptinessTest(groups: readonly Group[]): (node: Node) => boolean {
  const known = new Map<Group, boolean>();
  const mayBeEmpty = (node: Node): boolean => canBeEmpty(node, decide);
  function decide(node: Reference | Call | Group | Repeat): boolean {
    switch (node.type) {
      case "repeat":
        return canBeEmpty(node.body, decide);
      case "reference":
        return node.mayBeEmpty ?? node.groups.some((index) => decide(groups[index]));
      case "call":
        return node.isRecursive ? (known.get(node.group as Group) ?? true) : decide(node.group as Group);
      default:
        if (!known.has(node)) known.set(node, true).set(node, canBeEmpty(node.body, decide));
        return known.get(node) as boolean;
    }
  }
  return mayBeEmpty;
}

/** Returns the root, inside group 0 if that is called. Throws for recursion that cannot end. */
export function link({ root, groupNames }: Syntax): { root: Node; uses: GroupUses } {
  const whole: Group = { type: "group", index: 0, body: root };
  const groups = [whole];
  const references: Reference[] = [];
  const calls: Call[] = [];
  const uses = { referenced: new Set<number>(), levelled: new Set<number>(), readEarly: new Set<number>() };
  const isOpen: boolean[] = [];

  function visit(node: Node): void {
    if (node.type === "call") calls.push(node);
    if (node.type === "reference") references.push(node);
    for (const index of "groups" in node ? node.groups : []) {
      if (isOpen[index] !== false) uses.readEarly.add(index);
      if (node.type !== "reference") continue;
      uses.referenced.add(index);
      if (node.level !== undefined) uses.levelled.add(index);
      if (isOpen[index]) node.mayBeEmpty = true;
    }
    if (node.type === "group") [groups[node.index], isOpen[node.index]] = [node, true];
    for (const child of childrenOf(node)) visit(child);
    if (node.type === "group") isOpen[node.index] = false;
  }
  visit(root);

  for (const call of calls) {
    const [index] = typeof call.target === "number" ? [call.target] : (groupNames?.get(call.target) ?? []);
    call.group = groups[index];
    call.group.isCalled = true;
  }
  const mayBeEmpty = emptinessTest(groups);
  if (calls.length > 0) {
    checkRecursion(markRecursiveCalls(groups.filter(({ isCalled }) => isCalled)), mayBeEmpty);
    for (const { index } of groups) uses.readEarly.add(index);
  }
  for (const node of [...references, ...calls]) node.mayBeEmpty = mayBeEmpty(node);
  return { root: whole.isCalled ? whole : root, uses };
}
