// Takes a task through one text file, a block at a time.
import { RexError } from "rex-core";
import { Failure } from "./failure.ts";
import { batchOf } from "./input/batch.ts";
import { UTF8 } from "./input/codec.ts";
import { UndecodableWatch } from "./input/undecodable.ts";
import type { Job, Task, TextFile } from "./job.ts";
import type { Query } from "./query.ts";
import { heedSignals, undoOnSignal } from "./signals.ts";

function feedBatch(
  { batchRegex }: Query,
  { codec, subjects }: TextFile,
  task: Task,
  bytes: Buffer,
): number | undefined {
  const batch = batchRegex && task.takeBatch && codec === UTF8 ? batchOf(batchRegex, bytes) : undefined;
  try {
    const matches = batch && task.takeBatch?.(batch);
    if (batch && matches !== undefined) subjects.line += batch.lineCount;
    return matches;
  } catch (error) {
    if (error instanceof RexError) return undefined; // Line by line, the search fits its budget or names its line.
    throw error;
  }
}

function feedSubjects(watch: UndecodableWatch, file: TextFile, task: Task, bytes: Buffer): number {
  const { codec, subjects } = file;
  const block = { ...codec.decode(bytes), bytes };
  const lineBefore = subjects.line;
  if (lineBefore === 0 && !subjects.isWhole && !block.text.includes("\n") && block.text.includes("\r")) {
    file.notice("it has CRs but no LF, so it is read as one line; gsub --whole '\\r' can change its line ends");
  }
  subjects.load(block.text);
  const matches = task.take(block);
  if (block.hasUndecodable) watch.inspect(block.text, lineBefore);
  return matches;
}

async function feed({ options, printer, query }: Job, file: TextFile, task: Task): Promise<number> {
  const { source, codec, subjects } = file;
  const watch = new UndecodableWatch(query, subjects.isWhole);
  let matches = 0;
  do {
    const bytes = options.whole ? source.takeAll(codec.lineFeed.length) : source.takeLines(codec.lineFeed);
    if (bytes.length === 0 && !options.whole) break;
    matches += feedBatch(query, file, task, bytes) ?? feedSubjects(watch, file, task, bytes);
    printer.flush();
    printer.progress?.advance(bytes.length);
    await heedSignals();
  } while (!options.whole);
  task.finish?.(matches, source.takeAny());
  printer.flush();
  const line = watch.doubtfulLine(matches > 0);
  if (line !== undefined) {
    const problem = `line ${line} has bytes that are not ${codec.name}, and they could change the result`;
    file.notice(`${problem}; name the file's encoding with --encoding (windows-1252, say)`);
  }
  return matches;
}

/** Returns the number of matches. */
export async function runTask(job: Job, file: TextFile, task: Task): Promise<number> {
  undoOnSignal(task.abandon);
  try {
    return await feed(job, file, task);
  } catch (error) {
    task.abandon?.();
    if (!(error instanceof RexError) || job.options.whole) throw error;
    throw new Failure(`line ${file.subjects.line}: ${error.message}`);
  } finally {
    undoOnSignal(undefined);
  }
}
