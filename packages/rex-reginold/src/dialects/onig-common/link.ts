// Ties each reference and call to its group, and notes how each group is used.
import { canBeEmpty } from "./emptiness.ts";
import { type Cycle, checkRecursion, markRecursiveCalls } from "./recursion.ts";
import {
  type Call,
  type Condition,
  childrenOf,
  type Group,
  type Node,
  type Reference,
  type Repeat,
  type Syntax,
} from "./tree.ts";

export interface GroupUses {
  /** The groups that a backreference names, and those that one with a level does. */
  readonly referenced: ReadonlySet<number>;
  readonly levelled: ReadonlySet<number>;
  /** The groups whose value can matter before they end: to something inside or before them, or during a call. */
  readonly readEarly: ReadonlySet<number>;
}

/** A test that is safe: where groups depend on each other, it says yes. */
function emptinessTest(groups: readonly Group[], followsRecursion: boolean): (node: Node) => boolean {
  const known = new Map<Group, boolean>();
  const mayBeEmpty = (node: Node): boolean => canBeEmpty(node, decide);
  function decide(node: Reference | Call | Group | Repeat): boolean {
    switch (node.type) {
      case "repeat":
        return canBeEmpty(node.body, decide);
      case "reference":
        return node.mayBeEmpty ?? node.groups.some((index) => decide(groups[index]));
      case "call":
        return node.isRecursive && !followsRecursion
          ? (known.get(node.group as Group) ?? true)
          : decide(node.group as Group);
      default:
        if (!known.has(node)) known.set(node, true).set(node, canBeEmpty(node.body, decide));
        return known.get(node) as boolean;
    }
  }
  return mayBeEmpty;
}

/** Marks the groups that the calls outside any `{0}` lead to, and those that any call in such a group does. */
function markCalledFrom(root: Node): void {
  const bodies = [root];
  const seen = new Set<Node>();
  function visit(node: Node, isCalled: boolean): void {
    if (node.type === "call" && node.group?.isCalled === undefined) {
      (node.group as Group).isCalled = true;
      bodies.push(node.group as Group);
    }
    if (isCalled ? seen.has(node) : node.type === "repeat" && node.max === 0) return;
    if (isCalled && node.type === "group") seen.add(node);
    const children = childrenOf(node);
    for (let i = 0; i < children.length; i++) visit(children[i], isCalled);
  }
  for (let i = 0; i < bodies.length; i++) visit(bodies[i], i > 0);
}

export interface Linked {
  /** It is inside group 0 if that is called. */
  readonly root: Node;
  /** By their numbers. Those inside fragments are missing. */
  readonly groups: readonly Group[];
  /** How many backreferences and conditionals name each group. */
  readonly readGroups: ReadonlyMap<number, number>;
  readonly cycles: readonly Cycle[];
  readonly uses: GroupUses;
}

/**
 * Throws for recursion that cannot end.
 * @param isOniguruma - It passes over what is repeated `{0}` times and never called, and follows recursive calls to see
 * if they can be empty.
 */
export function link({ root, groupNames }: Syntax, isOniguruma = false): Linked {
  const whole: Group = { type: "group", index: 0, body: root };
  const groups = [whole];
  const references: Reference[] = [];
  const calls: Call[] = [];
  const uses = { referenced: new Set<number>(), levelled: new Set<number>(), readEarly: new Set<number>() };
  const readGroups = new Map<number, number>();
  const isOpen: boolean[] = [];

  function noteReads(node: Reference | Condition): void {
    if (node.type === "reference") references.push(node);
    for (const index of node.groups) {
      readGroups.set(index, (readGroups.get(index) ?? 0) + 1);
      if (isOpen[index] !== false) uses.readEarly.add(index);
      if (node.type !== "reference") continue;
      uses.referenced.add(index);
      if (node.level !== undefined) uses.levelled.add(index);
      if (isOpen[index]) node.mayBeEmpty = true;
    }
  }

  function visit(node: Node): void {
    const { type } = node;
    if (type === "set" || type === "literal") return;
    if (type === "group") {
      groups[node.index] = node;
      isOpen[node.index] = true;
      visit(node.body);
      isOpen[node.index] = false;
      return;
    }
    if (type === "call") calls.push(node);
    else if (type === "reference" || type === "conditional") noteReads(node);
    const children = childrenOf(node);
    for (let i = 0; i < children.length; i++) visit(children[i]);
  }
  visit(root);

  for (const call of calls) {
    const [index] = typeof call.target === "number" ? [call.target] : (groupNames?.get(call.target) ?? []);
    call.group = groups[index];
    if (!isOniguruma) call.group.isCalled = true;
  }
  if (isOniguruma && calls.length > 0) markCalledFrom(root);
  const mayBeEmpty = emptinessTest(groups, isOniguruma);
  const cycles = calls.length > 0 ? markRecursiveCalls(groups.filter(({ isCalled }) => isCalled)) : [];
  if (calls.length > 0) {
    checkRecursion(cycles, mayBeEmpty, isOniguruma);
    for (let index = 0; index < groups.length; index++) uses.readEarly.add(index);
  }
  for (const node of [...references, ...calls]) node.mayBeEmpty = mayBeEmpty(node);
  return { root: whole.isCalled ? whole : root, groups, readGroups, cycles, uses };
}
