import type { Job, Task, TextFile } from "../../job.ts";
import { Draft } from "../../output/draft.ts";
import { Rewriter } from "./rewriter.ts";

/** Changes the file itself. Nothing is written before the first byte that differs, so an unchanged file is left alone. */
export function rewriteInPlace(job: Job, file: TextFile): Task {
  let unchangedBytes = file.mark.length;
  let draft: Draft | undefined;
  return {
    ...new Rewriter(job, file).blockTask((bytes, original) => {
      if (draft === undefined && !original.equals(bytes)) {
        draft = new Draft(file.source);
        draft.copyStart(unchangedBytes);
      }
      if (draft) draft.write(bytes);
      else unchangedBytes += bytes.length;
    }),
    finish(matches, tail): void {
      draft?.write(tail);
      for (const loss of draft?.commit() ?? []) file.notice(loss);
      if (job.options.json) job.printer.printJson({ file: file.name, matches, changed: draft !== undefined });
    },
    abandon: (): void => draft?.discard(),
  };
}
