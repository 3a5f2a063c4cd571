import { Regex } from "rex-core";
import { NEED_CAPTURES } from "rex-core/backend";
import { gsubOver } from "rex-core/internal";
import { type Batch, blockOf } from "../../input/batch.ts";
import { isAsciiText } from "../../input/codec.ts";
import type { Block, Job, Task, TextFile } from "../../job.ts";
import type { Query } from "../../query.ts";
import { forEachSubject } from "../search.ts";
import { ReusedOutput } from "./reused-output.ts";
import { SplicedOutput } from "./spliced-output.ts";

const CRLF_LENGTH = 2;

type RewrittenBlock = [bytes: Uint8Array, matches: number];

/** Makes one file's replacements. */
export class Rewriter {
  /** The matches in the subject that was rewritten last. */
  matches = 0;
  readonly #query: Query;
  readonly #file: TextFile;
  readonly #output = new ReusedOutput();
  readonly #spliced: SplicedOutput;
  readonly #withLf: string;
  /** A line break in the replacement takes the form of the line's own end. */
  readonly #withCrlf: string;
  readonly #isAscii: boolean;
  /** The last line may have no end, and then follows the one before it. */
  #isCrlf = false;

  constructor({ query }: Job, file: TextFile) {
    this.#query = query;
    this.#file = file;
    this.#withLf = query.replacement as string;
    this.#withCrlf = this.#withLf.replaceAll("\r\n", "\n").replaceAll("\n", "\r\n");
    this.#isAscii = isAsciiText(this.#withLf);
    this.#spliced = new SplicedOutput(file.codec);
  }

  /** The new text of the current subject. `observe` is told of each match and what replaces it. */
  rewrite(subject: string, observe?: (from: number, to: number, replacement: unknown) => true): string {
    const { rex, regex } = this.#query;
    const result = rex.gsub(subject, regex, this.#replacement(), observe);
    this.matches = result[1];
    return result[0];
  }

  /** A task that gives each subject to `show`, which must `rewrite` it. It fails wherever writing the file would. */
  previewTask(show: (subject: string) => void): Task {
    const { subjects } = this.#file;
    const task = forEachSubject(this.#file, (subject) => {
      show(subject);
      return this.matches;
    });
    return {
      take: (block): number => {
        const { line } = subjects;
        if (block.offsets) this.#spliceBlock(block, block.offsets);
        subjects.load(block.text, line);
        return task.take(block);
      },
    };
  }

  /** A task that hands each block's new bytes to `emit`, with the old ones. Both are valid only during the call. */
  blockTask(emit: (rewritten: Uint8Array, original: Buffer) => void): Task {
    const take = ([rewritten, matches]: RewrittenBlock, original: Buffer): number => {
      emit(rewritten, original);
      return matches;
    };
    return {
      take: (block): number =>
        take(block.offsets ? this.#spliceBlock(block, block.offsets) : this.#rewriteBlock(block), block.bytes),
      takeBatch: (batch): number => take(this.#rewriteBatch(batch), batch.bytes),
    };
  }

  /** The replacement for the current subject. */
  #replacement(): string {
    const { end, next } = this.#file.subjects;
    if (next > end) this.#isCrlf = next - end === CRLF_LENGTH;
    return this.#isCrlf ? this.#withCrlf : this.#withLf;
  }

  #spliceBlock(block: Block, offsets: Int32Array): RewrittenBlock {
    const { subjects } = this.#file;
    const output = this.#spliced.reset(block, offsets);
    let matches = 0;
    for (let subject = subjects.advance(); subject !== undefined; subject = subjects.advance()) {
      const cursor = Regex.cursor(this.#query.regex, subject, undefined, NEED_CAPTURES);
      output.origin = subjects.start;
      matches += gsubOver(cursor, this.#replacement(), undefined, output)[1];
      output.copy(subject.length, subjects.next - subjects.start);
    }
    return [output.finish(), matches];
  }

  #rewriteBatch(batch: Batch): RewrittenBlock {
    this.#isCrlf = batch.isCrlf;
    const replacement = batch.isCrlf ? this.#withCrlf.replaceAll("\r\n", "\n") : this.#withLf;
    const cursor = Regex.cursor(batch.regex, batch.subject, undefined, NEED_CAPTURES);
    const [subject, matches] = gsubOver(cursor, replacement, undefined, this.#output.reset(batch.subject));
    return [matches === 0 ? batch.bytes : blockOf(batch, subject as Buffer), matches];
  }

  #rewriteBlock({ text, bytes, isAscii }: Block): RewrittenBlock {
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
    if (matches === 0) return [bytes, 0];
    output += text.slice(copied);
    return [isAscii && this.#isAscii ? Buffer.from(output, "latin1") : codec.encode(output), matches];
  }
}
