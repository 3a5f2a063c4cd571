import { diffArrays } from "diff";
import { UTF8 } from "../../input/codec.ts";
import type { Job, Task, TextFile } from "../../job.ts";
import { linesOf, UnifiedDiff } from "../../output/unified-diff.ts";
import { Rewriter } from "./rewriter.ts";

/** The shortest diff takes time in the square of its length. Past this, all the old lines give way to all the new. */
const MAX_EDIT_LENGTH = 4000;

function compareWhole(diff: UnifiedDiff, before: string[], after: string[]): void {
  const runs = diffArrays(before, after, { maxEditLength: MAX_EDIT_LENGTH });
  if (runs === undefined) diff.change(before, after);
  for (const { value: lines, added, removed } of runs ?? []) {
    if (added) diff.change([], lines);
    else if (removed) diff.change(lines, []);
    else for (const line of lines) diff.keep(line);
  }
}

/** Prints what would change, as a unified diff in UTF-8. */
export function printDiff(job: Job, file: TextFile): Task {
  const rewriter = new Rewriter(job, file);
  const diff = new UnifiedDiff(job.printer, file.name);
  const { subjects } = file;
  // To `patch`, a byte-order mark is part of the first line.
  const mark = file.codec === UTF8 ? file.mark.toString() : "";
  const task = rewriter.previewTask((subject) => {
    const start = subjects.line === 1 ? mark : "";
    const before = start + subject + subjects.lineEnd;
    const after = start + rewriter.rewrite(subject) + subjects.lineEnd;
    if (subjects.isWhole) compareWhole(diff, linesOf(before), linesOf(after));
    else if (after === before) diff.keep(before);
    else diff.change([before], linesOf(after));
  });
  return { ...task, finish: (): void => diff.close() };
}
