import { Regex, type Rex } from "rex-core";
import { type Cursor, NEED_CAPTURES, STEP_LIKE_LREXLIB } from "rex-core/backend";
import type { ReginoldRegex } from "rex-reginold";
import type { JsRegex } from "rex-reginold/js";
import { loadBackend } from "./backends.ts";
import { flagLetters, type Options } from "./options.ts";

/** What is searched for. Every subject is a string: files are decoded first, so all backends read all encodings. */
export interface Query {
  readonly rex: Rex;
  readonly regex: Regex;
  /** The same for many lines at once, if the backend has such a regex and the options allow it. */
  readonly batchRegex?: Regex;
  readonly pattern: string;
  readonly replacement?: string;
}

/** Compiles the pattern and checks the replacement, so that a fault in either shows before any file is opened. */
export async function compileQuery(options: Options, pattern: string, replacement?: string): Promise<Query> {
  const rex = await loadBackend(options.backend);
  const cf = { flags: flagLetters(options) || undefined, syntax: options.syntax, timeout: options.timeout };
  const compiled = rex.new(pattern, cf);
  // A file cannot hold half of a surrogate pair, which a JavaScript pattern without `u` could match.
  const regex = rex.new((compiled as Partial<JsRegex>).byCodePoint?.() ?? compiled, cf);
  rex.gsub("", regex, replacement ?? "", 0);
  const withinLines = options.whole ? undefined : (regex as Partial<ReginoldRegex>).withinLines?.();
  // If a whole block ends in time, so does each of its lines. If it does not, they are taken one by one.
  const batchRegex = withinLines ? rex.new(withinLines, cf) : undefined;
  return { rex, regex, batchRegex, pattern, replacement };
}

/** Steps through the matches that `gmatch` finds. At each step the cursor's `matcher.spans` hold the match. */
export function* eachMatch({ regex }: Query, subject: string): Generator<Cursor, void> {
  const cursor = Regex.cursor(regex, subject, undefined, NEED_CAPTURES);
  while (cursor.next(STEP_LIKE_LREXLIB)) yield cursor;
}
