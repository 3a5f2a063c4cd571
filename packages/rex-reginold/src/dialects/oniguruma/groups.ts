// How Oniguruma writes the names of groups. Plain groups capture beside named ones.
import { has } from "../../unicode/char-set.ts";
import { Groups, MAX_NUMBER } from "../onig-common/groups.ts";
import type { Reference } from "../onig-common/tree.ts";
import { wordSet } from "./named-sets.ts";

const isWordCharacter = (char: string): boolean => has(wordSet(), char.codePointAt(0) as number);
const isDigit = (char: string): boolean => char >= "0" && char <= "9";
const hasSign = (name: string): boolean => name[0] === "+" || name[0] === "-";

export function isNumeral(name: string): boolean {
  const digits = hasSign(name) ? name.slice(1) : name;
  return digits !== "" && Array.from(digits).every(isDigit) && Number(digits) <= MAX_NUMBER;
}

export class OnigurumaGroups extends Groups {
  /** The groups that are referred to, or called, by their numbers. */
  readonly numbered: number[] = [];

  override referByNumber(number: number, offset: number): number {
    this.numbered.push(number);
    return super.referByNumber(number, offset);
  }

  /** Only the first character of a name is checked, here and in a call. */
  protected readName(close: string): string {
    const offset = this.scanner.at;
    const name = this.readUntil(close, ")");
    const isValid = !isDigit(name[0]) && isWordCharacter(name) && this.scanner.accept(close);
    return isValid ? name : this.invalid(name, offset);
  }

  /** The number of the group that a numeral means. One with a sign counts from here. */
  #numberOf(numeral: string, offset: number): number {
    const number = Number(numeral);
    if (!hasSign(numeral)) return number;
    const group = number > 0 ? this.count + number : this.count + 1 + number;
    return number === 0 || group < 0 ? this.invalid(numeral, offset) : group;
  }

  readBackreference(close: string, offset: number): Pick<Reference, "groups" | "level"> {
    const name = this.readUntil(close, ")+-");
    const level = this.readLevel(name, close, offset);
    if (isNumeral(name)) return { groups: this.referTo(this.#numberOf(name, offset), offset), level };
    if (!Array.from(name).every(isWordCharacter)) this.invalid(name, offset);
    return { groups: this.referTo(name, offset), level };
  }

  readCall(close: string, offset: number): number | string {
    const name = this.readUntil(close, ")");
    if (!this.scanner.accept(close)) this.invalid(name, offset);
    if (!isNumeral(name)) return this.callByName(name, offset);
    const number = this.#numberOf(name, offset);
    return number === 0 ? 0 : this.referByNumber(number, offset);
  }
}
