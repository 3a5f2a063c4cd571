// Turns a choice into a trie, so that a word list costs its depth and not its length for each character.
// Branches that start with different characters cannot both match, so only they may change places.
import { areEqual, type CharSet, sizeOf } from "../unicode/char-set.ts";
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

/** A tail that is just a choice gives way to that choice's branches. */
function flattened(tails: Tail[]): Tail[] {
  let flat: Tail[] | undefined;
  for (let i = 0; i < tails.length; i++) {
    const { terms, at } = tails[i];
    const last = at === terms.length - 1 ? terms[at] : undefined;
    if (last === undefined || isSet(last) || last.type !== "choice" || last.branches.length > MAX_LIFTED_BRANCHES) {
      flat?.push(tails[i]);
      continue;
    }
    flat ??= tails.slice(0, i);
    for (const branch of last.branches) flat.push({ terms: branch, at: 0 });
  }
  return flat ?? tails;
}

const headOf = ({ terms, at }: Tail): Term | undefined => (at < terms.length ? terms[at] : undefined);

/** It matches in one way at most, so branches that start with it can share it. */
const isShareable = (head: Term | undefined): head is Term =>
  head !== undefined && (isSet(head) || head.type === "lattice");

/** For each ASCII character, the number of the latest group whose head has it. Numbers rise from one call to the next. */
const asciiOwners = new Float64Array(0x80);
let groupsMade = 0;

/** Gathers the tails that start with the same set, without moving one past another that could also match. */
function groupByHead(tails: readonly Tail[]): Tail[][] {
  const groups: Tail[][] = [];
  const first = groupsMade + 1;
  /** A tail cannot join a group with a lower number. */
  let open = first;
  let otherOwners: Map<number, number> | undefined;
  let lastHead: Term | undefined;
  for (let i = 0; i < tails.length; i++) {
    const tail = tails[i];
    const head = headOf(tail);
    if (head === lastHead && isShareable(head)) {
      groups[groups.length - 1].push(tail);
      continue;
    }
    const isSmall = isSet(head) && head.length > 0 && head.length <= 2 * MAX_HEAD_SIZE && sizeOf(head) <= MAX_HEAD_SIZE;
    const known = !isSmall ? 0 : head[0] < 0x80 ? asciiOwners[head[0]] : (otherOwners?.get(head[0]) ?? 0);
    if (known >= open && areEqual(headOf(groups[known - first][0]) as CharSet, head as CharSet)) {
      groups[known - first].push(tail);
      continue;
    }
    groups.push([tail]);
    lastHead = head;
    const own = ++groupsMade;
    if (!isSmall) open = own + 1;
    for (let bound = 0; isSmall && bound < head.length; bound += 2) {
      for (let code = head[bound]; code <= head[bound + 1]; code++) {
        if ((code < 0x80 ? asciiOwners[code] : (otherOwners?.get(code) ?? 0)) >= open) open = own;
        if (code < 0x80) asciiOwners[code] = own;
        else otherOwners = (otherOwners ?? new Map()).set(code, own);
      }
    }
  }
  return groups;
}

export const isOneSet = (branch: Sequence): boolean => branch.length === 1 && isSet(branch[0]);

/** `a|b|[cd]` is `[a-d]`. It works in place. */
function mergeSingles(branches: Sequence[]): void {
  let kept = 0;
  for (let start = 0, end = 1; start < branches.length; start = end++) {
    if (isOneSet(branches[start])) while (end < branches.length && isOneSet(branches[end])) end++;
    branches[kept++] =
      end - start === 1 ? branches[start] : [unionOf(branches.slice(start, end).map((set) => set[0] as CharSet))];
  }
  if (kept < branches.length) branches.length = kept;
}

/** Moves the terms that all the tails start with to `out`. */
function appendCommonStart(tails: readonly Tail[], out: Term[]): void {
  for (let head = headOf(tails[0]); isShareable(head); head = headOf(tails[0])) {
    for (let i = tails.length - 1; i > 0; i--) if (headOf(tails[i]) !== head) return;
    for (let i = 0; i < tails.length; i++) tails[i].at++;
    out.push(head);
  }
}

function appendTrie(given: Tail[], forks: number, out: Term[]): Term[] {
  let groups: Tail[][];
  for (let tails = given; ; ) {
    if (forks < MAX_FORKS) appendCommonStart(tails, out);
    tails = flattened(tails);
    groups = forks < MAX_FORKS ? groupByHead(tails) : tails.map((tail) => [tail]);
    if (groups.length > 1 || tails.length === 1) break;
    out.push(headOf(tails[0]) as Term);
    for (const tail of tails) tail.at++;
  }
  const branches = groups.map((group): Sequence => {
    if (group.length > 1) return appendTrie(group, forks + 1, []);
    return group[0].at === 0 ? group[0].terms : group[0].terms.slice(group[0].at);
  });
  mergeSingles(branches);
  if (branches.length > 1) out.push({ type: "choice", branches });
  else for (const term of branches[0]) out.push(term);
  return out;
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
