// What replaces a `Match`: a function of it, or a template in which a stray `%` is an error.
import type { Cursor } from "./cursor.ts";
import { wrongType } from "./errors.ts";
import { createOutput, type Output } from "./gsub/output.ts";
import { checkedReplacement } from "./gsub/replacer.ts";
import { expand, parseTemplate, type Setting, type Template } from "./gsub/template.ts";
import { interned } from "./kept-strings.ts";
import type { AnyMatch } from "./match.ts";
import { lengthOf } from "./strings.ts";
import { isBytes, isText, type Text } from "./text.ts";
import type { ReplacementValue } from "./types.ts";

/** A template as for `gsub`, or a function of the match, whose `false`, `null` or `undefined` keeps the match. */
export type MatchReplacement<Found> = Text | number | ((match: Found) => ReplacementValue);

type Checked = Template | ((match: AnyMatch) => unknown);

const areEqual = (left: Uint8Array, right: Uint8Array): boolean =>
  left.length === right.length && left.every((byte, at) => byte === right[at]);

/** Checks the replacements of one pattern for one type of subject. It keeps the latest template, which mostly comes again. */
export class ReplacementChecker {
  #source: Text | undefined = undefined;
  #template: Template | undefined = undefined;

  /** What `check` would give, if that takes no work. */
  recall(repl: unknown): Checked | undefined {
    if (typeof repl === "function") return repl as Checked;
    const source = this.#source;
    const isSame = repl === source || (isBytes(repl) && isBytes(source) && areEqual(repl, source));
    return isSame ? this.#template : undefined;
  }

  check(repl: unknown, setting: Setting): Checked {
    const source = typeof repl === "number" ? String(repl) : repl;
    const known = this.recall(source);
    if (known !== undefined) return known;
    if (!isText(source)) throw wrongType("the replacement", "a text or a function", repl);
    const kept = typeof source === "string" ? interned(source) : new Uint8Array(source);
    this.#template = parseTemplate(kept, setting, true);
    this.#source = kept;
    return this.#template;
  }
}

/** A cursor's subject, with its matches replaced from left to right. */
export class Rewriting {
  readonly #cursor: Cursor;
  readonly #current: () => AnyMatch;
  readonly #output: Output;
  /** The subject up to here has been dealt with. */
  #copied = 0;

  /** @param current - Describes the cursor's current match. */
  constructor(cursor: Cursor, current: () => AnyMatch) {
    this.#cursor = cursor;
    this.#current = current;
    this.#output = createOutput(cursor.subject.text, cursor.pattern.backend.name);
  }

  /** Replaces the current match of the setting's matcher. */
  replace(how: Checked, setting: Setting): void {
    const { spans } = setting.matcher;
    if (typeof how !== "function") {
      this.#cutOut(spans[0], spans[1]);
      expand(how, setting, this.#output);
      return;
    }
    // A callback may take any time, so it must not run before the clock does. It may also overwrite the spans.
    this.#cursor.clock?.start();
    const start = spans[0];
    const end = spans[1];
    const text = checkedReplacement(how(this.#current()), setting);
    if (!isText(text)) return;
    this.#cutOut(start, end);
    this.#output.write(text);
  }

  #cutOut(start: number, end: number): void {
    this.#output.copy(this.#copied, start);
    if (end > this.#copied) this.#copied = end;
  }

  finish(): Text {
    this.#output.copy(this.#copied, lengthOf(this.#cursor.subject.text));
    return this.#output.finish();
  }
}
