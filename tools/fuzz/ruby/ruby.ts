import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Answer, Question } from "./question.ts";

const SCRIPT = fileURLToPath(new URL("oracle.rb", import.meta.url));
/** Ruby's own timeout does not reach every loop. */
const PATIENCE_MS = 3000;

/** A real Ruby, which shares none of our patches. One that hangs or crashes is replaced, and its answer is "slow". */
export class Ruby {
  readonly #command: string;
  #running: { child: ChildProcess; lines: AsyncIterator<string> } | undefined = undefined;
  #hasAnswered = false;

  constructor(command: string) {
    this.#command = command;
  }

  async ask({ pattern, options, trials }: Question): Promise<Answer> {
    if (this.#running === undefined) {
      const child = spawn(this.#command, [SCRIPT], { stdio: ["pipe", "pipe", "ignore"] });
      this.#running = { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
    }
    const { child, lines } = this.#running;
    const watchdog = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
    child.stdin?.write(`${JSON.stringify([pattern, options, trials])}\n`);
    const { value, done } = await lines.next();
    clearTimeout(watchdog);
    if (!done) {
      this.#hasAnswered = true;
      return JSON.parse(value);
    }
    if (!this.#hasAnswered) throw new Error(`${this.#command} gave no answer; it must be Ruby 3.2 or later`);
    this.#running = undefined;
    return trials.map(() => "slow");
  }

  close(): void {
    this.#running?.child.stdin?.end();
  }
}
