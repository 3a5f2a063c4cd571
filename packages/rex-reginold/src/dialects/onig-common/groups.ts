// Group numbers and names, and the references to them. How a name is written is each dialect's own matter.
import { PatternFault } from "rex-core/backend";
import { MAX_GROUPS } from "../../limits.ts";
import type { Scanner } from "../scanner.ts";
import type { Node, Reference } from "./tree.ts";

export const MAX_NUMBER = 0x7fffffff;

/** A reference that can be checked only when every group is known. */
interface Pending {
  readonly target: number | string;
  readonly offset: number;
}

export const closerOf = (open: string): string => (open === "<" ? ">" : open);

/** The groups of one pattern. */
export abstract class Groups {
  count = 0;
  names: Map<string, number[]> | undefined = undefined;
  protected readonly scanner: Scanner;
  readonly #pending: Pending[] = [];

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  /** Reads the `name>` of a group. */
  protected abstract readName(close: string): string;
  /** Reads the `name>` of `\k<name>`, which may have a level, as in `name+1>`. */
  abstract readBackreference(close: string, offset: number): Pick<Reference, "groups" | "level">;
  /** Reads the `name>` of `\g<name>`, and returns the group's number or name. */
  abstract readCall(close: string, offset: number): number | string;

  open(): number {
    if (this.count < MAX_GROUPS) return ++this.count;
    throw new PatternFault(`the pattern has more than ${MAX_GROUPS} groups`, this.scanner.at, "limit");
  }

  /** Reads `name>` and opens its group. */
  openNamed(close: string): number {
    const name = this.readName(close);
    const index = this.open();
    this.names ??= new Map();
    const numbers = this.names.get(name);
    if (numbers) numbers.push(index);
    else this.names.set(name, [index]);
    return index;
  }

  /** Takes the text up to, and not including, one of `stops`. The first character is never a stop, unless it is `close`. */
  protected readUntil(close: string, stops: string): string {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.atEnd || scanner.peek() === close) scanner.fail("the group name is empty");
    do scanner.take();
    while (!scanner.atEnd && scanner.peek() !== close && !stops.includes(scanner.peek()));
    return scanner.source.slice(start, scanner.at);
  }

  protected invalid(name: string, offset: number): never {
    this.scanner.fail(`invalid group name <${name.slice(0, 80)}>`, offset);
  }

  /** Notes a reference by number, and returns the group's. One below 0 counts back from here. */
  referByNumber(number: number, offset: number): number {
    const target = number < 0 ? this.count + 1 + number : number;
    if (target <= 0) this.scanner.fail("the reference leads to before the first group", offset);
    this.#pending.push({ target, offset });
    return target;
  }

  /** Notes a call by name. Its group may come later. */
  protected callByName(name: string, offset: number): string {
    this.#pending.push({ target: name, offset });
    return name;
  }

  /** Reads the `+1>` or just the `>` that ends a backreference to `name`, and returns its level. */
  protected readLevel(name: string, close: string, offset: number): number | undefined {
    const { scanner } = this;
    const sign = scanner.accept("+") ? 1 : scanner.accept("-") ? -1 : 0;
    const depth = sign === 0 ? 0 : scanner.number(10);
    if (depth < 0 || depth > MAX_NUMBER || !scanner.accept(close)) this.invalid(name, offset);
    return sign === 0 ? undefined : sign * depth;
  }

  /** The groups that a backreference means. A name must be defined already. */
  protected referTo(target: number | string, offset: number): number[] {
    if (typeof target === "number") return [this.referByNumber(target, offset)];
    const groups = this.names?.get(target) ?? this.scanner.fail(`undefined name <${target}> reference`, offset);
    this.scanner.spend(4 * groups.length);
    return [...groups];
  }

  /** Checks the references, and returns the tree with its final group numbers. */
  finish(root: Node): Node {
    for (const { target, offset } of this.#pending) {
      const problem = typeof target === "string" ? this.#callProblem(target) : this.numberProblem(target);
      if (problem) this.scanner.fail(problem, offset);
    }
    return root;
  }

  #callProblem(name: string): string | undefined {
    const groups = this.names?.get(name);
    if (groups === undefined) return `undefined name <${name}> reference`;
    return groups.length > 1 ? `several groups are named <${name}>, so it cannot be called` : undefined;
  }

  protected numberProblem(number: number): string | undefined {
    return number > this.count ? `there is no group ${number}` : undefined;
  }
}
