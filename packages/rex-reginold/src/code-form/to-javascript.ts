// Prints code as JavaScript. It knows the part of the form that needs neither vectors nor bytes.
import type { Code, Label } from "./code.ts";

/** What the code's numbers stand for. */
export interface Names {
  readonly locals: readonly string[];
  /** The arrays of 32-bit words that make up its memory, each with the address at which it starts, rising. */
  readonly arrays: readonly (readonly [name: string, address: number])[];
  /** How to write a call of each function. */
  readonly functions: readonly ((...operands: string[]) => string)[];
}

const COMPARISONS: Readonly<Record<string, (left: string, right: string) => string>> = {
  "i32.eq": (left, right) => `${left} === ${right}`,
  "i32.ne": (left, right) => `${left} !== ${right}`,
  "i32.lt_s": (left, right) => `${left} < ${right}`,
  "i32.lt_u": (left, right) => `${left} >>> 0 < ${right}`,
  "i32.ge_s": (left, right) => `${left} >= ${right}`,
};
const OPERATORS: Readonly<Record<string, string>> = {
  "i32.add": "+",
  "i32.sub": "-",
  "i32.and": "&",
  "i32.or": "|",
  "i32.shl": "<<",
  "i32.shr_s": ">>",
};

const isLogical = ({ name }: Code): boolean => name === "i32.and" || name === "i32.or";
/** Whether it is always 0 or 1. */
const isTruth = (code: Code): boolean =>
  code.name in COMPARISONS || code.name === "i32.eqz" || (isLogical(code) && code.operands.every(isTruth));

class Printer {
  readonly lines: string[] = [];
  readonly #names: Names;
  readonly #labels = new Map<Label, { name: string; isLoop: boolean }>();
  /** What closes each block that is open. */
  readonly #closers: string[] = [];

  constructor(names: Names) {
    this.#names = names;
  }

  #word({ immediate, operands: [address] }: Code): string {
    const [array, start] = this.#names.arrays.findLast(
      ([, first]) => first <= (immediate as number),
    ) as Names["arrays"][0];
    const index = ((immediate as number) - start) >> 2;
    if (address.name === "i32.const") return `${array}[${index + ((address.immediate as number) >> 2)}]`;
    const isIndex = address.name === "i32.shl" && address.operands[1].immediate === 2;
    return `${array}[${isIndex ? this.#value(address.operands[0]) : `(${this.#value(address)} >> 2)`} + ${index}]`;
  }

  #condition(code: Code): string {
    const { name, operands } = code;
    // The test of a bit is spared where it is known not to count.
    if (name === "i32.and" && !isTruth(operands[0]) && isTruth(operands[1]))
      return `(${this.#condition(operands[1])} && (${this.#value(operands[0])} & 1) !== 0)`;
    if (!isTruth(code)) return `${this.#value(code)} !== 0`;
    if (name === "i32.eqz") return `!(${this.#condition(operands[0])})`;
    if (isLogical(code))
      return `(${operands.map((operand) => this.#condition(operand)).join(name === "i32.and" ? " && " : " || ")})`;
    return COMPARISONS[name](this.#value(operands[0]), this.#value(operands[1]));
  }

  #value(code: Code): string {
    const { name, operands, immediate } = code;
    if (isTruth(code)) return `(${this.#condition(code)} ? 1 : 0)`;
    const values = (): string[] => operands.map((operand) => this.#value(operand));
    switch (name) {
      case "i32.const":
        return String(immediate);
      case "local.get":
        return this.#names.locals[immediate as number];
      case "local.set":
      case "local.tee":
        return `(${this.#names.locals[immediate as number]} = ${values()[0]})`;
      case "i32.load":
        return this.#word(code);
      case "i32.store":
        return `(${this.#word(code)} = ${this.#value(operands[1])})`;
      case "call":
        return this.#names.functions[immediate as number](...values());
      case "select":
        return `(${this.#condition(operands[2])} ? ${this.#value(operands[0])} : ${this.#value(operands[1])})`;
      case "":
        return `(${values().join(", ")})`;
      default:
        if (!(name in OPERATORS)) throw new Error(`${name} has no form in JavaScript`);
        return `(${values().join(` ${OPERATORS[name]} `)}${name === "i32.add" || name === "i32.sub" ? " | 0" : ""})`;
    }
  }

  #jump(target: Label): string {
    const { name, isLoop } = this.#labels.get(target) as { name: string; isLoop: boolean };
    return `${isLoop ? "continue" : "break"} ${name};`;
  }

  #line(text: string): void {
    this.lines.push(`${" ".repeat(this.#closers.length)}${text}`);
  }

  statement(code: Code): void {
    const { name, operands, immediate } = code;
    const targets = immediate as readonly Label[];
    if (name === "") for (const operand of operands) this.statement(operand);
    else if (name === "block" || name === "loop") {
      const label = {
        name: `${(immediate as Label).name.replaceAll(" ", "_")}$${this.#labels.size}`,
        isLoop: name === "loop",
      };
      this.#labels.set(immediate as Label, label);
      this.#line(`${label.name}: ${label.isLoop ? "for (;;) " : ""}{`);
      this.#closers.push(label.isLoop ? "break; }" : "}");
    } else if (name === "if") {
      this.#line(`if (${this.#condition(operands[0])}) {`);
      this.#closers.push("}");
    } else if (name === "else") this.#line("} else {");
    else if (name === "end") this.#line(this.#closers.pop() as string);
    else if (name === "br") this.#line(this.#jump(targets[0]));
    else if (name === "br_if") this.#line(`if (${this.#condition(operands[0])}) ${this.#jump(targets[0])}`);
    else if (name === "br_table") {
      const cases = targets.map((target, i) => {
        const isLast = i === targets.length - 1;
        return `${isLast ? "default" : `case ${i}`}:${isLast || target !== targets[i + 1] ? ` ${this.#jump(target)}` : ""}`;
      });
      this.#line(`switch (${this.#value(operands[0])}) { ${cases.join(" ")} }`);
    } else this.#line(`${name === "return" ? `return ${this.#value(operands[0])}` : this.#value(code)};`);
  }
}

/** The statements of `code`, one to a line. */
export function toJavaScript(code: Code, names: Names): string {
  const printer = new Printer(names);
  printer.statement(code);
  return printer.lines.join("\n");
}
