// Takes a command through its files. A bad file is reported, and does not stop the others.
import { setImmediate as nextTurn } from "node:timers/promises";
import { isatty } from "node:tty";
import { printable, RexError } from "rex-core";
import { describe, ERROR, Failure, NO_MATCH, OutputFailure, SUCCESS } from "./failure.ts";
import { batchOf } from "./input/batch.ts";
import { type Codec, UTF8 } from "./input/codec.ts";
import { codecNamed, detectFormat, LONGEST_MARK } from "./input/detect.ts";
import { isStandardInput, nameOf, Source } from "./input/source.ts";
import { isSameFile, statsOf } from "./input/stats.ts";
import { Subjects } from "./input/subjects.ts";
import { UndecodableWatch } from "./input/undecodable.ts";
import type { Command, Job, Task, TextFile } from "./job.ts";
import { STANDARD_ERROR, STANDARD_OUTPUT } from "./output/printer.ts";
import { Progress } from "./output/progress.ts";
import type { Query } from "./query.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function sizeOf(path: string): number {
  try {
    return Number(statsOf(isStandardInput(path) ? 0 : path).size);
  } catch {
    return 0; // It is reported when its turn comes.
  }
}

function checkSource({ options }: Job, { stats }: Source): void {
  if (stats.isDirectory()) throw new Failure("is a directory");
  if (options.inPlace || !stats.isFile()) return;
  if (isSameFile(stats, statsOf(STANDARD_OUTPUT))) {
    throw new Failure("is also the output; to change a file, use gsub --in-place");
  }
}

/** Lets `task` clean up if a signal ends the process, until the function that this returns is called. */
function abandonOnSignal(task: Task): () => void {
  const release = (): void => {
    for (const signal of ENDING_SIGNALS) process.off(signal, end);
  };
  const end = (signal: NodeJS.Signals): void => {
    task.abandon?.();
    release();
    process.kill(process.pid, signal);
  };
  if (task.abandon) for (const signal of ENDING_SIGNALS) process.on(signal, end);
  return release;
}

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

function feedSubjects(watch: UndecodableWatch, { codec, subjects }: TextFile, task: Task, bytes: Buffer): number {
  const block = { ...codec.decode(bytes), bytes };
  const lineBefore = subjects.line;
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
    if (task.abandon) await nextTurn(); // A signal's handler runs only between turns.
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

async function runTask(job: Job, file: TextFile, task: Task): Promise<number> {
  const release = abandonOnSignal(task);
  try {
    return await feed(job, file, task);
  } catch (error) {
    task.abandon?.();
    if (!(error instanceof RexError) || job.options.whole) throw error;
    throw new Failure(`line ${file.subjects.line}: ${error.message}`);
  } finally {
    release();
  }
}

function skipBinary({ options, printer, query }: Job, { source, mark, notice }: TextFile): void {
  notice("binary file skipped; --text searches it anyway, and --encoding names a wide encoding");
  const isFilter = query.replacement !== undefined && !options.dryRun && !options.json && !printer.isTerminal;
  if (!isFilter || !isStandardInput(source.path)) return;
  // What comes down a pipe may exist nowhere else, so it goes on unchanged.
  printer.printBytes(mark);
  for (let bytes = source.takeAny(); bytes.length > 0; bytes = source.takeAny()) printer.printBytes(bytes);
}

/** Returns the number of matches. */
async function runFile(job: Job, command: Command, path: string, chosen: Codec | undefined): Promise<number> {
  const { options, printer } = job;
  // Opening a named pipe would wait for a writer.
  if (options.inPlace && !statsOf(path).isFile()) {
    throw new Failure(statsOf(path).isDirectory() ? "is a directory" : "is not a regular file");
  }
  const source = new Source(path);
  try {
    checkSource(job, source);
    const format = await detectFormat(source.peek(LONGEST_MARK), chosen);
    const name = nameOf(path);
    const notice = (message: string): void => printer.report(printable(`${name}: ${message}`));
    const mark = format.mark;
    source.take(mark.length);
    const file = { ...format, name, source, notice, subjects: new Subjects(options.whole === true) };
    if (!format.isBinary || options.text) return await runTask(job, file, command(job, file));
    skipBinary(job, file);
    return 0;
  } finally {
    source.close();
  }
}

/** Returns the exit status. */
export async function runJob(job: Job, command: Command): Promise<number> {
  const { options, printer, paths } = job;
  const chosen = options.encoding === undefined ? undefined : await codecNamed(options.encoding);
  const isTyped = paths.some(isStandardInput) && isatty(0);
  if (isatty(STANDARD_ERROR) && !isTyped && process.env.TERM !== "dumb") {
    printer.progress = new Progress(paths.reduce((total, path) => total + sizeOf(path), 0));
  }
  let hasMatched = false;
  let hasFailed = false;
  try {
    for (const path of paths) {
      try {
        if ((await runFile(job, command, path, chosen)) > 0) hasMatched = true;
      } catch (error) {
        if (error instanceof OutputFailure) throw error;
        hasFailed = true;
        const outcome = options.inPlace ? "; the file is unchanged" : "";
        printer.report(`${printable(nameOf(path))}: ${describe(error)}${outcome}`);
      }
      printer.flush();
    }
  } catch (error) {
    const isClosedPipe = error instanceof OutputFailure && error.isClosedPipe;
    // Files that are still to be changed in place must not pass for done.
    if (!isClosedPipe || (options.inPlace && !options.dryRun)) throw error;
    hasMatched = true;
  } finally {
    printer.progress?.hide();
  }
  if (hasFailed) return ERROR;
  return hasMatched ? SUCCESS : NO_MATCH;
}
