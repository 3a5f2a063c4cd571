// Splits a pattern into the pieces whose meaning JavaScript fixes. All else is the backend's to read.
import { PatternFault } from "rex-core/backend";

/** The tokens and members of classes that one pattern may have. A run of plain characters is one token. */
const MAX_PARTS = 600_000;

/** `\d`, `\s`, `\w` and their negations. */
export type Shorthand = "d" | "D" | "s" | "S" | "w" | "W";

/** What may stand both inside and outside brackets. */
export type Atom =
  | { readonly type: "char"; readonly code: number }
  | { readonly type: "shorthand"; readonly letter: Shorthand }
  | { readonly type: "property"; readonly text: string }
  | { readonly type: "verbatim"; readonly text: string; readonly isPlainRun?: boolean };

export type Member = Atom | { readonly type: "range"; readonly first: number; readonly last: number };

export interface Class {
  readonly type: "class";
  readonly negated: boolean;
  readonly members: readonly Member[];
  /** Letter case is ignored where it stands. */
  readonly ignoreCase?: boolean;
}

export type Token =
  | Atom
  | Class
  | { readonly type: "dot"; readonly dotAll: boolean }
  | { readonly type: "anchor"; readonly side: "^" | "$"; readonly multiline: boolean }
  | { readonly type: "boundary"; readonly text: string }
  | { readonly type: "named group"; readonly name: string }
  | { readonly type: "reference"; readonly groups: readonly number[] };

/** The groups of a pattern, as JavaScript numbers them. */
export interface Groups {
  count: number;
  readonly names: Map<string, number[]>;
}

export const char = (code: number): Atom => ({ type: "char", code });
export const verbatim = (text: string): Atom => ({ type: "verbatim", text });

/** A place in a pattern. */
export class Reader {
  readonly source: string;
  /** Why `\p{}` is refused, if it is. */
  readonly withoutProperties: string | undefined;
  at = 0;
  #parts = 0;

  constructor(source: string, withoutProperties?: string) {
    this.source = source;
    this.withoutProperties = withoutProperties;
  }

  get atEnd(): boolean {
    return this.at >= this.source.length;
  }

  /** Counts parts as they are read, and refuses a pattern of too many. */
  countParts(count: number): void {
    this.#parts += count;
    if (this.#parts > MAX_PARTS)
      throw new PatternFault(`the pattern has more than ${MAX_PARTS} parts`, this.at, "limit");
  }

  /** Takes what a sticky expression matches here, if it does. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const found = expression.exec(this.source);
    if (found !== null) this.at = expression.lastIndex;
    return found;
  }

  accept(text: string): boolean {
    const isHere = this.source.startsWith(text, this.at);
    if (isHere) this.at += text.length;
    return isHere;
  }

  takeCharacter(): string {
    const character = String.fromCodePoint(this.source.codePointAt(this.at) as number);
    this.at += character.length;
    return character;
  }
}
