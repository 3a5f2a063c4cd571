// The commands that only read: match, find, count and split.
import type { Cursor } from "rex-core/backend";
import { type AnyCapture, captureAt, groupInUse } from "rex-core/internal";
import { lineFinder } from "../input/subjects.ts";
import type { Command, Job, Task, TextFile } from "../job.ts";
import { eachMatch } from "../query.ts";

/** A task that gives each subject to `visit`, which returns its number of matches. */
export function forEachSubject({ subjects }: TextFile, visit: (subject: string) => number): Task {
  return {
    take(): number {
      let matches = 0;
      for (let subject = subjects.advance(); subject !== undefined; subject = subjects.advance()) {
        matches += visit(subject);
      }
      return matches;
    },
  };
}

/** For a task that has nothing to say about a line without a match. */
function skippingMisses(task: Task): Task {
  return { ...task, takeBatch: ({ regex, subject }): 0 | undefined => (regex.test(subject) ? undefined : 0) };
}

function fileLabel({ options, printer, paths }: Job, { name }: TextFile): string {
  return paths.length > 1 || options.withFilename ? `${printer.colours.magenta(printer.name(name))}:` : "";
}

/** Makes what goes before a result: its file if there are several, and its line if that is wanted. */
function labeller(job: Job, file: TextFile, alwaysNumbered = false): (line: number) => string {
  const { options, printer } = job;
  const label = fileLabel(job, file);
  const isNumbered = alwaysNumbered || options.lineNumber || (printer.isTerminal && file.source.stats.isFile());
  return (line): string => (isNumbered ? `${label}${printer.colours.green(line)}:` : label);
}

function capturesOf({ subject, matcher }: Cursor): AnyCapture[] {
  return Array.from({ length: matcher.groupCount }, (_, i) => captureAt(subject.text, matcher.spans, i + 1));
}

function matchRecord(cursor: Cursor): object {
  const { spans, groupNames } = cursor.matcher;
  const capture = (group: number): AnyCapture => captureAt(cursor.subject.text, spans, group);
  const named = groupNames && Array.from(groupNames, ([name, groups]) => [name, capture(groupInUse(spans, groups))]);
  const groups = named && Object.fromEntries(named);
  return { from: spans[0] + 1, to: spans[1], match: capture(0), captures: capturesOf(cursor), groups };
}

function forEachMatch({ query }: Job, file: TextFile, visit: (cursor: Cursor, line: number) => void): Task {
  const task = forEachSubject(file, (subject) => {
    const lineAt = lineFinder(file.subjects);
    let matches = 0;
    for (const cursor of eachMatch(query, subject)) {
      visit(cursor, lineAt(cursor.matcher.spans[0]));
      matches++;
    }
    return matches;
  });
  return skippingMisses(task);
}

const matchesAsJson: Command = (job, file) =>
  forEachMatch(job, file, (cursor, line) => job.printer.printJson({ file: file.name, line, ...matchRecord(cursor) }));

/** Prints each match's captures, or the match itself if the pattern has no groups. */
export const match: Command = (job, file) => {
  if (job.options.json) return matchesAsJson(job, file);
  const { printer } = job;
  const label = labeller(job, file);
  return forEachMatch(job, file, (cursor, line) => {
    const { groupCount, spans } = cursor.matcher;
    const values = groupCount === 0 ? [captureAt(cursor.subject.text, spans, 0)] : capturesOf(cursor);
    const shown = values.map((value) => (value === false ? "" : printer.highlighted(String(value))));
    printer.print(`${label(line)}${shown.join("\t")}\n`);
  });
};

const placeOf = ({ matcher: { spans } }: Cursor): string => `${spans[0] + 1}-${spans[1]}`;

/** Prints each line that matches, after the places of its matches. With `--whole`, each match stands for its line. */
export const find: Command = (job, file) => {
  if (job.options.json) return matchesAsJson(job, file);
  const { printer, query } = job;
  const label = labeller(job, file, true);
  if (job.options.whole) {
    return forEachMatch(job, file, (cursor, line) => {
      const text = captureAt(cursor.subject.text, cursor.matcher.spans, 0) as string;
      printer.print(`${label(line)}${placeOf(cursor)}:${printer.highlighted(text)}\n`);
    });
  }
  const task = forEachSubject(file, (subject) => {
    const places: string[] = [];
    let shown = "";
    let at = 0;
    for (const cursor of eachMatch(query, subject)) {
      const [begin, end] = cursor.matcher.spans.subarray(0, 2).map((offset) => Math.max(at, offset));
      places.push(placeOf(cursor));
      shown += printer.text(subject.slice(at, begin)) + printer.highlighted(subject.slice(begin, end));
      at = Math.max(begin, end);
    }
    if (places.length === 0) return 0;
    printer.print(`${label(file.subjects.line)}${places.join(",")}:${shown}${printer.text(subject.slice(at))}\n`);
    return places.length;
  });
  return skippingMisses(task);
};

/** Prints each file's number of matches. */
export const count: Command = (job, file) => {
  const { options, printer, query } = job;
  return {
    ...forEachSubject(file, (subject) => query.rex.count(subject, query.regex)),
    takeBatch: ({ regex, subject }): number => query.rex.count(subject, regex),
    finish(matches): void {
      if (options.json) printer.printJson({ file: file.name, count: matches });
      else printer.print(`${fileLabel(job, file)}${matches}\n`);
    },
  };
};

/** Prints each line's sections with tabs between them. With `--whole`, each section has a line of its own. */
export const split: Command = (job, file) => {
  const { options, printer, query } = job;
  const label = labeller(job, file);
  return forEachSubject(file, (subject) => {
    const steps = Array.from(query.rex.split(subject, query.regex));
    const sections = steps.map(([section]) => section);
    const { line } = file.subjects;
    if (options.json) {
      const separators = steps.slice(0, -1).map((step) => step.slice(1));
      printer.printJson({ file: file.name, line, sections, separators });
    } else if (options.whole) {
      for (const section of sections) printer.print(`${fileLabel(job, file)}${printer.text(section)}\n`);
    } else printer.print(`${label(line)}${printer.text(sections.join("\t"))}\n`);
    return steps.length - 1;
  });
};
