import { isatty } from "node:tty";
import picocolors from "picocolors";
import { printable } from "rex-core/backend";
import { OutputFailure } from "../failure.ts";
import { UTF8 } from "../input/codec.ts";
import type { Options } from "../options.ts";
import type { Progress } from "./progress.ts";
import { writeAll } from "./write.ts";

export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;
const BATCH_UNITS = 64 * 1024;

function wantsColour(choice: Options["color"], isTerminal: boolean): boolean {
  if (choice !== "auto") return choice === "always";
  return isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** `text` with every control character but the tab and the line end written as an escape. */
export function harmless(text: string): string {
  const lines = text.replaceAll("\r\n", "\n").split("\n");
  return lines.map((line) => line.split("\t").map(printable).join("\t")).join("\n");
}

/** JSON leaves some controls raw, and only inside strings, where an escape means the same. */
function harmlessJson(json: string): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return Array.from(json, (char) => (char <= "~" || printable(char) === char ? char : escaped(char))).join("");
}

/** The command's standard output and standard error. */
export class Printer {
  readonly isTerminal: boolean = isatty(STANDARD_OUTPUT);
  readonly colours: ReturnType<typeof picocolors.createColors>;
  progress: Progress | undefined = undefined;
  #batch = "";

  constructor(colour: Options["color"]) {
    this.colours = picocolors.createColors(wantsColour(colour, this.isTerminal));
  }

  /** A file's text, ready to print: exact in a pipe, and unable to steer a terminal. */
  text(text: string): string {
    return this.isTerminal ? harmless(text) : text;
  }

  /** A file's name, ready to print. It never breaks a line, and in a pipe its bytes that are not UTF-8 stay as they are. */
  name(name: string): string {
    return this.isTerminal ? printable(name) : name.replace(/\P{Cs}+/gu, printable);
  }

  /** Like `text`, for a match or its replacement. */
  highlighted(text: string): string {
    return text === "" ? "" : this.colours.bold(this.colours.red(this.text(text)));
  }

  print(text: string): void {
    this.#batch += text;
    if (this.#batch.length >= BATCH_UNITS) this.flush();
  }

  printNow(text: string): void {
    this.print(text);
    this.flush();
  }

  printJson(record: object): void {
    const json = JSON.stringify(record);
    this.print(`${this.isTerminal ? harmlessJson(json) : json}\n`);
  }

  printBytes(bytes: Uint8Array): void {
    this.flush();
    try {
      writeAll(STANDARD_OUTPUT, bytes);
    } catch (error) {
      throw new OutputFailure(error);
    }
  }

  flush(): void {
    const batch = this.#batch;
    if (batch === "") return;
    this.#batch = "";
    if (this.isTerminal) {
      this.progress?.hide();
      process.stdout.write(batch); // Only the stream converts for a Windows console.
    } else this.printBytes(UTF8.encode(batch));
  }

  /** Writes an error or a notice, whose text must be harmless already. */
  report(message: string): void {
    this.progress?.hide();
    try {
      if (isatty(STANDARD_ERROR)) process.stderr.write(`rex: ${message}\n`);
      else writeAll(STANDARD_ERROR, Buffer.from(`rex: ${message}\n`));
    } catch {
      // There is nowhere left to say so, and the exit status still tells.
    }
  }
}
