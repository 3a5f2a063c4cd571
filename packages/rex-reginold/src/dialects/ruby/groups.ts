// Group numbers and names, and the references to them.
import { PatternFault } from "rex-core/backend";
import { MAX_GROUPS } from "../../limits.ts";
import { has } from "../../unicode/char-set.ts";
import { propertyRanges } from "../../unicode/properties.ts";
import type { Scanner } from "../scanner.ts";
import { mergeNested } from "./quantifiers.ts";
import type { Node, Reference } from "./tree.ts";

const MAX_NUMBER = 0x7fffffff;

/** A reference that can be checked only when every group is known. */
interface Pending {
  readonly target: number | string;
  readonly offset: number;
}

function startsLikeNumber(name: string): boolean {
  const code = name.codePointAt(0) ?? 0;
  return code < 0x80 ? code === 0x2d || (code >= 0x30 && code <= 0x39) : has(propertyRanges("Digit") ?? [], code);
}

/** Takes the text up to, and not including, one of `stops`. The first character is never a stop, unless it is `close`. */
function readUntil(scanner: Scanner, close: string, stops: string): string {
  const start = scanner.at;
  if (scanner.atEnd || scanner.peek() === close) scanner.fail("the group name is empty");
  do scanner.take();
  while (!scanner.atEnd && scanner.peek() !== close && !stops.includes(scanner.peek()));
  return scanner.source.slice(start, scanner.at);
}

export const closerOf = (open: string): string => (open === "<" ? ">" : open);

/** The groups of one pattern. Until `finish`, plain groups are counted too, even where only named ones capture. */
export class Groups {
  #count = 0;
  #namedCount = 0;
  #names: Map<string, number[]> | undefined = undefined;
  readonly #pending: Pending[] = [];
  readonly #scanner: Scanner;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  get count(): number {
    return this.#count;
  }

  get names(): ReadonlyMap<string, readonly number[]> | undefined {
    return this.#names;
  }

  open(): number {
    if (this.#count < MAX_GROUPS) return ++this.#count;
    throw new PatternFault(`the pattern has more than ${MAX_GROUPS} groups`, this.#scanner.at, "limit");
  }

  /** Reads `name>` and opens its group. */
  openNamed(close: string): number {
    const offset = this.#scanner.at;
    const name = readUntil(this.#scanner, close, ")");
    if (startsLikeNumber(name) || !this.#scanner.accept(close)) this.#invalid(name, offset);
    const index = this.open();
    this.#namedCount++;
    this.#names ??= new Map();
    const numbers = this.#names.get(name);
    if (numbers) numbers.push(index);
    else this.#names.set(name, [index]);
    return index;
  }

  #invalid(name: string, offset: number): never {
    this.#scanner.fail(`invalid group name <${name.slice(0, 80)}>`, offset);
  }

  /** A name as it is, or a number (negative if relative). */
  #target(name: string, offset: number): number | string {
    if (!startsLikeNumber(name)) return name;
    const digits = name.startsWith("-") ? name.slice(1) : name;
    const isNumber = Array.from(digits).every((char) => char >= "0" && char <= "9");
    return isNumber && Number(digits) > 0 && Number(digits) <= MAX_NUMBER ? Number(name) : this.#invalid(name, offset);
  }

  /** Notes a reference by number, and returns the group's. One below 0 counts back from here. */
  referByNumber(number: number, offset: number): number {
    const target = number < 0 ? this.#count + 1 + number : number;
    if (target <= 0) this.#scanner.fail("the reference leads to before the first group", offset);
    this.#pending.push({ target, offset });
    return target;
  }

  /** Reads the `name>` of `\k<name>`, which may have a level, as in `name+1>`. A name must be defined already. */
  readBackreference(close: string, offset: number): Pick<Reference, "groups" | "level"> {
    const scanner = this.#scanner;
    const name = readUntil(scanner, close, ")+-");
    const sign = scanner.accept("+") ? 1 : scanner.accept("-") ? -1 : 0;
    const depth = sign === 0 ? 0 : scanner.number(10);
    if (depth < 0 || depth > MAX_NUMBER || !scanner.accept(close)) this.#invalid(name, offset);
    const level = sign === 0 ? undefined : sign * depth;
    const target = this.#target(name, offset);
    if (typeof target === "number") return { groups: [this.referByNumber(target, offset)], level };
    const groups = this.#names?.get(target) ?? scanner.fail(`undefined name <${target}> reference`, offset);
    scanner.spend(4 * groups.length);
    return { groups: [...groups], level };
  }

  /** Reads the `name>` of `\g<name>`, or the `1)` of a conditional, and returns the group's number or name. */
  readCall(close: string, offset: number): number | string {
    const scanner = this.#scanner;
    const isCall = close !== ")";
    const hasZero = isCall && scanner.accept("0");
    if (hasZero && scanner.accept(close)) return 0;
    const isForward = isCall && !hasZero && scanner.accept("+");
    const name = readUntil(scanner, close, ")");
    if (!scanner.accept(close)) this.#invalid(name, offset);
    const target = this.#target(name, offset);
    if (typeof target === "number")
      return this.referByNumber(isForward && target > 0 ? this.#count + target : target, offset);
    if (isForward) return this.referByNumber(this.#count + 1, offset);
    this.#pending.push({ target, offset });
    return target;
  }

  /** Checks the references, and returns the tree with its final group numbers. */
  finish(root: Node, plainGroupsCapture: boolean): Node {
    const onlyNamed = this.#names !== undefined && !plainGroupsCapture;
    for (const { target, offset } of this.#pending) {
      const problem = typeof target === "string" ? this.#callProblem(target) : this.#numberProblem(target, onlyNamed);
      if (problem) this.#scanner.fail(problem, offset);
    }
    return onlyNamed && this.#namedCount < this.#count ? this.#dropPlainGroups(root) : root;
  }

  #callProblem(name: string): string | undefined {
    const groups = this.#names?.get(name);
    if (groups === undefined) return `undefined name <${name}> reference`;
    return groups.length > 1 ? `several groups are named <${name}>, so it cannot be called` : undefined;
  }

  #numberProblem(number: number, onlyNamed: boolean): string | undefined {
    if (onlyNamed) return "a pattern with named groups must refer to them by name";
    return number > this.#count ? `there is no group ${number}` : undefined;
  }

  #dropPlainGroups(root: Node): Node {
    const lists = [...(this.#names?.values() ?? [])];
    const named = lists.flat().sort((a, b) => a - b);
    const numbers = new Map(named.map((index, i) => [index, i + 1]));
    for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = numbers.get(list[i]) as number;
    this.#count = named.length;
    const rewrite = (given: Node): Node => {
      const node =
        "groups" in given ? { ...given, groups: given.groups.map((index) => numbers.get(index) as number) } : given;
      if ("items" in node) return { ...node, items: node.items.map(rewrite) };
      if (!("body" in node)) return node;
      const body = rewrite(node.body);
      if (node.type === "repeat" && node.body.type === "group") return mergeNested({ ...node, body });
      if (node.type !== "group") return { ...node, body };
      const index = numbers.get(node.index);
      return index === undefined ? body : { ...node, index, body };
    };
    return rewrite(root);
  }
}
