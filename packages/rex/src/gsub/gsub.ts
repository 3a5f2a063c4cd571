import { wholeNumber } from "../arguments.ts";
import { type Cursor, STEP_LIKE_LREXLIB } from "../cursor.ts";
import { wrongType } from "../errors.ts";
import { lengthOf } from "../strings.ts";
import { inClassOf, isText, type Text } from "../text.ts";
import { createOutput, type Output } from "./output.ts";
import { type Replacement, type Replacer, replacerFor, textOf } from "./replacer.ts";
import { expand, type Template, templateFor } from "./template.ts";

/** The function form of `n`. */
type Judge = (from: number, to: number, replacement: Replacement) => unknown;

const UNLIMITED = -1;

/** The state of one `gsub`. The subject up to `#copied` has been dealt with; a match that is kept is simply not cut out. */
class Rewrite {
  matches = 0;
  substitutions = 0;
  readonly #cursor: Cursor;
  readonly #output: Output;
  #copied = 0;

  constructor(cursor: Cursor, output: Output | undefined) {
    this.#cursor = cursor;
    this.#output = output ?? createOutput(cursor.subject.text, cursor.pattern.backend.name);
  }

  #nextMatch(limit: number): boolean {
    if (this.matches === limit || !this.#cursor.next(STEP_LIKE_LREXLIB)) return false;
    this.matches++;
    return true;
  }

  #cutOut(begin: number, end: number): void {
    this.#output.copy(this.#copied, begin);
    if (end > this.#copied) this.#copied = end;
    this.substitutions++;
  }

  #replace(begin: number, end: number, replacement: Replacement): void {
    if (replacement === false || replacement === null || replacement === undefined) return;
    this.#cutOut(begin, end);
    this.#output.write(replacement);
  }

  applyTemplate(template: Template, limit: number): void {
    const { spans } = this.#cursor.matcher;
    while (this.#nextMatch(limit)) {
      this.#cutOut(spans[0], spans[1]);
      expand(template, this.#cursor, this.#output);
    }
  }

  applyReplacer(replacer: Replacer, limit: number): void {
    const { spans } = this.#cursor.matcher;
    while (this.#nextMatch(limit)) this.#replace(spans[0], spans[1], replacer(this.#cursor));
  }

  /** Asks `judge` about each match until it names a limit, and returns the limit on all matches that then holds. */
  askAboutEach(replacer: Replacer, judge: Judge): number {
    const cursor = this.#cursor;
    while (this.#nextMatch(UNLIMITED)) {
      const [begin, end] = cursor.matcher.spans;
      const proposal = replacer(cursor);
      const reply = judge(begin + 1, end, proposal && inClassOf(cursor.subject.text, proposal));
      const [answer, more] = Array.isArray(reply) ? reply : [reply];
      this.#replace(begin, end, textOf(answer, cursor) ?? (isTruthyInLua(answer) && proposal));
      if (typeof more === "number") return limitAfter(this.matches, more, cursor);
      if (isTruthyInLua(more)) return UNLIMITED;
    }
    return this.matches;
  }

  finish(): [Text, number, number] {
    this.#output.copy(this.#copied, lengthOf(this.#cursor.subject.text));
    return [this.#output.finish(), this.matches, this.substitutions];
  }
}

const isTruthyInLua = (value: unknown): boolean => value !== false && value !== null && value !== undefined;

function limitAfter(matches: number, more: number, cursor: Cursor): number {
  const allowed = Math.max(0, wholeNumber(cursor.pattern.backend.name, "the limit", more));
  return allowed > cursor.subject.text.length + 1 ? UNLIMITED : matches + allowed;
}

function expansionOf(template: Template): Replacer {
  return (cursor) => {
    const output = createOutput(cursor.subject.text, cursor.pattern.backend.name, 0);
    expand(template, cursor, output);
    return output.finish();
  };
}

/** Lrexlib's `gsub` over a new cursor: `[text, matches, substitutions]`. The text is put together in `output`, if given. */
export function gsub(cursor: Cursor, repl: unknown, n: unknown, output?: Output): [Text, number, number] {
  const source = typeof repl === "number" ? String(repl) : repl;
  const how = isText(source) ? templateFor(source, cursor) : replacerFor(source);
  const rewrite = new Rewrite(cursor, output);
  // A callback may take any time, so it must not run before the clock does.
  if (typeof how === "function" || typeof n === "function") cursor.clock?.start();
  let limit = UNLIMITED;
  if (typeof n === "number") limit = limitAfter(0, n, cursor);
  else if (typeof n === "function")
    limit = rewrite.askAboutEach(typeof how === "function" ? how : expansionOf(how), n as Judge);
  else if (n !== undefined && n !== null) throw wrongType("n", "a number or a function", n);
  if (typeof how === "function") rewrite.applyReplacer(how, limit);
  else rewrite.applyTemplate(how, limit);
  return rewrite.finish();
}
