// How Ruby writes the names of groups, and its rule that plain groups stop capturing beside named ones.
import { has } from "../../unicode/char-set.ts";
import { propertyRanges } from "../../unicode/properties.ts";
import { Groups, MAX_NUMBER } from "../onig-common/groups.ts";
import { mergeNested } from "../onig-common/quantifiers.ts";
import type { Node, Reference } from "../onig-common/tree.ts";
import type { Scanner } from "../scanner.ts";

function startsLikeNumber(name: string): boolean {
  const code = name.codePointAt(0) ?? 0;
  return code < 0x80 ? code === 0x2d || (code >= 0x30 && code <= 0x39) : has(propertyRanges("Digit") ?? [], code);
}

/** Until `finish`, plain groups are counted too, even where only named ones capture. */
export class RubyGroups extends Groups {
  readonly #keepsPlainGroups: boolean;

  constructor(scanner: Scanner, keepsPlainGroups: boolean) {
    super(scanner);
    this.#keepsPlainGroups = keepsPlainGroups;
  }

  protected readName(close: string): string {
    const offset = this.scanner.at;
    const name = this.readUntil(close, ")");
    return startsLikeNumber(name) || !this.scanner.accept(close) ? this.invalid(name, offset) : name;
  }

  /** A name as it is, or a number (negative if relative). */
  #target(name: string, offset: number): number | string {
    if (!startsLikeNumber(name)) return name;
    const digits = name.startsWith("-") ? name.slice(1) : name;
    const isNumber = Array.from(digits).every((char) => char >= "0" && char <= "9");
    return isNumber && Number(digits) > 0 && Number(digits) <= MAX_NUMBER ? Number(name) : this.invalid(name, offset);
  }

  readBackreference(close: string, offset: number): Pick<Reference, "groups" | "level"> {
    const name = this.readUntil(close, ")+-");
    const level = this.readLevel(name, close, offset);
    return { groups: this.referTo(this.#target(name, offset), offset), level };
  }

  /** It also reads the `1)` of a conditional. */
  readCall(close: string, offset: number): number | string {
    const { scanner } = this;
    const isCall = close !== ")";
    const hasZero = isCall && scanner.accept("0");
    if (hasZero && scanner.accept(close)) return 0;
    const isForward = isCall && !hasZero && scanner.accept("+");
    const name = this.readUntil(close, ")");
    if (!scanner.accept(close)) this.invalid(name, offset);
    const target = this.#target(name, offset);
    if (typeof target === "number")
      return this.referByNumber(isForward && target > 0 ? this.count + target : target, offset);
    return isForward ? this.referByNumber(this.count + 1, offset) : this.callByName(target, offset);
  }

  get #onlyNamed(): boolean {
    return this.names !== undefined && !this.#keepsPlainGroups;
  }

  override finish(root: Node): Node {
    super.finish(root);
    return this.#onlyNamed ? this.#dropPlainGroups(root) : root;
  }

  protected override numberProblem(number: number): string | undefined {
    return this.#onlyNamed ? "a pattern with named groups must refer to them by name" : super.numberProblem(number);
  }

  #dropPlainGroups(root: Node): Node {
    const lists = [...(this.names?.values() ?? [])];
    const named = lists.flat().sort((a, b) => a - b);
    if (named.length === this.count) return root;
    const numbers = new Map(named.map((index, i) => [index, i + 1]));
    for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = numbers.get(list[i]) as number;
    this.count = named.length;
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
