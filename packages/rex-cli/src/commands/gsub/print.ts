// The forms of gsub that print the new text.
import type { Command, Job, Task, TextFile } from "../../job.ts";
import type { Printer } from "../../output/printer.ts";
import { Rewriter } from "./rewriter.ts";

/** For a pipe or a file: the new text in the encoding of the old. */
export function printBytes(printer: Printer): Command {
  /** As in sed, a last line without an end gets one only if another file's text follows it. */
  let missingLineFeed: Uint8Array | undefined;
  const print = (bytes: Uint8Array): void => {
    if (bytes.length === 0) return;
    if (missingLineFeed) printer.printBytes(missingLineFeed);
    missingLineFeed = undefined;
    printer.printBytes(bytes);
  };
  const command: Command = (job, file): Task => {
    const { lineFeed } = file.codec;
    let endsInMidLine = false;
    print(file.mark);
    return {
      ...new Rewriter(job, file).blockTask((rewritten, original) => {
        print(rewritten);
        endsInMidLine = !job.options.whole && !lineFeed.equals(original.subarray(-lineFeed.length));
      }),
      finish(_matches, tail): void {
        print(tail);
        if (endsInMidLine) missingLineFeed = lineFeed;
      },
    };
  };
  command.passOn = print;
  return command;
}

/** For a task that prints text, in which half a unit has no place. */
function noticingTail(file: TextFile, task: Task): Task {
  const finish = (_matches: number, tail: Buffer): void => {
    if (tail.length > 0) file.notice(`it ends in part of a ${file.codec.name} unit, which is not shown`);
  };
  return { ...task, finish };
}

/** For a reader: the new text with its replacements in colour. */
export function printHighlighted(job: Job, file: TextFile): Task {
  const { printer } = job;
  const rewriter = new Rewriter(job, file);
  const task = rewriter.previewTask((subject) => {
    let shown = "";
    let at = 0;
    rewriter.rewrite(subject, (from, to, replacement) => {
      shown += printer.text(subject.slice(at, from - 1)) + printer.highlighted(replacement as string);
      at = Math.max(at, to);
      return true;
    });
    shown += printer.text(subject.slice(at) + file.subjects.lineEnd);
    printer.print(shown.endsWith("\n") || shown === "" ? shown : `${shown}\n`);
  });
  return noticingTail(file, task);
}

export function printHighlightedInPipe(printer: Printer): Command {
  const command: Command = (job, file): Task => printHighlighted(job, file);
  command.passOn = (bytes): void => printer.printBytes(bytes);
  return command;
}

/** A record for each subject, or in a dry run for each that would change. */
export function printRecords(job: Job, file: TextFile): Task {
  const { options, printer } = job;
  const rewriter = new Rewriter(job, file);
  const task = rewriter.previewTask((subject) => {
    const text = rewriter.rewrite(subject);
    const record = { file: file.name, line: file.subjects.line, text, matches: rewriter.matches };
    if (!options.dryRun) printer.printJson(record);
    else if (text !== subject) printer.printJson({ ...record, before: subject });
  });
  return noticingTail(file, task);
}
