// Turns a choice into a trie, so that a word list costs its depth and not its length for each character.
// Branches that start with different characters cannot both match, so only they may change places.
import { areEqual, type CharSet, membersOf, sizeOf } from "../unicode/char-set.ts";
import { unionOf } from "../unicode/set-union.ts";
import { isSet, type Sequence, type Term } from "./terms.ts";

/** Enough for a letter in all its cases. A larger set keeps its place among the branches. */
const MAX_HEAD_SIZE = 4;
/** Deeper forks stay plain choices, which bounds the recursion. */
const MAX_FORKS = 48;
/** A larger choice inside a choice stays whole, or each level of nesting would go through its branches again. */
const MAX_LIFTED_BRANCHES = 128;

const FEW_BRANCHES = 10;

/** The part of a branch that is left. */
interface Tail {
  readonly terms: Sequence;
  at: number;
}

function addTails(tails: Tail[], tail: Tail): void {
  const last = tail.at === tail.terms.length - 1 ? tail.terms[tail.at] : undefined;
  if (last === undefined || isSet(last) || last.type !== "choice" || last.branches.length > MAX_LIFTED_BRANCHES)
    tails.push(tail);
  else for (const terms of last.branches) tails.push({ terms, at: 0 });
}

const headOf = ({ terms, at }: Tail): Term | undefined => (at < terms.length ? terms[at] : undefined);

/** Gathers the tails that start with the same set, without moving one past another that could also match. */
function groupByHead(tails: readonly Tail[]): Tail[][] {
  const groups: Tail[][] = [];
  const open = new Map<number, Tail[]>();
  for (const tail of tails) {
    const head = headOf(tail);
    const known = isSet(head) ? open.get(head[0]) : undefined;
    if (known !== undefined && areEqual(headOf(known[0]) as CharSet, head as CharSet)) {
      known.push(tail);
      continue;
    }
    // A lattice matches in one way at most, so neighbours that start with the same one can share it.
    const last = groups[groups.length - 1];
    if (
      head !== undefined &&
      !isSet(head) &&
      head.type === "lattice" &&
      last !== undefined &&
      headOf(last[0]) === head
    ) {
      last.push(tail);
      continue;
    }
    const group = [tail];
    groups.push(group);
    const members = isSet(head) && sizeOf(head) <= MAX_HEAD_SIZE ? membersOf(head) : undefined;
    if (members === undefined || members.some((code) => open.has(code))) open.clear();
    for (const code of members ?? []) open.set(code, group);
  }
  return groups;
}

export const isOneSet = (branch: Sequence): boolean => branch.length === 1 && isSet(branch[0]);

/** `a|b|[cd]` is `[a-d]`. */
function mergeSingles(branches: readonly Sequence[]): Sequence[] {
  const merged: Sequence[] = [];
  for (let start = 0, end = 1; start < branches.length; start = end++) {
    while (isOneSet(branches[start]) && end < branches.length && isOneSet(branches[end])) end++;
    merged.push(
      end - start === 1 ? branches[start] : [unionOf(branches.slice(start, end).map(([set]) => set as CharSet))],
    );
  }
  return merged;
}

function appendTrie(given: readonly Tail[], forks: number, out: Term[]): void {
  let groups: Tail[][];
  for (let tails = given; ; ) {
    const flat: Tail[] = [];
    for (const tail of tails) addTails(flat, tail);
    groups = forks < MAX_FORKS ? groupByHead(flat) : flat.map((tail) => [tail]);
    if (groups.length > 1 || flat.length === 1) break;
    out.push(headOf(flat[0]) as Term);
    for (const tail of flat) tail.at++;
    tails = flat;
  }
  const branches = mergeSingles(
    groups.map((group) => {
      if (group.length === 1) return group[0].at === 0 ? group[0].terms : group[0].terms.slice(group[0].at);
      const branch: Term[] = [];
      appendTrie(group, forks + 1, branch);
      return branch;
    }),
  );
  if (branches.length > 1) out.push({ type: "choice", branches });
  else for (const term of branches[0]) out.push(term);
}

/** Whether a few branches are their own trie. Most are, and seeing that takes far less than building one. */
function isPlainChoice(branches: readonly Sequence[]): boolean {
  if (branches.length < 2 || branches.length > FEW_BRANCHES) return false;
  for (let i = 0; i < branches.length; i++) {
    const head = branches[i].length === 0 ? undefined : branches[i][0];
    if (head === undefined) continue;
    if (!isSet(head)) {
      if (head.type === "choice" && branches[i].length === 1) return false;
      continue;
    }
    for (let earlier = 0; earlier < i; earlier++) {
      const other = branches[earlier].length === 0 ? undefined : branches[earlier][0];
      if (
        isSet(other) &&
        (other[0] === head[0] || (earlier === i - 1 && isOneSet(branches[earlier]) && isOneSet(branches[i])))
      )
        return false;
    }
  }
  return true;
}

/** Appends terms that match as the first of `branches` to succeed would. */
export function appendChoice(branches: readonly Sequence[], out: Term[]): void {
  if (isPlainChoice(branches)) {
    out.push({ type: "choice", branches });
    return;
  }
  appendTrie(
    branches.map((terms) => ({ terms, at: 0 })),
    0,
    out,
  );
}
