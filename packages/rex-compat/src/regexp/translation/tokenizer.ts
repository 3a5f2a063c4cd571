import { PatternFault } from "rex-core/backend";
import { classesNest, readClass } from "./classes.ts";
import { readEscape } from "./escapes.ts";
import { type Groups, Reader, type Token, verbatim } from "./tokens.ts";

/** What the tokenizer must know of a backend's syntax. */
export interface Grammar {
  /** The mode that each letter switches in `(?m)` or `(?m:...)`. */
  readonly modeLetters: Readonly<Record<string, keyof Modes>>;
  /** Classes nest and intersect. */
  readonly hasSetOperations: boolean;
  /** The backend's own spellings that would otherwise be read as JavaScript's. It is sticky. */
  readonly ownSpelling?: RegExp;
  /** What to say of `\p{}`, if the backend lacks it. */
  readonly withoutProperties?: string;
  /** Throws for a spelling at the reader that the backend would silently read in another way. */
  refuse?(reader: Reader): void;
}

export interface Modes {
  ignoreCase: boolean;
  multiline: boolean;
  dotAll: boolean;
  extended: boolean;
}

/** A token, with where it begins in the pattern. */
export type Placed = readonly [token: Token, offset: number];

class Tokenizer {
  readonly groups: Groups = { count: 0, names: new Map() };
  readonly #reader: Reader;
  readonly #grammar: Grammar;
  readonly #allGroups: Groups | undefined;
  readonly #mayNest: boolean;
  /** For each open parenthesis, the modes outside it and its number if it captures. */
  readonly #open: { readonly modes: Modes; readonly group?: number }[] = [];
  /** The capture groups that have begun and not ended. */
  readonly #unfinished = new Set<number>();
  #modes: Modes;

  /** Until `allGroups` is known from an earlier pass, references are not resolved. */
  constructor(source: string, grammar: Grammar, modes: Modes, allGroups?: Groups) {
    this.#reader = new Reader(source, grammar.withoutProperties);
    this.#grammar = grammar;
    this.#modes = modes;
    this.#allGroups = allGroups;
    this.#mayNest = grammar.hasSetOperations && classesNest(source);
  }

  run(): Placed[] {
    const tokens: Placed[] = [];
    while (!this.#reader.atEnd) {
      const { at } = this.#reader;
      this.#reader.countParts(1);
      tokens.push([this.#next(), at]);
    }
    return tokens;
  }

  #next(): Token {
    const reader = this.#reader;
    const { ownSpelling, refuse, hasSetOperations } = this.#grammar;
    const { ignoreCase, multiline, dotAll, extended } = this.#modes;
    const run = reader.take(/[^\\[(){^$.#*+?]+/y);
    if (run) return { type: "verbatim", text: run[0], isPlainRun: true };
    refuse?.(reader);
    const kept = (ownSpelling && reader.take(ownSpelling)) ?? (extended ? reader.take(/#[^\n]*/y) : null);
    if (kept) return verbatim(kept[0]);
    // An exact count is the same whether lazy or not, but Ruby reads `{2}?` as an optional `{2}`.
    const count = reader.take(/(\{\d+\})\??/y);
    if (count) return verbatim(count[1]);
    const next = reader.source[reader.at];
    if (next === "\\") return this.#escape();
    if (next === "[") return { ...readClass(reader, this.#mayNest, hasSetOperations), ignoreCase };
    if (next === "(") return this.#openGroup();
    if (next === ")") this.#closeGroup();
    const character = reader.takeCharacter();
    if (character === "^" || character === "$") return { type: "anchor", side: character, multiline };
    return character === "." ? { type: "dot", dotAll } : verbatim(character);
  }

  #escape(): Token {
    const reader = this.#reader;
    const start = reader.at;
    const boundary = reader.take(/\\[bB]/y);
    if (boundary) return { type: "boundary", text: boundary[0] };
    const reference = reader.take(/\\(?:([1-9]\d*)|k<([^<>]+)>)/y);
    if (reference === null) return this.#plainEscape();
    const [text, digits, name] = reference;
    const all = this.#allGroups;
    if (all === undefined) return verbatim(text);
    if (digits === undefined) {
      const groups = all.names.get(name);
      return groups === undefined ? verbatim(text) : this.#reference(groups);
    }
    if (Number(digits) <= all.count) return this.#reference([Number(digits)]);
    // A number above that of the groups is an old octal escape, but a lone digit is far more likely a mistake.
    if (digits.length === 1) throw new PatternFault(`there is no group ${digits}`, start);
    reader.at = start;
    return readEscape(reader);
  }

  /** A property is a class, as far as letter case goes. */
  #plainEscape(): Token {
    const atom = readEscape(this.#reader);
    const { ignoreCase } = this.#modes;
    return ignoreCase && atom.type === "property"
      ? { type: "class", negated: false, members: [atom], ignoreCase }
      : atom;
  }

  /** In JavaScript a group has captured nothing until it ends, even in a later pass of a loop. */
  #reference(groups: readonly number[]): Token {
    this.#reader.countParts(groups.length - 1);
    return { type: "reference", groups: groups.filter((n) => n <= this.groups.count && !this.#unfinished.has(n)) };
  }

  #openGroup(): Token {
    const reader = this.#reader;
    const comment = reader.take(/\(\?#[^)]*\)?/y);
    if (comment) return verbatim(comment[0]);
    const switches = reader.take(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])/y);
    if (switches) {
      if (switches[3] === ":") this.#open.push({ modes: this.#modes });
      this.#switchModes(switches[1], true);
      this.#switchModes(switches[2] ?? "", false);
      return verbatim(switches[0]);
    }
    const named = reader.take(/\(\?(?:P?<([\p{IDS}$_][\p{IDC}$]*)>|'([\p{IDS}_]\p{IDC}*)')/uy);
    if (named) return this.#openNamed(named[1] ?? named[2]);
    // The condition of `(?(1)...)` is no group.
    const [opener] = reader.take(/\((?:\?\((?![?*])[^()]*\)|[?*])?/y) as RegExpExecArray;
    if (opener === "(") this.#openCapture();
    else this.#open.push({ modes: this.#modes });
    return verbatim(opener);
  }

  #openCapture(): number {
    const group = ++this.groups.count;
    this.#open.push({ modes: this.#modes, group });
    this.#unfinished.add(group);
    return group;
  }

  #openNamed(name: string): Token {
    const numbers = this.groups.names.get(name) ?? [];
    numbers.push(this.#openCapture());
    this.groups.names.set(name, numbers);
    return { type: "named group", name };
  }

  #closeGroup(): void {
    const closed = this.#open.pop();
    this.#modes = closed?.modes ?? this.#modes;
    if (closed?.group !== undefined) this.#unfinished.delete(closed.group);
  }

  #switchModes(letters: string, isOn: boolean): void {
    for (const letter of letters) {
      const mode = this.#grammar.modeLetters[letter];
      if (mode !== undefined) this.#modes = { ...this.#modes, [mode]: isOn };
    }
  }
}

/** A reference may come before its group, so a pattern that can hold one is read twice. */
export function tokenize(source: string, grammar: Grammar, modes: Modes): { tokens: Placed[]; groups: Groups } {
  const first = new Tokenizer(source, grammar, modes);
  const tokens = first.run();
  const { groups } = first;
  return { tokens: /\\[1-9k]/.test(source) ? new Tokenizer(source, grammar, modes, groups).run() : tokens, groups };
}
