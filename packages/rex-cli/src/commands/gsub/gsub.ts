import { Failure, NO_MATCH, SUCCESS } from "../../failure.ts";
import { isStandardInput } from "../../input/source.ts";
import type { Command, Job } from "../../job.ts";
import { runJob } from "../../run-job.ts";
import { realPath } from "../../system-names.ts";
import { printBytes, printHighlighted, printHighlightedInPipe, printRecords } from "./print.ts";

async function commandFor({ options, printer }: Job): Promise<Command> {
  if (options.dryRun) return options.json ? printRecords : (await import("./dry-run.ts")).printDiff;
  if (options.inPlace) return (await import("./in-place.ts")).rewriteInPlace;
  if (options.json) return printRecords;
  if (printer.isTerminal) return printHighlighted;
  return options.color === "always" ? printHighlightedInPipe(printer) : printBytes(printer);
}

/** A file that is named twice, or also through a symbolic link, must not be rewritten twice. */
function distinctFiles(paths: readonly string[]): string[] {
  const firstNames = new Map<string, string>();
  for (const path of paths) {
    let file = path;
    try {
      file = realPath(path);
    } catch {
      // It is reported when its turn comes.
    }
    if (!firstNames.has(file)) firstNames.set(file, path);
  }
  return [...firstNames.values()];
}

/** Returns the exit status, which does not depend on whether anything matched. */
export async function gsub(job: Job): Promise<number> {
  const { inPlace, dryRun } = job.options;
  if (inPlace && job.paths.some(isStandardInput)) {
    throw new Failure("--in-place needs the name of a file: standard input cannot be changed in place");
  }
  const paths = inPlace || dryRun ? distinctFiles(job.paths) : job.paths;
  const status = await runJob({ ...job, paths }, await commandFor(job));
  return status === NO_MATCH ? SUCCESS : status;
}
