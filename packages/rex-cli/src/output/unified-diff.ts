// Lays out a unified diff as the changes come, so that a file of any size needs no more memory than one hunk.
import { printable } from "rex-core/backend";
import { encodeUtf8 } from "rex-core/internal";
import type { Printer } from "./printer.ts";

const CONTEXT_LINES = 3;
/** A hunk's header counts its lines, so it is held until it ends. One that grows to this size is cut. */
const MAX_HUNK_UNITS = 8 * 1024 * 1024;

/** The lines of a text, each with its end. */
export function linesOf(text: string): string[] {
  const lines = text.split("\n");
  const last = lines.pop() as string;
  return [...lines.map((line) => `${line}\n`), ...(last === "" ? [] : [last])];
}

const range = (before: number, count: number): string => `${count === 0 ? before : before + 1},${count}`;

/** A name that cannot be shown as it is goes in C's quotes, which `patch` and git read. */
function quotedName(name: string): string {
  if (printable(name) === name && !name.startsWith('"')) return name;
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
  return `"${name.replace(/[^ -~]|["\\]/gu, (char) => Array.from(encodeUtf8(char), octal).join(""))}"`;
}

/** The diff of one file. Every line that it is given has its end, unless it is the last. */
export class UnifiedDiff {
  readonly #printer: Printer;
  #header: string;
  /** The numbers of old and new lines before the open hunk, and in it. */
  #oldBefore = 0;
  #newBefore = 0;
  #oldCount = 0;
  #newCount = 0;
  #hunk = "";
  /** The new lines of the current run of changes, which follow all its old ones. */
  #added = "";
  /** The unchanged lines since the last change, as far as they may yet be shown. */
  readonly #context: string[] = [];

  constructor(printer: Printer, name: string) {
    this.#printer = printer;
    const end = name.includes(" ") ? "\t\n" : "\n"; // To `patch`, a name ends at a tab, or else at a space.
    this.#header = ["---", "+++"].map((sign) => printer.colours.bold(`${sign} ${quotedName(name)}`) + end).join("");
  }

  keep(line: string): void {
    this.#context.push(line);
    if (this.#isOpen && this.#context.length > 2 * CONTEXT_LINES) this.close();
    while (!this.#isOpen && this.#context.length > CONTEXT_LINES) {
      this.#context.shift();
      this.#oldBefore++;
      this.#newBefore++;
    }
  }

  change(removed: readonly string[], added: readonly string[]): void {
    if (this.#hunk.length + this.#added.length > MAX_HUNK_UNITS) this.close();
    this.#showContext(this.#context.length);
    const { red, green } = this.#printer.colours;
    for (const line of removed) this.#hunk += this.#format("-", line, red);
    for (const line of added) this.#added += this.#format("+", line, green);
    this.#oldCount += removed.length;
    this.#newCount += added.length;
  }

  /** Prints the open hunk, if there is one. */
  close(): void {
    if (!this.#isOpen) return;
    this.#showContext(CONTEXT_LINES);
    const ranges = `@@ -${range(this.#oldBefore, this.#oldCount)} +${range(this.#newBefore, this.#newCount)} @@`;
    this.#printer.print(`${this.#header}${this.#printer.colours.cyan(ranges)}\n${this.#hunk}${this.#added}`);
    this.#oldBefore += this.#oldCount;
    this.#newBefore += this.#newCount;
    this.#oldCount = this.#newCount = 0;
    this.#header = this.#hunk = this.#added = "";
  }

  get #isOpen(): boolean {
    return this.#oldCount + this.#newCount > 0;
  }

  #showContext(limit: number): void {
    for (const line of this.#context.splice(0, limit)) {
      this.#hunk += this.#added + this.#format(" ", line, String);
      this.#added = "";
      this.#oldCount++;
      this.#newCount++;
    }
  }

  #format(sign: string, line: string, colour: (text: string) => string): string {
    const text = sign + this.#printer.text(line);
    return text.endsWith("\n") ? `${colour(text.slice(0, -1))}\n` : `${colour(text)}\n\\ No newline at end of file\n`;
  }
}
