// The forms of gsub that print the new text.
import type { Command, Job, Task, TextFile } from "../../job.ts";
import { forEachSubject } from "../search.ts";
import { Rewriter } from "./rewriter.ts";

/** For a pipe or a file: the new text in the encoding of the old. */
export function printBytes(): Command {
  /** As in sed, a last line without an end gets one only if another file's text follows it. */
  let missingLineFeed: Uint8Array | undefined;
  return (job, file): Task => {
    const { lineFeed } = file.codec;
    const print = (bytes: Uint8Array): void => {
      if (bytes.length === 0) return;
      if (missingLineFeed) job.printer.printBytes(missingLineFeed);
      missingLineFeed = undefined;
      job.printer.printBytes(bytes);
    };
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
}

/** For a reader: the new text with its replacements in colour. */
export function printHighlighted(job: Job, file: TextFile): Task {
  const { printer } = job;
  const rewriter = new Rewriter(job, file);
  return forEachSubject(file, (subject) => {
    let shown = "";
    let at = 0;
    rewriter.rewrite(subject, (from, to, replacement) => {
      shown += printer.text(subject.slice(at, from - 1)) + printer.highlighted(replacement as string);
      at = Math.max(at, to);
      return true;
    });
    shown += printer.text(subject.slice(at) + file.subjects.lineEnd);
    printer.print(shown.endsWith("\n") || shown === "" ? shown : `${shown}\n`);
    return rewriter.matches;
  });
}

/** A record for each subject, or in a dry run for each that would change. */
export function printRecords(job: Job, file: TextFile): Task {
  const { options, printer } = job;
  const rewriter = new Rewriter(job, file);
  return forEachSubject(file, (subject) => {
    const text = rewriter.rewrite(subject);
    const record = { file: file.name, line: file.subjects.line, text, matches: rewriter.matches };
    if (!options.dryRun) printer.printJson(record);
    else if (text !== subject) printer.printJson({ ...record, before: subject });
    return rewriter.matches;
  });
}
