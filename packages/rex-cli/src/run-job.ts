// Takes a command through its files. A bad file is reported, and does not stop the others.
import { isatty } from "node:tty";
import { printable } from "rex-core/backend";
import { describe, ERROR, errorCode, Failure, NO_MATCH, OutputFailure, SUCCESS } from "./failure.ts";
import { type Codec, isWellFormed, UTF8 } from "./input/codec.ts";
import { codecNamed, detectFormat, LONGEST_MARK } from "./input/detect.ts";
import { isStandardInput, nameOf, Source } from "./input/source.ts";
import { isSameFile, statsOf } from "./input/stats.ts";
import { Subjects } from "./input/subjects.ts";
import type { Command, Job, TextFile } from "./job.ts";
import { STANDARD_ERROR, STANDARD_OUTPUT } from "./output/printer.ts";
import { Progress } from "./output/progress.ts";
import type { Query } from "./query.ts";
import { runTask } from "./run-task.ts";
import { heedSignals } from "./signals.ts";
import { SUBSTITUTE } from "./system-names.ts";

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

function skipBinary({ passOn }: Command, { source, mark, notice }: TextFile): void {
  const outcome = passOn ? "passed on unchanged" : "skipped";
  notice(`binary file ${outcome}; --text searches it anyway, and --encoding names a wide encoding`);
  if (!passOn) return;
  passOn(mark);
  for (let bytes = source.takeAny(); bytes.length > 0; bytes = source.takeAny()) passOn(bytes);
}

/** Bytes that are not UTF-8 stand for themselves in a UTF-8 file. In any other, there is no telling what they mean. */
function checkQuery({ pattern, replacement = "" }: Query, codec: Codec): void {
  if (codec === UTF8 || (isWellFormed(pattern) && isWellFormed(replacement))) return;
  const culprit = isWellFormed(pattern) ? "replacement" : "pattern";
  throw new Failure(
    `the ${culprit} has bytes that are not UTF-8; write it in UTF-8, and it is converted to ${codec.name}`,
  );
}

function adviceOn(error: unknown, path: string): string {
  if (errorCode(error) !== "ENOENT" || !path.includes(SUBSTITUTE)) return "";
  return "; npm and npx garble a name that is not UTF-8, so run rex without them";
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
    const format = detectFormat(source.peek(LONGEST_MARK), chosen);
    const name = nameOf(path);
    const notice = (message: string): void => printer.report(printable(`${name}: ${message}`));
    const mark = format.mark;
    source.take(mark.length);
    const file = { ...format, name, source, notice, subjects: new Subjects(options.whole === true) };
    if (format.isBinary && !options.text) {
      skipBinary(command, file);
      return 0;
    }
    checkQuery(job.query, format.codec);
    return await runTask(job, file, command(job, file));
  } finally {
    source.close();
  }
}

/** Returns the exit status. */
export async function runJob(job: Job, command: Command): Promise<number> {
  const { options, printer, paths } = job;
  const chosen = options.encoding === undefined ? undefined : await codecNamed(options.encoding, job.query.pattern);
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
        printer.report(`${printable(nameOf(path))}: ${describe(error)}${adviceOn(error, path)}${outcome}`);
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
