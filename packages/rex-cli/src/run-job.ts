// Takes a command through its files. A bad file is reported, and does not stop the others.
import { isatty } from "node:tty";
import { printable } from "rex-core";
import { describe, ERROR, Failure, NO_MATCH, OutputFailure, SUCCESS } from "./failure.ts";
import type { Codec } from "./input/codec.ts";
import { codecNamed, detectFormat, LONGEST_MARK } from "./input/detect.ts";
import { isStandardInput, nameOf, Source } from "./input/source.ts";
import { isSameFile, statsOf } from "./input/stats.ts";
import { Subjects } from "./input/subjects.ts";
import type { Command, Job, TextFile } from "./job.ts";
import { STANDARD_ERROR, STANDARD_OUTPUT } from "./output/printer.ts";
import { Progress } from "./output/progress.ts";
import { runTask } from "./run-task.ts";
import { heedSignals } from "./signals.ts";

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
      await heedSignals();
    }
  } catch (error) {
    if (!(error instanceof OutputFailure && error.isClosedPipe)) throw error;
    if (options.inPlace && !options.dryRun) throw new Failure(`${error.message}; any later files are unchanged`);
    hasMatched = true;
  } finally {
    printer.progress?.hide();
  }
  if (hasFailed) return ERROR;
  return hasMatched ? SUCCESS : NO_MATCH;
}
