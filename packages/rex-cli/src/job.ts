// What a command that reads files is given, and what it does with each.
import type { Batch } from "./input/batch.ts";
import type { Decoded } from "./input/codec.ts";
import type { Format } from "./input/detect.ts";
import type { Source } from "./input/source.ts";
import type { Subjects } from "./input/subjects.ts";
import type { Options } from "./options.ts";
import type { Printer } from "./output/printer.ts";
import type { Query } from "./query.ts";

/** One run of the command. */
export interface Job {
  readonly options: Options;
  readonly printer: Printer;
  readonly query: Query;
  readonly paths: readonly string[];
}

/** One text file of a job. */
export interface TextFile extends Format {
  readonly name: string;
  readonly source: Source;
  readonly subjects: Subjects;
  /** Tells the user something about this file that is no error. */
  notice(message: string): void;
}

/** Whole lines of a file, or with `--whole` all of it. */
export interface Block extends Decoded {
  readonly bytes: Buffer;
}

/** A command's work on one file. */
export interface Task {
  /** Deals with a block, whose subjects are loaded, and returns its number of matches. */
  take(block: Block): number;
  /** The same for a whole block at once. After `undefined`, the block comes again, to `take`. */
  takeBatch?(batch: Batch): number | undefined;
  /** `tail` is what remains of a file that ends in the middle of a UTF-16 or UTF-32 unit. */
  finish?(matches: number, tail: Buffer): void;
  /** Undoes the work after an error or a signal. */
  abandon?(): void;
}

export interface Command {
  (job: Job, file: TextFile): Task;
  /** Writes out a piece of a binary file, for a command whose output may be all that is kept of its input. */
  passOn?(bytes: Uint8Array): void;
}
