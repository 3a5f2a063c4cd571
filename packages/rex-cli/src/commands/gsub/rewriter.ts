import { Failure } from "../../failure.ts";
import { isAsciiText } from "../../input/codec.ts";
import type { Block, Job, TextFile } from "../../job.ts";
import type { Query } from "../../query.ts";

const CRLF_LENGTH = 2;

/** Makes one file's replacements. */
export class Rewriter {
  /** The matches in the subject or block that was rewritten last. */
  matches = 0;
  readonly #query: Query;
  readonly #file: TextFile;
  readonly #withLf: string;
  /** A line break in the replacement takes the form of the line's own end. */
  readonly #withCrlf: string;
  readonly #isAscii: boolean;
  /** A character of the replacement that the file's encoding lacks. */
  readonly #unwritable: string | undefined;
  /** The last line may have no end, and then follows the one before it. */
  #isCrlf = false;

  constructor({ query }: Job, file: TextFile) {
    this.#query = query;
    this.#file = file;
    this.#withLf = query.replacement as string;
    this.#withCrlf = this.#withLf.replaceAll("\r\n", "\n").replaceAll("\n", "\r\n");
    this.#isAscii = isAsciiText(this.#withLf);
    this.#unwritable = Array.from(this.#withLf).find((char) => !file.codec.holds(char));
  }

  /** The new text of the current subject. `observe` is told of each match and what replaces it. */
  rewrite(subject: string, observe?: (from: number, to: number, replacement: unknown) => true): string {
    const { rex, regex } = this.#query;
    const { end, next } = this.#file.subjects;
    if (next > end) this.#isCrlf = next - end === CRLF_LENGTH;
    const result = rex.gsub(subject, regex, this.#isCrlf ? this.#withCrlf : this.#withLf, observe);
    this.matches = result[1];
    if (this.#unwritable !== undefined && this.matches > 0) {
      throw new Failure(`the replacement holds "${this.#unwritable}", which ${this.#file.codec.name} cannot write`);
    }
    return result[0];
  }

  /** The new bytes of the current block. If nothing matches, they are the block's own. */
  rewriteBlock({ text, bytes, isAscii }: Block): Uint8Array {
    const { subjects, codec } = this.#file;
    let matches = 0;
    let output = "";
    let copied = 0;
    for (let subject = subjects.advance(); subject !== undefined; subject = subjects.advance()) {
      const rewritten = this.rewrite(subject);
      if (this.matches === 0) continue;
      matches += this.matches;
      output += text.slice(copied, subjects.start) + rewritten;
      copied = subjects.end;
    }
    this.matches = matches;
    if (matches === 0) return bytes;
    output += text.slice(copied);
    return isAscii && this.#isAscii ? Buffer.from(output, "latin1") : codec.encode(output);
  }
}
